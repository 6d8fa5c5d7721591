//! The policy, and how each source is read.

use std::fmt;

use serde::Serialize;

use super::variables::Variables;
use super::{AdmitError, LoginPolicyBuilder, Person, PolicyError, Source};
use crate::form::json::{self, Choice};
use crate::form::{is_json, saml};
use crate::reading::{LoginFailure, Selection, within_limit};
use crate::syntax::json::{Json, Tokens, TooDeep};
use crate::table::IdentifierKind;
use crate::{
    Attributes, Form, FromAttributes, MAX_DOCUMENT_BYTES, MissingAttributes, ReadError,
    ReadErrorKind, Reading, Request,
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
    pub(super) request: Request,
    pub(super) key: Vec<IdentifierKind>,
    pub(super) selection: Selection,
    pub(super) variables: Variables,
    pub(super) fill: fn(Attributes) -> Result<T, MissingAttributes>,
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
        self.request
    }

    /// Decides on a login given as text: SAML's XML, or a JSON object for any source.
    ///
    /// Base64, tokens and HTML pages are never unwrapped, since nothing has verified what is in them.
    pub fn admit(&self, source: Source, text: &str) -> Result<Person<T>, AdmitError> {
        self.conclude(self.read_text(source, text))
    }

    /// Decides on a login that is already parsed, such as a `serde_json::Value` or a map.
    pub fn admit_value(
        &self,
        source: Source,
        value: &(impl Serialize + ?Sized),
    ) -> Result<Person<T>, AdmitError> {
        self.conclude(json::text_of(value).and_then(|text| self.read_json(source, &text)))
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
        self.conclude(self.read_object(source, tokens.root()))
    }

    /// Gives every unreadable login a message for the citizen too, so that one error page serves all.
    pub(crate) fn conclude(
        &self,
        reading: Result<Reading, ReadError>,
    ) -> Result<Person<T>, AdmitError> {
        match reading {
            Ok(reading) => self.decide(reading).map_err(AdmitError::Refused),
            Err(error) if error.failure().is_some() => Err(AdmitError::Unreadable(error)),
            Err(error) => Err(AdmitError::Unreadable(error.with_failure(LoginFailure::UNKNOWN))),
        }
    }

    pub(crate) fn read_text(&self, source: Source, text: &str) -> Result<Reading, ReadError> {
        let text = within_limit(text, MAX_DOCUMENT_BYTES)?;
        if is_json(text) {
            self.read_json(source, text)
        } else if source == Source::Saml && text.trim_start().starts_with('<') {
            saml::read_xml(text, &self.selection)
        } else {
            let expected = if source == Source::Saml {
                "SAML's XML or a JSON object"
            } else {
                "a JSON object"
            };
            let message = format!(
                "expected {expected}; a policy unwraps no base64, form or token, so pass what your library has verified"
            );
            Err(ReadError::new(ReadErrorKind::Malformed, message))
        }
    }

    /// Neither the size nor the depth of a value can fail the whole object, since the key that holds
    /// it may be one that was not asked for.
    pub(crate) fn read_json(&self, source: Source, text: &str) -> Result<Reading, ReadError> {
        let tokens = Tokens::parse(text, TooDeep::Skip)?;
        let root = tokens.root();
        // PHP writes an empty map as `[]`.
        if root.is_object() || root.is_empty() {
            return self.read_object(source, root);
        }
        let pairs = json::open(root)?.filter(|_| root.is_pair_list());
        self.read_object(source, pairs.ok_or_else(|| tokens.not_an_object(text))?.json())
    }

    fn read_object(&self, source: Source, object: Json<'_>) -> Result<Reading, ReadError> {
        let form = match source {
            Source::Saml => Form::Saml,
            Source::Oidc => Form::Oidc,
            Source::Wallet => Form::Wallet,
            Source::Environment | Source::Headers => {
                return self.variables.read(source, object, &self.selection);
            }
        };
        json::read_object(object, &self.selection, Choice::Stated(form))
    }

    /// False for a key whose value certainly does not matter, so that a caller need not convert it.
    #[cfg(feature = "operation")]
    pub(crate) fn may_read(&self, source: Source, key: &str) -> bool {
        match source {
            Source::Environment | Source::Headers => {
                self.variables.attribute(source, key).is_some()
            }
            Source::Saml => {
                self.selection.by_table_names.iter().any(|row| row.name() == key)
                    || self
                        .selection
                        .mapping
                        .keys()
                        .any(|path| path.starts_with(key) || path.contains('.'))
            }
            Source::Oidc | Source::Wallet => true,
        }
    }
}

impl<T> Clone for LoginPolicy<T> {
    fn clone(&self) -> Self {
        let Self { request, key, selection, variables, fill } = self;
        Self {
            request: *request,
            key: key.clone(),
            selection: selection.clone(),
            variables: variables.clone(),
            fill: *fill,
        }
    }
}

impl<T> fmt::Debug for LoginPolicy<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LoginPolicy")
            .field("request", &self.request)
            .field("key", &self.key)
            .finish_non_exhaustive()
    }
}
