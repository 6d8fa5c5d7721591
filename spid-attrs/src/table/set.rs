//! Sets of attributes.

use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Attribute, Category};

const WORDS: usize = Attribute::ALL.len().div_ceil(64);

/// A set of attributes, usable in `const`.
///
/// ```
/// use spid_attrs::{Attribute, AttributeSet, Scope};
///
/// const WANTED: AttributeSet = Scope::PROFILE.attributes().with(Attribute::Email);
/// assert_eq!(WANTED - Scope::PROFILE.attributes(), "email".parse()?);
/// println!("The cost class is {}.", WANTED.category());
/// # Ok::<(), spid_attrs::UnknownName>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct AttributeSet([u64; WORDS]);

/// Defines a `const` operation on two sets, and its operator.
macro_rules! operation {
    ($doc:literal, $name:ident, $trait:ident::$method:ident, |$a:ident, $b:ident| $word:expr) => {
        impl AttributeSet {
            #[doc = $doc]
            #[must_use]
            pub const fn $name(mut self, other: Self) -> Self {
                let mut index = 0;
                while index < WORDS {
                    let ($a, $b) = (self.0[index], other.0[index]);
                    self.0[index] = $word;
                    index += 1;
                }
                self
            }
        }

        impl $trait for AttributeSet {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.$name(other)
            }
        }
    };
}

operation!("What is in either set.", union, BitOr::bitor, |a, b| a | b);
operation!("What is in both sets.", intersection, BitAnd::bitand, |a, b| a & b);
operation!("What is in this set and not the other.", difference, Sub::sub, |a, b| a & !b);

impl AttributeSet {
    /// No attribute.
    pub const EMPTY: Self = Self([0; WORDS]);
    /// Every row of the table.
    pub const ALL: Self = Self::of(Attribute::ALL);

    /// The set of these attributes.
    pub const fn of(mut attributes: &[Attribute]) -> Self {
        let mut set = Self::EMPTY;
        while let [first, rest @ ..] = attributes {
            set = set.with(*first);
            attributes = rest;
        }
        set
    }

    /// This set and one attribute more.
    #[must_use]
    pub const fn with(mut self, attribute: Attribute) -> Self {
        self.0[attribute as usize / 64] |= 1 << (attribute as usize % 64);
        self
    }

    /// This set less one attribute.
    #[must_use]
    pub const fn without(self, attribute: Attribute) -> Self {
        self.difference(Self::EMPTY.with(attribute))
    }

    /// Whether the attribute is in the set.
    pub const fn contains(self, attribute: Attribute) -> bool {
        self.0[attribute as usize / 64] >> (attribute as usize % 64) & 1 == 1
    }

    /// Whether the other set has all of this one.
    pub const fn is_subset(self, other: Self) -> bool {
        self.difference(other).is_empty()
    }

    /// How many attributes it has.
    pub const fn len(self) -> usize {
        let (mut count, mut index) = (0, 0);
        while index < WORDS {
            count += self.0[index].count_ones() as usize;
            index += 1;
        }
        count
    }

    /// Whether it has none.
    pub const fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The class of a request for this set.
    pub const fn category(self) -> Category {
        if self.extra().is_empty() { Category::Anagrafica } else { Category::Extra }
    }

    /// The attributes that make it extra.
    #[must_use]
    pub const fn extra(mut self) -> Self {
        let mut rows = Attribute::ALL;
        while let [first, rest @ ..] = rows {
            if !matches!(first.category(), Category::Extra) {
                self = self.without(*first);
            }
            rows = rest;
        }
        self
    }

    /// Its attributes, in the table's order.
    pub fn iter(self) -> AttributeSetIter {
        AttributeSetIter(self)
    }

    /// The claims that carry its attributes, each once.
    pub fn claims(self) -> impl Iterator<Item = &'static str> {
        self.nodes().map(|claim| claim.key)
    }

    /// This set and everything that shares a claim with it: what OIDC delivers when asked for it.
    #[must_use]
    pub fn whole_claims(self) -> Self {
        self.nodes().fold(self, |set, claim| set | claim.rows)
    }

    pub(crate) fn nodes(self) -> impl Iterator<Item = &'static crate::table::Node> {
        crate::generated::CLAIMS.iter().filter(move |claim| !(claim.rows & self).is_empty())
    }

    pub(crate) fn filter(self, keep: impl Fn(Attribute) -> bool) -> Self {
        self.iter().filter(|attribute| keep(*attribute)).collect()
    }

    /// Drops the members that only OIDC has, if the set also has a SAML attribute of their claim.
    ///
    /// Asking for a claim brings all its members. Of `address`, this keeps the street and the town,
    /// and drops `address.formatted`, which nobody asked for by name.
    pub(crate) fn without_side_members(self) -> Self {
        let named = self.filter(|attribute| attribute.row().in_saml);
        named | (self - named.whole_claims())
    }
}

/// The attributes of an [`AttributeSet`], in the table's order.
#[derive(Clone, Debug)]
pub struct AttributeSetIter(AttributeSet);

impl Iterator for AttributeSetIter {
    type Item = Attribute;

    fn next(&mut self) -> Option<Attribute> {
        let (index, word) = self.0.0.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
        let bit = word.trailing_zeros() as usize;
        *word &= *word - 1;
        Attribute::ALL.get(index * 64 + bit).copied()
    }
}

impl IntoIterator for AttributeSet {
    type Item = Attribute;
    type IntoIter = AttributeSetIter;

    fn into_iter(self) -> AttributeSetIter {
        self.iter()
    }
}

impl FromIterator<Attribute> for AttributeSet {
    fn from_iter<I: IntoIterator<Item = Attribute>>(attributes: I) -> Self {
        attributes.into_iter().fold(Self::EMPTY, Self::with)
    }
}

impl Extend<Attribute> for AttributeSet {
    fn extend<I: IntoIterator<Item = Attribute>>(&mut self, attributes: I) {
        *self = attributes.into_iter().fold(*self, Self::with);
    }
}

impl From<Attribute> for AttributeSet {
    fn from(attribute: Attribute) -> Self {
        Self::EMPTY.with(attribute)
    }
}

impl Default for AttributeSet {
    fn default() -> Self {
        Self::EMPTY
    }
}

/// The names, separated by commas.
impl fmt::Display for AttributeSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.iter().map(Attribute::name).collect::<Vec<&str>>().join(", "))
    }
}

impl fmt::Debug for AttributeSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

/// A list of names.
impl Serialize for AttributeSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.iter().collect::<Vec<Attribute>>().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for AttributeSet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::<Attribute>::deserialize(deserializer).map(|attributes| Self::of(&attributes))
    }
}
