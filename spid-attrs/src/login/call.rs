//! One call of a policy: from what the caller passes to the decision on it.

use std::borrow::Cow;
use std::{fmt, mem};

use serde::Serialize;

use super::decide::{Refusal, decide};
use super::explain::{self, explain};
use super::gather::{Body, Login, gather};
use super::level::Beside;
use super::{AdmitError, LoginPolicy, Person, Source};
use crate::form::{is_json, json};
use crate::generated::PERSON;
use crate::reading::within_limit;
use crate::syntax::TooDeep;
use crate::syntax::json::{COUNTS, Json, Object, Tokens, is_count};
use crate::{
    AttributeSet, Attributes, Code, LoginFailure, MAX_DOCUMENT_BYTES, MissingAttributes, ReadError,
    ReadErrorKind,
};

/// A policy with what came beside one login: its level, or its ID token. [`LoginPolicy::with_acr`]
/// and [`LoginPolicy::with_id_token`] give it. `Debug` shows no value.
#[must_use]
pub struct WithAcr<'a, T = Attributes> {
    pub(crate) policy: &'a LoginPolicy<T>,
    pub(crate) acr: Option<&'a str>,
    /// The token's claims, as JSON.
    pub(crate) id_token: Option<Cow<'a, str>>,
    /// Whether the login has only the names that the policy reads, and so cannot be searched for signs.
    pub(crate) is_part: bool,
}

impl<T> WithAcr<'_, T> {
    /// As [`LoginPolicy::with_id_token`].
    pub fn with_id_token(self, claims: &(impl Serialize + ?Sized)) -> Self {
        // Claims that have no JSON form are refused later, with any others that are no object.
        Self { id_token: Some(json::text_of(claims).unwrap_or_default().into()), ..self }
    }

    /// As [`LoginPolicy::admit`].
    pub fn admit(&self, source: Source, text: &str) -> Result<Person<T>, AdmitError> {
        self.check(source).map_err(wrong_call)?;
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

    /// As [`LoginPolicy::admit_value`].
    pub fn admit_value(
        &self,
        source: Source,
        value: &(impl Serialize + ?Sized),
    ) -> Result<Person<T>, AdmitError> {
        self.admit_json(source, &json::text_of(value).map_err(unreadable)?)
    }

    /// As [`LoginPolicy::admit_pairs`].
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

    fn decide(&self, source: Source, body: Body<'_>) -> Result<Person<T>, AdmitError> {
        let LoginPolicy { rules, fill } = self.policy;
        self.check(source).map_err(wrong_call)?;
        let tokens = self.id_token.as_deref().map(|text| Tokens::parse(text, TooDeep::Skip).ok());
        let claims = tokens.as_ref().map(|tokens| claims_of(tokens.as_ref())).transpose()?;
        let beside = Beside { acr: self.acr, id_token: claims.as_ref().map(Object::json) };
        let (facts, mut login) = gather(rules, source, body, beside).map_err(unreadable)?;
        if self.is_part && login.has_searched {
            return Err(wrong_call("the whole login is needed"));
        }
        let decision = decide(rules, &facts);

        let drops_tax_code =
            decision.as_ref().map_or_else(|it| it.drops_tax_code, |it| it.drops_tax_code);
        if let Some(row) = PERSON.tax_code.filter(|_| drops_tax_code) {
            login.reading.leave_out(explain::shared_number(row, facts.shared_number));
        }
        // A derived struct's field of the type `Conforming` asks for more than the policy does.
        let refuse = |refusal: &Refusal, login: Login<'_>, unfit: Option<MissingAttributes>| {
            let unfit = unfit.map_or(AttributeSet::EMPTY, |missing| missing.nonconforming());
            Err(AdmitError::Refused(explain(refusal, unfit, login)))
        };
        let account = match decision {
            Ok(account) => account,
            Err(refusal) => {
                let unfit = fill(login.reading.attributes.clone()).err();
                return refuse(&refusal, login, unfit);
            }
        };
        let warnings = explain::warnings(&account, &login);
        match (login.take_key(account.kind), fill(mem::take(&mut login.reading.attributes))) {
            (Some(key), Ok(attributes)) => {
                let mut findings = login.reading.findings;
                findings.extend(warnings);
                Ok(Person {
                    key,
                    attributes,
                    findings,
                    level: account.level,
                    holder: account.holder,
                })
            }
            (_, filled) => refuse(&Refusal::default(), login, filled.err()),
        }
    }

    /// Fails if the call is wrong, whatever the login.
    pub(crate) fn check(&self, source: Source) -> Result<(), &'static str> {
        if self.acr.is_some() && self.policy.rules.level.is_none() {
            Err("`acr` was passed to a policy with no `level`, which checks none")
        } else if self.id_token.is_some() && source != Source::Oidc {
            Err("an ID token was passed, and only the source `oidc` has one")
        } else {
            Ok(())
        }
    }
}

impl<T> fmt::Debug for WithAcr<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WithAcr").field("policy", self.policy).finish_non_exhaustive()
    }
}

/// An ID token's claims. They may be text within the JSON, and PHP writes an empty map as `[]`.
fn claims_of<'a>(tokens: Option<&'a Tokens<'_>>) -> Result<Object<'a>, AdmitError> {
    let message = "expected the ID token's claims as a JSON object; a policy unwraps no token, so \
        pass the claims that your library has verified";
    let open = |root: Json<'a>| {
        if root.is_empty() { Some(Object::Plain(root)) } else { Object::open_single(root) }
    };
    tokens.and_then(|tokens| open(tokens.root())).ok_or_else(|| wrong_call(message))
}

fn wrong_call(cause: &str) -> AdmitError {
    AdmitError::Unreadable(ReadError::wrong_call(cause))
}

/// Gives every unreadable login a message for the citizen too, so that one error page serves all.
pub(crate) fn unreadable(error: ReadError) -> AdmitError {
    let failure = error.failure().unwrap_or(LoginFailure::UNKNOWN);
    AdmitError::Unreadable(error.with_failure(failure))
}
