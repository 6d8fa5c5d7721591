//! The stub of the getters, and a `Literal` for each list of words.

use spid_attrs::operation::{levels, word_lists};
use spid_attrs::report::Description;

use super::{NOTICE, avoiding, deprecation, each, label, of_kind, wrapped};

const RESERVED: &str = "and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while with yield";

pub fn getters() -> String {
    let getters = each(|row| {
        let getter = |row: &Description| avoiding(RESERVED, row.field.to_owned());
        let mark = |note: String| {
            format!("    @deprecated(\n        \"{}\"\n    )\n", wrapped(&note, " \"\n        \""))
        };
        let (name, mark) = (getter(row), deprecation(row, getter).map(mark).unwrap_or_default());
        let item = of_kind(row, ["str", "datetime.date", "bool"]);
        let value = if row.multiple { format!("list[{item}]") } else { item.to_owned() };
        let label = label(row);
        format!(
            "\n    @property\n{mark}    def {name}(self) -> {value} | None:\n        \"\"\"{label}.\"\"\"\n"
        )
    });
    let import = if getters.contains("@deprecated(") {
        "from typing_extensions import deprecated\n\n"
    } else {
        ""
    };
    format!(
        "# {NOTICE}\n\nimport datetime\nfrom typing import Any\n\n{import}class Fields:\n    _values: dict[str, Any]\n{getters}"
    )
}

pub fn words() -> String {
    let literal = |(name, words): (&str, Vec<String>)| {
        let lines = String::from_iter(words.iter().map(|word| format!("    \"{word}\",\n")));
        let choices =
            if words.is_empty() { "str".to_owned() } else { format!("Literal[\n{lines}]") };
        format!("{name}: TypeAlias = {choices}\n")
    };
    let literals = String::from_iter(word_lists().into_iter().map(literal));
    let levels = Vec::from_iter(levels().iter().map(u8::to_string)).join(", ");
    let level = if levels.is_empty() { "int".to_owned() } else { format!("Literal[{levels}]") };
    format!(
        "# {NOTICE}\n\nfrom typing import Literal, TypeAlias\n\n{literals}Level: TypeAlias = {level}\n"
    )
}
