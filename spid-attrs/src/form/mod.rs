//! The reader and the writer of each format, and `Document`, which tells the formats apart.
//!
//! A reader walks the syntax and hands what it finds to the collector. It has no rule about a value.

mod document;
pub mod flat;
pub mod gateway;
pub(crate) mod json;
pub mod oidc;
pub mod saml;
mod schema;
pub(crate) mod variables;
pub mod wallet;

pub use self::document::Document;

/// Whether the text starts as a JSON object or array does.
pub(crate) fn is_json(text: &str) -> bool {
    text.trim_start_matches('\u{feff}').trim_start().starts_with(['{', '['])
}
