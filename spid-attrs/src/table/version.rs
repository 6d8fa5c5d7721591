//! Versions of AgID's table.

use std::fmt;

use crate::AttributeSet;
use crate::generated::VERSIONS;

/// A version of the table. Later ones compare as greater.
///
/// ```
/// use spid_attrs::{Attribute, Version};
///
/// let version: Version = "1.1".parse()?;
/// assert!(version.attributes().contains(Attribute::CompanyFiscalNumber));
/// assert!(version.added_after().contains(Attribute::DomicileNation));
/// # Ok::<(), spid_attrs::UnknownName>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version(pub(crate) usize);

impl Version {
    /// Its number, as AgID writes it.
    pub const fn as_str(self) -> &'static str {
        VERSIONS[self.0].0
    }

    /// What it changed, in a sentence.
    pub const fn summary(self) -> &'static str {
        VERSIONS[self.0].1
    }

    /// The rows that it has, deprecated ones and members that only OIDC has included. Rows from
    /// outside AgID's table are in no version.
    pub fn attributes(self) -> AttributeSet {
        AttributeSet::ALL.filter(|attribute| attribute.is_agid() && attribute.since() <= self)
    }

    /// The rows that later versions added.
    pub fn added_after(self) -> AttributeSet {
        AttributeSet::ALL.filter(|attribute| attribute.since() > self)
    }

    /// The rows that later versions deprecated.
    pub fn deprecated_after(self) -> AttributeSet {
        AttributeSet::ALL.filter(|attribute| attribute.deprecated() > Some(self))
    }

    /// Whether it gives attributes OIDC claims.
    pub fn has_claims(self) -> bool {
        self >= crate::generated::OIDC.since
    }
}

listed_traits!(Version, as_str, "table version");

impl fmt::Debug for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Version({self})")
    }
}
