//! Reads attributes from JSON: OIDC claims, flat JSON, a wallet's credential, or a SAML library's map.
//!
//! This file finds the object and its format. `keys` and `credential` decide what each top-level key
//! means, and `claims` walks what is under it.

mod claims;
pub(crate) mod credential;
mod detect;
pub(crate) mod failure;
mod keys;
pub(crate) mod mapped;
mod name_keys;
mod nested;
mod record;
pub(crate) mod value;

use serde::Serialize;

use self::claims::Walker;
use self::detect::Evidence;
use crate::reading::{Collector, Mapping, within_limit};
use crate::syntax::TooDeep;
use crate::syntax::json::{COUNTS, Json, Object, Tokens, pair};
use crate::table::{names, suggestion};
use crate::vocabulary::Printable;
use crate::{Code, Finding, Form, MAX_DOCUMENT_BYTES, ReadError, Reading};

/// How an object's format is known.
#[derive(Clone, Copy)]
pub(crate) enum Choice {
    Stated(Form),
    Detected,
    /// It is a JWT's payload: a credential, or else OIDC claims.
    Token,
}

/// Reads the object that is under these keys in a document.
pub(crate) fn read(
    text: &str,
    keys: &[String],
    mapping: &Mapping,
    choice: Choice,
) -> Result<Reading, ReadError> {
    let text = within_limit(text, MAX_DOCUMENT_BYTES)?;
    let tokens = Tokens::parse(text, TooDeep::Refuse)?;
    if !tokens.root().is_object() && !tokens.root().is_pair_list() {
        return Err(tokens.not_an_object(text));
    }
    read_under(tokens.root(), "", keys, mapping, choice)
}

/// Opens `value`, which was found under `key`, and goes on through the remaining keys.
fn read_under(
    value: Json<'_>,
    key: &str,
    rest: &[String],
    mapping: &Mapping,
    choice: Choice,
) -> Result<Reading, ReadError> {
    let refusal = |key, cause: &str| {
        ReadError::unsupported(format!(
            "expected an object under the key `{}`; {cause}",
            Printable::key(key)
        ))
    };
    let opened =
        open(value)?.ok_or_else(|| refusal(key, &format!("it is {}", value.only().kind())))?;
    let object = opened.json();
    let [next, rest @ ..] = rest else {
        return match (&opened, choice) {
            (Object::Pairs(_), Choice::Detected | Choice::Token) => {
                require_attribute(read_object(object, mapping, Choice::Stated(Form::Saml))?, object)
            }
            _ => read_object(object, mapping, choice),
        };
    };
    let mut found = object.members().filter(|(name, _)| name == next);
    match (found.next(), found.next()) {
        (Some((_, inner)), None) => read_under(inner, next, rest, mapping, choice),
        (Some(_), Some(_)) => Err(refusal(next, "the key is repeated")),
        (None, _) => {
            failure::check(object, mapping).and(Err(refusal(next, "there is no such key")))
        }
    }
}

/// The object that a value stands for, if any. A list of counts is refused.
fn open(value: Json<'_>) -> Result<Option<Object<'_>>, ReadError> {
    if value.has_counts() { Err(ReadError::unsupported(COUNTS)) } else { Ok(Object::open(value)) }
}

fn read_object(object: Json<'_>, mapping: &Mapping, choice: Choice) -> Result<Reading, ReadError> {
    let form = match choice {
        Choice::Stated(form) => form,
        _ if credential::is_one(object) => Form::Wallet,
        Choice::Token => Form::Oidc,
        Choice::Detected => return read_detected(object, mapping),
    };
    read_into(object, &mut Collector::for_reader(form, mapping))
}

/// Reads an object in the collector's format.
#[inline]
pub(crate) fn read_into(
    object: Json<'_>,
    collector: &mut Collector<'_>,
) -> Result<Reading, ReadError> {
    if collector.form != Form::Saml {
        failure::check(object, collector.selection.mapping)?;
    }
    let outcome = match collector.form {
        Form::Wallet => credential::read(object, collector),
        _ => {
            keys::read(object, collector);
            Ok(())
        }
    };
    failure::check_values(object, collector, |_| true)?;
    outcome.map(|()| collector.finish())
}

fn read_detected(object: Json<'_>, mapping: &Mapping) -> Result<Reading, ReadError> {
    // One item of a list of pairs. As flat JSON, it would give a person called `familyName`.
    if pair(object).is_some_and(|(name, _)| names::loosely(name).is_some()) {
        return read(&format!("[{}]", text_of(&object)?), &[], mapping, Choice::Detected);
    }
    let evidence = Evidence::of(object, mapping);
    let mut reading = read_object(object, mapping, Choice::Stated(evidence.form()))?;
    if evidence.is_undecided() {
        let message = "its keys fit both JSON forms, so it was read as flat JSON, not OIDC";
        reading.findings.push(Finding::whole(Code::Assumed, message));
    }
    if evidence.about_a_person { Ok(reading) } else { require_attribute(reading, object) }
}

/// Refuses an object with keys and no attribute, since it is probably not a login at all. The
/// error says how to read it, if it may be one.
fn require_attribute(reading: Reading, object: Json<'_>) -> Result<Reading, ReadError> {
    if object.is_empty() || !reading.sent().is_empty() {
        return Ok(reading);
    }
    let mut error =
        ReadError::unsupported("the JSON object has no SPID attribute or claim").at("", 0);
    let misnamed = || reading.findings().iter().filter(|finding| finding.code() == Code::Misnamed);
    misnamed().for_each(|finding| error.advise(finding));
    if misnamed().next().is_some() {
        return Err(error);
    }
    if object.members().any(|(_, value)| value.has_counts()) {
        return Err(ReadError::unsupported(COUNTS));
    }
    let suggest = |(key, _): (&str, _)| {
        let meant = suggestion::suggestion(key, reading.form())?;
        Some(format!("; for `{}`, did you mean {meant}?", Printable::key(key)))
    };
    error.append(
        &reading.unknown().take(suggestion::MOST_SUGGESTIONS).find_map(suggest).unwrap_or_default(),
    );
    Err(error)
}

/// Turns a value that the caller has already parsed back into text, so that one path reads both.
pub(crate) fn text_of(value: &(impl Serialize + ?Sized)) -> Result<String, ReadError> {
    serde_json::to_string(value).map_err(|_| ReadError::unsupported("the value has no JSON form"))
}
