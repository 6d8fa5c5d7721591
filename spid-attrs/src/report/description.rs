//! A row in full.

use serde::Serialize;

use crate::rule::{Kind, Rule};
use crate::{Attribute, AttributeSet, Category, Scope, Version};

/// Everything that the table says of a row.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Description {
    /// The row, which serialises as its key in flat JSON.
    pub name: Attribute,
    /// Its field in [`Attributes`](crate::Attributes), which the bindings name their getters after.
    pub field: &'static str,
    /// Its name in SAML.
    pub saml: Option<&'static str>,
    /// The OIDC claim that carries it.
    pub oidc: Option<&'static str>,
    /// Its path within that claim.
    pub member: Option<&'static str>,
    /// The paths that carry it in a wallet's credential.
    pub wallet: Vec<&'static str>,
    /// The `xsi:type` of its SAML value.
    pub xsi_type: Option<&'static str>,
    /// Its cost class.
    pub category: Category,
    /// Whether it is in AgID's table.
    pub agid: bool,
    /// Where it comes from, if the table says so.
    pub source: Option<&'static str>,
    /// The version of the table that added it.
    pub since: Version,
    /// The version of the table that deprecated it.
    pub deprecated: Option<Version>,
    /// What to ask for instead.
    pub replaced_by: AttributeSet,
    /// A short label in Italian.
    pub label_it: &'static str,
    /// A short label in English.
    pub label_en: &'static str,
    /// A sentence or two in English. It may be empty.
    pub description: &'static str,
    /// Whether its claim must have it.
    pub mandatory: bool,
    /// The OIDC scopes that ask for it.
    pub scopes: Vec<Scope>,
    /// Whether its value is a list.
    pub multiple: bool,
    /// What its value, or each item, looks like.
    #[serde(flatten)]
    pub rule: RuleDescription,
    /// The parts of a record, in order.
    pub parts: Vec<PartDescription>,
    /// Values that conform.
    pub examples: &'static [&'static str],
    /// Values that do not conform.
    pub counterexamples: &'static [&'static str],
    /// The other names that it is read under.
    pub aliases: Vec<&'static str>,
    /// Names that are never read, but earn `misnamed` when it has no value.
    pub hints: &'static [&'static str],
}

/// One part of a record.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct PartDescription {
    /// Its name in messages.
    pub name: &'static str,
    /// Its path within the OIDC claim.
    pub member: Option<&'static str>,
    /// Whether it may be several words.
    pub spaces: bool,
    /// What it looks like.
    #[serde(flatten)]
    pub rule: RuleDescription,
}

/// What a value looks like. Kinds, checksums and repairs are given by their words in the table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RuleDescription {
    /// Its kind.
    pub kind: &'static str,
    /// What conforms, in words.
    pub expected: &'static str,
    /// What conforms, as the table writes it.
    pub regex: Option<&'static str>,
    /// What is kept though it does not conform.
    pub tolerate: Option<&'static str>,
    /// What every value starts with.
    pub prefix: Option<&'static str>,
    /// How its last character checks the others.
    pub checksum: Option<&'static str>,
    /// The corrections that readers may make.
    pub repairs: Vec<&'static str>,
    /// The values of a choice.
    pub choices: Vec<&'static str>,
    /// Values that follow the format, and yet mean "no value".
    pub absent: &'static [&'static str],
}

impl Attribute {
    /// Everything that the table says of it.
    pub fn describe(self) -> Description {
        let row = self.row();
        let parts = row.rule.parts().iter().map(|part| PartDescription {
            name: part.name,
            member: part.member,
            spaces: part.spaces,
            rule: RuleDescription::of(&part.rule),
        });
        let scopes = Scope::ALL.iter().filter(|scope| scope.attributes().contains(self));
        Description {
            name: self,
            field: row.field,
            saml: self.saml_name(),
            oidc: row.claim,
            member: row.member,
            wallet: self.wallet_paths().collect(),
            xsi_type: self.xsi_type(),
            category: row.category,
            agid: self.is_agid(),
            source: self.source(),
            multiple: self.is_multiple(),
            since: row.since,
            deprecated: row.deprecated,
            replaced_by: row.replaced_by,
            label_it: row.label_it,
            label_en: row.label_en,
            description: row.description,
            mandatory: row.mandatory,
            scopes: scopes.copied().collect(),
            rule: RuleDescription::of(&row.rule),
            parts: parts.collect(),
            examples: row.examples,
            counterexamples: row.counterexamples,
            aliases: [row.aliases, row.formerly, row.oidc_aliases].concat(),
            hints: row.hints,
        }
    }
}

impl RuleDescription {
    fn of(rule: &Rule) -> Self {
        let rule = rule.item();
        Self {
            kind: match rule.kind {
                Kind::Text | Kind::List(_) => "text",
                Kind::Boolean => "boolean",
                Kind::Date => "date",
                Kind::Choice(_) => "choice",
                Kind::Record(_) => "record",
            },
            expected: rule.expected,
            regex: rule.regex.map(|regex| regex.source),
            tolerate: rule.tolerate.map(|regex| regex.source),
            prefix: Some(rule.prefix).filter(|prefix| !prefix.is_empty()),
            checksum: rule.checksum.map(|checksum| checksum.as_str()),
            repairs: rule.repairs.iter().map(|repair| repair.as_str()).collect(),
            choices: rule.choices().iter().map(|choice| choice.value).collect(),
            absent: rule.absent,
        }
    }
}
