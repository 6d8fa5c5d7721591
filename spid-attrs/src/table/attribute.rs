//! What the table says of each row.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::table::{Node, names, suggestion};
use crate::vocabulary::Printable;
use crate::{Attribute, AttributeSet, UnknownName, Version};

/// The class that decides what a login costs a private service provider.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Category {
    /// Facts from the civil and business registers: the cheaper class.
    Anagrafica,
    /// Everything else. One such attribute moves a whole request to the dearer class.
    Extra,
    /// A row from outside AgID's table. It never changes a request's class, and compares as the least.
    Unclassified = -1,
}

impl Category {
    /// Every category.
    pub const ALL: &'static [Self] = &[Self::Anagrafica, Self::Extra, Self::Unclassified];

    /// The table's word for it.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Anagrafica => "anagrafica",
            Self::Extra => "extra",
            Self::Unclassified => "unclassified",
        }
    }
}

listed_traits!(Category, as_str, "category");

impl Attribute {
    /// The SAML name or, for a member that only OIDC has, its path. Flat JSON and findings use it.
    pub const fn name(self) -> &'static str {
        self.row().name
    }

    /// The name in SAML.
    pub const fn saml_name(self) -> Option<&'static str> {
        if self.row().in_saml { Some(self.row().name) } else { None }
    }

    /// The `xsi:type` of its SAML value.
    pub const fn xsi_type(self) -> Option<&'static str> {
        if self.row().in_saml { Some(self.row().xsi_type) } else { None }
    }

    /// The OIDC claim that carries it.
    pub const fn claim(self) -> Option<&'static str> {
        self.row().claim
    }

    /// Its path within the claim, if the claim holds other attributes too.
    pub const fn member(self) -> Option<&'static str> {
        self.row().member
    }

    /// Its cost class.
    pub const fn category(self) -> Category {
        self.row().category
    }

    /// Whether it is in AgID's table. The others have no cost class and no version.
    pub const fn is_agid(self) -> bool {
        !matches!(self.category(), Category::Unclassified)
    }

    /// Where it comes from, if the table says so.
    pub const fn source(self) -> Option<&'static str> {
        if self.row().source.is_empty() { None } else { Some(self.row().source) }
    }

    /// Whether its value is a list.
    pub const fn is_multiple(self) -> bool {
        self.row().rule.is_list()
    }

    /// The version of the table that added it: the oldest, for a row from outside AgID's table.
    pub const fn since(self) -> Version {
        self.row().since
    }

    /// The version of the table that deprecated it.
    pub const fn deprecated(self) -> Option<Version> {
        self.row().deprecated
    }

    /// What to ask for instead, if it is deprecated.
    pub const fn replaced_by(self) -> AttributeSet {
        self.row().replaced_by
    }

    /// A short label in Italian.
    pub const fn label_it(self) -> &'static str {
        self.row().label_it
    }

    /// A short label in English.
    pub const fn label_en(self) -> &'static str {
        self.row().label_en
    }

    /// A sentence or two in English. It may be empty.
    pub const fn description(self) -> &'static str {
        self.row().description
    }

    /// Its rule, in words.
    pub const fn expected(self) -> &'static str {
        self.row().rule.expected
    }

    /// Values that conform. For a list, each is one item.
    pub const fn examples(self) -> &'static [&'static str] {
        self.row().examples
    }

    /// Values that do not conform, though a reader may repair or tolerate them.
    pub const fn counterexamples(self) -> &'static [&'static str] {
        self.row().counterexamples
    }

    /// The one attribute that a setting names: by its name, its getter, or a claim that holds only it.
    pub(crate) fn in_setting(name: &str) -> Result<Self, UnknownName> {
        let by_claim = || names::claim(name).filter(|claim| claim.rows.len() == 1).map(Node::lead);
        names::attribute(name)
            .or_else(by_claim)
            .or_else(|| names::by_name_or_getter(name))
            .ok_or_else(|| suggestion::not_a_row(name))
    }

    /// Ends a message about an attribute that has replacements.
    pub(crate) fn instead(self) -> String {
        let others = self.replaced_by();
        if others.is_empty() { String::new() } else { format!("; use {others} instead") }
    }
}

impl fmt::Display for Attribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Takes exactly [`Attribute::name`].
impl FromStr for Attribute {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        names::attribute(name).ok_or_else(|| suggestion::not_a_row(name))
    }
}

impl Serialize for Attribute {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// Takes the attribute's name, or one that an earlier table gave it.
impl<'de> Deserialize<'de> for Attribute {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        let known = |attribute: &Self| {
            attribute.name() == name || attribute.row().formerly.contains(&name.as_str())
        };
        Self::ALL.iter().copied().find(known).ok_or_else(|| {
            serde::de::Error::custom(format_args!(
                "no attribute is called {}",
                Printable::key(&name)
            ))
        })
    }
}
