//! The level of a login: how strongly the person was authenticated.

use crate::generated::LEVEL;

/// The table's levels, and where each source states one.
pub(crate) struct Level {
    /// The elements that lead to it from the Assertion.
    pub saml: &'static [&'static str],
    pub oidc: Option<&'static str>,
    pub variable: Option<&'static str>,
    /// Each level's number, with a value that stands for it.
    pub values: &'static [(u8, &'static str)],
}

impl Level {
    /// The value to ask for.
    pub fn acr(&self, level: u8) -> Option<&'static str> {
        self.values.iter().find(|(number, _)| *number == level).map(|(_, acr)| *acr)
    }

    /// The numbers, in rising order.
    pub fn numbers(&self) -> Vec<u8> {
        let mut numbers: Vec<_> = self.values.iter().map(|(number, _)| *number).collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }
}

/// What all the statements of one login's level come to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum StatedLevel {
    #[default]
    Absent,
    Lowest(u8),
    /// One of them is not a value in the table.
    Unknown,
}

impl StatedLevel {
    /// Adds what a source states. Empty text states nothing.
    pub fn add(&mut self, text: &str) {
        if !text.trim().is_empty() {
            self.add_given(text);
        }
    }

    /// Adds what a caller passes. Empty text is an unknown value.
    pub fn add_given(&mut self, acr: &str) {
        *self = match (*self, LEVEL.values.iter().find(|(_, known)| *known == acr.trim())) {
            (Self::Unknown, _) | (_, None) => Self::Unknown,
            (Self::Absent, Some(&(number, _))) => Self::Lowest(number),
            (Self::Lowest(earlier), Some(&(number, _))) => Self::Lowest(earlier.min(number)),
        };
    }
}
