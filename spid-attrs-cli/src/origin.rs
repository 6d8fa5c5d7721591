//! Which document of which input a message is about.

use std::fmt;

use spid_attrs::report::{Printable, Report};

use crate::input::At;

#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub source: &'a str,
    pub at: At,
}

impl Origin<'_> {
    /// Says in the report which document it is about.
    pub fn stamp(self, report: Report) -> Report {
        match self.at {
            At::Whole => report.with_source(self.source, None),
            At::Line(number @ line) | At::Item { number, line, .. } => {
                report.with_source(format!("{}:{number}", self.source), Some(line))
            }
        }
    }

    /// Turns a line and column within a document into those of its input.
    pub fn locate(self, within: Option<(usize, usize)>, cause: &str) -> String {
        match (self.at, within) {
            (At::Whole, None) => cause.to_owned(),
            (At::Whole, Some((line, column))) | (At::Line(line), Some((_, column))) => {
                format!("line {line}, column {column}: {cause}")
            }
            (At::Line(line), None) => format!("line {line}: {cause}"),
            (At::Item { number, line, column }, _) => {
                let (line, column) = match within.unwrap_or((1, 1)) {
                    (1, across) => (line, column + across - 1),
                    (down, across) => (line + down - 1, across),
                };
                format!("item {number}, line {line}, column {column}: {cause}")
            }
        }
    }

    /// Says which document of a batch it is about, with no place inside it.
    pub fn named(self, cause: &str) -> String {
        match self.at {
            At::Item { number, .. } => format!("item {number}: {cause}"),
            _ => self.locate(None, cause),
        }
    }

    pub fn in_batch(self) -> bool {
        !matches!(self.at, At::Whole)
    }
}

/// The start of a line about a document in a batch, and nothing for a single one.
impl fmt::Display for Origin<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let source = Printable::whole(self.source);
        match self.at {
            At::Whole => Ok(()),
            At::Line(line) => write!(f, "{source}: line {line}: "),
            At::Item { number, .. } => write!(f, "{source}: item {number}: "),
        }
    }
}
