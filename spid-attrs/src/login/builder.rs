//! A policy's settings. Every mistake in them is found here, at start-up.

use std::collections::BTreeMap;

use super::LoginPolicy;
use super::policy::{Fill, Rules};
use super::settings::{LEVEL_TARGET, PolicyError, Settings, words};
use crate::form::variables::Variables;
use crate::generated::LEVEL;
use crate::reading::Mapping;
use crate::table::{Holder, Holders, IdentifierKind, Roles, names};
use crate::vocabulary::Printable;
use crate::{Attribute, AttributeSet, Form, FromAttributes, Request};

const NEEDS_LEVEL: &str = "the policy has no `level`, so no level would be checked; set one";

/// The settings of a [`LoginPolicy`]. Attributes and kinds may be given as values or by name.
///
/// ```
/// use spid_attrs::{Attribute, LoginPolicy};
///
/// let policy = LoginPolicy::builder()
///     .level(2)
///     .required([Attribute::DateOfBirth])
///     .optional(["name", "familyName"])
///     .key(["eidas", "fiscal-number"]) // to serve foreign citizens too
///     .map("spid-email", Attribute::Email)
///     .build()?;
/// assert!(policy.request().requested().contains(Attribute::SpidCode));
/// # Ok::<(), spid_attrs::PolicyError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct LoginPolicyBuilder(Settings);

impl LoginPolicyBuilder {
    /// The settings in a policy file. An unknown key, a repeated key and a null are errors, since
    /// each could switch a check off.
    pub fn from_json(text: &str) -> Result<Self, PolicyError> {
        Settings::from_json(text).map(Self)
    }

    /// Adds attributes without which a login is refused. A getter's name or a claim works too.
    pub fn required(mut self, attributes: impl IntoIterator<Item = impl ToString>) -> Self {
        self.0.required.extend(texts(attributes));
        self
    }

    /// Adds attributes that are read if they are usable, and never refuse a login.
    pub fn optional(mut self, attributes: impl IntoIterator<Item = impl ToString>) -> Self {
        self.0.optional.extend(texts(attributes));
        self
    }

    /// Sets the [kinds of identifier](IdentifierKind) that can key an account. The first that was
    /// sent is used. The default is the table's first kind, which is the tax code.
    pub fn key(self, kinds: impl IntoIterator<Item = impl ToString>) -> Self {
        Self(Settings { key: Some(texts(kinds)), ..self.0 })
    }

    /// Reads an attribute from a gateway's name, and from no other. A name that is mapped to
    /// `"acr"` says where the gateway states the level.
    pub fn map(mut self, theirs: impl Into<String>, ours: impl ToString) -> Self {
        self.0.map.push((theirs.into(), ours.to_string()));
        self
    }

    /// Sets what stands before every name in the environment and in headers, such as `REDIRECT_`.
    pub fn prefix(self, prefix: impl Into<String>) -> Self {
        Self(Settings { prefix: prefix.into(), ..self.0 })
    }

    /// Sets the lowest level that is admitted: 1 is a password alone, and 2 adds a second factor.
    /// **Without it, no level is checked.**
    pub fn level(self, level: u8) -> Self {
        Self(Settings { level: Some(level.into()), ..self.0 })
    }

    /// Adds a gateway's own spellings of the levels, each with the level that it stands for.
    pub fn levels(mut self, spellings: impl IntoIterator<Item = (impl Into<String>, u8)>) -> Self {
        self.0
            .levels
            .extend(spellings.into_iter().map(|(text, level)| (text.into(), level.into())));
        self
    }

    /// Sets whose identities may sign in, each with a key of its own. See [`Holder`]. Without it,
    /// every login is taken for a person's.
    pub fn holders(self, holders: impl IntoIterator<Item = impl ToString>) -> Self {
        Self(Settings { holders: Some(texts(holders)), ..self.0 })
    }

    /// The policy, whose logins give [`Attributes`](crate::Attributes).
    pub fn build(self) -> Result<LoginPolicy, PolicyError> {
        self.0.build()
    }

    /// The policy that also asks for a derived struct's fields, and whose logins give that struct.
    pub fn build_for<T: FromAttributes>(self) -> Result<LoginPolicy<T>, PolicyError> {
        self.0.finish(T::REQUEST, T::from_attributes)
    }
}

impl Settings {
    /// Checks them, and gives the policy.
    pub fn build(&self) -> Result<LoginPolicy, PolicyError> {
        self.finish(request("fields", &self.fields)?, Ok)
    }

    fn finish<T>(&self, of_struct: Request, fill: Fill<T>) -> Result<LoginPolicy<T>, PolicyError> {
        let (key, holders) = (self.kinds()?, self.holders()?);
        let of_key: AttributeSet = key.iter().map(|kind| kind.attribute()).collect();
        let of_key = if key.len() == 1 { Request::new(of_key, of_key) } else { of_key.into() };
        let optional = request("optional", &self.optional)?.requested();
        let named = request("required", &self.required)?.union(optional.into()).union(of_struct);
        let (request, required) = match &holders {
            Some(holders) => (request_for(holders, named, of_key), named.required()),
            None => (named.union(of_key), named.union(of_key).required()),
        };
        if let Some(row) = (of_struct.required() - request.required()).iter().next() {
            let cause = format!("one of them need not have {row}, so make that field optional");
            return Err(PolicyError::new("holders", cause));
        }
        let (mapping, level_name) = self.mapping()?;
        let mapped: AttributeSet = mapping.values().copied().collect();
        // The provider's flag is about its own value, and not about the one that is mapped.
        let vouches = |flag: Attribute| {
            mapped.contains(flag) || flag.row().verifies.is_none_or(|row| !mapped.contains(row))
        };
        let asked = request.requested().filter(vouches);
        let unmapped = asked - mapped;
        let variables = Variables::new(&mapping, unmapped, &self.prefix, level_name.as_deref());
        let mut settings = self.clone();
        if self.fields.is_empty() {
            settings.required.extend(texts(of_struct.required()));
            settings.optional.extend(texts(of_struct.requested() - of_struct.required()));
        }
        Ok(LoginPolicy {
            rules: Rules {
                request,
                required,
                holders,
                key,
                level: self.level.map(|level| known_level("level", level)).transpose()?,
                level_name,
                spellings: self.spellings()?,
                mapping,
                asked,
                unmapped,
                variables,
                roles: Roles::new(),
                settings,
            },
            fill,
        })
    }

    fn spellings(&self) -> Result<Vec<(String, u8)>, PolicyError> {
        let mut spellings = Vec::<(String, u8)>::new();
        for (text, level) in &self.levels {
            let (text, level) = (text.trim(), known_level("levels", *level)?);
            let earlier = || Some(spellings.iter().find(|(known, _)| known == text)?.1);
            let cause = match LEVEL.number(text).or_else(earlier) {
                _ if self.level.is_none() => NEEDS_LEVEL.to_owned(),
                _ if text.is_empty() => "a spelling is empty".to_owned(),
                Some(known) if known != level => {
                    format!("`{}` is already level {known}", Printable::key(text))
                }
                _ => {
                    spellings.push((text.to_owned(), level));
                    continue;
                }
            };
            return Err(PolicyError::new("levels", cause));
        }
        Ok(spellings)
    }

    fn holders(&self) -> Result<Option<Holders>, PolicyError> {
        let Some(entries) = &self.holders else { return Ok(None) };
        let listed: Result<Vec<Holder>, _> = words(entries).map(str::parse).collect();
        let cause = match listed.map_err(|error| PolicyError::new("holders", error))? {
            listed if listed.is_empty() => "expected at least one holder",
            listed => match Holders::new(listed) {
                Some(holders) => return Ok(Some(holders)),
                None => "the table that was built in has no [[identifier]] for each holder",
            },
        };
        Err(PolicyError::new("holders", cause))
    }

    fn kinds(&self) -> Result<Vec<IdentifierKind>, PolicyError> {
        let mut kinds = Vec::new();
        let default = || IdentifierKind::ALL.iter().take(1).map(ToString::to_string).collect();
        for word in words(&self.key.clone().unwrap_or_else(default)) {
            let kind: IdentifierKind =
                word.parse().map_err(|error| PolicyError::new("key", error))?;
            if let Some(other) = kind
                .rivals()
                .find(|other| kind.rule().when.is_none() && other.rule().when.is_none())
            {
                let cause = format!(
                    "{kind} and {other} share an attribute; give one of them a `when` in the table"
                );
                return Err(PolicyError::new("key", cause));
            }
            if !kinds.contains(&kind) {
                kinds.push(kind);
            }
        }
        if kinds.is_empty() {
            Err(PolicyError::new("key", "expected at least one kind of identifier"))
        } else {
            Ok(kinds)
        }
    }

    /// The names that are mapped to attributes, and the one that is mapped to the level.
    fn mapping(&self) -> Result<(Mapping, Option<String>), PolicyError> {
        let mut targets = BTreeMap::<&String, Option<Attribute>>::new();
        for (theirs, ours) in &self.map {
            let target = (ours != LEVEL_TARGET).then(|| Attribute::in_setting(ours)).transpose();
            let target = target.map_err(|error| PolicyError::unknown_attribute("map", error))?;
            let ours = target.map_or(LEVEL_TARGET, Attribute::name);
            let cause = if theirs.is_empty() {
                format!("the name for {ours} is empty")
            } else if target.is_none() && self.level.is_none() {
                format!("a name is mapped to {ours}, and {NEEDS_LEVEL}")
            } else if targets.iter().any(|(name, known)| *known == target && *name != theirs) {
                format!(
                    "two names are mapped to {ours}; a policy reads each attribute from one name"
                )
            } else if targets.insert(theirs, target).is_some_and(|earlier| earlier != target) {
                format!("`{}` is mapped to two attributes", Printable::key(theirs))
            } else {
                continue;
            };
            return Err(PolicyError::new("map", cause));
        }
        let level_name = targets.iter().find(|(_, row)| row.is_none()).map(|it| it.0.to_string());
        let mapping = targets.into_iter().filter_map(|(name, row)| Some((name.clone(), row?)));
        Ok((mapping.collect(), level_name))
    }
}

fn known_level(setting: &str, level: u64) -> Result<u8, PolicyError> {
    let numbers = LEVEL.numbers();
    let known = numbers.iter().find(|number| u64::from(**number) == level);
    known.copied().ok_or_else(|| match &numbers[..] {
        [] => PolicyError::new(setting, "the table that was built in has no [level]"),
        _ => PolicyError::new(setting, format!("expected one of: {}", texts(&numbers).join(", "))),
    })
}

/// What to ask for with `holders`. It adds the attributes that tell the holder, and requires only
/// what every listed holder must have. `of_key` is what a person's key needs.
fn request_for(holders: &Holders, named: Request, of_key: Request) -> Request {
    let Roles { tax_code, company_code, names, .. } = Roles::new();
    let both = holders.both.attribute().into();
    let (mut required, mut requested) = (AttributeSet::ALL, named.requested());
    for holder in &holders.listed {
        let key = match holder {
            Holder::Person => of_key,
            Holder::Organisation => Request::new(company_code, company_code),
            Holder::Both => Request::new(tax_code | both, both),
        };
        required = required & ((named.required() - holder.need_not_have()) | key.required());
        requested = requested | key.requested();
    }
    Request::new(required, requested | tax_code | company_code | names)
}

fn texts(entries: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    entries.into_iter().map(|entry| entry.to_string()).collect()
}

/// Requires these attributes. A getter's name wins over a claim that is spelt the same.
fn request(setting: &str, entries: &[String]) -> Result<Request, PolicyError> {
    words(entries).try_fold(Request::default(), |request, word| {
        let name = names::by_name_or_getter(word).map_or(word, |row| row.name());
        let named = Request::from_names(name, Form::Saml)
            .map_err(|error| PolicyError::unknown_attribute(setting, error))?;
        Ok(request.union(named))
    })
}
