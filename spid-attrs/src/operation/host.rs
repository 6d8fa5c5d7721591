//! What a binding needs from the library to turn a map of its own language into JSON.
//! docs/json-api.md gives the contract that each converter keeps.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::generated::{LEVEL, WALLET};
use crate::login::may_be_sign;
use crate::reading::MAX_DEPTH;
use crate::rule::CUT;
use crate::syntax::json::PAIR_KEYS;
use crate::{LoginPolicy, MAX_DOCUMENT_BYTES, Source};

/// The limits on converting one map. `values` and `text` apply once to all that is under the keys
/// which a policy reads, and once more to all the rest, so that the rest can crowd nothing out.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Limits {
    /// How many values are converted. A list or an object that is then still open ends with `cut`.
    pub values: usize,
    /// How much text is converted whole. A text that no longer fits is shortened.
    pub text: usize,
    /// How much of a shortened text is kept. `cut` follows it. A shorter text is never shortened.
    pub head: usize,
    /// How many lists and objects may be open. One more is replaced by `cut`.
    pub depth: usize,
    /// The text that tells the library where a limit has cut something.
    pub cut: &'static str,
}

/// Any login that would fit in a document and has no more values than this is converted whole.
pub const LIMITS: Limits =
    Limits { values: 110_000, text: MAX_DOCUMENT_BYTES, head: 256, depth: MAX_DEPTH, cut: CUT };

/// Whether plain text under this top-level name can change a decision or its warnings. A converter
/// may put off any other plain text until a refusal has to be explained.
pub fn matters(policy: &LoginPolicy, source: Source, name: &str) -> bool {
    let (rules, roles) = (&policy.rules, &policy.rules.roles);
    let rows = roles.of_person() | roles.numbers | rules.asked;
    may_be_sign(rules, source, name, rows)
}

/// Each key whose value a policy may read, at any depth and in lower case.
pub fn keys_read(policy: &LoginPolicy) -> BTreeSet<String> {
    let rules = &policy.rules;
    let of_table = rules.asked.iter().flat_map(|attribute| {
        let row = attribute.row();
        let names = [row.name].into_iter().chain(row.claim).chain(row.text_of);
        let aliases = [row.aliases, row.oidc_aliases, row.formerly].into_iter().flatten();
        let members = row.rule.parts().iter().filter_map(|part| part.member).chain(row.member);
        names.chain(aliases.copied()).chain(members).chain(attribute.wallet_paths())
    });
    let own = rules.mapping.keys().chain(rules.variables.names.iter().map(|(name, _)| name));
    let mut paths = Vec::<&str>::from_iter(own.chain(&rules.variables.level).map(String::as_str));
    of_table.for_each(|name| paths.push(name));
    paths.extend([LEVEL.oidc, WALLET.type_claim, WALLET.country_claim].into_iter().flatten());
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
