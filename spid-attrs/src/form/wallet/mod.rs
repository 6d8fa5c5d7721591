//! The IT-Wallet and the EU's wallets: the claims of an identity credential, and the query for them.
//!
//! Nothing here checks a signature, an issuer or a revocation. Pass only what your verifier has
//! checked.

mod query;

use serde::Serialize;

pub use self::query::{Query, write_request, write_request_for, write_simple_request};
use super::gateway::Reader;
pub use crate::table::Credential;
use crate::{Form, ReadError, Reading};

/// Reads the JSON object of a credential's disclosed claims, its type among them. A credential that
/// is no identity is refused.
///
/// ```
/// let claims = r#"{"vct": "urn:it-wallet:eid:1", "nationalities": ["IT", "FR"]}"#;
/// let person = spid_attrs::wallet::read(claims)?.accept()?;
/// assert!(person.nationalities.unwrap().iter().eq(["IT", "FR"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read(text: &str) -> Result<Reading, ReadError> {
    Reader::new().read(Form::Wallet, text)
}

/// The same as [`Reader::read_value`].
#[doc(hidden)]
pub fn read_value(claims: &(impl Serialize + ?Sized)) -> Result<Reading, ReadError> {
    Reader::new().read_value(Form::Wallet, claims)
}
