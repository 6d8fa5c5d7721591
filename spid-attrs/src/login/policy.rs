//! The policy.

use std::fmt;

use serde::Serialize;

use super::{AdmitError, LoginPolicyBuilder, Person, PolicyError, Source, WithAcr};
use crate::form::variables::Variables;
use crate::generated::LEVEL;
use crate::reading::Mapping;
use crate::table::{Holders, IdentifierKind, Roles};
use crate::{AttributeSet, Attributes, FromAttributes, MissingAttributes, Request};

/// Decides whether a verified login may open an account, and which one.
///
/// Build one at start-up, and share it between logins and threads. It reads only the attributes that
/// it asks for. **It checks no signature:** pass only what your SAML, OIDC or wallet library has
/// verified. It checks the login's level only if it has a [`level`](LoginPolicyBuilder::level).
///
/// ```
/// use spid_attrs::{Email, FamilyName, FromAttributes, LoginPolicy, Source};
///
/// #[derive(FromAttributes)]
/// struct Citizen {
///     surname: Option<FamilyName>,
///     email: Option<Email>,
/// }
///
/// let policy = LoginPolicy::builder().level(2).build_for::<Citizen>()?;
///
/// // What a SAML library hands over. A map does not state the level, so that is passed too.
/// let sent = [("fiscalNumber", "rssmra80a01h501u"), ("familyName", "Rossi"), ("email", "nobody")];
/// let answered = "https://www.spid.gov.it/SpidL2";
/// let person = policy.with_acr(answered).admit_pairs(Source::Saml, sent)?;
/// assert_eq!(person.key.to_string(), "fiscal-number:TINIT-RSSMRA80A01H501U");
/// assert!(person.attributes.email.is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct LoginPolicy<T = Attributes> {
    pub(crate) rules: Rules,
    pub(super) fill: Fill<T>,
}

/// Turns the attributes into what a login gives.
pub(super) type Fill<T> = fn(Attributes) -> Result<T, MissingAttributes>;

/// A policy's settings, once they have been checked.
#[derive(Clone)]
pub(crate) struct Rules {
    pub request: Request,
    /// What a login must have, unless its holder need not have it.
    pub required: AttributeSet,
    pub key: Vec<IdentifierKind>,
    pub holders: Option<Holders>,
    pub level: Option<u8>,
    pub mapping: Mapping,
    /// The attributes that are read.
    pub asked: AttributeSet,
    /// Those that are read under the table's names. A mapped one is read only under its mapped name.
    pub unmapped: AttributeSet,
    pub variables: Variables,
    pub roles: Roles,
}

impl Rules {
    /// Each kind of identifier that a key can be made of, once.
    pub(super) fn kinds(&self) -> impl Iterator<Item = IdentifierKind> {
        let of_holders = self.holders.iter().flat_map(|it| [it.tax_code, it.organisation, it.both]);
        self.key.iter().copied().chain(of_holders.filter(|kind| !self.key.contains(kind)))
    }
}

impl LoginPolicy {
    /// Starts a policy that asks for nothing but its key.
    pub fn builder() -> LoginPolicyBuilder {
        LoginPolicyBuilder::default()
    }

    /// The policy that asks for a derived struct's fields, with the default key. It checks no level:
    /// for that, use [`LoginPolicyBuilder::build_for`].
    pub fn of<T: FromAttributes>() -> Result<LoginPolicy<T>, PolicyError> {
        Self::builder().build_for()
    }
}

impl<T> LoginPolicy<T> {
    /// What to ask the provider for, the key's attributes included. With `holders`, it requires only
    /// what each of them must have, and all of it must be asked for.
    pub fn request(&self) -> Request {
        self.rules.request
    }

    /// The value to ask for in the AuthnRequest, or in OIDC's `acr_values`, if it has a level.
    pub fn acr_to_request(&self) -> Option<&'static str> {
        LEVEL.acr(self.rules.level?)
    }

    /// Adds the level that the provider answered with, for a source that does not state it. Never
    /// pass the one that was requested. A policy with no level admits nobody with an `acr`, so that
    /// nobody believes that it was checked.
    pub fn with_acr<'a>(&'a self, acr: impl Into<Option<&'a str>>) -> WithAcr<'a, T> {
        WithAcr { policy: self, acr: acr.into() }
    }

    /// Decides on a login given as text: SAML's XML, or a JSON object for any source.
    ///
    /// Base64, tokens and HTML pages are never unwrapped, since nothing has verified what is in them.
    pub fn admit(&self, source: Source, text: &str) -> Result<Person<T>, AdmitError> {
        self.with_acr(None).admit(source, text)
    }

    /// Decides on a login that is already parsed, such as a `serde_json::Value` or a map.
    pub fn admit_value(
        &self,
        source: Source,
        value: &(impl Serialize + ?Sized),
    ) -> Result<Person<T>, AdmitError> {
        self.with_acr(None).admit_value(source, value)
    }

    /// Decides on names and values, such as headers. Repeat a name for each value. A value that is
    /// not UTF-8 is read as Windows-1252.
    pub fn admit_pairs(
        &self,
        source: Source,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<[u8]>)>,
    ) -> Result<Person<T>, AdmitError> {
        self.with_acr(None).admit_pairs(source, pairs)
    }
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
            .field("level", &self.rules.level)
            .finish_non_exhaustive()
    }
}
