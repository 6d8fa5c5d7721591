//! The DCQL query of OpenID4VP.
//!
//! DCQL cannot mark a claim as optional. A wallet takes the first set of claims that it can give in
//! full, and gives nothing if there is none. So a query lists what it can do with, fullest first.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::fmt;

use serde::{Serialize, Serializer};

use crate::generated::WALLET;
use crate::table::Credential;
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
    vct_values: [String; 1],
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct ClaimQuery {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<String>,
    path: Vec<&'static str>,
}

/// Writes the query for the table's first credential, which is the IT-Wallet ID.
///
/// ```
/// use spid_attrs::{Attribute, Request, wallet};
///
/// let request = Request::new(Attribute::FiscalNumber.into(), Attribute::Name.into());
/// let query = wallet::write_request(request)?.to_string();
/// assert!(query.ends_with(r#""claim_sets":[["given_name","tax_id_code"],["tax_id_code"]]}]}"#));
/// # Ok::<(), spid_attrs::WriteError>(())
/// ```
pub fn write_request(request: Request) -> Result<Query, WriteError> {
    let default = Credential::ALL.first().and_then(|credential| credential.type_name());
    write_request_for(request, default.ok_or(WriteError::UnknownCredential)?)
}

/// Writes the query for the credential of this type.
///
/// A required attribute that the credential never has is an error. An optional one is left out.
pub fn write_request_for(request: Request, type_name: &str) -> Result<Query, WriteError> {
    let credential = Credential::of(type_name).ok_or(WriteError::UnknownCredential)?;
    let asked = request.requested() & credential.attributes();
    let needed = if asked.is_empty() { request.requested() } else { request.required() };
    if let Some(attribute) = (needed - asked).iter().next() {
        return Err(WriteError::NotInCredential(attribute));
    }
    if asked.is_empty() {
        return Err(WriteError::Empty);
    }

    let choices = choices(credential, request.required(), asked);
    let sets = distinct(choices.into_iter().flat_map(|rows| spellings(credential, rows)));
    let has_sets = sets.len() > 1;
    let id = |path: &&str| path.replace('.', "-");
    let claim = |path: &&'static str| ClaimQuery {
        id: has_sets.then(|| id(path)),
        path: path.split('.').collect(),
    };
    let claims = credential.claims().filter(|claim| asked.contains(claim.attribute));
    let paths = distinct(claims.map(|claim| claim.path));
    let ids = |set: &BTreeSet<_>| paths.iter().filter(|path| set.contains(*path)).map(id).collect();
    let query = CredentialQuery {
        id: credential.id(),
        format: WALLET.format,
        meta: Meta { vct_values: [type_name.to_owned()] },
        claims: paths.iter().map(claim).collect(),
        claim_sets: sets.iter().filter(|_| has_sets).map(ids).collect(),
    };
    Ok(Query { credentials: [query], left_out: request.requested().without_side_members() - asked })
}

/// The sets of rows that the service can do with, fullest first. None is empty.
fn choices(
    credential: Credential,
    required: AttributeSet,
    asked: AttributeSet,
) -> Vec<AttributeSet> {
    let always = credential.claims().filter(|claim| claim.always).map(|claim| claim.attribute);
    let certain = required | (asked & always.collect());
    let doubtful = asked - certain;

    let mut sets = vec![asked];
    if doubtful.len() <= MOST_COMBINED {
        // Where two sets are as full, the one with the table's earlier rows comes first.
        for row in Vec::from_iter(doubtful).into_iter().rev() {
            sets.extend(sets.clone().into_iter().map(|set| set.without(row)));
        }
    } else {
        sets.extend(doubtful.iter().map(|row| asked.without(row)));
        sets.extend(doubtful.iter().map(|row| certain.with(row)).chain([certain]));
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

/// Each way to ask for these rows, since a row may be under one of several paths.
fn spellings(credential: Credential, rows: AttributeSet) -> Vec<BTreeSet<&'static str>> {
    let extend = |sets: Vec<BTreeSet<&'static str>>, row: Attribute| {
        let paths = credential.claims().filter(|claim| claim.attribute == row);
        let with = |path| sets.iter().map(move |set| set | &BTreeSet::from([path]));
        paths.flat_map(|claim| with(claim.path)).collect()
    };
    rows.iter().fold(vec![BTreeSet::new()], extend)
}

/// Without repeats, in the same order.
fn distinct<T: Clone + Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = BTreeSet::new();
    items.filter(|item| seen.insert(item.clone())).collect()
}

impl Query {
    /// `not-mapped` for each optional attribute that the credential never has.
    pub fn findings(&self) -> Vec<Finding> {
        let message = "left out: the credential never has it";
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
