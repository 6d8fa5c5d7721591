//! Where a document is in its stream, for messages.

use crate::Position;

/// Where in its stream a document is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum At {
    /// It is the whole stream.
    Whole,
    /// On this line.
    Line(usize),
    /// In a JSON array.
    Item {
        /// From 1.
        number: usize,
        /// The line where it starts.
        line: usize,
        /// The column where it starts.
        column: usize,
    },
    /// It is this login of a capture, from 1.
    Captured(usize),
}

impl At {
    /// Its name within a batch, such as `line 3`.
    pub fn name(self) -> Option<String> {
        match self {
            Self::Whole => None,
            Self::Line(line) => Some(format!("line {line}")),
            Self::Item { number, .. } | Self::Captured(number) => Some(format!("item {number}")),
        }
    }

    /// Starts a message with the document's name.
    pub(crate) fn named(self, cause: &str) -> String {
        self.name().map_or_else(|| cause.to_owned(), |name| format!("{name}: {cause}"))
    }

    /// Starts a message with a place, and turns a position in the document into one in the stream.
    pub(crate) fn locate(self, within: Option<Position>, cause: &str) -> String {
        match (self, within.map(|position| (position.line, position.column))) {
            (Self::Whole, Some((line, column))) | (Self::Line(line), Some((_, column))) => {
                format!("line {line}, column {column}: {cause}")
            }
            (Self::Item { number, line, column }, within) => {
                let (line, column) = match within.unwrap_or((1, 1)) {
                    (1, across) => (line, column + across - 1),
                    (down, across) => (line + down - 1, across),
                };
                format!("item {number}, line {line}, column {column}: {cause}")
            }
            _ => self.named(cause),
        }
    }
}
