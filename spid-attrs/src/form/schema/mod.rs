//! JSON Schemas of OIDC claims and of flat JSON. Their patterns keep to what JavaScript, Python and
//! Rust read alike.

pub(crate) mod strict;
pub(crate) mod tolerant;

use serde_json::Value;

/// A day of the calendar, from year 1. Validators need not check `format`.
const DATE: &str = concat!(
    "(?:(?:[0-9]{3}[1-9]|[0-9]{2}[1-9]0|[0-9][1-9]00|[1-9]000)-",
    "(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)",
    "|(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:0[48]|[2468][048]|[13579][26])00)-02-29)",
);

fn document(title: &str, description: &str, mut schema: Value) -> Value {
    schema["$schema"] = "https://json-schema.org/draft/2020-12/schema".into();
    schema["title"] = format!("SPID attributes as {title}").into();
    schema["description"] = description.into();
    schema.sort_all_objects();
    schema
}

fn anchored(pattern: &str) -> String {
    format!("^(?:{pattern})$")
}

/// The pattern that matches just this text.
fn literal(text: &str) -> String {
    let escaped = |mark| match r"\^$.|?*+()[]{}/".contains(mark) {
        true => format!(r"\{mark}"),
        false => String::from(mark),
    };
    text.chars().map(escaped).collect()
}
