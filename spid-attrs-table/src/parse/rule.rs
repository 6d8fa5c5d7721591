//! Reads the keys that say what a value looks like, in a row or in a record's part.

use std::rc::Rc;

use heck::{ToSnakeCase, ToUpperCamelCase};

use super::Names;
use super::fields::{self, Fields, Value};
use crate::model::{Choice, Kind, Part, Rule, Text};
use crate::pattern::{Pattern, Patterns};

#[rustfmt::skip]
pub const KEYS: &[&str] = &[
    "kind", "expected", "regex", "tolerate", "prefix", "prefix_aliases", "repair", "checksum",
    "choices", "number_digits", "sample", "semicolon", "split_before", "strip", "absent",
];
pub const XS_DATE: &str = "xs:date";
const PART_KEYS: &[&str] = &["name", "member", "rust", "spaces", "split_regex"];
const SEMICOLONS: &[&str] = &["text", "splits", "splits-if-conforming"];
const CHECKSUMS: &[&str] = &["codice-fiscale", "luhn"];

/// Each kind, with the keys that mean nothing for it.
#[rustfmt::skip]
const KINDS: &[(&str, &[&str])] = &[
    ("text", &["choices", "part"]),
    ("date", &["choices", "part", "tolerate", "prefix", "checksum"]),
    ("boolean", &["choices", "part", "regex", "tolerate", "prefix", "checksum", "repair"]),
    ("choice", &["part", "regex", "prefix", "checksum"]),
    ("record", &["choices", "regex", "tolerate", "prefix", "checksum", "repair", "sample", "absent"]),
];

/// Each repair, with the only kind that it applies to, if there is one.
const REPAIRS: &[(&str, Option<&str>)] = &[
    ("uppercase", None),
    ("remove-spaces", None),
    ("remove-separators", None),
    ("phone", Some("text")),
    ("add-prefix", Some("text")),
    ("date-format", Some("date")),
    ("ignore-case", Some("choice")),
    ("ignore-accents", Some("choice")),
];

pub fn rule(fields: &Fields<'_>, owner: &Text, names: &Names<'_>, patterns: &Patterns) -> Rule {
    let kind_name = kind_name(fields);
    let kind = match kind_name {
        Some("date") => Kind::Date,
        Some("boolean") => Kind::Boolean,
        Some("choice") => Kind::Choice(choices(fields, names)),
        Some("record") => Kind::Record(parts(fields, owner, names, patterns)),
        Some(_) => Kind::Text,
        None => Kind::Faulty,
    };
    fields.one_of("checksum", "checksum", CHECKSUMS);
    let mut rule = Rule {
        kind,
        expected: fields.prose("expected"),
        regex: pattern(fields, "regex", patterns),
        tolerate: pattern(fields, "tolerate", patterns),
        prefix: fields.string("prefix"),
        prefix_aliases: fields.texts("prefix_aliases"),
        repairs: repairs(fields, kind_name),
        checksum: fields.text("checksum"),
        number_digits: fields.number("number_digits").unwrap_or(0),
        absent: fields.texts("absent"),
        semicolon: SEMICOLONS[fields.one_of("semicolon", "meaning", SEMICOLONS).unwrap_or(0)],
        split_before: pattern(fields, "split_before", patterns),
        strip: fields.string("strip"),
        sample: fields.texts("sample"),
    };
    if rule.expected.is_empty() {
        rule.expected = expected(&rule);
    }
    rule
}

/// The stated kind, or the one that the other keys imply.
fn kind_name(fields: &Fields<'_>) -> Option<&'static str> {
    let names: Vec<_> = KINDS.iter().map(|(name, _)| *name).collect();
    let name = if fields.has("kind") {
        names[fields.one_of("kind", "kind", &names)?]
    } else if fields.has("part") {
        "record"
    } else if fields.has("choices") {
        "choice"
    } else if fields.string("xsi_type") == XS_DATE {
        "date"
    } else {
        "text"
    };
    let (_, meaningless) = KINDS.iter().find(|(kind, _)| *kind == name)?;
    fields.forbid(meaningless, &format!("does not apply to the kind `{name}`"));
    Some(name)
}

fn repairs(fields: &Fields<'_>, kind: Option<&str>) -> Vec<Text> {
    let names: Vec<_> = REPAIRS.iter().map(|(name, _)| *name).collect();
    let repairs = fields.texts("repair");
    for repair in &repairs {
        let Some(index) = fields.faults.position(repair, "repair", &names) else { continue };
        if let Some(needed) = REPAIRS[index].1
            && kind.is_some_and(|kind| kind != needed)
        {
            let problem = format!("{repair} applies only to the kind `{needed}`");
            fields.faults.add(repair.at, problem, "remove it");
        } else if repair.value == "add-prefix" && !fields.has("prefix") {
            fields.faults.add(repair.at, "there is no prefix to add", "add `prefix = \"…\"`");
        }
    }
    repairs
}

/// The pattern that matches what the key does in any layer, so that a user's can only widen ours.
pub fn pattern(fields: &Fields<'_>, key: &str, patterns: &Patterns) -> Option<Rc<Pattern>> {
    let mut whole: Option<Rc<Pattern>> = None;
    for source in fields.layers(key).filter_map(|value| fields::text(value, fields.faults)) {
        let report = |(problem, mend): (String, &str)| {
            fields.faults.add(source.at, format!("bad regex: {problem}"), mend);
        };
        let own = patterns.compile(&source.value).map_err(report).ok()?;
        whole = Some(match whole {
            Some(lower) => patterns
                .compile(&format!("(?:{})|(?:{})", lower.source, own.source))
                .map_err(report)
                .ok()?,
            None => own,
        });
    }
    whole
}

fn choices(fields: &Fields<'_>, names: &Names<'_>) -> Vec<Choice> {
    fields.require(&[("choices", "[\"…\", \"…\"]")]);
    fields.at_least("choices", 1);
    let choice = |entry: &Value<'_>| {
        let (value, oidc_rules, rust, since) = if entry.get_ref().is_table() {
            let keys = &["value", "oidc_rules", "rust", "since"];
            let entry = Fields::new(entry, keys, fields.faults)?;
            entry.require(&[("value", "\"…\"")]);
            (
                entry.text("value")?,
                entry.text("oidc_rules"),
                entry.text("rust"),
                names.version(&entry, "since"),
            )
        } else {
            (fields::text(entry, fields.faults)?, None, None, None)
        };
        let rust = rust.as_ref().unwrap_or(&value);
        let mut variant = rust.derive(rust.value.to_upper_camel_case());
        if variant.value.starts_with(|c: char| c.is_ascii_digit()) {
            variant.value.insert_str(0, "Value");
        }
        Some(Choice { value, oidc_rules, variant, since })
    };
    fields.list("choices").into_iter().filter_map(choice).collect()
}

fn parts(fields: &Fields<'_>, owner: &Text, names: &Names<'_>, patterns: &Patterns) -> Vec<Part> {
    fields.require(&[("part", "[…]")]);
    fields.at_least("part", 2);
    let entries = fields.tables("part", &[PART_KEYS, KEYS].concat());
    let is_object = entries.iter().any(|entry| entry.has("member"));
    for entry in entries.iter().filter(|entry| entry.flag("spaces")).skip(1) {
        entry.forbid(&["spaces"], "is allowed in only one part, or the words could not be split");
    }
    let part = |entry: &Fields<'_>| {
        let required = [("name", "\"…\""), ("member", "\"…\"")];
        entry.require(if is_object { &required } else { &required[..1] });
        if entry.string("kind") == "record" {
            entry.faults.add(entry.place("kind"), "a part cannot be a record", "list its parts");
            return None;
        }
        if entry.string("kind") == "boolean" {
            let mend = "use `kind = \"choice\"`, or give it a row of its own";
            entry.faults.add(entry.place("kind"), "a part cannot be a boolean", mend);
            return None;
        }
        let name = entry.text("name")?;
        let rust = entry
            .text("rust")
            .unwrap_or_else(|| name.derive(format!("{} {}", owner.value, name.value)));
        Some(Part {
            member: entry.text("member"),
            method_name: name.derive(name.value.to_snake_case()),
            type_name: rust.derive(rust.value.to_upper_camel_case()),
            spaces: entry.flag("spaces"),
            split_regex: pattern(entry, "split_regex", patterns),
            rule: rule(entry, owner, names, patterns),
            name,
        })
    };
    entries.iter().filter_map(part).collect()
}

/// What messages say was expected, for a rule that does not put it in words itself.
fn expected(rule: &Rule) -> String {
    match (&rule.kind, &rule.regex) {
        (Kind::Choice(choices), _) => {
            let values: Vec<_> = choices.iter().map(|choice| choice.value.value.as_str()).collect();
            format!("one of {}", values.join(", "))
        }
        (Kind::Record(parts), _) => {
            let names: Vec<_> = parts.iter().map(|part| part.name.value.as_str()).collect();
            format!("{} words: {}", parts.len(), names.join(", "))
        }
        (Kind::Boolean, _) => "true or false".to_owned(),
        (Kind::Date, None) => "a real date as YYYY-MM-DD".to_owned(),
        (_, Some(regex)) => format!("a value that matches {}", regex.source),
        (_, None) => "any text".to_owned(),
    }
}
