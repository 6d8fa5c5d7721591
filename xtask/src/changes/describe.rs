//! A table as JSON, under the keys of its file, with every default filled in and `extends` resolved.

use std::rc::Rc;

use serde_json::{Value, json};

use spid_attrs_table::model::{CrossCheck, Group, Kind, Row, Rule, Slot, Table, Text};
use spid_attrs_table::pattern::Pattern;

pub const FORMAT: u64 = 1;

/// The error has the table's faults. A table that the library was built with has none.
pub fn describe(text: &str, built_in: &str) -> Result<Value, String> {
    let table = spid_attrs_table::read(text, "the table", built_in).map_err(|it| it.join("\n"))?;
    Ok(Described(&table).all())
}

struct Described<'a>(&'a Table);

impl Described<'_> {
    fn all(&self) -> Value {
        let Table { versions, rows, scopes, sets, oidc, absent, person, wallet, level, .. } =
            self.0;
        let roles = person.roles.iter().map(|(role, row)| (*role, json!(self.name(*row))));
        let lists = person.lists.iter().map(|(role, rows)| (*role, self.names(rows)));
        let credential_ids = |positions: &[usize]| {
            each(positions, |position| json!(wallet.credentials[*position].id.value))
        };
        json!({
            "format": FORMAT,
            "version": each(versions, |it| json!({"id": it.id.value, "summary": it.summary})),
            "attribute": each(rows, |row| self.row(row)),
            "scope": each(scopes, |scope| with(self.group(scope), json!({"since": self.version(scope.since)}))),
            "set": each(sets, |set| with(self.group(set), json!({
                "exhaustive": set.exhaustive,
                "service": set.service.as_ref().map(|(index, name)| {
                    json!({"index": index, "name": name, "also": self.names(&set.also)})
                }),
            }))),
            "cross_check": each(&self.0.cross_checks, |check| self.cross_check(check)),
            "values": {"absent": texts(absent)},
            "oidc": {
                "since": self.version(oidc.since),
                "subject": text(&oidc.subject),
                "protocol_claims": texts(&oidc.protocol_claims),
                "protocol_scopes": texts(&oidc.protocol_scopes),
                "unrelated_claims": texts(&oidc.unrelated_claims),
            },
            "person": Value::from_iter(roles.chain(lists)),
            "identifier": each(&person.identifiers, |it| json!({
                "kind": it.kind.value,
                "attribute": self.name(Some(it.row)),
                "holder": it.holder,
                "description": it.description,
                "tolerated": it.tolerated,
                "regex": source(&it.regex),
                "when": source(&it.when),
                "placeholder": source(&it.placeholder),
                "verbatim": it.verbatim,
                "longest": it.longest,
            })),
            "level": {
                "saml": set_text(&level.saml),
                "oidc": text(&level.oidc),
                "variable": text(&level.variable),
                "values": each(&level.values, |(number, acr)| json!({"number": number, "acr": acr.value})),
            },
            "test_person": each(&self.0.test_people, |it| json!({
                "name": it.name.value,
                "description": it.description,
                "holder": it.holder,
                "attributes": self.names(&it.rows),
                "without": self.names(&it.without),
                "omocodia": it.omocodia,
                "sample": each(&it.samples, |(row, list)| json!([self.name(Some(*row)), texts(list)])),
            })),
            "wallet": {
                "type_claim": text(&wallet.type_claim),
                "format": set_text(&wallet.format),
                "undisclosed": texts(&wallet.undisclosed),
                "passed_over": texts(&wallet.passed_over),
                "country_claim": text(&wallet.country_claim),
                "countries": texts(&wallet.countries),
            },
            "credential": each(&wallet.credentials, |it| json!({
                "id": it.id.value,
                "type": text(&it.type_name),
                "other_types": source(&it.other_types),
                "also_ask": texts(&it.also_ask),
                "national": it.national,
                "description": it.description,
            })),
            "wallet_claim": each(&wallet.claims, |it| json!({
                "path": it.path.value,
                "attribute": self.name(Some(it.row)),
                "asked_of": credential_ids(&it.asked_of),
                "by_item": credential_ids(&it.by_item),
                "always": it.always,
                "append": text(&it.append),
                "national": it.national,
                "starts": set_text(&it.starts),
                "strip": set_text(&it.strip),
                "codes": each(&it.codes, |(sent, value)| json!({"sent": sent.value, "value": text(value)})),
            })),
        })
    }

    fn row(&self, row: &Row) -> Value {
        let name = &row.name.value;
        let own = json!({
            "flat": name,
            "saml": row.in_saml.then_some(name),
            "xsi_type": row.xsi_type,
            "oidc": text(&row.claim),
            "member": text(&row.member),
            "mandatory": row.mandatory,
            "text_of": text(&row.text_of),
            "rust": [row.type_name.value, row.field_name.value],
            "multiple": row.multiple,
            "category": row.category,
            "source": row.source,
            "since": row.category.map(|_| self.version(row.since)),
            "deprecated": row.deprecated.map(|version| self.version(version)),
            "replaced_by": self.names(&row.replaced_by),
            "label": {"it": row.label_it, "en": row.label_en},
            "description": row.description,
            "aliases": texts(&row.aliases),
            "oidc_aliases": texts(&row.oidc_aliases),
            "formerly": texts(&row.formerly),
            "was": each(&row.was, |was| json!({
                "until": self.version(was.until),
                "category": was.category,
                "saml": text(&was.saml),
                "oidc": text(&was.claim),
                "member": text(&was.member),
            })),
            "hints": texts(&row.hints),
            "verifies": self.name(row.verifies),
            "examples": texts(&row.examples),
            "counterexamples": texts(&row.counterexamples),
            "sample_with": self.name(row.sample_with),
            "part": each(row.rule.parts(), |part| with(self.rule(&part.rule), json!({
                "name": part.name.value,
                "member": text(&part.member),
                "rust": (!part.rule.choices().is_empty()).then_some(&part.type_name.value),
                "spaces": part.spaces,
                "split_regex": source(&part.split_regex),
            }))),
        });
        with(own, self.rule(&row.rule))
    }

    fn group(&self, group: &Group) -> Value {
        json!({"name": group.name.value, "description": group.description, "attributes": self.names(&group.rows)})
    }

    fn cross_check(&self, check: &CrossCheck) -> Value {
        let slot = |slot: &Slot| json!([self.name(Some(slot.row)), slot.part]);
        match check {
            CrossCheck::CodiceFiscale { attribute, roles, female, male } => with(
                Value::from_iter(roles.iter().map(|(role, row)| (*role, self.name(*row)))),
                json!({"attribute": self.name(Some(*attribute)), "female": female, "male": male}),
            ),
            CrossCheck::DateOrder { earlier, later } => {
                json!({"earlier": slot(earlier), "later": slot(later)})
            }
        }
    }

    fn name(&self, row: Option<usize>) -> Option<&str> {
        Some(&self.0.rows[row?].name.value)
    }

    fn names(&self, rows: &[usize]) -> Value {
        each(rows, |row| json!(self.name(Some(*row))))
    }

    fn version(&self, position: usize) -> &str {
        &self.0.versions[position].id.value
    }

    fn rule(&self, rule: &Rule) -> Value {
        json!({
            "kind": match rule.kind {
                Kind::Text | Kind::Faulty => "text",
                Kind::Date => "date",
                Kind::Boolean => "boolean",
                Kind::Choice(_) => "choice",
                Kind::Record(_) => "record",
            },
            "expected": rule.expected,
            "regex": source(&rule.regex),
            "tolerate": source(&rule.tolerate),
            "prefix": set_text(&rule.prefix),
            "prefix_aliases": texts(&rule.prefix_aliases),
            "repair": texts(&rule.repairs),
            "checksum": text(&rule.checksum),
            "choices": each(rule.choices(), |it| {
                json!({"value": it.value.value, "oidc_rules": text(&it.oidc_rules), "rust": it.variant.value, "since": it.since.map(|at| self.version(at))})
            }),
            "number_digits": rule.number_digits,
            "absent": texts(&rule.absent),
            "semicolon": rule.semicolon,
            "split_before": source(&rule.split_before),
            "strip": set_text(&rule.strip),
            "sample": texts(&rule.sample),
        })
    }
}

fn with(first: Value, second: Value) -> Value {
    let members = |object| if let Value::Object(members) = object { Some(members) } else { None };
    Value::from_iter([first, second].into_iter().filter_map(members).flatten())
}

fn each<T>(items: &[T], describe: impl Fn(&T) -> Value) -> Value {
    items.iter().map(describe).collect()
}

fn texts(texts: &[Text]) -> Value {
    each(texts, |text| json!(text.value))
}

fn text(text: &Option<Text>) -> Option<&str> {
    text.as_ref().map(|text| &*text.value)
}

fn set_text(text: &str) -> Option<&str> {
    Some(text).filter(|text| !text.is_empty())
}

fn source(pattern: &Option<Rc<Pattern>>) -> Option<&str> {
    pattern.as_ref().map(|pattern| &*pattern.source)
}
