//! The parts of the help that come from the table.

use spid_attrs::sample::TestPerson;
use spid_attrs::{Attribute, AttributeSet, Scope, Version};

use super::NAME;

pub fn listing<'a>(help: &str, names: impl Iterator<Item = &'a str>) -> String {
    format!("{help} [possible values: {}]", names.collect::<Vec<&str>>().join(", "))
}

/// Examples take their names from the table, so they hold for any table.
pub fn examples(calls: &[&str]) -> String {
    let scope = Scope::ALL.first();
    let names: Vec<_> = scope
        .map_or(AttributeSet::ALL, |scope| scope.attributes())
        .iter()
        .map(Attribute::name)
        .take(2)
        .collect();
    let line = |call: &&str| {
        format!("\n  {NAME} {call}")
            .replace("{names}", &names.join(","))
            .replace("{name}", names.last().unwrap_or(&"NAME"))
            .replace("{who}", TestPerson::ALL.first().map_or("NAME", |who| who.name()))
            .replace("{scope}", scope.map_or("SCOPE", |scope| scope.name()))
            .replace(
                "{version}",
                Version::ALL.first().map_or("VERSION", |version| version.as_str()),
            )
    };
    format!("Examples:{}", calls.iter().map(line).collect::<String>())
}
