//! What a binding needs from the library to turn a map of its own language into JSON.
//! docs/json-api.md gives the contract that each converter keeps.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::generated::{LEVEL, OIDC, WALLET};
use crate::reading::MAX_DEPTH;
use crate::rule::{CUT, Kind};
use crate::syntax::json::PAIR_KEYS;
use crate::{Attribute, LoginPolicy, MAX_DOCUMENT_BYTES};

/// The limits on converting one map.
///
/// Each top-level entry that a policy reads may use up `values` and `text`. All that is under any
/// other key shares one more such allowance, and so can crowd out nothing that is read.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Limits {
    /// The most bytes of UTF-8 that a document may have. A longer one need not be copied.
    pub document: usize,
    /// How many values the lists and objects may hold. One that would pass it is replaced by `cut`.
    pub values: usize,
    /// How much text is written whole, in bytes of JSON. A text that no longer fits is shortened.
    pub text: usize,
    /// How much of a shortened text is kept. `cut` follows it. A shorter text is never shortened.
    pub head: usize,
    /// How many lists and objects may be open. One more is replaced by `cut`.
    pub depth: usize,
    /// How many entries any one list or object may have. This ends an endless iterator.
    pub entries: usize,
    /// The text that tells the library where a limit has cut something.
    pub cut: &'static str,
}

/// A login that would fit in a document is converted whole, unless it has too many values.
pub const LIMITS: Limits = Limits {
    document: MAX_DOCUMENT_BYTES,
    values: 100_000,
    text: 2 * MAX_DOCUMENT_BYTES,
    head: 256,
    depth: MAX_DEPTH,
    entries: 2_000_000,
    cut: CUT,
};

/// Whether a converter has shortened a text in this JSON. The whole map is then over a reader's limit.
pub(super) fn has_shortened_text(json: &str) -> bool {
    let escaped = CUT.replace('\0', "\\u0000");
    json.match_indices(&escaped).any(|(at, _)| !json[..at].ends_with('"'))
}

/// Each key whose value a policy may read, at any depth and in lower case.
pub fn keys_read(policy: &LoginPolicy) -> BTreeSet<String> {
    let rules = &policy.rules;
    let of_table = rules.asked.iter().flat_map(|attribute| {
        let row = attribute.row();
        let names = [row.name].into_iter().chain(row.claim).chain(row.text_of);
        let aliases = [row.aliases, row.oidc_aliases, row.formerly].into_iter().flatten();
        let members = row.rule.parts().iter().filter_map(|part| part.member).chain(row.member);
        let old = row.was.iter().flat_map(|was| was.claim.into_iter().chain(was.member));
        names.chain(old).chain(aliases.copied()).chain(members).chain(attribute.wallet_paths())
    });
    let own = rules.mapping.keys().chain(
        rules.variables.names.iter().chain(&rules.variables.old_names).map(|(name, _)| name),
    );
    let mut paths = Vec::<&str>::from_iter(own.chain(&rules.variables.level).map(String::as_str));
    let level_names = rules
        .level_name
        .iter()
        .flat_map(|name| [name.clone(), [&*rules.settings.prefix, name].concat()]);
    let level_names = Vec::from_iter(level_names);
    paths.extend(level_names.iter().map(String::as_str));
    of_table.for_each(|name| paths.push(name));
    paths.extend(
        [LEVEL.oidc, OIDC.subject, WALLET.type_claim, WALLET.country_claim].into_iter().flatten(),
    );
    paths.extend(WALLET.claims.iter().filter_map(|claim| claim.append));
    paths.extend(PAIR_KEYS);
    // A key may have dots of its own, so any run of a path's steps can be one.
    let runs = |path: &str| {
        let steps = Vec::from_iter(path.split('.'));
        let runs = (1..=steps.len()).flat_map(|count| steps.windows(count));
        Vec::from_iter(runs.map(|run| run.join(".").to_lowercase()))
    };
    paths.into_iter().flat_map(runs).collect()
}

/// Whether an attribute's value is `true` or `false`.
pub fn is_boolean(attribute: Attribute) -> bool {
    matches!(attribute.row().rule.kind, Kind::Boolean)
}
