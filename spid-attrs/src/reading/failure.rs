//! A login that the identity provider says has failed, by AgID's error codes.

use std::fmt;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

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
pub struct LoginFailure(Option<u16>);

/// Who can put a failed login right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FailureCause {
    /// Something that the citizen did, or their identity.
    Citizen,
    /// A fault in the service's own request.
    Service,
    /// The provider gave no code, or one that AgID does not list.
    Unknown,
}

impl FailureCause {
    /// Every cause.
    pub const ALL: &'static [Self] = &[Self::Citizen, Self::Service, Self::Unknown];

    /// Its word in reports.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Citizen => "citizen",
            Self::Service => "service",
            Self::Unknown => "unknown",
        }
    }
}

listed_traits!(FailureCause, as_str, "cause");

/// A code, what happened, and the citizen's message in Italian and in English.
type Entry = (u16, &'static str, [&'static str; 2]);

#[rustfmt::skip]
const CITIZEN: &[Entry] = &[
    (19, "too many wrong credentials", [
        "Hai inserito troppe volte credenziali errate. Riprova più tardi, o recuperale presso il tuo gestore di identità.",
        "You entered wrong credentials too many times. Try again later, or recover them from your identity provider.",
    ]),
    (20, "no credentials of the level that was asked for", [
        "Le tue credenziali non hanno il livello di sicurezza che questo servizio richiede. Puoi attivarlo presso il tuo gestore di identità.",
        "Your credentials do not have the security level that this service needs. Your identity provider can set it up.",
    ]),
    (21, "it timed out", [
        "Il tempo per completare l'accesso è scaduto. Riprova.",
        "The time to sign in ran out. Please try again.",
    ]),
    (22, "consent to send the data was refused", [
        "Non hai dato il consenso all'invio dei tuoi dati. Per accedere, riprova e autorizza l'invio.",
        "You did not consent to sending your data. To sign in, try again and give your consent.",
    ]),
    (23, "the identity is suspended, revoked or blocked", [
        "La tua identità digitale è sospesa, revocata o bloccata, oppure la tua CIE è scaduta o revocata. Contatta chi l'ha rilasciata.",
        "Your digital identity is suspended, revoked or blocked, or your CIE has expired or been revoked. Contact its issuer.",
    ]),
    (25, "the user cancelled it", [
        "Hai annullato l'accesso. Puoi riprovare quando vuoi.",
        "You cancelled the sign-in. You can try again whenever you like.",
    ]),
    (30, "the identity is not of the type that was asked for", [
        "Questo servizio richiede un altro tipo di identità digitale, per esempio a uso professionale. Riprova con un'identità del tipo richiesto.",
        "This service needs another type of digital identity, such as one for professional use. Try again with one of that type.",
    ]),
];
const SERVICE: &[(u16, &str)] = &[
    (8, "the AuthnRequest is malformed"),
    (9, "the AuthnRequest's Version is wrong"),
    (11, "the AuthnRequest's ID is wrong"),
    (12, "the AuthnRequest's context class is wrong"),
    (13, "the AuthnRequest's IssueInstant is wrong"),
    (14, "the AuthnRequest's Destination is wrong"),
    (15, "the AuthnRequest has IsPassive"),
    (16, "the AuthnRequest's AssertionConsumerService is wrong"),
    (17, "the AuthnRequest's NameIDPolicy is wrong"),
    (18, "the AuthnRequest's AttributeConsumingServiceIndex is wrong"),
];
const OUR_FAULT: [&str; 2] = [
    "L'accesso non è riuscito per un problema tecnico di questo servizio, che non dipende da te. Contatta l'assistenza del servizio.",
    "The sign-in failed because of a technical fault in this service, not because of you. Please contact its support.",
];
const NO_REASON: [&str; 2] = [
    "L'accesso non è riuscito. Riprova, e se succede ancora contatta l'assistenza del servizio.",
    "The sign-in failed. Try again, and contact this service's support if it happens again.",
];

impl LoginFailure {
    /// Finds `ErrorCode nrNN` in a StatusMessage, or in the error that a SAML library made of it.
    /// Text without it gives a failure with no code, and a general message.
    pub fn from_status_message(message: &str) -> Self {
        let message = message.to_ascii_lowercase();
        let code = |after: &str| {
            let after = after.trim_start_matches([' ', ':', '_']);
            let digits = after.strip_prefix("nr").unwrap_or(after).trim_start_matches([' ', '.']);
            digits.split(|mark: char| !mark.is_ascii_digit()).next()?.parse().ok()
        };
        Self(message.split("errorcode").skip(1).find_map(code))
    }

    /// AgID's number for it.
    pub fn code(self) -> Option<u16> {
        self.0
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

    fn entry(self) -> (FailureCause, &'static str, [&'static str; 2]) {
        let citizen = CITIZEN.iter().find(|(code, ..)| Some(*code) == self.0);
        let service = SERVICE.iter().find(|(code, _)| Some(*code) == self.0);
        match (citizen, service) {
            (Some(&(_, what, messages)), _) => (FailureCause::Citizen, what, messages),
            (_, Some(&(_, what))) => (FailureCause::Service, what, OUR_FAULT),
            _ => (FailureCause::Unknown, "no known reason was given", NO_REASON),
        }
    }
}

/// What happened, for the service's log.
impl fmt::Display for LoginFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(code) = self.0 {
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
        object.serialize_entry("code", &self.0)?;
        object.serialize_entry("cause", &self.cause())?;
        object.serialize_entry(
            "message",
            &Message { it: self.message_it(), en: self.message_en() },
        )?;
        object.end()
    }
}
