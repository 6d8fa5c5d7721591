//! Reads the paths that the caller has mapped, such as `ente.fiscalCode`.

use super::Walker;
use super::value::is_absent;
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
/// first, then `c` within `a.b`, then `b.c` within `a`. A value on the way that cannot be opened
/// may hold the rest of the path, so it is visited as an unusable value.
pub(crate) fn find(
    object: Json<'_>,
    path: &str,
    is_top: bool,
    visit: &mut dyn FnMut(Json<'_>),
) -> bool {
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
        for (key, value) in object.members().filter(|(key, _)| leads_there(key)) {
            if let Some(inner) = Object::open_named_items(value).or_else(|| Object::open(value)) {
                found |= find(inner.json(), rest, false, visit);
                continue;
            }
            for item in value.values() {
                match Object::open_single(item) {
                    Some(inner) => found |= find(inner.json(), rest, false, visit),
                    None if is_absent(item) => {}
                    // The table reads text in place of a claim's object as another attribute.
                    None if is_claim_called(key, first) && !item.hides_text() => {}
                    None => visit(Json::UNUSABLE),
                }
            }
        }
    }
    found
}

/// A claim's members are mapped under the claim's short name, whichever of its names was sent.
fn is_claim_called(key: &str, name: &str) -> bool {
    let claim = names::claim_loosely(key).or_else(|| names::loosely(key)?.node());
    claim.is_some_and(|claim| claim.is_object() && [claim.key, claim.short_path()].contains(&name))
}
