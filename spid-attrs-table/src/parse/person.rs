//! Reads `[person]` and `[[identifier]]`, which say which row plays which part, and `[[test_person]]`.
//! A table may leave any part unfilled.

use heck::ToShoutySnakeCase;

use super::fields::{self, Fields};
use super::{Names, rule};
use crate::model::{Identifier, Person, TestPerson};
use crate::pattern::Patterns;

const ROLES: &[&str] = &[
    "given_name",
    "family_name",
    "tax_code",
    "birth_date",
    "birthplace",
    "birth_province",
    "company_name",
];
const LISTS: &[&str] =
    &["personal", "organisation", "home_line", "home_street", "home_town", "home_country"];
const IDENTIFIER_KEYS: &[&str] = &[
    "kind",
    "attribute",
    "description",
    "tolerated",
    "regex",
    "when",
    "placeholder",
    "verbatim",
    "longest",
    "holder",
];
const HOLDERS: &[&str] = &["organisation", "both"];

pub fn person(root: &Fields<'_>, names: &Names<'_>, patterns: &Patterns) -> Person {
    let fields = root.table("person", &[ROLES, LISTS].concat());
    let row = |role| names.row(fields.as_ref()?, role);
    let rows = |role| fields.iter().flat_map(|fields| names.rows(fields, role)).collect();
    let identifier = |fields: &Fields<'_>| {
        fields.require(&[("kind", "\"…\""), ("attribute", "\"…\"")]);
        let kind = fields.text("kind")?;
        if !kind.value.chars().all(|mark| mark.is_ascii_alphanumeric() || mark == '-') {
            fields.faults.add(
                kind.at,
                format!("{kind} cannot be a kind"),
                "use letters, digits and -",
            );
        }
        Some(Identifier {
            constant: kind.derive(kind.value.to_shouty_snake_case()),
            kind,
            description: fields.prose("description"),
            tolerated: fields.flag("tolerated"),
            regex: rule::pattern(fields, "regex", patterns),
            when: rule::pattern(fields, "when", patterns),
            placeholder: rule::pattern(fields, "placeholder", patterns),
            verbatim: fields.flag("verbatim"),
            holder: fields.one_of("holder", "holder", HOLDERS).map(|index| HOLDERS[index]),
            longest: fields.number("longest"),
            row: names.row(fields, "attribute")?,
        })
    };
    Person {
        roles: ROLES.iter().map(|role| (*role, row(role))).collect(),
        lists: LISTS.iter().map(|role| (*role, rows(role))).collect(),
        identifiers: root
            .named_tables("identifier", "kind", IDENTIFIER_KEYS)
            .iter()
            .filter_map(identifier)
            .collect(),
    }
}

pub fn test_people(root: &Fields<'_>, names: &Names<'_>) -> Vec<TestPerson> {
    let keys = &["name", "description", "holder", "attributes", "without", "omocodia", "sample"];
    let holders = &["person", "organisation", "both"];
    let person = |fields: &Fields<'_>| {
        let required = [("name", "\"…\""), ("attributes", "[\"…\"]")];
        fields.require(if fields.has("holder") { &required[..1] } else { &required });
        let name = fields.text("name")?;
        let templates = |(row, list)| {
            let texts = fields::texts(list, fields.faults);
            Some((names.position(&row, fields.faults)?, texts))
        };
        Some(TestPerson {
            constant: name.derive(name.value.to_shouty_snake_case()),
            name,
            description: fields.prose("description"),
            holder: fields.one_of("holder", "holder", holders).map(|index| holders[index]),
            rows: names.rows(fields, "attributes"),
            without: names.rows(fields, "without"),
            omocodia: fields.flag("omocodia"),
            samples: fields.entries_of("sample").into_iter().filter_map(templates).collect(),
        })
    };
    root.named_tables("test_person", "name", keys).iter().filter_map(person).collect()
}
