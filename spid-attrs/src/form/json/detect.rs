//! Tells OIDC claims from flat JSON by their keys.

use crate::generated::{CLAIMS, OIDC};
use crate::syntax::json::{Json, Tokens};
use crate::table::names;
use crate::table::{Content, Node};
use crate::vocabulary::Printable;
use crate::{Attribute, Code, Finding, Form, ReadError, ReadErrorKind, Reading};

pub(crate) fn read_detected(text: &str) -> Result<Reading, ReadError> {
    let tokens = Tokens::parse(text)?;
    let object = tokens.root();
    let (mut oidc, mut flat) = (None, None);
    let mut about_a_person = false;
    for (key, value) in object.members() {
        // One more claim settles nothing, and is the usual case.
        let settled = oidc.is_some() && names::claim(key).is_some();
        let (form, known) = if settled { (None, true) } else { evidence(key, value) };
        about_a_person |= known;
        match form {
            Some(Form::Oidc) => oidc = oidc.or(Some(key)),
            Some(_) => flat = flat.or(Some(key)),
            None => {}
        }
    }
    if let (Some(oidc), Some(flat)) = (oidc, flat) {
        let (oidc, flat) = (Printable::short(oidc), Printable::short(flat));
        let message = format!("`{oidc}` belongs to OIDC, and `{flat}` to flat JSON");
        return Err(ReadError::new(ReadErrorKind::AmbiguousForm, message).at(text, 0));
    }
    if !about_a_person && !object.is_bare() {
        let mend = object.members().take(names::MOST_SUGGESTIONS).find_map(|(key, _)| {
            let meant = names::suggestion(key, oidc.map_or(Form::Flat, |_| Form::Oidc))?;
            Some(format!("; for `{}`, did you mean {meant}?", Printable::short(key)))
        });
        let message =
            format!("the JSON object has no SPID attribute or claim{}", mend.unwrap_or_default());
        return Err(ReadError::new(ReadErrorKind::Unsupported, message).at(text, 0));
    }

    let mut reading = super::read::members(object, oidc.map_or(Form::Flat, |_| Form::Oidc));
    if about_a_person && oidc.or(flat).is_none() {
        let message = "its keys fit both JSON forms, so it was read as flat JSON, not OIDC";
        reading.findings.push(Finding::whole(Code::Assumed, message));
    }
    Ok(reading)
}

/// The only form that has this key, if any, and whether the key tells of a person.
fn evidence(key: &str, value: Json<'_>) -> (Option<Form>, bool) {
    let key = key.trim();
    let is_key = |name: &str| name.eq_ignore_ascii_case(key);
    let claim = CLAIMS.iter().find(|claim| is_key(claim.key));
    let flat = Attribute::ALL.iter().any(|attribute| is_key(attribute.name()));
    let form = match (claim, flat) {
        (Some(Node { content: Content::Object(_), .. }), true) if Tokens::holds_object(value) => {
            Some(Form::Oidc)
        }
        (Some(_), true) => None,
        (Some(_), false) => Some(Form::Oidc),
        (None, true) if OIDC.unrelated_claims.iter().any(|claim| is_key(claim)) => None,
        (None, true) => Some(Form::Flat),
        (None, false) if OIDC.is_protocol_claim(key) => {
            return (Some(Form::Oidc), OIDC.subject == Some(key));
        }
        (None, false) => return alias_evidence(key),
    };
    (form, true)
}

fn alias_evidence(key: &str) -> (Option<Form>, bool) {
    let Some(attribute) = names::loosely(key) else {
        return (key.contains("://").then_some(Form::Oidc), false);
    };
    let among = |list: &[&str]| list.iter().any(|alias| names::alike(alias, key));
    let form = match among(attribute.row().oidc_aliases) {
        true => Some(Form::Oidc),
        false if among(attribute.row().aliases) => None,
        false => Some(Form::Flat),
    };
    (form, true)
}
