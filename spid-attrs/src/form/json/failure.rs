//! A failed login over OpenID Connect or OpenID4VP: an object with `error`, and no attribute.

use crate::ReadError;
use crate::generated::WALLET;
use crate::reading::Mapping;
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
    // The description is free text. Only AgID's ErrorCode is taken from it.
    let description = object.get("error_description").and_then(|text| text.only().string());
    let numbered = LoginFailure::from_status_message(description.unwrap_or_default());
    let failure = match numbered.code() {
        Some(_) => numbered,
        None => LoginFailure::from_oauth_error(error.string().unwrap_or_default()),
    };
    Err(ReadError::login_failed("the answer is an error", failure))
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
