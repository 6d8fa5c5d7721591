//! Every generated Rust identifier must be legal, and free where it is declared.

use super::Namespace;
use crate::fault::Faults;
use crate::model::{Kind, Row, Rule, Table, Text};

const USE_RUST_KEY: &str = "choose another with `rust = \"…\"`";
const RENAME: &str = "choose another `name`";
/// The keywords that not even `r#` makes usable.
const KEYWORDS: &[&str] = &["self", "Self", "super", "crate"];
const RECORD_METHODS: &[&str] =
    &["new", "as_str", "conforms", "parse_lenient", "clone", "to_string"];

pub fn check(table: &Table, faults: &Faults) {
    let items: Vec<_> = table.rows.iter().filter_map(Row::item_type).collect();
    let mut types = Vec::from_iter(&items);
    for row in &table.rows {
        types.push(&row.type_name);
        variants(&row.rule, faults);
        for part in row.rule.parts().iter().filter(|part| matches!(part.rule.kind, Kind::Choice(_)))
        {
            types.push(&part.type_name);
            variants(&part.rule, faults);
        }
        declare(
            row.rule.parts().iter().map(|part| &part.method_name),
            RECORD_METHODS,
            RENAME,
            faults,
        );
    }
    declare(types, &[], USE_RUST_KEY, faults);
    declare(table.rows.iter().map(|row| &row.field_name), &[], USE_RUST_KEY, faults);
    declare(
        table.person.identifiers.iter().map(|identifier| &identifier.constant),
        &["ALL"],
        "choose another `kind`",
        faults,
    );
    declare(table.test_people.iter().map(|person| &person.constant), &["ALL"], RENAME, faults);
    for groups in [&table.scopes, &table.sets] {
        declare(groups.iter().map(|group| &group.constant), &["ALL"], RENAME, faults);
    }
}

fn variants(rule: &Rule, faults: &Faults) {
    let mut spellings = Namespace::new("choice", "remove one of them", faults);
    for choice in rule.choices() {
        for spelling in [&choice.value].into_iter().chain(&choice.oidc_rules) {
            spellings.claim_in_any_case(spelling, &choice.value);
        }
    }
    let mend = "write the choice as `{ value = \"…\", rust = \"…\" }`";
    // `Err` would make `Self::Err` ambiguous where `FromStr` is implemented.
    let reserved: &[&str] = if rule.tolerate.is_some() { &["Unlisted", "Err"] } else { &["Err"] };
    declare(rule.choices().iter().map(|choice| &choice.variant), reserved, mend, faults);
}

fn declare<'a>(
    identifiers: impl IntoIterator<Item = &'a Text>,
    reserved: &[&str],
    mend: &'a str,
    faults: &'a Faults,
) {
    let mut namespace = Namespace::new("Rust identifier", mend, faults);
    for identifier in identifiers {
        let word = identifier.value.as_str();
        let is_legal = word.starts_with(char::is_alphabetic)
            && word.chars().all(unicode_ident::is_xid_continue);
        if !is_legal || KEYWORDS.contains(&word) || reserved.contains(&word) {
            faults.add(
                identifier.at,
                format!("{identifier} cannot be a Rust identifier here"),
                mend,
            );
        }
        namespace.claim(identifier, identifier);
    }
}
