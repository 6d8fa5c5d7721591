//! Which attributes are read, and under which names.

use std::collections::BTreeMap;

use crate::{Attribute, AttributeSet};

/// The caller's own names for attributes.
pub(crate) type Mapping = BTreeMap<String, Attribute>;

/// A reader takes every attribute under any name that it knows. A login policy takes only those
/// that it asked for, and a mapped one only under its mapped name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Selection {
    pub mapping: Mapping,
    /// The attributes that are read at all.
    pub asked: AttributeSet,
    /// Those that are read under the table's names.
    pub by_table_names: AttributeSet,
    /// Whether this is a login policy's. Then other names are not reported.
    pub is_policy: bool,
}

impl Selection {
    pub const fn everything() -> Self {
        let all = AttributeSet::ALL;
        Self { mapping: Mapping::new(), asked: all, by_table_names: all, is_policy: false }
    }

    pub fn for_policy(asked: AttributeSet, mapping: Mapping) -> Self {
        let by_table_names = asked - mapping.values().copied().collect();
        Self { mapping, asked, by_table_names, is_policy: true }
    }

    /// What a name that is mapped to this attribute may fill. If it holds a whole claim, such as an
    /// address, a reader takes every member and a policy only the mapped one.
    pub fn by_mapped_name(&self, attribute: Attribute) -> AttributeSet {
        if self.is_policy { self.asked & attribute.into() } else { self.asked }
    }
}

impl Default for Selection {
    fn default() -> Self {
        Self::everything()
    }
}
