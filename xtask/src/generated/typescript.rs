//! The getters' types, the names that a policy takes, and a union for each list of words.

use std::collections::BTreeMap;

use heck::ToLowerCamelCase;
use serde_json::{Value, json};
use spid_attrs::Attribute;
use spid_attrs::operation::{getters_fingerprint, levels, word_lists};
use spid_attrs::person::IdentifierKind;

use super::{NOTICE, avoiding, deprecation, each, label, of_kind, wrapped};

const RESERVED: &str = "constructor hasOwnProperty toString valueOf then convert conforms withoutPrefix \
    parts identifiers ageOn holder homeAddress";

fn getter(row: Attribute) -> String {
    avoiding(RESERVED, row.describe().field.to_lower_camel_case())
}

fn union(words: impl IntoIterator<Item = impl Into<Value>>) -> String {
    let words = String::from_iter(words.into_iter().map(|word| format!("\n  | {}", word.into())));
    if words.is_empty() { " never".to_owned() } else { words }
}

pub fn types() -> String {
    let fields = each(|row| {
        let item = of_kind(row, ["string", "string", "boolean"]);
        let value = if row.multiple { format!("readonly {item}[]") } else { item.to_owned() };
        let format = of_kind(row, ["", ", as YYYY-MM-DD", ""]);
        let mark = |note: String| format!("\n   * @deprecated {}\n  ", wrapped(&note, "\n   * "));
        let mark = deprecation(row, |other| getter(other.name)).map(mark).unwrap_or_default();
        format!(
            "  /** {}{format}.{mark} */\n  declare readonly {}: {value} | undefined;\n",
            label(row),
            getter(row.name)
        )
    });
    let keys = each(|row| format!("  {}: {},\n", getter(row.name), json!(row.name)));
    let spellings = |row: &Attribute| {
        [row.name().to_owned(), row.describe().field.to_owned(), getter(*row)]
            .map(|name| (name, *row))
    };
    let names = BTreeMap::from_iter(Attribute::ALL.iter().flat_map(spellings));
    let names = String::from_iter(
        names.iter().map(|(name, row)| format!("  {}: {};\n", json!(name), json!(getter(*row)))),
    );
    let default_key = union(IdentifierKind::ALL.first().map(|kind| getter(kind.attribute())));
    let words = String::from_iter(
        word_lists()
            .into_iter()
            .map(|(name, words)| format!("\nexport type {name} ={};\n", union(words))),
    );
    format!(
        "// {NOTICE}\n\n\
         /** The library must have been built from a table with the same getters. */\n\
         export const FINGERPRINT: string = \"{}\";\n\n\
         /** The getters of Attributes. */\nexport class Fields {{\n{fields}}}\n\n\
         /** Each getter's key in flat JSON. */\nexport const KEYS: Readonly<Record<keyof Fields, string>> = {{\n{keys}}};\n\n\
         /** Each name that a policy takes, with its getter. */\nexport interface Getters {{\n{names}}}\n\n\
         /** The getter of the attribute that keys an account by default. */\nexport type DefaultKey ={default_key};\n{words}\nexport type Level ={};\n",
        getters_fingerprint(),
        union(levels())
    )
}
