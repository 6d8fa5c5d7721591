//! Encodings, XML and JSON, with no knowledge of attributes.

pub(crate) mod encoding;
pub(crate) mod json;
pub(crate) mod xml;
