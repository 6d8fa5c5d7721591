//! Attributes as claims.

use std::fmt;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::generated::CLAIMS;
use crate::reading::missing_members;
use crate::table::{Content, Node, Slot};
use crate::value::Written;
use crate::{Attribute, AttributeSet, Attributes, Code, Finding};

/// Whose spelling to use where AgID's table and the SPID/CIE OpenID Connect rules differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// The table's, which is SAML's too.
    #[default]
    Table,
    /// That of the OpenID Connect rules.
    OidcRules,
}

/// Attributes as a JSON object of claims.
///
/// `Display` gives one line, and `{:#}` indents. To add protocol claims, serialise it, for example
/// with `serde_json::to_value`.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Claims<'a> {
    attributes: &'a Attributes,
    present: AttributeSet,
    dialect: Dialect,
}

/// Writes every attribute that has a claim.
///
/// ```
/// use spid_attrs::{Attributes, Gender, oidc};
///
/// let person = Attributes::default().with(Gender::Female);
/// assert_eq!(oidc::write(&person).to_string(), r#"{"gender":"F"}"#);
/// let claims = oidc::write(&person).dialect(oidc::Dialect::OidcRules);
/// assert_eq!(claims.to_string(), r#"{"gender":"female"}"#);
/// ```
pub fn write(attributes: &Attributes) -> Claims<'_> {
    Claims { attributes, present: attributes.present(), dialect: Dialect::default() }
}

impl Claims<'_> {
    /// Chooses the spelling.
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// `not-mapped` for each attribute that is left out, and `missing-member`.
    pub fn findings(&self) -> Vec<Finding> {
        let unmapped = |attribute: Attribute| {
            let message = format!("left out: it has no OIDC claim{}", attribute.instead());
            Finding::about(attribute, Code::NotMapped, message)
        };
        let left_out = self.present.filter(|attribute| attribute.claim().is_none());
        left_out
            .iter()
            .map(unmapped)
            .chain(missing_members(self.present, AttributeSet::EMPTY))
            .collect()
    }

    fn value(&self, slot: Slot) -> Written<'_> {
        let text = self.attributes.get(slot.attribute).and_then(|text| slot.within(text));
        Written {
            rule: slot.rule(),
            text: text.unwrap_or_default(),
            oidc_rules: self.dialect == Dialect::OidcRules,
        }
    }
}

struct Object<'a>(&'a Claims<'a>, &'static [Node]);

impl Serialize for Object<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(claims, nodes) = self;
        let has_value = |node: &&Node| !(node.rows & claims.present).is_empty();
        let mut map = serializer.serialize_map(Some(nodes.iter().filter(has_value).count()))?;
        for node in nodes.iter().filter(has_value) {
            match node.content {
                Content::Value(slot) => {
                    map.serialize_entry(node.key, &claims.value(slot))?;
                }
                Content::WalletValue => {}
                Content::Object(members) => {
                    map.serialize_entry(node.key, &Object(claims, members))?
                }
            }
        }
        map.end()
    }
}

impl Serialize for Claims<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Object(self, CLAIMS).serialize(serializer)
    }
}

impl fmt::Display for Claims<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match f.alternate() {
            true => serde_json::to_string_pretty(self),
            false => serde_json::to_string(self),
        };
        f.write_str(&text.map_err(|_| fmt::Error)?)
    }
}
