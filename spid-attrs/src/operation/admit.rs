//! `admit`: decide a login by a policy.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::{Input, Report};
use crate::login::unreadable;
use crate::{
    AdmitError, Document, Finding, LoginFailure, LoginPolicy, MAX_DOCUMENT_BYTES, Person, Problem,
    ReadError, Source,
};

/// The `error_kind` of a login that a policy refuses.
pub(super) const LOGIN_REFUSED: &str = "login-refused";

/// A policy's decision. It serialises as the answer that every front end gives.
#[derive(Debug)]
pub struct Admission(pub Result<Person, AdmitError>);

/// Decides a login. The error is for a wrong call.
pub fn admit(
    policy: &LoginPolicy,
    source: Source,
    input: Input<'_>,
    acr: Option<&str>,
) -> Result<Admission, &'static str> {
    check_acr(policy, acr)?;
    let policy = policy.with_acr(acr);
    let decide = |document: Document<'_>| {
        let mut decision = policy.admit(source, &document.text);
        let findings = match &mut decision {
            Ok(person) => &mut person.findings,
            Err(AdmitError::Refused(refusal)) => &mut refusal.findings,
            Err(_) => return decision,
        };
        findings.splice(..0, document.findings);
        decision
    };
    Ok(Admission(match input {
        Input::Text(text) => policy.admit(source, text),
        // UTF-16 takes up to twice the room of the text that the limit applies to.
        Input::Bytes(bytes) if bytes.len() > 2 * MAX_DOCUMENT_BYTES + 2 => too_large().0,
        Input::Bytes(bytes) => Document::decode(bytes).map_err(unreadable).and_then(decide),
        Input::Pairs(pairs) => {
            policy.admit_pairs(source, pairs.iter().map(|(name, text)| (name, text)))
        }
        Input::Object(json) => policy.admit_json(source, json),
    }))
}

/// The decision on a document that a front end will not copy, since it is plainly over the limit.
pub fn too_large() -> Admission {
    Admission(Err(unreadable(ReadError::too_large(MAX_DOCUMENT_BYTES))))
}

/// Fails if this policy takes no `acr`.
pub fn check_acr(policy: &LoginPolicy, acr: Option<&str>) -> Result<(), &'static str> {
    policy.with_acr(acr).check()
}

/// The answer for a login that a front end could not take from its file or stream.
#[derive(Debug, Serialize)]
pub struct Unread {
    #[serde(flatten)]
    report: Report,
    problem: Problem,
    failure: LoginFailure,
}

impl From<Report> for Unread {
    fn from(report: Report) -> Self {
        Self {
            report: report.with_values(true),
            problem: Problem::Unreadable,
            failure: LoginFailure::UNKNOWN,
        }
    }
}

impl Serialize for Admission {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("ok", &self.0.is_ok())?;
        let findings: &[Finding] = match &self.0 {
            Ok(person) => {
                object.serialize_entry("key", &person.key.to_string())?;
                if let Some(level) = person.level {
                    object.serialize_entry("level", &level)?;
                }
                if let Some(holder) = person.holder {
                    object.serialize_entry("holder", &holder)?;
                }
                object.serialize_entry("attributes", &person.attributes)?;
                &person.findings
            }
            Err(error) => {
                object.serialize_entry("error", &error.to_string())?;
                let findings = match error {
                    AdmitError::Refused(refusal) => {
                        object.serialize_entry("error_kind", LOGIN_REFUSED)?;
                        object.serialize_entry("reasons", refusal.reasons())?;
                        refusal.findings()
                    }
                    AdmitError::Unreadable(cause) => {
                        object.serialize_entry("error_kind", cause.kind().as_str())?;
                        &[]
                    }
                };
                object.serialize_entry("problem", &error.problem())?;
                object.serialize_entry("failure", &error.failure())?;
                findings
            }
        };
        object.serialize_entry("findings", findings)?;
        object.end()
    }
}
