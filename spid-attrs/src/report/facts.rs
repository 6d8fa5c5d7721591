//! A row in words, for people.

use super::{Description, RuleDescription};
use crate::Attribute;

/// One thing to say about a row, under a heading. The headings and the wording may change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fact {
    /// What it is about.
    pub heading: &'static str,
    /// One entry or more.
    pub texts: Vec<&'static str>,
    /// Whether the entries are names, patterns or values, to be shown exactly, and not prose.
    pub literal: bool,
}

impl Description {
    /// Its names, class and rule. The parts of a record have facts of their own.
    pub fn facts(&self) -> Vec<Fact> {
        let names = [
            prose("In Italian", [self.label_it]),
            literal("SAML name", self.saml),
            literal("xsi:type", self.xsi_type),
            literal("OIDC claim", self.oidc),
            literal(if self.mandatory { "Mandatory member" } else { "Member" }, self.member),
            literal("In the wallet", self.wallet.iter().copied()),
            literal("Scopes", self.scopes.iter().map(|scope| scope.name())),
            prose(
                "Category",
                [if self.agid {
                    self.category.as_str()
                } else {
                    "none: it is not in AgID's table"
                }],
            ),
            prose("Since", self.agid.then(|| self.since.as_str())),
            prose("Source", self.source),
            prose("Deprecated", self.deprecated.map(|version| version.as_str())),
            literal("Replaced by", self.replaced_by.iter().map(Attribute::name)),
            prose("List", self.multiple.then_some("one item or more, each as below")),
        ];
        let values = [
            literal("Conforming", self.examples.iter().copied()),
            literal("Not conforming", self.counterexamples.iter().copied()),
            literal("Also read as", self.aliases.iter().copied()),
            literal("Pointed to from", self.hints.iter().copied()),
        ];
        names
            .into_iter()
            .flatten()
            .chain(self.rule.facts())
            .chain(values.into_iter().flatten())
            .collect()
    }
}

impl RuleDescription {
    /// What conforms, what is repaired and what is tolerated.
    pub fn facts(&self) -> Vec<Fact> {
        let facts = [
            prose("Value", [self.expected]),
            literal("Regex", self.regex),
            literal("Checksum", self.checksum),
            literal("Repairs", self.repairs.iter().copied()),
            literal("Tolerated", self.tolerate),
            literal("Means no value", self.absent.iter().copied()),
        ];
        facts.into_iter().flatten().collect()
    }
}

fn prose(heading: &'static str, texts: impl IntoIterator<Item = &'static str>) -> Option<Fact> {
    let texts = Vec::from_iter(texts);
    (!texts.is_empty()).then_some(Fact { heading, texts, literal: false })
}

fn literal(heading: &'static str, texts: impl IntoIterator<Item = &'static str>) -> Option<Fact> {
    prose(heading, texts).map(|fact| Fact { literal: true, ..fact })
}
