//! What an attribute was in earlier versions of AgID's table.

use crate::{Attribute, Category, Version};

/// The values that some keys of an attribute had, up to and including a version. An empty claim or
/// member means that it had none.
pub(crate) struct Was {
    pub until: Version,
    pub category: Option<Category>,
    pub name: Option<&'static str>,
    pub claim: Option<&'static str>,
    pub member: Option<&'static str>,
}

impl Attribute {
    /// Its cost class in that version.
    pub fn category_in(self, version: Version) -> Category {
        self.old_value(version, |was| was.category).unwrap_or(self.category())
    }

    /// Its SAML name in that version, if it has one.
    pub fn saml_name_in(self, version: Version) -> Option<&'static str> {
        self.old_value(version, |was| was.name).or(self.saml_name())
    }

    /// Its OIDC claim in that version, if it has one.
    pub fn claim_in(self, version: Version) -> Option<&'static str> {
        self.old_value(version, |was| was.claim).or(self.claim()).filter(|it| !it.is_empty())
    }

    /// Its path within that claim in that version, if it has one.
    pub fn member_in(self, version: Version) -> Option<&'static str> {
        self.old_value(version, |was| was.member).or(self.member()).filter(|it| !it.is_empty())
    }

    /// The SAML names that earlier versions gave it.
    pub(crate) fn old_saml_names(self) -> impl Iterator<Item = &'static str> {
        self.row().was.iter().filter_map(|was| was.name)
    }

    /// The attribute that had exactly this SAML name or this claim in an earlier version.
    pub(crate) fn once_called(name: &str) -> Option<Self> {
        let has_it = |was: &Was| [was.name, was.claim].contains(&Some(name));
        Self::ALL.iter().copied().find(|row| !name.is_empty() && row.row().was.iter().any(has_it))
    }

    /// The attribute that an earlier version put at this path within this claim. A claim that has
    /// been renamed since is given by its present name.
    pub(crate) fn once_at(claim: &str, member: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|row| {
            row.row().was.iter().any(|was| {
                [row.claim_in(was.until), row.claim()].contains(&Some(claim))
                    && row.member_in(was.until) == Some(member)
            })
        })
    }

    fn old_value<T>(self, version: Version, pick: fn(&Was) -> Option<T>) -> Option<T> {
        self.row().was.iter().filter(|was| was.until >= version).find_map(pick)
    }
}
