//! A message kept as its pieces. Most are never read, so none is joined until someone asks.

use std::borrow::Cow;
use std::fmt;

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Words {
    /// The part of a record that it is about, or nothing.
    pub part: &'static str,
    /// What follows "expected", or nothing.
    pub expected: &'static str,
    /// What is wrong, or nothing.
    pub cause: Cow<'static, str>,
}

impl From<&'static str> for Words {
    fn from(cause: &'static str) -> Self {
        Self { part: "", expected: "", cause: cause.into() }
    }
}

impl From<String> for Words {
    fn from(cause: String) -> Self {
        Self { part: "", expected: "", cause: cause.into() }
    }
}

impl fmt::Display for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.part.is_empty() {
            write!(f, "in the part {}: ", self.part)?;
        }
        match (self.expected, &*self.cause) {
            ("", cause) => f.write_str(cause),
            (expected, "") => write!(f, "expected {expected}"),
            (expected, cause) => write!(f, "expected {expected}; {cause}"),
        }
    }
}
