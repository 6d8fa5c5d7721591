//! The shapes in which the macro hands over the table.

use std::collections::BTreeMap;

use serde::de::IgnoredAny;

use super::{Was, names};
use crate::generated::{CLAIMS, ROWS};
use crate::rule::{Part, Rule};
use crate::{Attribute, AttributeSet, Category, Version};

pub(crate) struct Row {
    /// The key in flat JSON: the SAML name where there is one.
    pub name: &'static str,
    /// Its field in `Attributes`.
    pub field: &'static str,
    pub in_saml: bool,
    pub xsi_type: &'static str,
    pub claim: Option<&'static str>,
    pub member: Option<&'static str>,
    pub mandatory: bool,
    pub category: Category,
    pub source: &'static str,
    pub since: Version,
    pub deprecated: Option<Version>,
    pub replaced_by: AttributeSet,
    pub label_it: &'static str,
    pub label_en: &'static str,
    pub description: &'static str,
    pub aliases: &'static [&'static str],
    pub oidc_aliases: &'static [&'static str],
    pub formerly: &'static [&'static str],
    pub hints: &'static [&'static str],
    /// The structured claim that fills this row when it is sent as plain text.
    pub text_of: Option<&'static str>,
    pub examples: &'static [&'static str],
    pub counterexamples: &'static [&'static str],
    #[cfg(feature = "sample")]
    pub sample_with: Option<Attribute>,
    /// The attribute that this flag vouches for.
    pub verifies: Option<Attribute>,
    /// What it was in earlier versions, oldest first.
    pub was: &'static [Was],
    pub rule: Rule,
}

/// A row, or one part of it. The item of a list counts as its part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Slot {
    pub attribute: Attribute,
    pub part: Option<usize>,
}

/// A claim or a member of one, in OIDC or in a credential.
pub(crate) struct Node {
    pub key: &'static str,
    /// The keys from the claim down, joined by dots.
    pub path: &'static str,
    /// Every row at or below this node.
    pub rows: AttributeSet,
    pub content: Content,
}

#[allow(dead_code, reason = "a table need not use every shape")]
pub(crate) enum Content {
    Value(Slot),
    /// A value in a credential. The entries of `WALLET.claims` with this path say whose it is.
    WalletValue,
    Object(&'static [Node]),
}

/// What the table says of OpenID Connect itself.
pub(crate) struct Oidc {
    pub since: Version,
    pub subject: Option<&'static str>,
    pub protocol_scopes: &'static [&'static str],
    pub unrelated_claims: &'static [&'static str],
}

impl Attribute {
    pub(crate) const fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }

    /// The claim that carries this attribute.
    pub(crate) fn node(self) -> Option<&'static Node> {
        CLAIMS.iter().find(|claim| claim.rows.contains(self))
    }

    /// The structured claim that this value would be unpacked as, under this attribute's name in flat
    /// JSON. `{"locality": "Roma"}` is an address, while `{"a": 1}` is only odd text.
    pub(crate) fn claim_within(self, text: &str) -> Option<&'static Node> {
        if !text.trim_ascii_start().starts_with('{') {
            return None;
        }
        let claim = names::claim_loosely(self.name()).or_else(|| self.node())?;
        let Content::Object(members) = claim.content else { return None };
        let keys: BTreeMap<String, IgnoredAny> = serde_json::from_str(text).ok()?;
        let is_member = |key: &String| members.iter().any(|member| names::alike(member.key, key));
        keys.keys().any(is_member).then_some(claim)
    }

    pub(crate) fn whole(self) -> Slot {
        Slot { attribute: self, part: None }
    }
}

impl Slot {
    pub fn part(self) -> Option<&'static Part> {
        self.attribute.row().rule.parts().get(self.part?)
    }

    pub fn rule(self) -> &'static Rule {
        let whole = &self.attribute.row().rule;
        match self.part {
            Some(_) => self.part().map_or(whole.item(), |part| &part.rule),
            None => whole,
        }
    }

    /// The text of this part within the row's value, or the whole value.
    pub fn within(self, text: &str) -> Option<&str> {
        match self.part {
            Some(index) => crate::rule::split(self.attribute.row().rule.parts(), text).nth(index),
            None => Some(text),
        }
    }
}

impl Node {
    pub fn is_object(&self) -> bool {
        matches!(self.content, Content::Object(_))
    }

    /// Its path without the URI that a claim may start with.
    pub fn short_path(&self) -> &'static str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    /// Its members, if it is an object.
    pub fn members(&self) -> &'static [Node] {
        if let Content::Object(members) = self.content { members } else { &[] }
    }

    /// Its first row. A finding on a whole object is filed under that.
    pub fn lead(&self) -> Attribute {
        self.rows.iter().next().unwrap_or(Attribute::ALL[0])
    }
}
