//! Pairs the entries of two descriptions, and compares their keys.

use serde_json::{Value, json};

use super::describe::FORMAT;
use super::keys::{CHOICE, CREDENTIAL, IDENTIFIER, PART, ROW, Safe, Section, TOP};
use super::roles::{check_hints, has_attribute, is_key, is_sign};
use super::value::{items, shown, text, was_and_is};
use super::{Breaks, Change, Changes};
use super::{history, rules};

/// Every change, those that break something first. The error says how `old` is damaged.
pub fn compare(old: &Value, new: &Value) -> Result<Vec<Change>, String> {
    if old["format"] != FORMAT {
        return Err(format!("expected `format` to be {FORMAT}"));
    }
    let (mut old, mut changes) = (old.clone(), Changes::default());
    for section in TOP {
        check_shape(section, &old[section.path], &new[section.path])?;
    }
    let new = &history::check(&mut changes, &old, new);
    history::follow_renames(&mut changes, &mut old, new);
    check_hints(&mut changes, &old, new);
    for section in TOP {
        for (name, before, after) in
            changes.paired(section, "", [&old[section.path], &new[section.path]], &old)
        {
            if section.path == ROW.path {
                changes.row(&name, before, after, [&old, new])?;
            } else if section.path == IDENTIFIER.path {
                rules::compare_keys(&mut changes, &name, [(before, &old), (after, new)])?;
            } else if section.path == CREDENTIAL.path {
                rules::compare_types(&mut changes, &name, before, after)?;
            }
        }
    }
    changes.as_a_whole(&old, new);
    changes.0.sort_by_key(|change| change.breaks.is_none());
    Ok(changes.0)
}

/// A damaged description would hide a break. A key that is absent was added by a later release.
fn check_shape(section: &Section, old: &Value, new: &Value) -> Result<(), String> {
    let is_alike =
        |old: &Value, new: &Value| std::mem::discriminant(old) == std::mem::discriminant(new);
    let is_sound = |entry: &Value| {
        let model = items(new).first().unwrap_or(entry);
        let fits = |(key, _)| {
            entry[key].is_null() || model[key].is_null() || is_alike(&entry[key], &model[key])
        };
        entry.is_object()
            && section.identity.iter().all(|key| entry[key].is_string())
            && section.keys().all(fits)
            && (section.path != ROW.path || (entry["kind"].is_string() && entry["rust"].is_array()))
    };
    let is_there = section.path != ROW.path || !items(old).is_empty();
    match is_alike(old, new) && is_there && items(old).iter().all(is_sound) {
        true => Ok(()),
        false => Err(format!("`{}` is absent or has the wrong shape", section.path)),
    }
}

impl Changes {
    /// Reports the entries that came or went and the keys that changed, and gives the pairs.
    /// `table` is the whole of the old description.
    fn paired<'a>(
        &mut self,
        section: &Section,
        owner: &str,
        [old, new]: [&'a Value; 2],
        table: &Value,
    ) -> Vec<(String, &'a Value, &'a Value)> {
        let name = |entry: &Value| {
            let identity = Vec::from_iter(section.identity.iter().map(|key| text(&entry[key])));
            match (section.path, identity.join(" for ")) {
                (_, identity) if !owner.is_empty() => format!("{owner}.{identity}"),
                (path, identity) if path == ROW.path => identity,
                (path, identity) if identity.is_empty() => format!("[{path}]"),
                (path, identity) => format!("{} {identity}", path.replace('_', " ")),
            }
        };
        let find = |among: &'a Value, entry| items(among).iter().find(|it| name(it) == name(entry));
        let mut pairs = Vec::new();
        for before in items(old) {
            match (find(new, before), section.if_gone) {
                (Some(after), _) => {
                    self.keys(section, &name(before), [before, after], table);
                    pairs.push((name(before), before, after));
                }
                (None, Some((what, advice))) => {
                    self.breaks(what, format!("{} is gone; {advice}", name(before)))
                }
                (None, None) => self.note("removed", name(before)),
            }
        }
        for after in items(new).iter().filter(|after| find(old, after).is_none()) {
            let class = match (after["since"].as_str(), after["category"].as_str()) {
                (Some(version), Some(category)) => format!(", in {version}, {category}"),
                _ => String::new(),
            };
            let opens_accounts = section.path == CREDENTIAL.path
                || (section.path == "wallet_claim" && is_key(table, &after["attribute"]));
            if opens_accounts {
                self.breaks(
                    Breaks::Decisions,
                    format!("{} was not read, and can now open an account", name(after)),
                );
            } else {
                self.note("added", name(after) + &class);
            }
        }
        pairs
    }

    /// Reports each key of an entry that has changed. A key that `old` lacks came with a later release.
    fn keys(&mut self, section: &Section, name: &str, [old, new]: [&Value; 2], table: &Value) {
        let lacking = |first: &'_ Value, second: &'_ Value| {
            Value::from_iter(items(first).iter().filter(|it| !items(second).contains(it)).cloned())
        };
        // A wallet's claim names its attribute, and an attribute names itself.
        let attribute = old.get("flat").unwrap_or(&old["attribute"]);
        for (key, safe) in
            section.keys().filter(|(key, _)| old.get(key).is_some_and(|it| *it != new[key]))
        {
            let (lost, gained) = (lacking(&old[key], &new[key]), lacking(&new[key], &old[key]));
            let (has_lost, has_gained) = (!items(&lost).is_empty(), !items(&gained).is_empty());
            let is_smaller = new[key].as_u64().is_some_and(|new| Some(new) < old[key].as_u64());
            let what = match safe {
                Safe::Decided => continue,
                Safe::None(what, _)
                    if has_lost && (!has_gained || is_smaller || what != Breaks::Decisions) =>
                {
                    Some(what)
                }
                Safe::None(_, what) if has_gained => Some(what),
                Safe::Gaining(what) | Safe::GainingUnlessKey(what) | Safe::GainingNew(what)
                    if has_lost =>
                {
                    Some(what)
                }
                Safe::GainingUnlessKey(_) if has_gained && is_key(table, attribute) => {
                    Some(Breaks::Decisions)
                }
                Safe::GainingNew(_) if items(&gained).iter().any(|it| has_attribute(table, it)) => {
                    Some(Breaks::Decisions)
                }
                Safe::LosingUnlessSign if has_lost && is_sign(table, attribute) => {
                    Some(Breaks::Decisions)
                }
                Safe::Losing(what) if has_gained => Some(what),
                _ => None,
            };
            let whole = was_and_is(&old[key], &new[key]);
            let is_for_gain = matches!(safe, Safe::Losing(_))
                || (safe == Safe::None(Breaks::Decisions, Breaks::Logins) && has_gained);
            let change = match old[key].is_array() && key != "was" {
                true if has_lost && !is_for_gain => format!("lost {}: it {whole}", shown(&lost)),
                true if has_gained => format!("gained {}: it {whole}", shown(&gained)),
                _ => whole,
            };
            match what {
                Some(what) => {
                    self.breaks(what, format!("{name}: `{key}` {change}; keep the old one"))
                }
                None if key == "deprecated" && !has_lost => {
                    self.note("deprecated", format!("{name}, in {}", text(&new[key])))
                }
                // These follow from a change that has a line of its own.
                None if matches!(key, "was" | "formerly") => {}
                None => self.note("changed", format!("{name}: `{key}` {change}")),
            }
        }
    }

    fn row(
        &mut self,
        name: &str,
        old: &Value,
        new: &Value,
        [earlier, table]: [&Value; 2],
    ) -> Result<(), String> {
        if old["rust"] != new["rust"] {
            let (before, after, getter) =
                (shown(&old["rust"]), shown(&new["rust"]), &old["rust"][1]);
            let text =
                format!("{name}: in Rust it was {before}, and is now {after}; add rust = {getter}");
            self.breaks(Breaks::Programs, text);
        }
        self.names_read(name, old, new, table);
        for key in ["oidc", "member"].into_iter().filter(|key| old[key] != new[key]) {
            let change = format!("{name}: `{key}` {}", was_and_is(&old[key], &new[key]));
            match key == "member"
                && old[key].is_string()
                && !history::remembers(new, key, &old[key])
            {
                true => self.breaks(
                    Breaks::Logins,
                    format!("{change}; keep the old one, or give it in `was`"),
                ),
                false => self.note("changed", change),
            }
        }
        let order =
            |row: &Value| json!(Vec::from_iter(items(&row["part"]).iter().map(|it| &it["name"])));
        if order(old) != order(new) && old["kind"] == new["kind"] {
            let text =
                format!("{name}: its parts were {}; keep them, in that order", shown(&order(old)));
            self.breaks(Breaks::StoredData, text);
        }
        let parts = self.paired(&PART, name, [&old["part"], &new["part"]], earlier);
        for (name, old, new) in [(name.to_owned(), old, new)].into_iter().chain(parts) {
            self.paired(&CHOICE, &name, [&old["choices"], &new["choices"]], earlier);
            rules::compare_values(self, &name, old, new, &table["values"]["absent"])?;
        }
        Ok(())
    }

    /// Each name that the row was read under must still be one of its own, in any letter case.
    fn names_read(&mut self, name: &str, old: &Value, new: &Value, table: &Value) {
        const KEYS: [&str; 5] = ["saml", "oidc", "aliases", "oidc_aliases", "formerly"];
        let has = |row: &Value, name: &Value| {
            let mut names = KEYS.iter().chain(&["flat"]).flat_map(|key| items(&row[key]));
            names.any(|known| text(known).eq_ignore_ascii_case(text(name)))
        };
        // An alias of one member is an alias of its whole claim.
        let has_claim = |claim: &Value| {
            let mut rows = items(&table[ROW.path]).iter();
            new["member"].is_string()
                && rows.any(|row| row["oidc"] == new["oidc"] && has(row, claim))
        };
        for key in &KEYS[..4] {
            for lost in items(&old[key]) {
                let advice = match *key {
                    "saml" if new["saml"].is_null() => "keep `saml`",
                    _ if has(new, lost) => continue,
                    "oidc" if has_claim(lost) || history::remembers(new, key, lost) => continue,
                    "saml" | "aliases" => "keep it as an alias, in `aliases`",
                    _ => "keep it as an alias, in `oidc_aliases`",
                };
                self.breaks(
                    Breaks::Logins,
                    format!("{name}: {} is no longer read; {advice}", shown(lost)),
                );
            }
            for gained in
                items(&new[key]).iter().filter(|it| !has(old, it) && key.ends_with("aliases"))
            {
                self.note("added", format!("{name}: the name {}", shown(gained)));
            }
        }
    }

    /// The changes that no one entry shows.
    fn as_a_whole(&mut self, old: &Value, new: &Value) {
        let first_kind = |table: &Value| {
            let mut kinds = items(&table[IDENTIFIER.path]).iter();
            kinds.find(|kind| kind["holder"].is_null()).map(|kind| shown(&kind["kind"]))
        };
        if let (Some(before), Some(after)) = (first_kind(old), first_kind(new))
            && before != after
        {
            let text = format!(
                "the first kind, which is the default, was {before} and is now {after}; keep the old one first"
            );
            self.breaks(Breaks::AccountKeys, text);
        }
        let first_credential = |table: &Value| table[CREDENTIAL.path][0]["id"].clone();
        if first_credential(old) != first_credential(new) && !first_credential(new).is_null() {
            self.note(
                "changed",
                format!(
                    "the default credential {}",
                    was_and_is(&first_credential(old), &first_credential(new))
                ),
            );
        }
        let passed_over =
            |table: &Value, key: &str| items(&table["wallet"]["passed_over"]).contains(&json!(key));
        for claim in items(&old["wallet_claim"]) {
            let key = text(&claim["path"]).split('.').next().unwrap_or_default();
            if passed_over(new, key) && !passed_over(old, key) {
                let text =
                    format!("[wallet]: `{key}` is no longer read; take it out of `passed_over`");
                self.breaks(Breaks::Logins, text);
            }
        }
        if old["cross_check"] != new["cross_check"] {
            self.note(
                "changed",
                format!(
                    "the list of cross-checks {}",
                    was_and_is(&old["cross_check"], &new["cross_check"])
                ),
            );
        }
    }
}
