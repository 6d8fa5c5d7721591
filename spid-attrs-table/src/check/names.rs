//! Every name, claim and alias must be safe to write, and must lead to one row.

use super::Namespace;
use crate::fault::Faults;
use crate::model::{Table, Text};

const RENAME: &str = "rename or remove one of them";

pub fn check(table: &Table, faults: &Faults) {
    spelling(table, faults);
    rows(table, faults);
    paths(table, faults);
    plain_text(table, faults);
    let lists: [(&str, Vec<&Text>); 3] = [
        ("version", table.versions.iter().map(|version| &version.id).collect()),
        ("scope", table.scopes.iter().map(|scope| &scope.name).collect()),
        ("set", table.sets.iter().map(|set| &set.name).collect()),
    ];
    for (what, names) in lists {
        let mut namespace = Namespace::new(what, RENAME, faults);
        names.into_iter().for_each(|name| namespace.claim(name, name));
    }
    for scope in &table.scopes {
        let rows: Vec<_> = scope.rows.iter().map(|index| &table.rows[*index]).collect();
        if let Some(row) = rows.iter().find(|row| row.claim.is_none()) {
            let problem = format!("the scope lists {}, which has no claim", row.name);
            faults.add(scope.name.at, problem, "give the row an `oidc`, or take it off the list");
        }
    }
}

/// Names go into XML, JSON and comma-separated lists as they are.
fn spelling(table: &Table, faults: &Faults) {
    let mut names: Vec<_> =
        table.scopes.iter().chain(&table.sets).map(|group| &group.name).collect();
    let mut members = Vec::new();
    for row in &table.rows {
        names.extend([&row.name].into_iter().chain(&row.claim).chain(row.other_names()));
        members.extend(row.rule.parts().iter().flat_map(|part| &part.member).chain(&row.member));
    }
    let unsafe_character = |c: char| !c.is_ascii_graphic() || "\"'<>&\\,`|".contains(c);
    for name in names.iter().chain(&members) {
        if name.value.is_empty() || name.value.contains(unsafe_character) {
            let mend = "use ASCII letters, digits and marks such as _ - . : /";
            faults.add(name.at, format!("{name} cannot be a name"), mend);
        }
    }
    for member in members.iter().filter(|member| member.value.split('.').any(str::is_empty)) {
        faults.add(member.at, format!("{member} has an empty step"), "remove the stray dot");
    }
}

/// Aliases are read in every form, so they must be free among both the names and the claims.
fn rows(table: &Table, faults: &Faults) {
    let mut names = Namespace::new("name", RENAME, faults);
    for row in &table.rows {
        names.claim_in_any_case(&row.name, &row.name);
    }
    let protocol: Vec<_> = table.oidc.subject.iter().chain(&table.oidc.protocol_claims).collect();
    for row in &table.rows {
        for word in row.claim.iter().chain(row.other_names()) {
            if protocol.iter().any(|claim| claim.value == word.value) {
                faults.add(word.at, format!("{word} is a protocol claim under [oidc]"), RENAME);
            }
        }
        for alias in row.other_names() {
            names.claim_in_any_case(alias, &row.name);
            let is_alias = |claim: &Text| claim.value.eq_ignore_ascii_case(&alias.value);
            if !row.claim.iter().any(is_alias)
                && let Some(other) =
                    table.rows.iter().find(|other| other.claim.iter().any(is_alias))
            {
                faults.add(alias.at, format!("{alias} is the claim of {}", other.name), RENAME);
            }
        }
    }
}

fn plain_text(table: &Table, faults: &Faults) {
    let leaves = table.leaves();
    let mut structured: Vec<_> =
        leaves.iter().filter(|leaf| leaf.path.len() > 1).map(|leaf| leaf.path[0]).collect();
    structured.dedup();
    let mut taken = Namespace::new("plain text of", "keep `text_of` in one row", faults);
    for row in &table.rows {
        if let Some(claim) = &row.text_of {
            faults.position(claim, "structured claim", &structured);
            taken.claim(claim, &row.name);
        }
    }
}

fn paths(table: &Table, faults: &Faults) {
    let leaves = table.leaves();
    let mut clashes = Vec::new();
    for (index, leaf) in leaves.iter().enumerate() {
        for earlier in &leaves[..index] {
            let owner = &table.rows[earlier.slot.row].name;
            let steps: Vec<_> = leaf.path.iter().zip(&earlier.path).collect();
            let shared = steps.iter().take_while(|(ours, theirs)| ours == theirs).count();
            let path = leaf.path[..shared].join(".");
            if let Some((ours, theirs)) = steps.get(shared) {
                if ours.eq_ignore_ascii_case(theirs) {
                    let problem = format!("`{ours}` and `{theirs}` differ only in case");
                    faults.add(leaf.at, problem, "spell them alike, or rename one");
                }
            } else if leaf.path.len() == earlier.path.len() {
                faults.add(
                    leaf.at,
                    format!("the claim `{path}` is already used by {owner}"),
                    RENAME,
                );
            } else if !clashes.contains(&path) {
                let problem = format!(
                    "`{path}` is used both as a value and as an object, here and by {owner}"
                );
                faults.add(leaf.at, problem, "give each a `member` of its own, or another claim");
                clashes.push(path);
            }
        }
    }
}
