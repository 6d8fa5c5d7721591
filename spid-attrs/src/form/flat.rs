//! Flat JSON: one object, keyed by SAML name. It is also the serde form of [`Attributes`].

use serde::Serialize;

use super::gateway::Reader;
use crate::{Attributes, Form, ReadError, Reading};

/// Reads flat JSON from a source that may not follow the table. To load what this library wrote, and
/// nothing else, deserialise [`Attributes`].
pub fn read(text: &str) -> Result<Reading, ReadError> {
    Reader::new().read(Form::Flat, text)
}

/// The same as [`Reader::read_value`].
#[doc(hidden)]
pub fn read_value(value: &(impl Serialize + ?Sized)) -> Result<Reading, ReadError> {
    Reader::new().read_value(Form::Flat, value)
}

/// Writes every attribute, on one line.
pub fn write(attributes: &Attributes) -> String {
    // A map of strings always has a JSON form.
    serde_json::to_string(attributes).unwrap_or_default()
}

/// The JSON Schema (2020-12) of flat JSON that conforms to the table.
pub fn schema() -> serde_json::Value {
    super::schema::strict::flat()
}

/// The JSON Schema of all that [`read`] keeps. Unlike [`schema`], it is safe to apply to a login.
pub fn tolerant_schema() -> serde_json::Value {
    super::schema::tolerant::flat()
}
