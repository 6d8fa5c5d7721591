//! Decides what each top-level key stands for, in OIDC claims, flat JSON and a SAML library's map.
//!
//! OIDC and flat JSON each read the other's names too, with the finding `alias`. A SAML map's names
//! mean exactly what they do in SAML's XML.

use super::name_keys::NameKeys;
use super::value::{collect, collect_level, is_structured};
use super::{Walker, mapped, nested};
use crate::generated::LEVEL;
use crate::reading::full_name::is_ambiguous_key;
use crate::reading::{Collector, How};
use crate::syntax::json::Json;
use crate::table::{Meaning, Node, names};
use crate::{Attribute, Form};

/// What a key of OIDC or flat JSON stands for.
enum Key {
    /// In OIDC, a claim under its exact name.
    Claim(&'static Node),
    /// A claim in flat JSON, or under another spelling.
    ClaimAlias(&'static Node),
    Attribute(Attribute),
    /// A claim such as `iss`, which is about the token and not the person.
    Protocol,
    Unknown,
}

pub(super) fn read(object: Json<'_>, collector: &mut Collector<'_>) {
    let (form, mapping) = (collector.form, collector.selection.mapping);
    let mut walker = Walker::new(collector);
    if form == Form::Saml {
        walker.collector.came_in_map(object.is_empty());
    }
    // Found on first use, and kept since a hostile document may repeat `name` many times.
    let mut name_keys = None;
    for (key, value) in object.members() {
        if form == Form::Oidc && LEVEL.oidc == Some(key) {
            let spellings = walker.collector.selection.spellings;
            collect_level(&mut walker.collector.level, value, spellings, false);
        }
        let is_full_name = |row| {
            is_ambiguous_key(key)
                && name_keys
                    .get_or_insert_with(|| NameKeys::find(row, object))
                    .may_be_full_name(value, form)
        };
        let is_known = if let Some(attribute) = mapping.get(key) {
            walker.mapped(*attribute, value);
            true
        } else if form == Form::Saml {
            let attribute = walker.collector.saml_attribute(key);
            attribute.inspect(|attribute| collect(walker.collector, *attribute, value)).is_some()
        } else {
            read_key(&mut walker, key, meaning(key, value, form, is_full_name), value)
        };
        if !is_known {
            walker.collector.unknown(key, value.values().map(Json::text), false);
            nested::find_candidates(walker.collector, object, key, value);
        }
    }
    mapped::read_paths(&mut walker, object);
}

fn meaning(
    key: &str,
    value: Json<'_>,
    form: Form,
    is_full_name: impl FnOnce(Attribute) -> bool,
) -> Key {
    if form == Form::Oidc {
        for meaning in names::exact(key) {
            match (meaning, meaning.claim()) {
                (_, Some(claim)) => return Key::Claim(claim),
                (Meaning::Protocol, _) => return Key::Protocol,
                _ => {}
            }
        }
    }
    if names::meanings(key).next().is_none() {
        return Key::Unknown;
    }
    let attribute = names::loosely(key).filter(|row| !is_full_name(*row));
    match (names::claim_loosely(key), attribute) {
        // `address` is both. It is the claim in OIDC, or when it holds an object.
        (Some(claim), Some(row))
            if form == Form::Oidc || (claim.is_object() && is_structured(row, value)) =>
        {
            Key::ClaimAlias(claim)
        }
        (_, Some(row)) => Key::Attribute(row),
        (Some(claim), None) => Key::ClaimAlias(claim),
        (None, None) => Key::Unknown,
    }
}

/// Reads a key's value, with `alias` if the key is not this format's own. Says whether it is known.
fn read_key(walker: &mut Walker<'_, '_>, key: &str, meaning: Key, value: Json<'_>) -> bool {
    let how = if matches!(meaning, Key::Claim(_)) { How::Exact } else { How::Alias };
    let (form, wanted) = (walker.collector.form, walker.collector.selection.counts(how));
    let mut check_name = |row: Attribute, claim: Option<&'static str>| {
        let proper = claim.filter(|_| form == Form::Oidc).unwrap_or(row.name());
        if proper != key {
            walker.collector.alias(row, proper, key);
        }
    };
    match meaning {
        Key::Claim(claim) => walker.claim(claim, value, wanted),
        Key::ClaimAlias(claim) => {
            if let Some(row) = (claim.rows & wanted).iter().next() {
                check_name(row, Some(claim.key));
            }
            walker.claim(claim, value, wanted);
        }
        Key::Attribute(row) => {
            if wanted.contains(row) {
                check_name(row, row.claim());
            }
            walker.attribute(row, value, wanted);
        }
        Key::Protocol => {}
        Key::Unknown => return false,
    }
    true
}
