//! Which attributes decide a login, and what a new attribute means for users.

use serde_json::Value;
use spid_attrs::Attribute;
use spid_attrs::sample::TestPerson;

use super::keys::{IDENTIFIER, ROW};
use super::value::{items, text};
use super::{Breaks, Change, Changes};

/// Whether the attribute of this name can key an account.
pub fn is_key(table: &Value, name: &Value) -> bool {
    items(&table[IDENTIFIER.path]).iter().any(|kind| kind["attribute"] == *name)
}

/// Whether the attribute of this name tells a person from a company, or one kind of key from another.
pub fn is_sign(table: &Value, name: &Value) -> bool {
    let roles =
        ["given_name", "family_name", "tax_code", "company_name", "personal", "organisation"];
    is_key(table, name) || roles.iter().any(|role| items(&table["person"][role]).contains(name))
}

pub fn has_attribute(table: &Value, name: &Value) -> bool {
    items(&table[ROW.path]).iter().any(|row| row["flat"] == *name)
}

/// Stops an edit that gives a sign's hint to another attribute, as its name, its alias or its hint.
pub fn check_hints(changes: &mut Changes, old: &Value, new: &Value) {
    let folded = |name: &Value| {
        text(name).to_ascii_lowercase().replace(|mark: char| !mark.is_alphanumeric(), "")
    };
    let names = |row: &Value| {
        Vec::from_iter(
            ["flat", "oidc", "aliases", "oidc_aliases", "hints"]
                .iter()
                .flat_map(|key| items(&row[key]))
                .map(folded),
        )
    };
    for sign in items(&old[ROW.path]).iter().filter(|row| is_sign(old, &row["flat"])) {
        for hint in items(&sign["hints"]) {
            let has_it =
                |row: &&Value| !is_sign(new, &row["flat"]) && names(row).contains(&folded(hint));
            let had_it = |row: &Value| {
                items(&old[ROW.path]).iter().any(|it| it["flat"] == row["flat"] && has_it(&it))
            };
            if let Some(other) =
                items(&new[ROW.path]).iter().filter(has_it).find(|row| !had_it(row))
            {
                let [hint, sign, other] = [hint, &sign["flat"], &other["flat"]].map(text);
                changes.breaks(Breaks::Decisions, format!("`{hint}` was a sign of {sign}, and is now a name of {other}; choose another"));
            }
        }
    }
}

/// For each attribute of the built table that `old` lacks: which test people get it, and whether its
/// type is hidden by one of the library's own.
pub fn notes_on_new_attributes(old: &Value, new: &Value) -> Vec<Change> {
    let mut notes = Changes::default();
    let exports = include_str!("../../../spid-attrs/src/lib.rs").split("pub use ").skip(1);
    let exports = Vec::from_iter(
        exports
            .flat_map(|rest| rest.split(';').take(1))
            .flat_map(|list| list.split(|mark: char| !mark.is_alphanumeric())),
    );
    for (row, about) in Attribute::ALL.iter().zip(items(&new[ROW.path])) {
        if items(&about["formerly"])
            .iter()
            .chain([&about["flat"]])
            .any(|name| has_attribute(old, name))
        {
            continue;
        }
        let people = TestPerson::ALL.iter().filter(|who| who.attributes().contains(*row));
        let people = Vec::from_iter(people.map(|who| who.name())).join(", ");
        notes.note("test people", match people.is_empty() {
            true => format!("{row} goes to none; to change that, list it in a test person's `attributes`"),
            false => format!("{row} goes to {people}; to change that, list it under `personal` or `organisation` in [person], or in a test person's `without`"),
        });
        let type_name = text(&about["rust"][0]);
        if exports.contains(&type_name) {
            notes.note("warning", format!("{row}: spid_attrs::{type_name} is another type of ours, so this attribute's is only spid_attrs::types::{type_name}; choose another name with rust = \"…\""));
        }
    }
    notes.0
}
