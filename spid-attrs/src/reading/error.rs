//! Why a document cannot be read at all, and the limits on one.

use std::fmt;

use super::LoginFailure;

/// The most bytes that a document may have.
pub const MAX_DOCUMENT_BYTES: usize = 1 << 20;
/// The most bytes that service provider metadata may have.
pub const MAX_METADATA_BYTES: usize = 16 << 20;
pub(crate) const MAX_DEPTH: usize = 64;

/// A document that cannot be read at all. The message never holds a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    kind: ReadErrorKind,
    message: String,
    position: Option<Position>,
    failure: Option<LoginFailure>,
}

/// The cause of a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// It is not well-formed XML or JSON, or is cut short.
    Malformed,
    /// Its bytes are not in the encoding that it claims, or that encoding is unknown.
    Encoding,
    /// It is too large or too deeply nested.
    Limit,
    /// It must be decrypted first.
    Encrypted,
    /// The identity provider says that the login failed.
    LoginFailed,
    /// It is well-formed, but not a document that can safely be read.
    Unsupported,
    /// No reader gives this: an object with keys of both JSON forms is OIDC.
    AmbiguousForm,
}

impl ReadErrorKind {
    /// Its word in reports.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Malformed => "malformed",
            Self::Encoding => "encoding",
            Self::Limit => "limit",
            Self::Encrypted => "encrypted",
            Self::LoginFailed => "login-failed",
            Self::Unsupported => "unsupported",
            Self::AmbiguousForm => "ambiguous-form",
        }
    }
}

/// A place in a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
}

impl ReadError {
    pub(crate) fn new(kind: ReadErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), position: None, failure: None }
    }

    /// Places the error at a byte offset. Lines may end in LF, CRLF or CR.
    pub(crate) fn at(mut self, text: &str, offset: usize) -> Self {
        let mut position = Position { line: 1, column: 1 };
        let mut previous = ' ';
        for (_, character) in text.char_indices().take_while(|(at, _)| *at < offset) {
            match character {
                '\n' if previous == '\r' => {}
                '\n' | '\r' => position = Position { line: position.line + 1, column: 1 },
                _ => position.column += 1,
            }
            previous = character;
        }
        self.position = Some(position);
        self
    }

    pub(crate) fn with_failure(self, failure: LoginFailure) -> Self {
        Self { failure: Some(failure), ..self }
    }

    pub(crate) fn too_deep() -> Self {
        let message = format!("nested deeper than the limit of {MAX_DEPTH} levels");
        Self::new(ReadErrorKind::Limit, message)
    }

    pub(crate) fn too_large(limit: usize) -> Self {
        let message = format!("too large: the limit is {} MiB", limit >> 20);
        Self::new(ReadErrorKind::Limit, message)
    }

    /// Its cause.
    pub fn kind(&self) -> ReadErrorKind {
        self.kind
    }

    /// Its cause in words, without the position. The wording may change.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Why the login failed, if that is its kind.
    pub fn failure(&self) -> Option<LoginFailure> {
        self.failure
    }

    /// Where the reader stopped.
    pub fn position(&self) -> Option<Position> {
        self.position
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Nothing is wrong at that place in a failed login's document.
        if let (Some(Position { line, column }), None) = (self.position, self.failure) {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for ReadError {}

/// The text without its byte order mark, if it is within the limit.
pub(crate) fn within_limit(text: &str, limit: usize) -> Result<&str, ReadError> {
    let text = text.trim_start_matches('\u{feff}');
    if text.len() > limit { Err(ReadError::too_large(limit)) } else { Ok(text) }
}
