//! Encodings, XML and JSON, with no knowledge of attributes.

pub(crate) mod encoding;
pub(crate) mod json;
pub(crate) mod xml;

/// What to do with a value that is nested deeper than the limit.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TooDeep {
    Refuse,
    /// Mark it as cut, so that it spoils only the name that holds it.
    Skip,
}
