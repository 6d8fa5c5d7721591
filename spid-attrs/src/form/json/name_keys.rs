//! Decides whether an object's `name` is the given name, as in SAML, or the full name, as in OIDC.

use crate::generated::PERSON;
use crate::reading::full_name::includes_family_name;
use crate::syntax::json::Json;
use crate::table::names;
use crate::{Attribute, Form};

/// The other name keys of an object. They show whose naming its sender follows.
#[derive(Clone, Copy)]
pub(super) struct NameKeys<'a> {
    /// Whether the given name also came under its OIDC claim.
    has_given_claim: bool,
    /// The family name under its OIDC claim.
    family_claim: Option<&'a str>,
    /// The family name under its SAML name.
    family_saml: Option<&'a str>,
}

impl<'a> NameKeys<'a> {
    pub fn find(given_name: Attribute, object: Json<'a>) -> Self {
        let text_under = |name: Option<&str>| {
            let (_, value) = object
                .members()
                .find(|(key, _)| name.is_some_and(|name| names::alike(name, key)))?;
            Some(value.only().string().unwrap_or_default())
        };
        Self {
            has_given_claim: text_under(given_name.claim()).is_some(),
            family_claim: text_under(PERSON.family_name.and_then(Attribute::claim)),
            family_saml: text_under(PERSON.family_name.map(Attribute::name)),
        }
    }

    /// Whether this value of `name` may be the full name, and so must not be read.
    ///
    /// In OIDC it is the full name, unless the sender plainly uses SAML's names. In flat JSON it is
    /// the given name, unless OIDC's names show otherwise.
    pub fn may_be_full_name(self, value: Json<'_>, form: Form) -> bool {
        let includes =
            |family| includes_family_name(value.only().string().unwrap_or_default(), family);
        self.has_given_claim
            || match form {
                Form::Oidc => self.family_claim.is_some() || self.family_saml.is_none_or(includes),
                _ => self.family_claim.is_some_and(includes),
            }
    }
}
