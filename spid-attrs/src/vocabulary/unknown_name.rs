//! The error for a word that is not on its list.

use std::fmt;

use super::Printable;

/// A name that the table does not have. The message suggests what was meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    noun: &'static str,
    name: String,
    advice: String,
}

impl UnknownName {
    pub(crate) fn near(noun: &'static str, name: &str, meant: Option<&str>) -> Self {
        let advice = meant.map(|other| format!("; did you mean {other}?"));
        Self { noun, name: name.to_owned(), advice: advice.unwrap_or_default() }
    }

    pub(crate) fn listed<'a>(
        noun: &'static str,
        name: &str,
        known: impl Iterator<Item = &'a str>,
    ) -> Self {
        let advice = format!("; the choices are: {}", known.collect::<Vec<&str>>().join(", "));
        Self { noun, name: name.to_owned(), advice }
    }

    /// The name as it was given.
    pub fn name(&self) -> &str {
        &self.name
    }
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unknown {} `{}`{}", self.noun, Printable::word(&self.name), self.advice)
    }
}

impl std::error::Error for UnknownName {}
