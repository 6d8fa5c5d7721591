//! What the two JSON forms share.

mod detect;
mod read;
pub(crate) mod syntax;

use serde::Serialize;

pub(crate) use self::detect::read_detected;
use self::syntax::Member;
use crate::{Form, ReadError, ReadErrorKind, Reading};

pub(crate) fn read(text: &str, form: Form) -> Result<Reading, ReadError> {
    let members: Vec<Member<'_>> = syntax::document(text)?;
    Ok(read::members(&members, form))
}

/// A value that a caller has already parsed, as text again: one path then reads both.
pub(crate) fn text_of(value: &(impl Serialize + ?Sized)) -> Result<String, ReadError> {
    serde_json::to_string(value)
        .map_err(|_| ReadError::new(ReadErrorKind::Unsupported, "the value has no JSON form"))
}
