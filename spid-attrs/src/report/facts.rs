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
    #[deprecated = "use the fields"]
    #[doc(hidden)]
    pub fn facts(&self) -> Vec<Fact> {
        Fact::of_attribute(self)
    }
}

impl RuleDescription {
    #[deprecated = "use the fields"]
    #[doc(hidden)]
    pub fn facts(&self) -> Vec<Fact> {
        Fact::of_rule(self)
    }
}

impl Fact {
    /// An attribute's names, class and rule. The parts of a record have facts of their own.
    pub fn of_attribute(row: &Description) -> Vec<Self> {
        let names = [
            prose("In Italian", [row.label_it]),
            literal("SAML name", row.saml),
            literal("xsi:type", row.xsi_type),
            literal("OIDC claim", row.oidc),
            literal(if row.mandatory { "Mandatory member" } else { "Member" }, row.member),
            literal("In the wallet", row.wallet.iter().copied()),
            literal("Scopes", row.scopes.iter().map(|scope| scope.name())),
            prose(
                "Category",
                [if row.agid { row.category.as_str() } else { "none: it is not in AgID's table" }],
            ),
            prose("Since", row.agid.then(|| row.since.as_str())),
            prose("Source", row.source),
            prose("Deprecated", row.deprecated.map(|version| version.as_str())),
            literal("Replaced by", row.replaced_by.iter().map(Attribute::name)),
            prose("List", row.multiple.then_some("one item or more, each as below")),
        ];
        let values = [
            literal("Conforming", row.examples.iter().copied()),
            literal("Not conforming", row.counterexamples.iter().copied()),
            literal("Also read as", row.aliases.iter().copied()),
            literal("Pointed to from", row.hints.iter().copied()),
        ];
        names
            .into_iter()
            .flatten()
            .chain(Self::of_rule(&row.rule))
            .chain(values.into_iter().flatten())
            .collect()
    }

    /// What conforms, what is repaired and what is tolerated.
    pub fn of_rule(rule: &RuleDescription) -> Vec<Self> {
        let facts = [
            prose("Value", [rule.expected]),
            literal("Regex", rule.regex),
            literal("Checksum", rule.checksum),
            literal("Repairs", rule.repairs.iter().copied()),
            literal("Tolerated", rule.tolerate),
            literal("Means no value", rule.absent.iter().copied()),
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
