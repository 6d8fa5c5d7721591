//! The policy.

use std::fmt;

use serde::Serialize;

use super::settings::Settings;
use super::{AdmitError, LoginPolicyBuilder, Person, PolicyError, Source, WithAcr};
use crate::form::variables::Variables;
use crate::generated::LEVEL;
use crate::reading::Mapping;
use crate::table::{Holders, IdentifierKind, Roles, Spellings};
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
    /// The gateway's name that is mapped to the level.
    pub level_name: Option<String>,
    pub spellings: Vec<(String, u8)>,
    pub mapping: Mapping,
    /// The attributes that are read.
    pub asked: AttributeSet,
    /// Those that are read under the table's names. A mapped one is read only under its mapped name.
    pub unmapped: AttributeSet,
    pub variables: Variables,
    pub roles: Roles,
    pub settings: Settings,
}

impl Rules {
    /// With a mapped name, the usual place holds a broker's own values, and only the table's count.
    pub(super) fn usual_spellings(&self) -> &Spellings {
        if self.level_name.is_some() { &[] } else { &self.spellings }
    }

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

    /// The policy in a policy file. To give it a derived struct, use [`LoginPolicyBuilder::from_json`].
    ///
    /// ```
    /// let policy = spid_attrs::LoginPolicy::from_json(r#"{"level": 2, "optional": ["name"]}"#)?;
    /// assert_eq!(policy.acr_to_request(), Some("https://www.spid.gov.it/SpidL2"));
    /// # Ok::<(), spid_attrs::PolicyError>(())
    /// ```
    pub fn from_json(text: &str) -> Result<Self, PolicyError> {
        LoginPolicyBuilder::from_json(text)?.build()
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
        WithAcr { policy: self, acr: acr.into(), id_token: None, is_part: false }
    }

    /// Adds the verified claims of the ID token, parsed or as JSON text, for a login that is a userinfo.
    ///
    /// The token must be about the same subject. It gives the level, and the userinfo gives the
    /// attributes. Never merge the two by hand, since a userinfo could then raise the level.
    ///
    /// ```
    /// use serde_json::json;
    /// use spid_attrs::{LoginPolicy, Source};
    ///
    /// let policy = LoginPolicy::builder().level(2).build()?;
    /// let token = json!({"sub": "s1", "acr": "https://www.spid.gov.it/SpidL2"});
    /// let userinfo = json!({"sub": "s1", "fiscal_number": "TINIT-RRLMVN45T63F205Y"});
    /// let person = policy.with_id_token(&token).admit_value(Source::Oidc, &userinfo)?;
    /// assert_eq!(person.level, Some(2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_id_token(&self, claims: &(impl Serialize + ?Sized)) -> WithAcr<'_, T> {
        self.with_acr(None).with_id_token(claims)
    }

    /// Its settings as a policy file, which [`LoginPolicy::from_json`] reads. A derived struct's
    /// fields are among the required and the optional attributes.
    pub fn to_json(&self) -> String {
        format!("{:#}\n", self.rules.settings.to_value())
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
