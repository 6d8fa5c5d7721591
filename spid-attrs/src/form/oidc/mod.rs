//! OpenID Connect: claims in a userinfo response, and the request for them.
//!
//! Nothing here verifies a token. Pass only claims that your OIDC library has verified.

mod request;
mod write;

use serde::Serialize;

pub(crate) use self::request::write_request_for;
pub use self::request::{RequestReading, read_request, write_request};
pub use self::write::{Claims, Dialect, write};
use super::gateway::Reader;
use crate::{Form, ReadError, Reading};

/// Reads a JSON object of claims.
///
/// ```
/// let reading = spid_attrs::oidc::read(r#"{"sub": "x", "gender": "female"}"#)?;
/// assert_eq!(reading.accept()?.gender, Some(spid_attrs::Gender::Female));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read(text: &str) -> Result<Reading, ReadError> {
    Reader::new().read(Form::Oidc, text)
}

/// The same as [`Reader::read_value`].
#[doc(hidden)]
pub fn read_value(claims: &(impl Serialize + ?Sized)) -> Result<Reading, ReadError> {
    Reader::new().read_value(Form::Oidc, claims)
}

/// The JSON Schema (2020-12) of claims that conform to the table.
pub fn schema() -> serde_json::Value {
    super::schema::strict::oidc()
}

/// The JSON Schema of all that [`read`] keeps. Unlike [`schema`], it is safe to apply to a login.
pub fn tolerant_schema() -> serde_json::Value {
    super::schema::tolerant::oidc()
}
