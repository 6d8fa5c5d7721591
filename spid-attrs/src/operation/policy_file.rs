//! A policy file as a front end has it, and its JSON Schema.

use std::error::Error;

use serde_json::{Value, json};

use super::{Input, Settings};
use crate::generated::LEVEL;
use crate::person::{Holder, IdentifierKind};
use crate::{Attribute, Document};

/// The settings in a policy file, which may be in any usual encoding.
pub fn settings_in(file: Input<'_>) -> Result<Settings, Box<dyn Error>> {
    Ok(match file {
        Input::Text(text) | Input::Object(text) => Settings::from_json(text)?,
        Input::Bytes(bytes) => Settings::from_json(&Document::decode(bytes)?.text)?,
        Input::Pairs(_) => return Err("a policy file is JSON".into()),
    })
}

/// The schema of a policy file. An editor offers the attributes' names, and takes their other
/// spellings too, as a policy does.
pub fn policy_schema() -> Value {
    let list = |about: &str, item: Value| json!({"description": about, "anyOf": [{"type": "array", "items": item}, {"type": "string"}]});
    let (name, level) = (json!({"$ref": "#/$defs/attribute"}), json!({"enum": LEVEL.numbers()}));
    json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A login policy for spid-attrs",
        "type": "object",
        "additionalProperties": false,
        "if": {"required": ["levels"], "properties": {"levels": {"minProperties": 1}}},
        "then": {"required": ["level"]},
        "properties": {
            "$schema": {"type": "string"},
            "level": {"description": "The lowest level that is admitted. Without it, no level is checked.", "enum": LEVEL.numbers()},
            "levels": {
                "description": "A gateway's own spellings of the levels, each with its number.",
                "type": "object",
                "propertyNames": {"pattern": "\\S"},
                "additionalProperties": level,
            },
            "holders": list("Whose identities may sign in.", json!({"enum": Holder::ALL})),
            "key": list("Kinds of identifier. The first that was sent keys the account.", json!({"enum": IdentifierKind::ALL})),
            "required": list("Attributes without which a login is refused.", name.clone()),
            "optional": list("Attributes that are read if they are usable.", name.clone()),
            "map": {
                "description": "A gateway's names, each with an attribute's name, or with acr for the level.",
                "type": "object",
                "propertyNames": {"minLength": 1},
                "additionalProperties": name,
            },
            "prefix": {"description": "What stands before every name in the environment and in headers.", "type": "string"},
        },
        "$defs": {"attribute": {"type": "string", "examples": Attribute::ALL}},
    })
}
