//! A policy's settings. Every mistake in them is found here, at start-up.

use std::fmt;

use super::LoginPolicy;
use super::policy::{Fill, Rules};
use crate::form::variables::Variables;
use crate::generated::LEVEL;
use crate::reading::Mapping;
use crate::table::{Holder, Holders, IdentifierKind, Roles, names};
use crate::vocabulary::Printable;
use crate::{Attribute, AttributeSet, Form, FromAttributes, Request, UnknownName};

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

/// A policy's settings, as every front end has them. [`LoginPolicyBuilder`] explains each.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "the builder's methods have them")]
pub struct Settings {
    pub required: Vec<String>,
    pub optional: Vec<String>,
    pub key: Option<Vec<String>>,
    pub map: Vec<(String, String)>,
    pub prefix: String,
    pub level: Option<u64>,
    pub holders: Option<Vec<String>>,
    /// The attributes without which a binding cannot make its result, as a dataclass's fields are.
    pub fields: Vec<String>,
}

/// A mistake in a policy's settings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolicyError(String);

impl LoginPolicyBuilder {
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

    /// Reads an attribute from a gateway's name, and from no other.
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
        let mapping = self.mapping()?;
        let mapped: AttributeSet = mapping.values().copied().collect();
        // The provider's flag is about its own value, and not about the one that is mapped.
        let vouches = |flag: Attribute| {
            mapped.contains(flag) || flag.row().verifies.is_none_or(|row| !mapped.contains(row))
        };
        let asked = request.requested().filter(vouches);
        let unmapped = asked - mapped;
        let variables = Variables::new(&mapping, unmapped, &self.prefix);
        Ok(LoginPolicy {
            rules: Rules {
                request,
                required,
                holders,
                key,
                level: self.level()?,
                mapping,
                asked,
                unmapped,
                variables,
                roles: Roles::new(),
            },
            fill,
        })
    }

    fn level(&self) -> Result<Option<u8>, PolicyError> {
        let Some(level) = self.level else { return Ok(None) };
        let numbers = LEVEL.numbers();
        let known = numbers.iter().find(|number| u64::from(**number) == level);
        known.copied().map(Some).ok_or_else(|| match &numbers[..] {
            [] => PolicyError::new("level", "the table that was built in has no [level]"),
            _ => PolicyError::new(
                "level",
                format!("expected one of: {}", texts(&numbers).join(", ")),
            ),
        })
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

    fn mapping(&self) -> Result<Mapping, PolicyError> {
        let mut mapping = Mapping::new();
        for (theirs, ours) in &self.map {
            let ours = Attribute::in_setting(ours)
                .map_err(|error| PolicyError::unknown_attribute("map", error))?;
            let cause = if theirs.is_empty() {
                format!("the name for {ours} is empty")
            } else if mapping.iter().any(|(name, row)| *row == ours && name != theirs) {
                format!(
                    "two names are mapped to {ours}; a policy reads each attribute from one name"
                )
            } else if mapping.insert(theirs.clone(), ours).is_some_and(|earlier| earlier != ours) {
                format!("`{}` is mapped to two attributes", Printable::key(theirs))
            } else {
                continue;
            };
            return Err(PolicyError::new("map", cause));
        }
        Ok(mapping)
    }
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

/// Each entry may itself list several words, with commas or spaces.
fn words(entries: &[String]) -> impl Iterator<Item = &str> {
    let is_separator = |mark: char| mark == ',' || mark.is_whitespace();
    entries.iter().flat_map(move |entry| entry.split(is_separator)).filter(|word| !word.is_empty())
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

impl PolicyError {
    fn unknown_attribute(setting: &str, error: UnknownName) -> Self {
        let stop = if error.to_string().ends_with('?') { "" } else { "." };
        Self::new(
            setting,
            format!("{error}{stop} To add an attribute, see docs/editing-the-table.md"),
        )
    }

    fn new(setting: &str, cause: impl fmt::Display) -> Self {
        Self(format!("the policy's `{setting}` is wrong: {cause}"))
    }
}

impl fmt::Display for PolicyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PolicyError {}
