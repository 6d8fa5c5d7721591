//! Checks that a new version leaves the old ones as they were, and follows attributes that are renamed.

use serde_json::{Value, json};

use super::keys::{REFERENCES, ROW};
use super::value::{items, text, was_and_is};
use super::{Breaks, Changes};

/// The keys whose old values `was` keeps.
const KEYS: [&str; 4] = ["category", "saml", "oidc", "member"];

/// The latest version of the old table, if the new table has a later one.
fn outdated<'a>(old: &'a Value, new: &Value) -> Option<&'a Value> {
    let [before, after] =
        [old, new].map(|table| items(&table["version"]).last().map(|it| it["id"].clone()));
    items(&old["version"]).last().map(|it| &it["id"]).filter(|_| before != after)
}

/// Whether an attribute's `was` has this old value of a key.
pub fn remembers(row: &Value, key: &str, old: &Value) -> bool {
    items(&row["was"]).iter().any(|was| was[key].as_str() == Some(text(old)))
}

/// Gives the `was` to add to each attribute that a new version changes without one. It returns the
/// new description with those added, so that no later line gives other advice for the same change.
pub fn check(changes: &mut Changes, old: &Value, new: &Value) -> Value {
    let mut mended = new.clone();
    let Some(until) = outdated(old, new) else { return mended };
    let had = |row: &Value| items(&old[ROW.path]).iter().find(|it| it["flat"] == row["flat"]);
    for before in items(&old[ROW.path]).iter().filter(|row| row["since"].is_string()) {
        let rows = || items(&new[ROW.path]).iter();
        // With no `was` or `formerly`, a new SAML name is known by the claim or the getter that stayed.
        let is_renamed = |row: &&Value| {
            let has_claim = before["oidc"].is_string()
                && ["oidc", "member"].iter().all(|key| row[key] == before[key]);
            let was_called = items(&row["formerly"]).contains(&before["flat"]);
            had(row).is_none() && (has_claim || was_called || row["rust"] == before["rust"])
        };
        let Some(after) =
            rows().find(|it| it["flat"] == before["flat"]).or_else(|| rows().find(is_renamed))
        else {
            continue;
        };
        // An earlier entry stops at its own version, so only this one or a later one says what `until` had.
        let is_earlier = |was: &&Value| {
            was["until"] != *until
                && items(&old["version"]).iter().any(|it| it["id"] == was["until"])
        };
        let kept = |key: &str| {
            items(&after["was"])
                .iter()
                .filter(|was| !is_earlier(was))
                .find_map(|was| was[key].as_str())
        };
        let is_lost = |key: &&&str| {
            kept(key).unwrap_or(text(&after[**key])) != text(&before[**key])
                && (**key != "saml" || before["saml"].is_string())
        };
        if let Some(first) = KEYS.iter().find(is_lost) {
            let changed = KEYS.iter().filter(|key| before[**key] != after[**key]);
            let values = String::from_iter(
                changed.map(|key| format!(", {key} = \"{}\"", text(&before[*key]))),
            );
            let (name, change) =
                (text(&after["flat"]), was_and_is(&before[*first], &after[*first]));
            let entry = format!("{{ until = {until}{values} }}");
            let advice = match items(&after["was"]) {
                [] => format!("add was = [{entry}]"),
                _ => format!("put {entry} in its `was`"),
            };
            changes.breaks(Breaks::History, format!("{name}: `{first}` {change}; {advice}"));
            let rows = mended[ROW.path].as_array_mut().into_iter().flatten();
            for row in rows.filter(|row| row["flat"] == after["flat"]) {
                row["was"] = json!([Value::from_iter(KEYS.map(|key| (key, text(&before[key]))))]);
                row["formerly"] =
                    items(&after["formerly"]).iter().chain([&before["flat"]]).cloned().collect();
            }
        }
    }
    mended
}

/// Gives each renamed attribute its new name throughout the old description.
pub fn follow_renames(changes: &mut Changes, old: &mut Value, new: &Value) {
    fn rename(value: &mut Value, is_reference: bool, from: &Value, to: &Value) {
        match value {
            Value::Array(list) => list.iter_mut().for_each(|it| rename(it, is_reference, from, to)),
            Value::Object(members) => members.iter_mut().for_each(|(key, member)| {
                rename(
                    member,
                    key == "flat" || REFERENCES.split(' ').any(|it| it == key),
                    from,
                    to,
                );
            }),
            _ if is_reference && value == from => *value = to.clone(),
            _ => {}
        }
    }
    for row in items(&new[ROW.path]) {
        let had = |name: &Value| items(&old[ROW.path]).iter().any(|row| row["flat"] == *name);
        let former = items(&row["formerly"]).iter().find(|name| had(name) && !had(&row["flat"]));
        if let Some(former) = former {
            let (from, to) = (text(former), text(&row["flat"]));
            let care = match remembers(row, "saml", former) {
                true => "the old name is still read, except from headers",
                false => "stored data loads, but settings, maps and variables need the new name",
            };
            changes.note("renamed", format!("{from} to {to}; {care}"));
            rename(old, false, former, &row["flat"]);
        }
    }
}
