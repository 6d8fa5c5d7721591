//! What Rust's value types offer as methods, for the languages whose getters give plain text.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::{Attribute, Attributes, UnknownName, rule};

/// More about one attribute's value.
#[derive(Serialize)]
#[allow(missing_debug_implementations, reason = "it is personal data")]
pub struct Detail<'a> {
    /// Whether it follows the table's rule, check character included.
    pub conforms: bool,
    /// The value without a prefix such as `TINIT-`.
    pub without_prefix: &'a str,
    /// The parts of a record, by name. Any other value has none.
    pub parts: BTreeMap<&'static str, &'a str>,
}

impl<'a> Detail<'a> {
    /// `None` if the attribute has no value. A getter's name works too.
    pub fn of(attributes: &'a Attributes, name: &str) -> Result<Option<Self>, UnknownName> {
        let attribute = Attribute::in_setting(name)?;
        let rule = &attribute.row().rule;
        Ok(attributes.get(attribute).map(|text| Self {
            conforms: rule.conform(text).is_ok(),
            without_prefix: rule.body(text),
            parts: rule
                .parts()
                .iter()
                .map(|part| part.name)
                .zip(rule::split(rule.parts(), text))
                .collect(),
        }))
    }
}
