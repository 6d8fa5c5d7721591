//! The stub of the getters, and a `Literal` for each list of words.

use spid_attrs::operation::word_lists;

use super::{NOTICE, avoiding, each, label, of_kind};

const RESERVED: &str = "and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while with yield";

pub fn getters() -> String {
    let getters = each(|row| {
        let name = avoiding(RESERVED, row.field.to_owned());
        let item = of_kind(row, ["str", "datetime.date", "bool"]);
        let value = if row.multiple { format!("list[{item}]") } else { item.to_owned() };
        let label = label(row);
        format!(
            "\n    @property\n    def {name}(self) -> {value} | None:\n        \"\"\"{label}.\"\"\"\n"
        )
    });
    format!(
        "# {NOTICE}\n\nimport datetime\nfrom typing import Any\n\nclass Fields:\n    _values: dict[str, Any]\n{getters}"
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
    format!("# {NOTICE}\n\nfrom typing import Literal, TypeAlias\n\n{literals}")
}
