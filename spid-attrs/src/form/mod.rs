//! The readers and writers of each form, and `Document`, which tells the forms apart.
//!
//! A reader walks `syntax` and hands what it finds to the collector in `reading`. It holds no rule
//! about a value. It may use `syntax`, `reading` and what those use.

mod document;
pub mod flat;
pub mod gateway;
mod json;
pub mod oidc;
pub mod saml;
mod schema;
pub mod wallet;

pub use self::document::Document;
