//! What the JSON forms share: telling them apart, and reading their keys and values.
//!
//! It may use what `form` may, and a gateway's names from `gateway`.

mod claims;
mod credential;
mod detect;
mod keys;
mod value;

use serde::Serialize;

use super::gateway::Reader;
use crate::syntax::json::{Json, Tokens};
use crate::vocabulary::Printable;
use crate::{Form, ReadError, ReadErrorKind, Reading};

/// How an object's form is known.
#[derive(Clone, Copy)]
pub(crate) enum Choice {
    Stated(Form),
    Detected,
    /// It is a JWT's payload.
    Token,
}

pub(crate) fn read(text: &str, reader: &Reader, choice: Choice) -> Result<Reading, ReadError> {
    under(Tokens::parse(text)?.root(), &reader.path, &|object| match choice {
        Choice::Stated(Form::Wallet) => credential::read(object, &reader.mapping),
        Choice::Token | Choice::Detected if credential::is_one(object) => {
            credential::read(object, &reader.mapping)
        }
        Choice::Stated(form) => Ok(keys::read(object, form, &reader.mapping)),
        Choice::Token => Ok(keys::read(object, Form::Oidc, &reader.mapping)),
        Choice::Detected => detect::read(object, &reader.mapping),
    })
}

/// Reads the object at the end of a path of keys.
fn under(
    object: Json<'_>,
    path: &[String],
    read: &dyn Fn(Json<'_>) -> Result<Reading, ReadError>,
) -> Result<Reading, ReadError> {
    let [key, rest @ ..] = path else { return read(object) };
    let mut found = object.members().filter(|(name, _)| name == key).map(|(_, value)| value.only());
    let cause = match (found.next(), found.next()) {
        (Some(value), None) if value.is_object() => return under(value, rest, read),
        (Some(value), None) => match Tokens::embedded(value) {
            Some(inner) => return under(inner.root(), rest, read),
            None => format!("it is {}", value.kind()),
        },
        (Some(_), Some(_)) => "the key is repeated".to_owned(),
        (None, _) => "there is no such key".to_owned(),
    };
    let message = format!("expected an object under the key `{}`; {cause}", Printable::short(key));
    Err(ReadError::new(ReadErrorKind::Unsupported, message))
}

/// A value that a caller has already parsed, as text again: one path then reads both.
pub(crate) fn text_of(value: &(impl Serialize + ?Sized)) -> Result<String, ReadError> {
    serde_json::to_string(value)
        .map_err(|_| ReadError::new(ReadErrorKind::Unsupported, "the value has no JSON form"))
}
