//! The table as data. Once it has passed `check`, the emitters cannot fail on it.

use std::fmt;
use std::rc::Rc;

use crate::pattern::Pattern;

/// A string from the file, with its byte offset.
#[derive(Clone, Default)]
pub struct Text {
    pub value: String,
    pub at: usize,
}

impl Text {
    /// Another string that faults should blame on the same place.
    pub fn derive(&self, value: impl Into<String>) -> Self {
        Self { value: value.into(), at: self.at }
    }
}

impl quote::ToTokens for Text {
    fn to_tokens(&self, tokens: &mut proc_macro2::TokenStream) {
        self.value.to_tokens(tokens);
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.value.replace(char::is_control, "\u{fffd}"))
    }
}

/// Rows and versions are referred to by their index here.
#[derive(Default)]
pub struct Table {
    /// Where the file says that it extends the built-in table.
    pub extends: Option<usize>,
    pub versions: Vec<Version>,
    pub rows: Vec<Row>,
    pub scopes: Vec<Group>,
    pub sets: Vec<Group>,
    pub cross_checks: Vec<CrossCheck>,
    pub oidc: Oidc,
    /// The words that stand for no value.
    pub absent: Vec<Text>,
    pub person: Person,
    pub wallet: Wallet,
    pub level: Level,
    pub test_people: Vec<TestPerson>,
}

pub struct Version {
    pub id: Text,
    pub summary: String,
}

pub struct Row {
    /// The key in flat JSON: the SAML name where there is one.
    pub name: Text,
    pub in_saml: bool,
    pub xsi_type: String,
    pub claim: Option<Text>,
    pub member: Option<Text>,
    pub mandatory: bool,
    pub type_name: Text,
    pub field_name: Text,
    /// Whether it is a list, whose items each follow `rule`.
    pub multiple: bool,
    /// A row from outside AgID's table has none.
    pub category: Option<&'static str>,
    pub source: String,
    pub since: usize,
    pub deprecated: Option<usize>,
    pub replaced_by: Vec<usize>,
    pub label_it: String,
    pub label_en: String,
    pub description: String,
    pub aliases: Vec<Text>,
    pub oidc_aliases: Vec<Text>,
    pub formerly: Vec<Text>,
    /// What it was in earlier versions, oldest first. Its old names are among the lists above too.
    pub was: Vec<Was>,
    pub hints: Vec<Text>,
    /// The structured claim whose plain text is this row's.
    pub text_of: Option<Text>,
    pub examples: Vec<Text>,
    pub counterexamples: Vec<Text>,
    pub sample_with: Option<usize>,
    /// The row that this flag vouches for.
    pub verifies: Option<usize>,
    pub rule: Rule,
}

/// The values that some keys of an attribute had, up to and including a version. An empty claim or
/// member means that it had none.
pub struct Was {
    pub until: usize,
    pub category: Option<&'static str>,
    pub saml: Option<Text>,
    pub claim: Option<Text>,
    pub member: Option<Text>,
}

#[derive(Default)]
pub struct Rule {
    pub kind: Kind,
    pub expected: String,
    pub regex: Option<Rc<Pattern>>,
    pub tolerate: Option<Rc<Pattern>>,
    pub prefix: String,
    pub prefix_aliases: Vec<Text>,
    pub repairs: Vec<Text>,
    pub checksum: Option<Text>,
    pub number_digits: usize,
    /// Values that mean "no value" in this row alone.
    pub absent: Vec<Text>,
    pub semicolon: &'static str,
    /// A `;` before a piece that matches this always separates values.
    pub split_before: Option<Rc<Pattern>>,
    /// A label that some senders put before the value.
    pub strip: String,
    pub sample: Vec<Text>,
}

#[derive(Default)]
pub enum Kind {
    #[default]
    Text,
    Date,
    Boolean,
    Choice(Vec<Choice>),
    Record(Vec<Part>),
    /// Already reported, so nothing more is asked of it.
    Faulty,
}

pub struct Choice {
    pub value: Text,
    pub oidc_rules: Option<Text>,
    pub variant: Text,
    /// The version that added it, if it came later than its attribute.
    pub since: Option<usize>,
}

pub struct Part {
    pub name: Text,
    pub member: Option<Text>,
    pub method_name: Text,
    /// Used only by a choice.
    pub type_name: Text,
    pub spaces: bool,
    pub split_regex: Option<Rc<Pattern>>,
    pub rule: Rule,
}

/// A scope or a named set.
pub struct Group {
    pub name: Text,
    pub constant: Text,
    pub since: usize,
    pub description: String,
    pub rows: Vec<usize>,
    /// The index and name of the service that a set is asked for under.
    pub service: Option<(u16, String)>,
    /// The rows that such a service may ask for too.
    pub also: Vec<usize>,
    /// Whether the set is all that its provider sends.
    pub exhaustive: bool,
}

/// Which row plays which part.
#[derive(Default)]
pub struct Person {
    pub roles: Vec<(&'static str, Option<usize>)>,
    pub lists: Vec<(&'static str, Vec<usize>)>,
    pub identifiers: Vec<Identifier>,
}

pub struct Identifier {
    pub kind: Text,
    pub constant: Text,
    pub description: String,
    pub row: usize,
    pub tolerated: bool,
    pub regex: Option<Rc<Pattern>>,
    pub when: Option<Rc<Pattern>>,
    pub placeholder: Option<Rc<Pattern>>,
    pub verbatim: bool,
    /// The holder whose key it is, if it is not a person's.
    pub holder: Option<&'static str>,
    pub longest: Option<usize>,
}

pub struct TestPerson {
    pub name: Text,
    pub constant: Text,
    pub description: String,
    /// It has every row of AgID's that this holder must have, besides `rows` and less `without`.
    pub holder: Option<&'static str>,
    pub rows: Vec<usize>,
    pub without: Vec<usize>,
    pub omocodia: bool,
    /// Its own templates, for each row that has some.
    pub samples: Vec<(usize, Vec<Text>)>,
}

pub enum CrossCheck {
    CodiceFiscale {
        attribute: usize,
        /// The row, if any, for each role that the code is computed from.
        roles: Vec<(&'static str, Option<usize>)>,
        female: String,
        male: String,
    },
    DateOrder {
        earlier: Slot,
        later: Slot,
    },
}

/// A row, or one part of it.
pub struct Slot {
    pub row: usize,
    pub part: Option<usize>,
}

#[derive(Default)]
pub struct Oidc {
    pub since: usize,
    pub subject: Option<Text>,
    pub protocol_claims: Vec<Text>,
    pub protocol_scopes: Vec<Text>,
    pub unrelated_claims: Vec<Text>,
}

/// The levels of a login, and where each source states one. A table with no value checks none.
#[derive(Default)]
pub struct Level {
    /// The elements that lead to it from the Assertion, joined by `/`.
    pub saml: String,
    pub oidc: Option<Text>,
    pub variable: Option<Text>,
    pub values: Vec<(u8, Text)>,
}

/// A table with no credential reads none.
#[derive(Default)]
pub struct Wallet {
    pub type_claim: Option<Text>,
    pub format: String,
    pub undisclosed: Vec<Text>,
    pub passed_over: Vec<Text>,
    pub country_claim: Option<Text>,
    pub countries: Vec<Text>,
    pub credentials: Vec<Credential>,
    pub claims: Vec<WalletClaim>,
}

pub struct Credential {
    pub id: Text,
    pub type_name: Option<Text>,
    pub other_types: Option<Rc<Pattern>>,
    /// Other types that the default query takes too.
    pub also_ask: Vec<Text>,
    pub national: bool,
    pub description: String,
}

pub struct WalletClaim {
    pub path: Text,
    pub row: usize,
    /// Positions among the credentials.
    pub asked_of: Vec<usize>,
    /// Those that disclose each item of the list separately.
    pub by_item: Vec<usize>,
    pub always: bool,
    /// The path of a neighbour whose value is added to this one's.
    pub append: Option<Text>,
    pub national: bool,
    pub starts: String,
    pub strip: String,
    /// Each code, with the row's value if there is one.
    pub codes: Vec<(Text, Option<Text>)>,
}

/// Where one value sits among the claims.
pub struct Leaf<'a> {
    pub path: Vec<&'a str>,
    pub slot: Slot,
    pub at: usize,
}

impl Rule {
    pub fn parts(&self) -> &[Part] {
        match &self.kind {
            Kind::Record(parts) => parts,
            _ => &[],
        }
    }

    pub fn choices(&self) -> &[Choice] {
        match &self.kind {
            Kind::Choice(choices) => choices,
            _ => &[],
        }
    }
}

impl Row {
    /// The enum of its items, if it is a list of choices.
    pub fn item_type(&self) -> Option<Text> {
        let name = self.type_name.derive(format!("{}Item", self.type_name.value));
        (self.multiple && !self.rule.choices().is_empty()).then_some(name)
    }

    /// The names that it is read under, besides its own and its claim.
    pub fn other_names(&self) -> impl Iterator<Item = &Text> {
        self.aliases.iter().chain(&self.oidc_aliases).chain(&self.formerly)
    }
}

/// The end of a name that may be a URI.
pub fn last_segment(name: &str) -> &str {
    name.rsplit(['/', ':', '#']).find(|segment| !segment.is_empty()).unwrap_or(name)
}

impl Table {
    /// Every value that OIDC carries, in the table's order.
    pub fn leaves(&self) -> Vec<Leaf<'_>> {
        let mut leaves = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            let Some(claim) = &row.claim else { continue };
            let mut path = vec![claim.value.as_str()];
            path.extend(row.member.iter().flat_map(|member| member.value.split('.')));
            let before = leaves.len();
            for (position, part) in row.rule.parts().iter().enumerate() {
                let Some(member) = &part.member else { continue };
                leaves.push(Leaf {
                    path: path.iter().copied().chain(member.value.split('.')).collect(),
                    slot: Slot { row: index, part: Some(position) },
                    at: member.at,
                });
            }
            if leaves.len() == before {
                let at = row.member.as_ref().unwrap_or(claim).at;
                leaves.push(Leaf { path, slot: Slot { row: index, part: None }, at });
            }
        }
        leaves
    }
}
