//! Why a login failed: AgID's error codes, and those of OpenID Connect and OpenID4VP.

use std::fmt;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::failure_texts::{
    CITIZEN, LOW_LEVEL, NO_REASON, NOT_TAKEN, OAUTH, OUR_FAULT, REFUSED, SERVICE,
};
use crate::Problem;

/// Why a login failed, with a message to show the citizen.
///
/// ```
/// use spid_attrs::person::{FailureCause, LoginFailure};
///
/// let failure = LoginFailure::from_status_message("ErrorCode nr25");
/// assert_eq!((failure.code(), failure.cause()), (Some(25), FailureCause::Citizen));
/// assert!(failure.message_it().starts_with("Hai annullato"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LoginFailure(Signal);

/// How the failure is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Signal {
    /// AgID's `ErrorCode`.
    Number(u16),
    /// A position in `OAUTH`.
    OAuth(u8),
    /// The provider signed the person in, and a `LoginPolicy` refused the attributes.
    Refused,
    /// A policy needs a higher level.
    LowLevel,
    /// A policy does not take this holder, or this kind of identifier.
    NotTaken,
    /// A policy could not decide, because of the service's own settings or gateway.
    Undecided,
    WrongCall,
    Unknown,
}

/// Who can put a failed login right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FailureCause {
    /// Something that the citizen did, or their identity.
    Citizen,
    /// A fault in the service's own request, gateway or code.
    Service,
    /// The provider gave no code, or one that is not listed.
    Unknown,
    /// The identity provider or the wallet is out of order, or sent unusable attributes.
    Provider,
}

impl FailureCause {
    /// Every cause.
    pub const ALL: &'static [Self] = &[Self::Citizen, Self::Service, Self::Unknown, Self::Provider];

    /// Its word in reports.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Citizen => "citizen",
            Self::Service => "service",
            Self::Unknown => "unknown",
            Self::Provider => "provider",
        }
    }
}

listed_traits!(FailureCause, as_str, "cause");

impl LoginFailure {
    pub(crate) const UNKNOWN: Self = Self(Signal::Unknown);
    pub(crate) const WRONG_CALL: Self = Self(Signal::WrongCall);

    /// What to tell the citizen when a policy refuses a login that it could read.
    pub(crate) fn of_refusal(problem: Problem) -> Self {
        Self(match problem {
            Problem::LevelTooLow => Signal::LowLevel,
            Problem::HolderNotAllowed | Problem::KeyNotAllowed => Signal::NotTaken,
            Problem::AttributeInvalid | Problem::AttributeMissing => Signal::Refused,
            _ => Signal::Undecided,
        })
    }

    /// Finds `ErrorCode nrNN` in a StatusMessage, or in the error that a SAML library made of it.
    /// Text without it gives a failure with no code, and a general message.
    pub fn from_status_message(message: &str) -> Self {
        let message = message.to_ascii_lowercase();
        let code = |after: &str| {
            let after = after.trim_start_matches([' ', ':', '_']);
            let digits = after.strip_prefix("nr").unwrap_or(after).trim_start_matches([' ', '.']);
            digits.split(|mark: char| !mark.is_ascii_digit()).next()?.parse().ok()
        };
        Self(
            message
                .split("errorcode")
                .skip(1)
                .find_map(code)
                .map_or(Signal::Unknown, Signal::Number),
        )
    }

    /// From a text that is only a number in AgID's list.
    pub(crate) fn from_listed_number(text: &str) -> Option<Self> {
        let digits = Some(text.trim()).filter(|it| it.bytes().all(|byte| byte.is_ascii_digit()))?;
        let failure = Self(Signal::Number(digits.parse().ok()?));
        (failure.cause() != FailureCause::Unknown).then_some(failure)
    }

    /// From an OAuth `error` code. An unlisted code is the provider's free text, and is not kept.
    pub(crate) fn from_oauth_error(error: &str) -> Self {
        let position = OAUTH.iter().position(|(code, ..)| code.eq_ignore_ascii_case(error.trim()));
        Self(position.map_or(Signal::Unknown, |position| Signal::OAuth(position as u8)))
    }

    /// AgID's number for it.
    pub fn code(self) -> Option<u16> {
        if let Signal::Number(code) = self.0 { Some(code) } else { None }
    }

    /// Who can put it right.
    pub fn cause(self) -> FailureCause {
        self.entry().0
    }

    /// What to show the citizen, in Italian. The wording may change.
    pub fn message_it(self) -> &'static str {
        self.entry().2[0]
    }

    /// The same in English.
    pub fn message_en(self) -> &'static str {
        self.entry().2[1]
    }

    /// The cause, what happened, and the citizen's two messages.
    fn entry(self) -> (FailureCause, &'static str, [&'static str; 2]) {
        let known = match self.0 {
            Signal::Number(number) => {
                let citizen = CITIZEN.iter().find(|(code, ..)| *code == number);
                let service = SERVICE.iter().find(|(code, _)| *code == number);
                (citizen.map(|&(_, what, messages)| (FailureCause::Citizen, what, messages)))
                    .or(service.map(|&(_, what)| (FailureCause::Service, what, OUR_FAULT)))
            }
            Signal::OAuth(position) => OAUTH
                .get(usize::from(position))
                .map(|&(code, cause, messages)| (cause, code, messages)),
            Signal::Refused => {
                Some((FailureCause::Provider, "the attributes were refused", REFUSED))
            }
            Signal::LowLevel => Some((FailureCause::Citizen, "the level is too low", LOW_LEVEL)),
            Signal::NotTaken => {
                Some((FailureCause::Citizen, "the identity is of another type", NOT_TAKEN))
            }
            Signal::Undecided | Signal::WrongCall => {
                Some((FailureCause::Service, "the login could not be decided", OUR_FAULT))
            }
            Signal::Unknown => None,
        };
        known.unwrap_or((FailureCause::Unknown, "no known reason was given", NO_REASON))
    }
}

/// What happened, for the service's log.
impl fmt::Display for LoginFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(code) = self.code() {
            write!(f, "ErrorCode nr{code:02}: ")?;
        }
        f.write_str(self.entry().1)
    }
}

impl std::error::Error for LoginFailure {}

/// An object with `code`, `cause`, and `message` by language.
impl Serialize for LoginFailure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Message {
            it: &'static str,
            en: &'static str,
        }
        let mut object = serializer.serialize_map(Some(3))?;
        object.serialize_entry("code", &self.code())?;
        object.serialize_entry("cause", &self.cause())?;
        object.serialize_entry(
            "message",
            &Message { it: self.message_it(), en: self.message_en() },
        )?;
        object.end()
    }
}
