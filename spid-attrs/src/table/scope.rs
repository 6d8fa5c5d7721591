//! The sets that the table names.

use crate::generated::OIDC;
use crate::{AttributeSet, UnknownName, Version};

/// An OIDC scope that stands for some attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scope {
    pub(crate) name: &'static str,
    pub(crate) description: &'static str,
    pub(crate) attributes: AttributeSet,
    pub(crate) since: Version,
}

/// A set that a neighbouring system, such as the eIDAS node, asks for or sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NamedSet {
    pub(crate) name: &'static str,
    pub(crate) description: &'static str,
    pub(crate) attributes: AttributeSet,
    pub(crate) service: Option<(u16, &'static str)>,
    /// What its service may ask for too.
    pub(crate) also: AttributeSet,
    /// Whether it is all that its provider sends.
    pub(crate) exhaustive: bool,
}

macro_rules! group_methods {
    ($type:ty, $noun:literal) => {
        impl $type {
            /// Its name.
            pub const fn name(self) -> &'static str {
                self.name
            }

            /// What it is for, in a sentence.
            pub const fn description(self) -> &'static str {
                self.description
            }

            /// The attributes that it stands for.
            pub const fn attributes(self) -> AttributeSet {
                self.attributes
            }
        }

        listed_traits!($type, name, $noun);
    };
}

group_methods!(Scope, "scope");
group_methods!(NamedSet, "named set");

impl NamedSet {
    /// The index that its AttributeConsumingService must have, if the other system prescribes one.
    pub fn index(self) -> Option<u16> {
        self.service.map(|(index, _)| index)
    }

    /// The ServiceName that goes with that index.
    pub fn service_name(self) -> Option<&'static str> {
        self.service.map(|(_, name)| name)
    }
}

impl Scope {
    /// The version of the table that added it.
    pub const fn since(self) -> Version {
        self.since
    }

    /// The attributes that a scope string stands for. Those of the protocol itself add nothing.
    pub fn expand(scopes: &str) -> Result<AttributeSet, UnknownName> {
        Self::each(scopes).try_fold(AttributeSet::EMPTY, |set, (_, scope)| Ok(set | scope?))
    }

    /// Each word of a scope string with its meaning, less those of the protocol itself.
    pub(crate) fn each(
        scopes: &str,
    ) -> impl Iterator<Item = (&str, Result<AttributeSet, UnknownName>)> {
        scopes
            .split_whitespace()
            .filter(|word| !OIDC.protocol_scopes.contains(word))
            .map(|word| (word, word.parse().map(Self::attributes)))
    }
}
