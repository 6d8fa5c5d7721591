//! The getters, and the fingerprint of the table that they come from.

use heck::ToLowerCamelCase;
use spid_attrs::operation::getters_fingerprint;

use super::{NOTICE, deprecation, each, label, of_kind, wrapped};

pub fn getters() -> String {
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
        let note = match deprecation(row, |other| other.field.to_lower_camel_case() + "()") {
            Some(why) => {
                let tags = if note.is_empty() { "\n     *\n    " } else { &note };
                format!("{tags} * @deprecated {}\n    ", wrapped(&why, "\n     *     "))
            }
            None => note,
        };
        format!(
            "\n    /** {label}.{note} */\n    public function {name}(): ?{value}\n    {{\n        \
             return $this->{call};\n    }}\n"
        )
    });
    format!(
        "<?php\n\n// {NOTICE}\n\ndeclare(strict_types=1);\n\nnamespace SpidAttrs;\n\n\
         /** @internal The getters of Attributes. */\nabstract class Fields extends Values\n{{\n    \
         /** The library must have been built from a table with the same getters. */\n    \
         public const FINGERPRINT = '{}';\n{getters}}}\n",
        getters_fingerprint()
    )
}
