//! What Rust's value types offer as methods, for the languages whose getters give plain text.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::table::{IdentifierKind, names};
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
        let attribute = names::in_setting(name)?;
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

/// A hash of all that a binding's generated code depends on. A binding compares its own copy with the
/// library's, and refuses a library that was built from another table.
pub fn getters_fingerprint() -> String {
    let getter = |row: &Attribute| {
        let about = row.describe();
        format!("{} {} {} {};", about.name, about.field, about.rule.kind, about.multiple)
    };
    let kinds = IdentifierKind::ALL.iter().map(ToString::to_string);
    let text = String::from_iter(Attribute::ALL.iter().map(getter).chain(kinds));
    // FNV-1a. It guards against a mix-up, and not against an attacker.
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, mix))
}
