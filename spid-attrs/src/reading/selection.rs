//! The first step of reading: deciding which of a document's names are read as attributes.

use std::collections::BTreeMap;

use crate::table::{Spellings, names};
use crate::{Attribute, AttributeSet};

/// The caller's own names for attributes.
pub(crate) type Mapping = BTreeMap<String, Attribute>;

/// How a name in a document stands for an attribute.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum How {
    /// It is the table's name in this format.
    Exact,
    /// It is another name that the table lists, or a name in another letter case.
    Alias,
    /// The caller has mapped it to the attribute.
    Mapped,
    /// It is mapped to another member of the same claim, and holds the whole claim.
    BesideMapped,
}

/// The attributes that are read, for each way of naming them.
#[derive(Clone, Copy)]
pub(crate) struct Selection<'a> {
    pub mapping: &'a Mapping,
    pub asked: AttributeSet,
    pub exact: AttributeSet,
    pub alias: AttributeSet,
    pub beside_mapped: AttributeSet,
    /// A gateway's own words for the levels, which are accepted beside the standard ones.
    pub spellings: &'a Spellings,
}

impl<'a> Selection<'a> {
    /// Every attribute under any name, as a reader takes them.
    pub fn everything(mapping: &'a Mapping) -> Self {
        let all = AttributeSet::ALL;
        Self { mapping, asked: all, exact: all, alias: all, beside_mapped: all, spellings: &[] }
    }

    /// The attributes that are read when they are named in this way.
    pub fn counts(&self, how: How) -> AttributeSet {
        match how {
            How::Exact => self.exact,
            How::Alias => self.alias,
            How::Mapped => self.asked,
            How::BesideMapped => self.beside_mapped,
        }
    }

    /// The attribute that a SAML name stands for, even if this selection does not read it.
    pub fn saml_meaning(&self, name: &str) -> Option<(Attribute, How)> {
        if let Some(attribute) = self.mapping.get(name) {
            return Some((*attribute, How::Mapped));
        }
        let exact = names::attribute(name).map(|attribute| (attribute, How::Exact));
        let meaning = exact.or_else(|| Some((names::loosely(name)?, How::Alias)));
        meaning.filter(|(attribute, _)| attribute.row().in_saml)
    }
}
