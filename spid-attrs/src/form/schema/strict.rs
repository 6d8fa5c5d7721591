//! The schemas of what conforms to the table.

use serde_json::{Map, Value, json};

use super::{DATE, anchored, literal};
use crate::generated::CLAIMS;
use crate::rule::{Kind, MAX_VALUE_BYTES, Part, Rule};
use crate::table::{Content, Node};
use crate::value::Written;
use crate::{Attribute, Form, Version};

/// A character of a word: no white space, no control character, and nothing that XML cannot carry.
const LETTER: &str =
    r"[^\u0000-\u0020\u007F-\u00A0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000\uFFFE\uFFFF]";

pub(crate) fn flat() -> Value {
    let property = |attribute: &Attribute| {
        (
            attribute.name().to_owned(),
            described(*attribute, value(&attribute.row().rule, Form::Flat)),
        )
    };
    let properties: Map<String, Value> = Attribute::ALL.iter().map(property).collect();
    let schema =
        json!({ "type": "object", "properties": properties, "additionalProperties": false });
    document("flat JSON", schema)
}

pub(crate) fn oidc() -> Value {
    document("OpenID Connect claims", object(CLAIMS, false))
}

fn document(title: &str, mut schema: Value) -> Value {
    schema["$defs"] = json!({ "words": {
        "description": "Words separated by single spaces. A lone hyphen means no value.",
        "type": "string",
        "maxLength": MAX_VALUE_BYTES,
        "pattern": anchored(&format!("{LETTER}+(?: {LETTER}+)*")),
        // Python's `$` also matches before a final line end.
        "not": { "pattern": anchored(r"-|[^\n]*\n") },
    }, "date": {
        "description": "A day of the calendar, as YYYY-MM-DD.",
        "type": "string",
        "$ref": "#/$defs/words",
        "pattern": anchored(DATE),
    }});
    let description = format!(
        "Values that conform to table {}. Check characters and cross-checks are not tested. \
         Real logins do not all conform: to check one, use the tolerant schema.",
        Version::LATEST
    );
    super::document(title, &description, schema)
}

/// OIDC lets an object have other members, so these stay open.
fn object(nodes: &[Node], is_claim: bool) -> Value {
    let property = |node: &Node| {
        let schema = match node.content {
            Content::Object(members) => object(members, true),
            Content::WalletValue => Value::Bool(true),
            Content::Value(slot) if slot.part.is_some() => {
                let mut schema = value(slot.rule(), Form::Oidc);
                schema["allOf"] = json!([{ "pattern": anchored("[^ ]+") }]);
                schema
            }
            Content::Value(slot) => described(slot.attribute, value(slot.rule(), Form::Oidc)),
        };
        (node.key.to_owned(), schema)
    };
    let properties: Map<String, Value> = nodes.iter().map(property).collect();
    let mut schema = json!({ "type": "object", "properties": properties });
    let keys = |wanted: &dyn Fn(&Node) -> bool| {
        nodes.iter().filter(|node| wanted(node)).map(|node| node.key).collect()
    };
    let mut required: Vec<_> = keys(&|node| node.rows.iter().any(|row| row.row().mandatory));
    // A record needs all of its parts, though it may be absent from an object with other members.
    for node in nodes.iter().filter(|node| is_claim && is_of_record(node)) {
        let parts = keys(&|other| other.rows.contains(node.lead()));
        if nodes.iter().all(|other| other.rows == node.rows) {
            required = parts;
        } else {
            schema["dependentRequired"][node.key] = parts.into();
        }
    }
    if is_claim && !required.is_empty() {
        schema["required"] = required.into();
    }
    schema
}

fn is_of_record(node: &Node) -> bool {
    node.rows.len() == 1 && !node.lead().row().rule.parts().is_empty()
}

fn described(attribute: Attribute, mut schema: Value) -> Value {
    schema["title"] = attribute.label_en().into();
    let rule = &attribute.row().rule;
    let example = |text: &&str| json!(Written::new(rule, text));
    schema["examples"] = attribute.examples().iter().map(example).collect();
    if attribute.deprecated().is_some() {
        schema["deprecated"] = true.into();
    }
    schema
}

fn value(rule: &Rule, form: Form) -> Value {
    let mut schema =
        json!({ "type": "string", "$ref": "#/$defs/words", "description": rule.expected });
    match rule.kind {
        Kind::Text => {}
        Kind::Boolean => return json!({ "type": "boolean", "description": rule.expected }),
        Kind::List(item) => {
            return json!({ "type": "array", "items": value(item, form), "minItems": 1, "uniqueItems": true });
        }
        Kind::Date => {
            schema["format"] = "date".into();
            schema["$ref"] = "#/$defs/date".into();
        }
        Kind::Choice(choices) => {
            let mut values: Vec<_> = choices.iter().map(|choice| choice.value).collect();
            if form == Form::Oidc {
                values.extend(choices.iter().filter_map(|choice| choice.oidc_rules));
            }
            schema["enum"] = values.into();
        }
        Kind::Record(parts) => {
            let words: Vec<_> = parts.iter().map(word).collect();
            let count = format!("[^ ]+(?: [^ ]+){{{}}}", parts.len().saturating_sub(1));
            schema["pattern"] = anchored(&words.join(" ")).into();
            schema["allOf"] = json!([{ "pattern": anchored(&count) }]);
        }
    }
    if let Some(regex) = rule.regex {
        schema["pattern"] = anchored(regex.portable).into();
    }
    if !rule.absent.is_empty() {
        schema["not"] = json!({ "enum": rule.absent });
    }
    schema
}

/// The pattern of one part of a record.
fn word(part: &Part) -> String {
    let pattern = match (&part.rule.kind, part.rule.regex) {
        (Kind::Choice(choices), _) => {
            choices.iter().map(|choice| literal(choice.value)).collect::<Vec<String>>().join("|")
        }
        (Kind::Date, _) => return DATE.to_owned(),
        (_, Some(regex)) => regex.portable.to_owned(),
        (_, None) => "[^ ]+".to_owned(),
    };
    format!("(?:{pattern})")
}
