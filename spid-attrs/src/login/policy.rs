//! The policy, and how each source is read.

use std::fmt;

use serde::Serialize;

use super::attempt::{Attempt, Body};
use super::variables::Variables;
use super::{AdmitError, LoginPolicyBuilder, Person, PolicyError, Source};
use crate::form::{is_json, json};
use crate::reading::{LoginFailure, Mapping, within_limit};
use crate::syntax::TooDeep;
use crate::syntax::json::{COUNTS, Object, Tokens, is_count};
use crate::table::IdentifierKind;
use crate::{
    AttributeSet, Attributes, Code, FromAttributes, MAX_DOCUMENT_BYTES, MissingAttributes,
    ReadError, ReadErrorKind, Request,
};

/// Decides whether a verified login may open an account, and which one.
///
/// Build one at start-up, and share it between logins and threads. It reads only the attributes that
/// it asks for. **It checks no signature and no assurance level:** pass only what your SAML, OIDC or
/// wallet library has verified.
///
/// ```
/// use spid_attrs::{Email, FamilyName, FromAttributes, LoginPolicy, Source};
///
/// #[derive(FromAttributes)]
/// struct Citizen {
///     surname: FamilyName,
///     email: Option<Email>,
/// }
///
/// let policy = LoginPolicy::of::<Citizen>()?;
/// let sent = [("fiscalNumber", "rssmra80a01h501u"), ("familyName", "Rossi"), ("email", "nobody")];
/// let person = policy.admit_pairs(Source::Saml, sent)?;
/// assert_eq!(person.key.to_string(), "fiscal-number:TINIT-RSSMRA80A01H501U");
/// assert!(person.attributes.email.is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct LoginPolicy<T = Attributes> {
    pub(super) rules: Rules,
    pub(super) fill: Fill<T>,
}

/// Turns the attributes into what a login gives.
pub(super) type Fill<T> = fn(Attributes) -> Result<T, MissingAttributes>;

/// A policy's settings, once they have been checked.
#[derive(Clone)]
pub(super) struct Rules {
    pub request: Request,
    pub key: Vec<IdentifierKind>,
    pub mapping: Mapping,
    /// The attributes that are read.
    pub asked: AttributeSet,
    /// Those that are read under the table's names. A mapped one is read only under its mapped name.
    pub unmapped: AttributeSet,
    pub variables: Variables,
}

impl LoginPolicy {
    /// Starts a policy that asks for nothing but its key.
    pub fn builder() -> LoginPolicyBuilder {
        LoginPolicyBuilder::default()
    }

    /// The policy that asks for a derived struct's fields, with the default key.
    pub fn of<T: FromAttributes>() -> Result<LoginPolicy<T>, PolicyError> {
        Self::builder().build_for()
    }
}

impl<T> LoginPolicy<T> {
    /// What to ask the provider for, the key's attributes included.
    pub fn request(&self) -> Request {
        self.rules.request
    }

    /// Decides on a login given as text: SAML's XML, or a JSON object for any source.
    ///
    /// Base64, tokens and HTML pages are never unwrapped, since nothing has verified what is in them.
    pub fn admit(&self, source: Source, text: &str) -> Result<Person<T>, AdmitError> {
        let text = within_limit(text, MAX_DOCUMENT_BYTES).map_err(unreadable)?;
        if is_json(text) {
            return self.admit_json(source, text);
        }
        if source == Source::Saml && text.trim_start().starts_with('<') {
            return self.decide(source, Body::Xml(text));
        }
        let xml = if source == Source::Saml { "SAML's XML or " } else { "" };
        let message = format!(
            "expected {xml}a JSON object; a policy unwraps no base64, form or token, so pass what your library has verified"
        );
        Err(unreadable(ReadError::new(ReadErrorKind::Malformed, message)))
    }

    /// Decides on a login that is already parsed, such as a `serde_json::Value` or a map.
    pub fn admit_value(
        &self,
        source: Source,
        value: &(impl Serialize + ?Sized),
    ) -> Result<Person<T>, AdmitError> {
        self.admit_json(source, &json::text_of(value).map_err(unreadable)?)
    }

    /// Decides on names and values, such as headers. Repeat a name for each value. A value that is
    /// not UTF-8 is read as Windows-1252.
    pub fn admit_pairs(
        &self,
        source: Source,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<[u8]>)>,
    ) -> Result<Person<T>, AdmitError> {
        let pairs = Vec::from_iter(pairs);
        let tokens =
            Tokens::of_pairs(pairs.iter().map(|(name, value)| (name.as_ref(), value.as_ref())));
        self.decide(source, Body::Object(tokens.root()))
    }

    /// Neither the size nor the depth of a value can fail the whole object, since the key that holds
    /// it may be one that was not asked for.
    pub(crate) fn admit_json(&self, source: Source, text: &str) -> Result<Person<T>, AdmitError> {
        let tokens = Tokens::parse(text, TooDeep::Skip).map_err(unreadable)?;
        let root = tokens.root();
        // PHP writes an empty map as `[]`.
        if root.is_object() || root.is_empty() {
            return self.decide(source, Body::Object(root));
        }
        let items =
            Object::open_named_items(root).ok_or_else(|| unreadable(tokens.not_an_object(text)))?;
        match self.decide(source, Body::Object(items.json())) {
            Err(AdmitError::Refused(refusal))
                if root.items().any(is_count)
                    && refusal.reasons().iter().any(|reason| reason.code() == Code::Invalid) =>
            {
                Err(unreadable(ReadError::unsupported(COUNTS)))
            }
            decision => decision,
        }
    }

    #[inline]
    fn decide(&self, source: Source, body: Body<'_>) -> Result<Person<T>, AdmitError> {
        let attempt = Attempt::read(&self.rules, source, body).map_err(unreadable)?;
        attempt.decide(self.fill).map_err(AdmitError::Refused)
    }

    /// False for a key whose value certainly does not matter, so that a caller need not convert it.
    #[cfg(feature = "operation")]
    pub(crate) fn may_read(&self, source: Source, key: &str) -> bool {
        match source {
            Source::Environment | Source::Headers => {
                self.rules.variables.attribute(source, key).is_some()
            }
            Source::Saml => {
                self.rules.unmapped.iter().any(|row| row.name() == key)
                    || self
                        .rules
                        .mapping
                        .keys()
                        .any(|path| path.starts_with(key) || path.contains('.'))
            }
            Source::Oidc | Source::Wallet => true,
        }
    }
}

/// Gives every unreadable login a message for the citizen too, so that one error page serves all.
pub(crate) fn unreadable(error: ReadError) -> AdmitError {
    let failure = error.failure().unwrap_or(LoginFailure::UNKNOWN);
    AdmitError::Unreadable(error.with_failure(failure))
}

impl<T> Clone for LoginPolicy<T> {
    fn clone(&self) -> Self {
        Self { rules: self.rules.clone(), fill: self.fill }
    }
}

impl<T> fmt::Debug for LoginPolicy<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LoginPolicy")
            .field("request", &self.rules.request)
            .field("key", &self.rules.key)
            .finish_non_exhaustive()
    }
}
