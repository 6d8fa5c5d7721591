//! The getters, and a class of constants for each list of words.

use heck::{ToLowerCamelCase, ToShoutySnakeCase};
use spid_attrs::operation::{getters_fingerprint, word_lists};
use spid_attrs::report::Description;

use super::{NOTICE, avoiding, deprecation, each, label, of_kind, wrapped};

const RESERVED: &str = "abstract assert boolean break byte case catch char class const continue default \
    do double else enum extends false final finally float for goto if implements import instanceof int \
    interface long native new null package private protected public return short static strictfp super \
    switch synchronized this throw throws transient true try void volatile while \
    clone finalize getClass hashCode notify notifyAll toString wait";

/// A list of words, its class, and the method that gives one of them.
const CONSTANTS: [(&str, &str, &str); 9] = [
    ("Category", "Categories", "Request.category()"),
    ("Cause", "Causes", "LoginFailure.cause()"),
    ("Code", "Codes", "Finding.code()"),
    ("ErrorKind", "ErrorKinds", "ReadException.kind()"),
    ("Holder", "Holders", "Person.holder() and Attributes.holder()"),
    ("KeyKind", "IdentifierKinds", "Identifier.kind()"),
    ("Problem", "Problems", "SpidAttrsException.problem()"),
    ("Severity", "Severities", "Finding.severity()"),
    ("TestPerson", "TestPeople", "the first argument of Attributes.sample()"),
];

/// Each class's name and source.
pub fn classes() -> impl Iterator<Item = (&'static str, String)> {
    let class = |(list, words): (&str, Vec<String>)| {
        let (_, class, method) = CONSTANTS.into_iter().find(|(known, ..)| *known == list)?;
        let constant = |word: &String| {
            format!("  public static final String {} = \"{word}\";\n", word.to_shouty_snake_case())
        };
        let constants = String::from_iter(words.iter().map(constant));
        let text = format!(
            "// {NOTICE}\n\npackage spidattrs;\n\n/** The values of {method}. */\n\
             public final class {class} {{\n{constants}\n  private {class}() {{}}\n}}\n"
        );
        Some((class, text))
    };
    word_lists().into_iter().filter_map(class).chain([("Fields", getters())])
}

fn getter(row: &Description) -> String {
    avoiding(RESERVED, row.field.to_lower_camel_case())
}

fn getters() -> String {
    let getters = each(|row| {
        let name = getter(row);
        let (key, label) = (row.name, label(row));
        let item = of_kind(row, ["String", "java.time.LocalDate", "Boolean"]);
        let read = of_kind(row, ["Values::text", "Values::date", "Values::flag"]);
        let (value, get) = match row.multiple {
            true => (format!("java.util.List<{item}>"), "listOf"),
            false => (item.to_owned(), "valueOf"),
        };
        let comment = match deprecation(row, getter).map(|note| wrapped(&note, "\n   *     ")) {
            Some(note) => {
                format!("/**\n   * {label}.\n   *\n   * @deprecated {note}\n   */\n  @Deprecated")
            }
            None => format!("/** {label}. */"),
        };
        format!(
            "\n  {comment}\n  public Optional<{value}> {name}() {{\n    return {get}(\"{key}\", {read});\n  }}\n"
        )
    });
    format!(
        "// {NOTICE}\n\npackage spidattrs;\n\nimport com.google.gson.JsonObject;\nimport java.util.Optional;\n\n\
         /** The getters of Attributes. */\npublic abstract class Fields extends Values {{\n  \
         /** The library must have been built from a table with the same getters. */\n  \
         static final String FINGERPRINT = \"{}\";\n\n  \
         Fields(JsonObject values) {{\n    super(values);\n  }}\n{getters}}}\n",
        getters_fingerprint()
    )
}
