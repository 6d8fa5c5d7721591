//! Why a document cannot be read at all, and the limits on one.

use std::fmt;

use super::{Finding, Remedy};
use crate::vocabulary::{FailureCause, LoginFailure};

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
    /// The `map` or `at` options that would fix this error.
    pub(crate) remedies: Vec<Remedy>,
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

impl Position {
    pub(crate) const START: Self = Self { line: 1, column: 1 };
}

impl ReadError {
    pub(crate) fn new(kind: ReadErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), position: None, failure: None, remedies: Vec::new() }
    }

    /// A well-formed document that cannot be read as a login.
    pub(crate) fn unsupported(message: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Unsupported, message)
    }

    /// A call of a policy that is wrong, whatever the login.
    pub(crate) fn wrong_call(message: impl Into<String>) -> Self {
        Self::unsupported(message).with_failure(LoginFailure::WRONG_CALL)
    }

    /// The provider's own refusal. `sign` says how the document shows it.
    pub(crate) fn login_failed(sign: &str, failure: LoginFailure) -> Self {
        let reason = match failure.cause() {
            FailureCause::Unknown if failure.code().is_none() => String::new(),
            FailureCause::Unknown => format!("; {failure}"),
            cause => format!("; {failure} (the cause is the {cause})"),
        };
        Self::new(ReadErrorKind::LoginFailed, format!("the login failed: {sign}{reason}"))
            .with_failure(failure)
    }

    /// Places the error at a byte offset. Lines may end in LF, CRLF or CR.
    pub(crate) fn at(mut self, text: &str, offset: usize) -> Self {
        let mut position = Position::START;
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

    pub(crate) fn append(&mut self, more: &str) {
        self.message.push_str(more);
    }

    /// Adds a finding's message and its remedy, unless that remedy has already been given.
    pub(crate) fn advise(&mut self, finding: &Finding) {
        if finding.remedy().is_none_or(|remedy| !self.remedies.contains(remedy)) {
            let subject = finding.name().unwrap_or("the login");
            self.append(&format!(". For {subject}, {}", finding.message()));
            self.remedies.extend(finding.remedy().cloned());
        }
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

    /// Why the login failed, if that is its kind. Every error of a
    /// [`LoginPolicy`](crate::LoginPolicy) has one, with a general message if the cause is unknown.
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
        // A failed login's document is not faulty, so a position would mislead.
        if let Some(Position { line, column }) = self.position
            && self.kind != ReadErrorKind::LoginFailed
        {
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
