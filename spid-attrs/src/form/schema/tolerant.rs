//! The schemas of all that readers keep, as it was sent or as it is held.
//!
//! A pattern cannot repair, so these refuse a value only if it is wrong and no repair could touch it.

use serde_json::{Map, Value, json};

use super::{DATE, anchored, document, literal};
use crate::Attribute;
use crate::generated::{ABSENT, CLAIMS};
use crate::rule::{Kind, Repair, Rule};
use crate::table::{Content, Node};

const ANY: &str = r"[\s\S]*";
const DESCRIPTION: &str = "All that the readers keep, repair or take as absent. \
    A reader may still leave out a value that passes.";

pub(crate) fn flat() -> Value {
    let property = |row: &Attribute| {
        let mut options = scalars(&row.row().rule);
        options.extend(
            row.node().filter(|claim| claim.is_object()).map(|_| json!({ "type": "object" })),
        );
        (row.name().to_owned(), one_or_more(options))
    };
    let properties = Map::from_iter(Attribute::ALL.iter().map(property));
    document("flat JSON", DESCRIPTION, json!({ "type": "object", "properties": properties }))
}

pub(crate) fn oidc() -> Value {
    document("OpenID Connect claims", DESCRIPTION, object(CLAIMS))
}

fn object(nodes: &[Node]) -> Value {
    let property = |node: &Node| {
        let options = match node.content {
            Content::WalletValue => Vec::new(),
            Content::Value(slot) => scalars(slot.rule()),
            Content::Object(members) => {
                vec![object(members), json!({ "type": "string" }), json!({ "type": "null" })]
            }
        };
        (node.key.to_owned(), one_or_more(options))
    };
    json!({ "type": "object", "properties": Map::from_iter(nodes.iter().map(property)) })
}

fn one_or_more(mut options: Vec<Value>) -> Value {
    options.push(json!({ "type": "array", "items": { "anyOf": options } }));
    json!({ "anyOf": options })
}

fn scalars(rule: &Rule) -> Vec<Value> {
    let mut text = json!({ "type": "string", "description": rule.expected });
    if let Some(mut patterns) = kept(rule) {
        patterns.extend(touched(rule.item()));
        text["pattern"] = anchored(&patterns.join("|")).into();
    }
    let mut options =
        vec![text, json!({ "type": "integer", "minimum": 0 }), json!({ "type": "null" })];
    options.extend(matches!(rule.item().kind, Kind::Boolean).then(|| json!({ "type": "boolean" })));
    options
}

/// Patterns for the values that are kept unchanged. `None` if any text is.
fn kept(rule: &Rule) -> Option<Vec<String>> {
    let conforming = match rule.kind {
        Kind::Date => vec![DATE.to_owned()],
        Kind::Boolean => ["true", "false", "0", "1"].map(in_any_case).into(),
        Kind::List(item) => [kept(item)?, vec![format!(r"\[{ANY}")]].concat(),
        Kind::Choice(choices) => {
            let spellings =
                choices.iter().flat_map(|choice| [Some(choice.value), choice.oidc_rules]);
            spellings.flatten().map(in_any_case).collect()
        }
        Kind::Record(parts) => {
            vec![format!("[^ ]+(?: [^ ]+){{{},}}", parts.len().saturating_sub(1))]
        }
        Kind::Text => vec![rule.regex?.portable.to_owned()],
    };
    Some(
        conforming
            .into_iter()
            .chain(rule.tolerate.map(|wider| wider.portable.to_owned()))
            .collect(),
    )
}

fn in_any_case(text: &str) -> String {
    let either = |letter: char| match letter.is_ascii_alphabetic() {
        true => format!("[{}{}]", letter.to_ascii_lowercase(), letter.to_ascii_uppercase()),
        false => literal(&letter.to_string()),
    };
    text.chars().map(either).collect()
}

/// What cleaning or one of the rule's repairs would change, or take as absent.
fn touched(rule: &Rule) -> Vec<String> {
    let holding = |marks: &str| format!("{ANY}{marks}{ANY}");
    let repaired = rule.repairs.iter().filter_map(|repair| match repair {
        Repair::Uppercase => Some(holding("[a-z]")),
        Repair::RemoveSpaces => Some(holding(" ")),
        Repair::RemoveSeparators | Repair::Phone => Some(holding("[ .()/-]")),
        Repair::AddPrefix => Some(format!("(?!{}){ANY}", literal(rule.prefix))),
        Repair::DateFormat => Some(format!("(?![0-9]{{4}}-[0-9]{{2}}-[0-9]{{2}}$)[0-9]{ANY}")),
        Repair::IgnoreAccents => Some(holding("'")),
        Repair::IgnoreCase => None,
    });
    let cleaned = [holding("(?:[^ -~]|;|^ | $|  )"), "-?".to_owned()];
    let exported = rule.looks_numeric().then(|| r"\+?[0-9]+\.00?".to_owned());
    repaired.chain(cleaned).chain(exported).chain(ABSENT.iter().map(|word| literal(word))).collect()
}
