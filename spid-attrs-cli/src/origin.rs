//! Which document of which input a message is about.

use std::fmt;

use spid_attrs::operation::{At, Printable, Report};

#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub source: &'a str,
    pub at: At,
}

impl Origin<'_> {
    /// Says in the report which document it is about.
    pub fn stamp(self, report: Report) -> Report {
        let (number, line) = match self.at {
            At::Whole => return report.with_source(self.source, None),
            At::Line(number @ line) | At::Item { number, line, .. } => (number, Some(line)),
            At::Captured(number) => (number, None),
        };
        report.with_source(format!("{}:{number}", self.source), line)
    }

    pub fn in_batch(self) -> bool {
        self.at != At::Whole
    }
}

/// The start of a line about a document in a batch, and nothing for a single one.
impl fmt::Display for Origin<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.at
            .name()
            .map_or(Ok(()), |name| write!(f, "{}: {name}: ", Printable::whole(self.source)))
    }
}
