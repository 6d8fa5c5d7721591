//! The level of a login: how strongly the person was authenticated.

use std::fmt::Display;

use crate::generated::LEVEL;
use crate::vocabulary::Printable;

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

    /// The level that one of the table's values stands for.
    pub fn number(&self, acr: &str) -> Option<u8> {
        self.values.iter().find(|(_, known)| *known == acr).map(|(number, _)| *number)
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
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct StatedLevel {
    /// The lowest of those that are known.
    pub lowest: Option<u8>,
    /// The first that is not known, in words that are safe to log.
    pub unknown: Option<Box<str>>,
}

/// A policy's own spellings of the levels, each with its number.
pub(crate) type Spellings = [(String, u8)];

impl StatedLevel {
    /// Adds what a source states. Empty text states nothing.
    pub fn add(&mut self, text: &str, spellings: &Spellings) {
        if !text.trim().is_empty() {
            self.add_given(text, spellings);
        }
    }

    /// Adds what a caller passes. Empty text is an unknown value.
    pub fn add_given(&mut self, acr: &str, spellings: &Spellings) {
        let acr = acr.trim();
        let own = || Some(spellings.iter().find(|(known, _)| known == acr)?.1);
        match LEVEL.number(acr).or_else(own) {
            Some(number) => self.lowest = Some(self.lowest.map_or(number, |it| it.min(number))),
            None => self.add_unknown(format_args!("`{}`", Printable::key(acr))),
        }
    }

    pub fn add_unknown(&mut self, what: impl Display) {
        self.unknown.get_or_insert_with(|| what.to_string().into());
    }

    /// Takes in a level that may only lower this one. It cannot stand in for a missing one.
    pub fn lower_to(&mut self, other: Option<u8>) {
        self.lowest = self.lowest.map(|own| other.map_or(own, |other| own.min(other)));
    }
}
