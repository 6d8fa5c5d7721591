//! What a policy answers: a person, or why there is none.

use std::fmt;

use serde::Serialize;

use crate::person::{Holder, Identifier, LoginFailure};
use crate::{Attribute, Attributes, Code, Finding, ReadError};

/// Someone who may sign in. `Debug` shows no value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Person<T = Attributes> {
    /// Which account is theirs. Store its text, and compare that exactly: its case matters.
    pub key: Identifier,
    /// The attributes that the policy asked for, and no others.
    pub attributes: T,
    /// What was repaired, tolerated or left out among them. Findings are safe to log.
    pub findings: Vec<Finding>,
    /// The login's level, which is the policy's or higher. A policy with no `level` gives none.
    pub level: Option<u8>,
    /// Whose identity it is. A policy with no `holders` gives none.
    pub holder: Option<Holder>,
}

/// Why a policy gave no person. It shows no value, so it is safe to log.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AdmitError {
    /// The login was read, and does not meet the policy.
    Refused(LoginRefused),
    /// The input cannot be read, or it is the provider's own refusal.
    Unreadable(ReadError),
}

impl AdmitError {
    /// What to tell the citizen, whatever went wrong.
    pub fn failure(&self) -> LoginFailure {
        match self {
            Self::Refused(refusal) => refusal.failure(),
            Self::Unreadable(error) => error.failure().unwrap_or(LoginFailure::UNKNOWN),
        }
    }
}

impl fmt::Display for AdmitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(refusal) => refusal.fmt(f),
            Self::Unreadable(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for AdmitError {}

/// A login that does not meet the policy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoginRefused {
    reasons: Vec<Reason>,
    pub(crate) findings: Vec<Finding>,
    failure: LoginFailure,
}

/// What refuses a login as a whole, and not through one attribute.
pub(super) struct Objection {
    pub code: Code,
    pub message: String,
    pub failure: LoginFailure,
}

impl LoginRefused {
    pub(super) fn new(
        mut reasons: Vec<Reason>,
        mut findings: Vec<Finding>,
        objections: Vec<Objection>,
    ) -> Self {
        reasons.sort_by_key(Reason::attribute);
        let failure = objections.first().map_or(LoginFailure::REFUSED, |first| first.failure);
        findings.splice(..0, objections.into_iter().map(|it| Finding::whole(it.code, it.message)));
        Self { reasons, findings, failure }
    }

    /// One for each attribute at fault, for the log. There is none if only the level or the holder
    /// is at fault: the first findings then say so.
    pub fn reasons(&self) -> &[Reason] {
        &self.reasons
    }

    /// The findings on the attributes that were asked for.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// What to tell the citizen.
    pub fn failure(&self) -> LoginFailure {
        self.failure
    }
}

impl fmt::Display for LoginRefused {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the login is refused")?;
        let is_objection =
            |finding: &&Finding| matches!(finding.code(), Code::Level | Code::Holder);
        let mut objections = self.findings.iter().filter(is_objection);
        objections
            .try_for_each(|finding| write!(f, ". [{}]: {}", finding.code(), finding.message()))?;
        match self.findings.iter().find(|finding| finding.code() == Code::NoAttributes) {
            Some(nothing_came) if !self.reasons.iter().any(|reason| reason.is_explained) => {
                write!(
                    f,
                    "{} {}",
                    if self.failure == LoginFailure::REFUSED { ":" } else { ". Also," },
                    nothing_came.message()
                )
            }
            _ => self.reasons.iter().try_for_each(|reason| write!(f, ". {reason}")),
        }
    }
}

impl std::error::Error for LoginRefused {}

/// Why one attribute refuses a login. It serialises with `attribute`, `code` and `message`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Reason {
    attribute: Attribute,
    code: Code,
    message: String,
    /// Whether the message gives a cause that was seen, which is better than the usual one.
    #[serde(skip)]
    is_explained: bool,
}

impl Reason {
    pub(super) fn new(attribute: Attribute, code: Code, message: impl Into<String>) -> Self {
        Self { attribute, code, message: message.into(), is_explained: false }
    }

    pub(super) fn explain(&mut self, message: String) {
        (self.message, self.is_explained) = (message, true);
    }

    /// The attribute at fault.
    pub fn attribute(&self) -> Attribute {
        self.attribute
    }

    /// `missing` if it did not come or was empty. Otherwise `invalid`, `conflict`, `checksum` or
    /// `nonconforming`.
    pub fn code(&self) -> Code {
        self.code
    }

    /// The same in words. The wording may change.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} [{}]: {}", self.attribute, self.code, self.message)
    }
}
