//! The wallet's credentials, and the claims that carry rows in them.

use std::fmt;

use super::Node;
use crate::generated::WALLET;
use crate::rule::Pattern;
use crate::{Attribute, AttributeSet};

pub(crate) struct Wallet {
    /// The claim that says what a credential is.
    pub type_claim: Option<&'static str>,
    /// Its format, in a query.
    pub format: &'static str,
    /// Keys that stand, at any depth, for what the holder kept back.
    pub undisclosed: &'static [&'static str],
    /// Claims about the credential itself.
    pub passed_over: &'static [&'static str],
    /// The claim that says which country issued a credential.
    pub country_claim: Option<&'static str>,
    /// The values of that claim in a national credential.
    pub countries: &'static [&'static str],
    pub credentials: &'static [CredentialRule],
    pub claims: &'static [WalletClaim],
    /// The paths of `claims`, as a tree.
    pub nodes: &'static [Node],
}

pub(crate) struct CredentialRule {
    pub id: &'static str,
    pub type_name: Option<&'static str>,
    pub other_types: Option<Pattern>,
    /// Other types that the default query takes too.
    pub also_ask: &'static [&'static str],
    pub national: bool,
    pub description: &'static str,
}

pub(crate) struct WalletClaim {
    /// The keys from the top down, joined by dots.
    pub path: &'static str,
    pub attribute: Attribute,
    pub asked_of: &'static [Credential],
    /// The credentials that disclose each item of this list separately.
    pub by_item: &'static [Credential],
    /// The path of a neighbour whose value is added to this one's, as a house number is to a street.
    pub append: Option<&'static str>,
    /// Whether every credential that is asked for it has it.
    pub always: bool,
    /// Whether it means this row only in a national credential.
    pub national: bool,
    /// Of several rows with one path, this one takes the values that start so.
    pub starts: &'static str,
    /// A prefix to remove from the value.
    pub strip: &'static str,
    /// Each code, with the row's value if there is one.
    pub codes: &'static [(&'static str, Option<&'static str>)],
}

/// A kind of credential that is an identity.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Credential(pub(crate) usize);

impl Credential {
    /// The kind that has this type. Any other credential, such as a degree, is no sign-in.
    pub fn of(type_name: &str) -> Option<Self> {
        let all = || Self::ALL.iter().copied();
        let fits = |kind: &Self| {
            kind.rule().other_types.as_ref().is_some_and(|types| types.matches(type_name))
        };
        all().find(|kind| kind.type_name() == Some(type_name)).or_else(|| all().find(fits))
    }

    /// Its id in a query, which is also its key in the wallet's answer.
    pub fn id(self) -> &'static str {
        self.rule().id
    }

    /// Its usual type, if it has one.
    pub fn type_name(self) -> Option<&'static str> {
        self.rule().type_name
    }

    /// What it is, in a sentence.
    pub fn description(self) -> &'static str {
        self.rule().description
    }

    /// What it can be asked for.
    pub fn attributes(self) -> AttributeSet {
        self.claims().map(|claim| claim.attribute).collect()
    }

    /// The claims that it can be asked for.
    pub(crate) fn claims(self) -> impl Iterator<Item = &'static WalletClaim> {
        WALLET.claims.iter().filter(move |claim| claim.asked_of.contains(&self))
    }

    pub(crate) fn rule(self) -> &'static CredentialRule {
        &WALLET.credentials[self.0]
    }

    /// The usual types, for a message.
    pub(crate) fn choices() -> String {
        Vec::from_iter(Self::ALL.iter().filter_map(|kind| kind.type_name())).join(", ")
    }
}

impl fmt::Debug for Credential {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Credential({})", self.id())
    }
}

impl Attribute {
    /// The paths that carry it in a credential.
    pub(crate) fn wallet_paths(self) -> impl Iterator<Item = &'static str> {
        WALLET.claims.iter().filter(move |claim| claim.attribute == self).map(|claim| claim.path)
    }
}

impl AttributeSet {
    /// This set and all that a wallet may disclose along with it, under the same top key.
    pub(crate) fn whole_wallet_claims(self) -> Self {
        let top = |path: &'static str| path.split('.').next();
        let asked: Vec<_> = self.iter().flat_map(Attribute::wallet_paths).map(top).collect();
        let along = WALLET.claims.iter().filter(|claim| asked.contains(&top(claim.path)));
        self | along.map(|claim| claim.attribute).collect()
    }
}
