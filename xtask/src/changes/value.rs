//! Reads and shows the values in a description.

use serde_json::Value;

/// A list's items. Any other value is a list of one, unless it is unset.
pub fn items(value: &Value) -> &[Value] {
    match value {
        Value::Array(items) => items,
        Value::Null | Value::Bool(false) => &[],
        one => std::slice::from_ref(one),
    }
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// A value as a message shows it.
pub fn shown(value: &Value) -> String {
    match value {
        Value::String(text) => format!("`{text}`"),
        _ if items(value).is_empty() => "unset".to_owned(),
        Value::Array(items) => Vec::from_iter(items.iter().map(shown)).join(", "),
        other => other.to_string(),
    }
}

/// The words in which every line gives the old value and the new one.
pub fn was_and_is(old: &Value, new: &Value) -> String {
    format!("was {}, and is now {}", shown(old), shown(new))
}
