//! A failed login as JSON: an object with no attribute, and with `error` or AgID's error code.

use super::value::is_absent;
use crate::ReadError;
use crate::generated::WALLET;
use crate::reading::{Collector, Mapping};
use crate::syntax::json::Json;
use crate::table::names;
use crate::vocabulary::LoginFailure;

/// Fails if the object is the provider's refusal.
pub(super) fn check(object: Json<'_>, mapping: &Mapping) -> Result<(), ReadError> {
    let is_set = |error: &Json<'_>| {
        !matches!(error.literal(), Some("null" | "false")) && error.string() != Some("")
    };
    let Some(error) = object.get("error").map(Json::only).filter(is_set) else { return Ok(()) };
    if object.members().any(|(key, _)| names_an_attribute(key, mapping)) {
        return Ok(());
    }
    // The description is free text. Only AgID's code is taken from it.
    let description = object.get("error_description").map_or(Json::NULL, Json::only);
    let description = description.string().or(description.digits()).unwrap_or_default();
    let numbered = LoginFailure::from_listed_number(description)
        .unwrap_or_else(|| LoginFailure::from_status_message(description));
    let failure = match numbered.code() {
        Some(_) => numbered,
        None => LoginFailure::from_oauth_error(error.string().unwrap_or_default()),
    };
    Err(ReadError::login_failed("the answer is an error", failure))
}

/// Fails if a map has no attribute, and one of its values has AgID's `ErrorCode nrNN`. Some SAML
/// libraries and gateways hand over a failed login in that way. `is_trusted` picks the keys to look at.
pub(crate) fn check_values(
    object: Json<'_>,
    collector: &Collector<'_>,
    is_trusted: impl Fn(&str) -> bool,
) -> Result<(), ReadError> {
    let is_attribute = |(key, value): (_, Json<'_>)| {
        names_an_attribute(key, collector.selection.mapping) && !value.values().all(is_absent)
    };
    if !collector.is_empty() || object.members().any(is_attribute) {
        return Ok(());
    }
    let texts =
        object.members().filter(|(key, _)| is_trusted(key)).flat_map(|(_, it)| it.strings());
    let stated = texts.filter(|text| text.contains("ErrorCode nr"));
    match stated.map(LoginFailure::from_status_message).find(|it| it.code().is_some()) {
        Some(failure) => Err(ReadError::login_failed("a value has AgID's error code", failure)),
        None => Ok(()),
    }
}

fn names_an_attribute(key: &str, mapping: &Mapping) -> bool {
    let starts_at_key = |path: &String| {
        path.strip_prefix(key).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    names::loosely(key).is_some()
        || names::claim_loosely(key).is_some()
        || WALLET.nodes.iter().any(|node| node.key == key)
        || mapping.keys().any(starts_at_key)
}
