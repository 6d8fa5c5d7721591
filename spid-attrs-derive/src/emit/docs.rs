//! Rustdoc from a row. The table's words stay text, whatever marks they hold.

use spid_attrs_table::model::{Row, Table};

pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if character.is_ascii_punctuation() {
            escaped.push('\\');
        }
        escaped.push(if character.is_control() { ' ' } else { character });
    }
    escaped
}

pub fn summary(row: &Row) -> String {
    format!("{} (`{}`).", escape(&row.label_en), row.name.value)
}

pub fn row(table: &Table, row: &Row) -> String {
    let version = |index: usize| &table.versions[index].id.value;
    let mut lines = vec![summary(row), String::new()];
    if !row.description.is_empty() {
        lines.extend([escape(&row.description), String::new()]);
    }
    lines.push(format!("- In Italian: {}", escape(&row.label_it)));
    let subject = if row.multiple { "A list. Each item" } else { "Value" };
    lines.push(format!("- {subject}: {}", escape(&row.rule.expected)));
    lines.extend(row.examples.first().map(|text| format!("- Example: {}", escape(&text.value))));
    lines.push(match (&row.claim, &row.member) {
        (Some(claim), Some(member)) => format!("- OIDC: the member {member} of {claim}"),
        (Some(claim), None) => format!("- OIDC: {claim}"),
        (None, _) => "- OIDC: no claim".to_owned(),
    });
    if !row.in_saml {
        lines.push("- SAML: no attribute".to_owned());
    }
    lines.push(match row.category {
        Some(category) => {
            format!("- Category: {category}; in the table since {}", version(row.since))
        }
        None => "- Not in AgID's table".to_owned(),
    });
    if !row.source.is_empty() {
        lines.push(format!("- Source: {}", escape(&row.source)));
    }
    lines.extend(row.deprecated.map(|index| format!("- **Deprecated** in {}", version(index))));
    lines.join("\n")
}
