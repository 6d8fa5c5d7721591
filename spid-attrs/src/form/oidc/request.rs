//! The `claims` parameter of an authorisation request.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::syntax::json::{Json, Tokens};
use crate::table::{names, suggestion};
use crate::{Code, Finding, Form, ReadError, ReadErrorKind, Request, Scope, Version, WriteError};

const USERINFO: &str = "userinfo";
const ESSENTIAL: &str = "essential";

/// Writes the `claims` parameter. `to_string` gives the text for the authorisation URL.
///
/// Asking for one member asks for its whole claim, which is essential if any member is required.
/// An optional row from outside AgID's table is left out if it has no claim.
///
/// ```
/// use spid_attrs::{Attribute, Request, oidc};
///
/// let request = Request::new(Attribute::FamilyName.into(), Attribute::DomicileNation.into());
/// assert_eq!(
///     oidc::write_request(request)?.to_string(),
///     r#"{"userinfo":{"address":null,"family_name":{"essential":true}}}"#
/// );
/// # Ok::<(), spid_attrs::WriteError>(())
/// ```
pub fn write_request(request: Request) -> Result<Value, WriteError> {
    write_request_for(request, Version::LATEST)
}

pub(crate) fn write_request_for(request: Request, version: Version) -> Result<Value, WriteError> {
    let request = request.writable(Form::Oidc);
    // Its order is the same whether or not another crate turns on serde_json's `preserve_order`.
    let mut claims = BTreeMap::new();
    for row in request.requested() {
        let claim = row.claim_in(version).filter(|_| version.has_claims());
        let options = claims.entry(claim.ok_or(WriteError::NoClaim(row))?).or_insert(Value::Null);
        if request.required().contains(row) {
            *options = json!({ ESSENTIAL: true });
        }
    }
    Ok(json!({ USERINFO: claims }))
}

/// What a relying party asked for, and the findings on how it asked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct RequestReading {
    request: Request,
    findings: Vec<Finding>,
}

/// Reads the `claims` parameter, if there is one, and the scope string.
///
/// Essential claims are required; the others, and those of the scopes, are optional. Only claims
/// under `userinfo` count, as SPID prescribes. Whatever is not understood asks for nothing.
pub fn read_request(claims: Option<&str>, scope: &str) -> Result<RequestReading, ReadError> {
    let mut reading = RequestReading::default();
    for (word, attributes) in Scope::each(scope) {
        match attributes {
            Ok(attributes) => reading.request = reading.request.union(attributes.into()),
            Err(_) => reading.note(word, "not a scope in the table".to_owned()),
        }
    }
    // OAuth treats a parameter with no value as absent.
    let Some(text) = claims.filter(|text| !text.trim().is_empty()) else { return Ok(reading) };
    for (key, value) in Tokens::parse_object(text)?.root().members() {
        if key != USERINFO {
            reading.note(key, format!("ignored: SPID asks for claims under {USERINFO}"));
        } else if value.is_object() || value.is_null() {
            value.members().for_each(|(name, options)| reading.claim(name, options));
        } else {
            let message = format!("expected {USERINFO} as an object");
            return Err(ReadError::new(ReadErrorKind::Unsupported, message).at(text, 0));
        }
    }
    Ok(reading)
}

impl RequestReading {
    /// What was asked for.
    pub fn request(&self) -> Request {
        self.request
    }

    /// `alias` and `unknown`, for names that are not the table's.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    fn note(&mut self, name: &str, message: String) {
        self.findings.push(Finding::about_name(name, Code::Unknown, message));
    }

    fn claim(&mut self, name: &str, options: Json<'_>) {
        let claim = names::claim_loosely(name).or_else(|| names::aliased(name)?.node());
        let Some(claim) = claim else {
            if !names::is_protocol_claim(name) {
                self.note(name, suggestion::why_unknown(name, Form::Oidc, self.findings.len()));
            }
            return;
        };
        if claim.key != name {
            let message = format!("expected the name {}", claim.key);
            self.findings.push(Finding::about(claim.lead(), Code::Alias, message));
        }
        let essential =
            options.members().any(|(key, on)| key == ESSENTIAL && on.literal() == Some("true"));
        self.request = self.request.union(Request::of_claim(claim, essential));
    }
}
