//! Reads the paths that the caller has mapped, such as `ente.fiscalCode`.

use super::Walker;
use crate::syntax::json::{Json, Object};
use crate::table::names;

/// A mapped name that is itself a key of the object has been read with the other keys.
pub(super) fn read_paths(walker: &mut Walker<'_, '_>, object: Json<'_>) {
    for (path, attribute) in walker.collector.selection.mapping {
        if path.contains('.') && object.get(path).is_none() {
            find(object, path, true, &mut |value| walker.mapped(*attribute, value));
        }
    }
}

/// Visits the values at a path, and says whether there were any.
///
/// A key may have a dot in it, and the longest key wins: for `a.b.c`, the key `a.b.c` is tried
/// first, then `c` within `a.b`, then `b.c` within `a`.
fn find(object: Json<'_>, path: &str, is_top: bool, visit: &mut dyn FnMut(Json<'_>)) -> bool {
    let mut found = false;
    for (_, value) in object.members().filter(|(key, _)| *key == path) {
        visit(value);
        found = true;
    }
    for (dot, _) in path.rmatch_indices('.') {
        if found {
            break;
        }
        let (first, rest) = (&path[..dot], &path[dot + 1..]);
        let leads_there = |key: &str| key == first || (is_top && is_claim_called(key, first));
        for (_, value) in object.members().filter(|(key, _)| leads_there(key)) {
            let objects = match Object::open_named_items(value).or_else(|| Object::open(value)) {
                Some(inner) => vec![inner],
                None => value.items().filter_map(Object::open_single).collect(),
            };
            objects.iter().for_each(|inner| found |= find(inner.json(), rest, false, visit));
        }
    }
    found
}

/// A claim's members are mapped under the claim's short name, whichever of its names was sent.
fn is_claim_called(key: &str, name: &str) -> bool {
    let claim = names::claim_loosely(key).or_else(|| names::loosely(key)?.node());
    claim.is_some_and(|claim| claim.is_object() && [claim.key, claim.short_path()].contains(&name))
}
