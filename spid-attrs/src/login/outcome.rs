//! What a policy answers: a person, or why there is none.

use std::fmt;

use serde::Serialize;

use crate::person::{Holder, Identifier, LoginFailure};
use crate::{Attribute, Attributes, Code, Finding, Problem, ReadError, ReadErrorKind};

/// The message of a reason about which nothing better is known.
pub(super) const NOT_SENT: &str =
    "it was not sent; check the request, and any gateway's attribute map";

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
    /// What went wrong, as one stable code to count or to match on.
    pub fn problem(&self) -> Problem {
        match self {
            Self::Refused(refusal) => refusal.problem(),
            Self::Unreadable(error) if error.kind() == ReadErrorKind::LoginFailed => {
                Problem::LoginFailed
            }
            Self::Unreadable(_) if self.failure() == LoginFailure::WRONG_CALL => Problem::WrongCall,
            Self::Unreadable(_) => Problem::Unreadable,
        }
    }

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
    problem: Problem,
    text: String,
    reasons: Vec<Reason>,
    pub(crate) findings: Vec<Finding>,
}

impl LoginRefused {
    /// `on_login` is what is wrong with the login as a whole, and `findings` is what reading it gave.
    pub(super) fn new(
        on_login: Vec<(Problem, Finding)>,
        reasons: Vec<(Problem, Reason)>,
        findings: Vec<Finding>,
    ) -> Self {
        let of_login =
            |(problem, it): &(_, Finding)| (*problem, format!("[{}]: {}", it.code(), it.message()));
        let mut sentences = Vec::from_iter(on_login.iter().map(of_login));
        let is_unexplained = |(_, reason): &(_, Reason)| reason.message == NOT_SENT;
        match findings.iter().find(|finding| finding.code() == Code::NoAttributes) {
            // When nothing at all was sent, the usual cause of that says more than each reason would.
            Some(nothing) if reasons.iter().all(is_unexplained) => {
                sentences.push((
                    Problem::AttributeMissing,
                    format!("[{}]: {}", nothing.code(), nothing.message()),
                ));
            }
            _ => sentences.extend(reasons.iter().map(|(problem, it)| (*problem, it.to_string()))),
        }
        sentences.sort_by_key(|(problem, _)| *problem);
        Self {
            problem: sentences.first().map_or(Problem::AttributeMissing, |(problem, _)| *problem),
            text: sentences
                .iter()
                .fold("the login is refused".into(), |all, (_, it)| all + ". " + it),
            reasons: reasons.into_iter().map(|(_, reason)| reason).collect(),
            findings: on_login.into_iter().map(|(_, finding)| finding).chain(findings).collect(),
        }
    }

    /// The first thing that is wrong, as one stable code.
    pub fn problem(&self) -> Problem {
        self.problem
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
        LoginFailure::of_refusal(self.problem)
    }
}

impl fmt::Display for LoginRefused {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl std::error::Error for LoginRefused {}

/// Why one attribute refuses a login. It serialises with `attribute`, `code` and `message`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Reason {
    attribute: Attribute,
    code: Code,
    pub(super) message: String,
}

impl Reason {
    pub(super) fn new(attribute: Attribute, code: Code, message: impl Into<String>) -> Self {
        Self { attribute, code, message: message.into() }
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
