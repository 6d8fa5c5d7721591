//! A policy's settings before they are checked, and their form as JSON.

use std::collections::BTreeSet;
use std::fmt;

use serde_json::{Value, json};

use crate::UnknownName;
use crate::syntax::json::{Json, Tokens};
use crate::vocabulary::Printable;

/// What a name is mapped to, if it holds the level and not an attribute.
pub(super) const LEVEL_TARGET: &str = "acr";

/// A policy's settings, as every front end has them. The builder's methods explain each.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "the builder's methods have them")]
pub struct Settings {
    pub required: Vec<String>,
    pub optional: Vec<String>,
    pub key: Option<Vec<String>>,
    pub map: Vec<(String, String)>,
    pub prefix: String,
    pub level: Option<u64>,
    pub levels: Vec<(String, u64)>,
    pub holders: Option<Vec<String>>,
    /// The attributes without which a binding cannot make its result, as a dataclass's fields are.
    pub fields: Vec<String>,
}

/// A mistake in a policy's settings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolicyError(String);

impl Settings {
    /// The keys of a policy file.
    pub const KEYS: &'static [&'static str] =
        &["required", "optional", "key", "map", "prefix", "level", "levels", "holders"];

    /// Reads a policy file.
    pub fn from_json(text: &str) -> Result<Self, PolicyError> {
        let wrong = |cause: String| PolicyError(format!("the policy file is wrong: {cause}"));
        let tokens = Tokens::parse_object(text).map_err(|error| wrong(error.to_string()))?;
        let mut settings = Self::default();
        for (key, value) in unique(tokens.root()).map_err(wrong)? {
            settings.set(key, value).map_err(wrong)?;
        }
        Ok(settings)
    }

    /// Takes one setting from JSON. An error names the key, and never the value.
    pub(crate) fn set(&mut self, key: &str, value: Json<'_>) -> Result<(), String> {
        let expected = |what: &str| format!("expected `{key}` as {what}");
        let text = |value: Json<'_>| value.string().map(str::to_owned);
        let number = |value: Json<'_>| value.literal()?.parse().ok();
        let list = || {
            let items = value.is_array().then(|| value.items().map(text).collect());
            let items = items.unwrap_or_else(|| Some(vec![text(value)?]));
            items.ok_or_else(|| expected("a string or an array of strings"))
        };
        match key {
            "required" => self.required = list()?,
            "optional" => self.optional = list()?,
            "key" => self.key = Some(list()?),
            "holders" => self.holders = Some(list()?),
            "prefix" => self.prefix = text(value).ok_or_else(|| expected("a string"))?,
            "level" => {
                self.level = Some(
                    number(value).ok_or_else(|| expected("a whole number that is not negative"))?,
                )
            }
            "map" => {
                self.map = entries(value, text)?.ok_or_else(|| expected("an object of strings"))?
            }
            "levels" => {
                self.levels =
                    entries(value, number)?.ok_or_else(|| expected("an object of whole numbers"))?
            }
            "$schema" => _ = text(value).ok_or_else(|| expected("a string"))?,
            _ => {
                let (key, keys) = (Printable::word(key), Self::KEYS.join(", "));
                return Err(format!("unknown key `{key}`; the keys are: {keys}"));
            }
        }
        Ok(())
    }

    /// The settings that are set, under the keys of a policy file.
    pub fn to_value(&self) -> Value {
        let list = |entries: &[String]| Value::from_iter(words(entries));
        let all = [
            ("holders", self.holders.as_deref().map(list).into()),
            ("key", self.key.as_deref().map(list).into()),
            ("level", self.level.into()),
            ("levels", self.levels.iter().cloned().collect()),
            ("map", self.map.iter().cloned().collect()),
            ("optional", list(&self.optional)),
            ("prefix", json!(self.prefix)),
            ("required", list(&self.required)),
        ];
        let unset = [Value::Null, json!([]), json!({}), json!("")];
        all.into_iter().filter(|(_, value)| !unset.contains(value)).collect()
    }
}

/// An object's members, unless a key is repeated.
fn unique(object: Json<'_>) -> Result<impl Iterator<Item = (&str, Json<'_>)>, String> {
    let mut seen = BTreeSet::new();
    match object.members().find(|(key, _)| !seen.insert(*key)) {
        Some((key, _)) => Err(format!("the key `{}` is repeated", Printable::key(key))),
        None => Ok(object.members()),
    }
}

/// `None` if it is no object, or if a value has the wrong type.
fn entries<T>(
    object: Json<'_>,
    convert: impl Fn(Json<'_>) -> Option<T>,
) -> Result<Option<Vec<(String, T)>>, String> {
    let entries = unique(object)?.map(|(key, value)| Some((key.to_owned(), convert(value)?)));
    Ok(entries.collect::<Option<_>>().filter(|_| object.is_object()))
}

/// Each entry may itself list several words, with commas or spaces.
pub(super) fn words(entries: &[String]) -> impl Iterator<Item = &str> {
    let is_separator = |mark: char| mark == ',' || mark.is_whitespace();
    entries.iter().flat_map(move |entry| entry.split(is_separator)).filter(|word| !word.is_empty())
}

impl PolicyError {
    pub(super) fn unknown_attribute(setting: &str, error: UnknownName) -> Self {
        let stop = if error.to_string().ends_with('?') { "" } else { "." };
        Self::new(
            setting,
            format!("{error}{stop} To add an attribute, build with a table of your own"),
        )
    }

    pub(super) fn new(setting: &str, cause: impl fmt::Display) -> Self {
        Self(format!("the policy's `{setting}` is wrong: {cause}"))
    }
}

impl fmt::Display for PolicyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PolicyError {}
