//! `admit`: decide a login by a policy.

use std::borrow::Cow;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::{Input, Report};
use crate::login::unreadable;
use crate::{
    AdmitError, Document, Finding, Form, LoginFailure, LoginPolicy, MAX_DOCUMENT_BYTES, Person,
    Problem, ReadError, Source, WithAcr,
};

/// The `error_kind` of a login that a policy refuses.
pub(super) const LOGIN_REFUSED: &str = "login-refused";

/// A policy's decision. It serialises as the answer that every front end gives.
#[derive(Debug)]
pub struct Admission(pub Result<Person, AdmitError>);

/// What a caller passes beside a login.
#[derive(Clone, Copy, Default)]
#[allow(missing_debug_implementations, reason = "it is personal data")]
pub struct Beside<'a> {
    /// The level that the provider answered with.
    pub acr: Option<&'a str>,
    /// The claims of the ID token.
    pub id_token: Option<Input<'a>>,
}

impl<'a> Beside<'a> {
    /// Fails if the call is wrong, whatever the login.
    pub fn check(self, policy: &LoginPolicy, source: Source) -> Result<(), &'static str> {
        self.join(policy).check(source)
    }

    /// A token that cannot be decoded becomes empty text, which the policy refuses.
    fn join(self, policy: &'a LoginPolicy) -> WithAcr<'a> {
        let id_token = self.id_token.map(|input| match input {
            Input::Text(text) | Input::Object(text) => text.trim_start_matches('\u{feff}').into(),
            Input::Bytes(bytes) => Document::decode(bytes).map(|it| it.text).unwrap_or_default(),
            Input::Pairs(_) => Cow::default(),
        });
        WithAcr { policy, acr: self.acr, id_token, is_part: false }
    }
}

/// Decides a login. The error is for a wrong call.
pub fn admit(
    policy: &LoginPolicy,
    source: Source,
    input: Input<'_>,
    beside: Beside<'_>,
) -> Result<Admission, &'static str> {
    let policy = beside.join(policy);
    policy.check(source)?;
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

/// Whether [`admit_part`] is worth trying. It is when the policy reads its attributes from exactly
/// the top-level keys in [`keys_read`](super::keys_read), and seldom looks at any other.
pub fn may_admit_part(policy: &LoginPolicy, source: Source) -> bool {
    let rules = &policy.rules;
    let mut names = rules.mapping.keys().chain(&rules.level_name);
    source.form() == Form::Saml
        && rules.holders.is_none()
        && rules.key.len() == 1
        && names.all(|name| !name.contains('.'))
}

/// The person, if those keys of a map are enough to admit them. Otherwise the front end converts the
/// other keys too, and calls [`admit`]. So it need not convert what most logins never look at.
pub fn admit_part(
    policy: &LoginPolicy,
    source: Source,
    json: &str,
    beside: Beside<'_>,
) -> Option<Person> {
    let call = WithAcr { is_part: true, ..beside.join(policy) };
    may_admit_part(policy, source).then(|| call.admit_json(source, json).ok()).flatten()
}

/// The decision on a document that a front end will not copy, since it is plainly over the limit.
pub fn too_large() -> Admission {
    Admission(Err(unreadable(ReadError::too_large(MAX_DOCUMENT_BYTES))))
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
