//! Joins a user's rows to the built-in ones. Where the two meet, the user's win, so that a build
//! keeps working when the built-in table grows.

use super::fields::Fields;
use super::{row, rule};
use crate::fault::{self, Faults};
use crate::model::{Table, Text};

const NAMING_KEYS: &[&str] = &["saml", "flat", "oidc", "member"];
const AMENDING_KEYS: &[&str] = &["aliases", "oidc_aliases", "hints", "tolerate"];

/// Every row, and the name of each built-in one that was replaced, with its successor's position.
pub fn rows<'a>(root: &Fields<'a>) -> (Vec<Fields<'a>>, Vec<(Text, usize)>) {
    let (mut rows, mut replaced) = (Vec::<Fields<'a>>::new(), Vec::new());
    for entry in root.tables("attribute", &[row::KEYS, rule::KEYS].concat()) {
        if entry.is_built_in() || !root.has("extends") {
            rows.push(entry);
        } else if entry.has("label") || entry.has("examples") {
            match rival(&entry, &rows) {
                Some(index) => {
                    replaced.push((row::name(&rows[index]), index));
                    rows[index] = entry;
                }
                None => rows.push(entry),
            }
        } else {
            amend(entry, &mut rows);
        }
    }
    (rows, replaced)
}

/// The built-in row that a user's row replaces. One of AgID's must be named, so that a slip in a
/// claim cannot drop it.
fn rival(own: &Fields<'_>, rows: &[Fields<'_>]) -> Option<usize> {
    let find = |same: &dyn Fn(&Fields<'_>) -> bool| {
        rows.iter().position(|row| row.is_built_in() && same(row))
    };
    let (name, type_name) = (row::name(own).value, row::type_name(own).value);
    find(&|row| row::name(row).value.eq_ignore_ascii_case(&name)).or_else(|| {
        find(&|row| {
            !row::is_agid(row) && (same_claim(row, own) || row::type_name(row).value == type_name)
        })
    })
}

fn same_claim(row: &Fields<'_>, other: &Fields<'_>) -> bool {
    row.has("oidc") && ["oidc", "member"].iter().all(|key| row.string(key) == other.string(key))
}

/// An entry with no label and no examples adds to the row that it names.
fn amend<'a>(entry: Fields<'a>, rows: &mut Vec<Fields<'a>>) {
    let name = row::name(&entry);
    let names: Vec<_> = rows.iter().map(|row| row::name(row).value).collect();
    let by_claim = || rows.iter().position(|row| same_claim(row, &entry));
    let found = names.iter().position(|known| *known == name.value).or_else(by_claim);
    let others: Vec<_> = entry
        .keys()
        .filter(|key| !NAMING_KEYS.contains(key) && !AMENDING_KEYS.contains(key))
        .collect();
    let names: Vec<_> = names.iter().map(String::as_str).collect();
    match (found, fault::closest(&name.value, &names)) {
        (Some(index), _) => {
            for key in others {
                let mend = "remove it, or replace the row with a whole one, which has `label` and `examples`";
                entry.faults.add(
                    entry.place(key),
                    format!("`{key}` cannot be added to a built-in row"),
                    mend,
                );
            }
            rows[index].amend(&entry, AMENDING_KEYS);
        }
        (None, Some(meant)) if others.is_empty() => {
            entry.faults.add(
                name.at,
                format!("no row is called {name}"),
                format!("did you mean `{meant}`?"),
            );
        }
        // It is a new row, and will be told which keys it lacks.
        (None, _) => rows.push(entry),
    }
}

/// Takes from the built-in entries what no longer fits beside the user's rows.
pub fn give_way(table: &mut Table, faults: &Faults) {
    // An entry that such a fault is about, like a cross-check on a replaced row, has been skipped.
    faults.excuse_built_in();
    let names =
        table.rows.iter().flat_map(|row| row.other_names().chain(&row.claim).chain([&row.name]));
    let taken: Vec<_> = names.filter(|name| !faults.is_built_in(name.at)).cloned().collect();
    let is_free = |alias: &Text| {
        !faults.is_built_in(alias.at)
            || !taken.iter().any(|name| name.value.eq_ignore_ascii_case(&alias.value))
    };
    for row in &mut table.rows {
        for aliases in [&mut row.aliases, &mut row.oidc_aliases, &mut row.formerly] {
            aliases.retain(is_free);
        }
    }
    for scope in table.scopes.iter_mut().filter(|scope| faults.is_built_in(scope.name.at)) {
        scope.rows.retain(|row| table.rows[*row].claim.is_some());
    }
}
