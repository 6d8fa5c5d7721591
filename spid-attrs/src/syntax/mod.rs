//! Encodings, XML and JSON, with no knowledge of attributes.
//!
//! From the layers before it, it uses only errors, findings and `vocabulary`.

pub(crate) mod encoding;
pub(crate) mod json;
pub(crate) mod xml;
