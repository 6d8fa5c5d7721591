//! A getter for each attribute, in each language of the bindings.

use heck::ToLowerCamelCase;
use spid_attrs::Attribute;
use spid_attrs::report::Description;

const NOTICE: &str = "`cargo xtask docs` writes this file from attributes.toml. Edit that instead.";
/// A getter with one of these names gets an underscore after it.
const PYTHON_WORDS: &str = "and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while with yield";
const JAVA_WORDS: &str = "abstract assert boolean break byte case catch char class const continue default \
    do double else enum extends false final finally float for goto if implements import instanceof int \
    interface long native new null package private protected public return short static strictfp super \
    switch synchronized this throw throws transient true try void volatile while \
    clone finalize getClass hashCode notify notifyAll toString wait";

/// Each file's path in `bindings`, and its text.
pub fn files() -> [(&'static str, String); 3] {
    [
        ("python/python/spid_attrs/_fields.pyi", python()),
        ("php/src/Fields.php", php()),
        ("java/src/main/java/spidattrs/Fields.java", java()),
    ]
}

fn each(getter: impl Fn(&Description) -> String) -> String {
    Attribute::ALL.iter().map(|row| getter(&row.describe())).collect()
}

fn avoiding(words: &str, name: String) -> String {
    if words.split(' ').any(|word| word == name) { name + "_" } else { name }
}

/// The row's label, with nothing that could end a comment or mean something in one.
fn label(row: &Description) -> String {
    let is_plain = |mark: &char| mark.is_alphanumeric() || " ',.()-".contains(*mark);
    row.label_en.chars().filter(is_plain).take(70).collect()
}

/// The one of a language's types, for text, a date and a boolean, that the row has.
fn of_kind<'a>(row: &Description, [text, date, boolean]: [&'a str; 3]) -> &'a str {
    match row.rule.kind {
        "date" => date,
        "boolean" => boolean,
        _ => text,
    }
}

fn python() -> String {
    let getters = each(|row| {
        let name = avoiding(PYTHON_WORDS, row.field.to_owned());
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

fn php() -> String {
    let getters = each(|row| {
        let (name, key, label) = (row.field.to_lower_camel_case(), row.name, label(row));
        let item = of_kind(row, ["string", "\\DateTimeImmutable", "bool"]);
        let read = of_kind(row, ["asText", "asDate", "asFlag"]);
        let (value, note, call) = match row.multiple {
            true => (
                "array",
                format!("\n     *\n     * @return list<{item}>|null\n    "),
                format!("listOf('{key}', self::{read}(...))"),
            ),
            false => (item, String::new(), format!("valueOf('{key}', self::{read}(...))")),
        };
        format!(
            "\n    /** {label}.{note} */\n    public function {name}(): ?{value}\n    {{\n        \
             return $this->{call};\n    }}\n"
        )
    });
    format!(
        "<?php\n\n// {NOTICE}\n\ndeclare(strict_types=1);\n\nnamespace SpidAttrs;\n\n\
         /** @internal The getters of Attributes. */\nabstract class Fields extends Values\n{{{}}}\n",
        getters
    )
}

fn java() -> String {
    let getters = each(|row| {
        let name = avoiding(JAVA_WORDS, row.field.to_lower_camel_case());
        let (key, label) = (row.name, label(row));
        let item = of_kind(row, ["String", "java.time.LocalDate", "Boolean"]);
        let read = of_kind(row, ["Values::text", "Values::date", "Values::flag"]);
        let (value, get) = match row.multiple {
            true => (format!("java.util.List<{item}>"), "listOf"),
            false => (item.to_owned(), "valueOf"),
        };
        format!(
            "\n  /** {label}. */\n  public Optional<{value}> {name}() {{\n    return {get}(\"{key}\", {read});\n  }}\n"
        )
    });
    format!(
        "// {NOTICE}\n\npackage spidattrs;\n\nimport com.google.gson.JsonObject;\nimport java.util.Optional;\n\n\
         /** The getters of Attributes. */\npublic abstract class Fields extends Values {{\n  \
         Fields(JsonObject values) {{\n    super(values);\n  }}\n{getters}}}\n"
    )
}
