//! What each binding has from the table: a getter for each attribute, and its lists of words.

mod java;
mod php;
mod python;
mod typescript;

use spid_attrs::Attribute;
use spid_attrs::report::Description;

const NOTICE: &str = "`cargo xtask docs` writes this file from attributes.toml. Edit that instead.";

/// Each file's path in `bindings`, and its text.
pub fn files() -> Vec<(String, String)> {
    let mut files = vec![
        ("python/python/spid_attrs/_fields.pyi".to_owned(), python::getters()),
        ("python/python/spid_attrs/_words.py".to_owned(), python::words()),
        ("php/src/Fields.php".to_owned(), php::getters()),
        ("js/src/fields.ts".to_owned(), typescript::types()),
    ];
    files.extend(
        java::classes()
            .map(|(name, text)| (format!("java/src/main/java/spidattrs/{name}.java"), text)),
    );
    files
}

fn each(getter: impl Fn(&Description) -> String) -> String {
    Attribute::ALL.iter().map(|row| getter(&row.describe())).collect()
}

/// A getter whose name is one of these reserved words gets an underscore after it.
fn avoiding(words: &str, name: String) -> String {
    if words.split(' ').any(|word| word == name) { name + "_" } else { name }
}

/// The row's label, with nothing that could end a comment or mean something in one.
fn label(row: &Description) -> String {
    let is_plain = |mark: &char| mark.is_alphanumeric() || " ',.()-".contains(*mark);
    row.label_en.chars().filter(is_plain).take(70).collect()
}

/// The sentence that marks a deprecated attribute. `getter` names each replacement.
fn deprecation(row: &Description, getter: impl Fn(&Description) -> String) -> Option<String> {
    let since = format!("Deprecated in table {}.", row.name.deprecated()?);
    let others: Vec<_> =
        row.name.replaced_by().iter().map(|other| getter(&other.describe())).collect();
    Some(if others.is_empty() { since } else { format!("{since} Use {}.", others.join(", ")) })
}

/// Breaks a sentence into lines that fit any language's style, and joins them.
fn wrapped(sentence: &str, between: &str) -> String {
    let mut lines = Vec::<String>::new();
    for word in sentence.split(' ') {
        match lines.last_mut().filter(|line| line.len() + word.len() < 78) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines.join(between)
}

/// Picks by the row's kind, from a language's words for text, a date and a boolean.
fn of_kind<'a>(row: &Description, [text, date, boolean]: [&'a str; 3]) -> &'a str {
    match row.rule.kind {
        "date" => date,
        "boolean" => boolean,
        _ => text,
    }
}
