//! The DCQL query of OpenID4VP.
//!
//! DCQL cannot mark a claim as optional. A wallet takes the first set of claims that it can give in
//! full, and gives nothing if there is none. So a query lists what it can do with, fullest first.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::fmt;

use serde::{Serialize, Serializer};

use crate::generated::WALLET;
use crate::table::{Credential, WalletClaim};
use crate::{Attribute, AttributeSet, Code, Finding, Request, WriteError};

/// Up to this many attributes that a credential may lack, every combination gets a set.
const MOST_COMBINED: usize = 6;

/// The `dcql_query` of an authorisation request. It serialises as that, and `Display` gives it on
/// one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Query {
    credentials: [CredentialQuery; 1],
    left_out: AttributeSet,
    why_left_out: &'static str,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct CredentialQuery {
    id: &'static str,
    format: &'static str,
    meta: Meta,
    claims: Vec<ClaimQuery>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    claim_sets: Vec<Vec<String>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct Meta {
    vct_values: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct ClaimQuery {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<String>,
    /// `None` stands for every item of a list.
    path: Vec<Option<&'static str>>,
}

/// Writes the query for the table's first credential, which is the IT-Wallet ID. It also takes the
/// Italian PID that people were issued before that.
///
/// ```
/// use spid_attrs::{Attribute, Request, wallet};
///
/// let request = Request::new(Attribute::FamilyName.into(), Attribute::Name.into());
/// let query = wallet::write_request(request)?.to_string();
/// assert!(query.ends_with(r#""claim_sets":[["given_name","family_name"],["family_name"]]}]}"#));
/// # Ok::<(), spid_attrs::WriteError>(())
/// ```
pub fn write_request(request: Request) -> Result<Query, WriteError> {
    let first = Credential::ALL.first().ok_or(WriteError::UnknownCredential)?;
    let mut types = vec![first.type_name().ok_or(WriteError::UnknownCredential)?];
    types.extend(first.rule().also_ask.iter().filter(|name| Credential::of(name).is_some()));
    query(request, &types)
}

/// Writes the query for the credential of this type.
///
/// A required attribute that the credential never has is an error. An optional one is left out.
pub fn write_request_for(request: Request, type_name: &str) -> Result<Query, WriteError> {
    query(request, &[type_name])
}

/// Writes a query for a verifier that ignores `claim_sets` and hands over only the paths in its
/// query, as pyeudiw does. With no type, it asks for the table's first credential alone.
///
/// It asks for the credential's type and for each required attribute. Optional attributes are left
/// out, since such a verifier fails on any path that the wallet does not disclose.
pub fn write_simple_request(
    request: Request,
    type_name: Option<&str>,
) -> Result<Query, WriteError> {
    let default = || Credential::ALL.first()?.type_name();
    let type_name = type_name.or_else(default).ok_or(WriteError::UnknownCredential)?;
    let credential = Credential::of(type_name).ok_or(WriteError::UnknownCredential)?;
    let required = request.required();
    let mut query = query(Request::new(required, required), &[type_name])?;
    let first_path =
        |row| credential.claims().find(|claim| claim.attribute == row).map(|claim| claim.path);
    let paths =
        distinct(WALLET.type_claim.into_iter().chain(required.iter().filter_map(first_path)));
    let claim =
        |path: &'static str| ClaimQuery { id: None, path: path.split('.').map(Some).collect() };
    let [only] = &mut query.credentials;
    (only.claims, only.claim_sets) = (paths.into_iter().map(claim).collect(), Vec::new());
    query.left_out = request.requested().without_side_members() - required;
    query.why_left_out = "left out: a simple query cannot ask for what is optional";
    Ok(query)
}

/// The query that takes any of these types. The first one gives it its id.
fn query(request: Request, types: &[&str]) -> Result<Query, WriteError> {
    let credentials: Vec<_> = types.iter().filter_map(|name| Credential::of(name)).collect();
    let credential = *credentials.first().ok_or(WriteError::UnknownCredential)?;
    let asked = request.requested() & credential.attributes();
    let needed = if asked.is_empty() { request.requested() } else { request.required() };
    if let Some(attribute) = (needed - asked).iter().next() {
        return Err(WriteError::NotInCredential(attribute));
    }
    if asked.is_empty() {
        return Err(WriteError::Empty);
    }

    let is_asked = |claim: &&WalletClaim| {
        asked.contains(claim.attribute)
            && credentials.iter().any(|kind| claim.asked_of.contains(kind))
    };
    let claims: Vec<_> = WALLET.claims.iter().filter(is_asked).collect();
    let choices = choices(credential, request.required(), asked);
    let sets = distinct(choices.into_iter().flat_map(|rows| spellings(&claims, rows)));
    let has_sets = sets.len() > 1;
    let id = |path: &&str| path.replace('.', "-");
    let claim = |path: &&'static str| {
        let by_item =
            claims.iter().any(|claim| claim.path == *path && claim.by_item.contains(&credential));
        let steps = path.split('.').map(Some).chain(by_item.then_some(None));
        ClaimQuery { id: has_sets.then(|| id(path)), path: steps.collect() }
    };
    let paths =
        distinct(claims.iter().flat_map(|claim| [Some(claim.path), claim.append]).flatten());
    let ids = |set: &BTreeSet<_>| paths.iter().filter(|path| set.contains(*path)).map(id).collect();
    let query = CredentialQuery {
        id: credential.id(),
        format: WALLET.format,
        meta: Meta { vct_values: types.iter().map(ToString::to_string).collect() },
        claims: paths.iter().map(claim).collect(),
        claim_sets: sets.iter().filter(|_| has_sets).map(ids).collect(),
    };
    Ok(Query {
        credentials: [query],
        left_out: request.requested().without_side_members() - asked,
        why_left_out: "left out: the credential never has it",
    })
}

/// The sets of attributes that the service would accept, fullest first. None is empty.
fn choices(
    credential: Credential,
    required: AttributeSet,
    asked: AttributeSet,
) -> Vec<AttributeSet> {
    let always = credential.claims().filter(|claim| claim.always).map(|claim| claim.attribute);
    let certain = required | (asked & always.collect());
    let may_be_lacking = asked - certain;

    let mut sets = vec![asked];
    if may_be_lacking.len() <= MOST_COMBINED {
        // Where two sets are as full, the one with the table's earlier rows comes first.
        for row in Vec::from_iter(may_be_lacking).into_iter().rev() {
            sets.extend(sets.clone().into_iter().map(|set| set.without(row)));
        }
    } else {
        sets.extend(may_be_lacking.iter().map(|row| asked.without(row)));
        sets.extend(may_be_lacking.iter().map(|row| certain.with(row)).chain([certain]));
    }
    sets.sort_by_key(|set| Reverse(set.len()));

    // A holder may still decline all that is optional.
    let least = match required.is_empty() {
        true => asked.iter().map(AttributeSet::from).collect(),
        false => vec![required],
    };
    sets.retain(|set| !set.is_empty() && !least.contains(set));
    [sets, least].concat()
}

/// Each set of paths that gives these rows. A row may be under either of two paths, and a credential
/// may have a street with a separate house number or without one.
fn spellings(claims: &[&'static WalletClaim], rows: AttributeSet) -> Vec<BTreeSet<&'static str>> {
    let extend = |sets: Vec<BTreeSet<&'static str>>, row: Attribute| {
        let mut ways = Vec::new();
        for claim in claims.iter().filter(|claim| claim.attribute == row) {
            ways.extend(claim.append.map(|append| BTreeSet::from([claim.path, append])));
            ways.push(BTreeSet::from([claim.path]));
        }
        ways.iter().flat_map(|way| sets.iter().map(move |set| set | way)).collect()
    };
    rows.iter().fold(vec![BTreeSet::new()], extend)
}

/// Without repeats, in the same order.
fn distinct<T: Clone + Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = BTreeSet::new();
    items.filter(|item| seen.insert(item.clone())).collect()
}

impl Query {
    /// `not-mapped` for each optional attribute that is left out.
    pub fn findings(&self) -> Vec<Finding> {
        let message = self.why_left_out;
        self.left_out.iter().map(|row| Finding::about(row, Code::NotMapped, message)).collect()
    }
}

impl Serialize for Query {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map([("credentials", &self.credentials)])
    }
}

impl fmt::Display for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&serde_json::to_string(self).map_err(|_| fmt::Error)?)
    }
}
