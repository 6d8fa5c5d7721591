//! A row in words, for the command line and the generated reference alike.

use crate::rule::{Checksum, Repair, Rule};
use crate::{Attribute, AttributeSet, Scope};

/// A piece of a fact: prose, or text to be shown exactly.
#[derive(Clone, Debug)]
pub enum Words {
    /// A phrase.
    Prose(String),
    /// Names, patterns or values.
    Literal(Vec<String>),
}

/// Everything that the table says of a row, as headings and their content.
pub fn facts(attribute: Attribute) -> Vec<(String, Words)> {
    let row = attribute.row();
    let names = |set: AttributeSet| literal(set.iter().map(Attribute::name));
    let in_scope = |scope: &&Scope| scope.attributes().contains(attribute);
    let mut facts = headed([
        ("In Italian", prose(row.label_it)),
        ("SAML name", literal(attribute.saml_name())),
        ("xsi:type", literal(attribute.xsi_type())),
        ("OIDC claim", literal(row.claim)),
        (if row.mandatory { "Mandatory member" } else { "Member" }, literal(row.member)),
        ("Scopes", literal(Scope::ALL.iter().filter(in_scope).map(|scope| scope.name()))),
        ("Category", prose(row.category.as_str())),
        ("Since", prose(row.since.as_str())),
        ("Deprecated", prose(row.deprecated.map_or("", |version| version.as_str()))),
        ("Replaced by", names(row.replaced_by)),
    ]);
    facts.extend(headed(rule(&row.rule)));
    for part in row.rule.parts() {
        let member = ("Member", literal(part.member));
        let spaces = ("Spaces", prose(if part.spaces { "tolerated" } else { "" }));
        for (heading, words) in headed(rule(&part.rule).into_iter().chain([member, spaces])) {
            facts.push((format!("{}: {}", part.name, heading.to_lowercase()), words));
        }
    }
    facts.extend(headed([
        ("Conforming", literal(row.examples.iter().copied())),
        ("Not conforming", literal(row.counterexamples.iter().copied())),
        ("Also read as", literal([row.aliases, row.formerly, row.oidc_aliases].concat())),
    ]));
    facts
}

fn rule(rule: &Rule) -> [(&'static str, Words); 5] {
    let repair = |repair: &Repair| match repair {
        Repair::Uppercase => "lower case",
        Repair::RemoveSpaces => "spaces",
        Repair::RemoveSeparators => "spaces, dots and dashes",
        Repair::AddPrefix => "a missing prefix",
        Repair::DateFormat => "other date formats",
        Repair::IgnoreCase => "case",
        Repair::IgnoreAccents => "accents",
    };
    let checksum = match rule.checksum {
        Some(Checksum::CodiceFiscale) => "the check letter, or Luhn for 11 digits",
        Some(Checksum::Luhn) => "Luhn",
        None => "",
    };
    [
        ("Value", prose(rule.expected)),
        ("Regex", literal(rule.regex.map(|regex| regex.source))),
        ("Checksum", prose(checksum)),
        ("Repaired", prose(&rule.repairs.iter().map(repair).collect::<Vec<&str>>().join("; "))),
        ("Tolerated", literal(rule.tolerate.map(|regex| regex.source))),
    ]
}

/// Drops the headings with nothing under them.
fn headed<'a>(facts: impl IntoIterator<Item = (&'a str, Words)>) -> Vec<(String, Words)> {
    let has_content = |(_, words): &(&str, Words)| match words {
        Words::Prose(text) => !text.is_empty(),
        Words::Literal(texts) => !texts.is_empty(),
    };
    facts.into_iter().filter(has_content).map(|(name, words)| (name.to_owned(), words)).collect()
}

fn prose(text: &str) -> Words {
    Words::Prose(text.to_owned())
}

fn literal<'a>(texts: impl IntoIterator<Item = &'a str>) -> Words {
    Words::Literal(texts.into_iter().map(str::to_owned).collect())
}
