//! What each failure means, and what to tell the citizen in Italian and in English.

use super::FailureCause::{self, Citizen, Provider, Service};

/// A code, what happened, and the citizen's message in Italian and in English.
type Entry = (u16, &'static str, [&'static str; 2]);

#[rustfmt::skip]
pub(super) const CITIZEN: &[Entry] = &[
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
    (22, "consent to send the data was refused", NO_CONSENT),
    (23, "the identity is suspended, revoked or blocked", [
        "La tua identità digitale è sospesa, revocata o bloccata, oppure la tua CIE è scaduta o revocata. Contatta chi l'ha rilasciata.",
        "Your digital identity is suspended, revoked or blocked, or your CIE has expired or been revoked. Contact its issuer.",
    ]),
    (25, "the user cancelled it", [
        "Hai annullato l'accesso. Puoi riprovare quando vuoi.",
        "You cancelled the sign-in. You can try again whenever you like.",
    ]),
    (30, "the identity is not of the type that was asked for", OTHER_TYPE),
];
pub(super) const SERVICE: &[(u16, &str)] = &[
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
pub(super) const OUR_FAULT: [&str; 2] = [
    "L'accesso non è riuscito per un problema tecnico di questo servizio, che non dipende da te. Contatta l'assistenza del servizio.",
    "The sign-in failed because of a technical fault in this service, not because of you. Please contact its support.",
];
pub(super) const NO_REASON: [&str; 2] = [
    "L'accesso non è riuscito. Riprova, e se succede ancora contatta l'assistenza del servizio.",
    "The sign-in failed. Try again, and contact this service's support if it happens again.",
];
pub(super) const REFUSED: [&str; 2] = [
    "L'accesso non è riuscito perché alcuni tuoi dati, necessari a questo servizio, mancano o non sono validi. Controllali presso il tuo gestore di identità, o contatta l'assistenza del servizio.",
    "The sign-in failed because some of your details that this service needs are missing or not valid. Check them with your identity provider, or contact this service's support.",
];
pub(super) const LOW_LEVEL: [&str; 2] = [
    "Questo servizio richiede un livello di sicurezza più alto. Accedi di nuovo con un livello più alto, per esempio con l'app o il codice temporaneo del tuo gestore di identità.",
    "This service needs a higher security level. Sign in again with a higher level, for example with your identity provider's app or one-time code.",
];
pub(super) const NOT_TAKEN: [&str; 2] = [
    "Questo servizio non accetta questo tipo di identità digitale. Riprova con un'identità di un altro tipo, o contatta l'assistenza del servizio.",
    "This service does not take this kind of digital identity. Try again with another kind, or contact this service's support.",
];
const OTHER_TYPE: [&str; 2] = [
    "Questo servizio richiede un altro tipo di identità digitale: personale, a uso professionale o dell'impresa. Riprova con un'identità del tipo richiesto.",
    "This service needs another type of digital identity: a personal one, one for professional use, or the company's. Try again with one of that type.",
];
const DENIED: [&str; 2] = [
    "L'accesso è stato annullato o negato, oppure non hai le credenziali che questo servizio richiede. Puoi riprovare quando vuoi.",
    "The sign-in was cancelled or denied, or you do not have the credentials that this service needs. You can try again whenever you like.",
];
const SIGN_IN_AGAIN: [&str; 2] = [
    "Per continuare devi accedere di nuovo. Riprova.",
    "You need to sign in again to continue. Please try again.",
];
const NO_CONSENT: [&str; 2] = [
    "Non hai dato il consenso all'invio dei tuoi dati. Per accedere, riprova e autorizza l'invio.",
    "You did not consent to sending your data. To sign in, try again and give your consent.",
];
const UNAVAILABLE: [&str; 2] = [
    "Il gestore di identità o il wallet non è disponibile in questo momento. Riprova più tardi.",
    "Your identity provider or wallet is not available at the moment. Please try again later.",
];

/// The `error` codes of OpenID Connect and OpenID4VP. The grouping by cause is ours.
pub(super) const OAUTH: &[(&str, FailureCause, [&str; 2])] = &[
    ("access_denied", Citizen, DENIED),
    ("login_required", Citizen, SIGN_IN_AGAIN),
    ("consent_required", Citizen, NO_CONSENT),
    ("invalid_request", Service, OUR_FAULT),
    ("invalid_client", Service, OUR_FAULT),
    ("unauthorized_client", Service, OUR_FAULT),
    ("invalid_scope", Service, OUR_FAULT),
    ("invalid_token", Service, OUR_FAULT),
    ("unsupported_response_type", Service, OUR_FAULT),
    ("request_uri_not_supported", Service, OUR_FAULT),
    ("registration_not_supported", Service, OUR_FAULT),
    ("invalid_request_object", Service, OUR_FAULT),
    ("vp_formats_not_supported", Service, OUR_FAULT),
    ("invalid_request_uri_method", Service, OUR_FAULT),
    ("invalid_transaction_data", Service, OUR_FAULT),
    ("server_error", Provider, UNAVAILABLE),
    ("temporarily_unavailable", Provider, UNAVAILABLE),
    ("wallet_unavailable", Provider, UNAVAILABLE),
    ("invalid_grant", Service, OUR_FAULT),
    ("unsupported_grant_type", Service, OUR_FAULT),
];
