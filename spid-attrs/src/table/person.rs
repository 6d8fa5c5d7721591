//! Which row plays which part, the holders of an identity, and the kinds of identifier.

use std::fmt;

use crate::generated::PERSON;
use crate::rule::Pattern;
use crate::{Attribute, AttributeSet};

pub(crate) struct Person {
    pub given_name: Option<Attribute>,
    pub family_name: Option<Attribute>,
    pub tax_code: Option<Attribute>,
    pub birth_date: Option<Attribute>,
    #[cfg_attr(not(feature = "places"), allow(dead_code))]
    pub birthplace: Option<Attribute>,
    #[cfg_attr(not(feature = "places"), allow(dead_code))]
    pub birth_province: Option<Attribute>,
    pub company_name: Option<Attribute>,
    pub personal: &'static [Attribute],
    pub organisation: &'static [Attribute],
    pub home_line: &'static [Attribute],
    pub home_street: &'static [Attribute],
    pub home_town: &'static [Attribute],
    pub home_country: &'static [Attribute],
    pub identifiers: &'static [IdentifierRule],
}

/// The attributes that tell a person from an organisation. A table may leave any of them empty.
#[derive(Clone)]
pub(crate) struct Roles {
    pub tax_code: AttributeSet,
    /// The given name and the family name.
    pub names: AttributeSet,
    /// What only a person has, apart from the tax code.
    pub personal: AttributeSet,
    /// The company's tax code.
    pub company_code: AttributeSet,
    pub company_name: AttributeSet,
    /// Each of an organisation's numbers that has a check digit: its tax code and its VAT number.
    pub numbers: AttributeSet,
}

impl Roles {
    pub fn new() -> Self {
        let tax_code = AttributeSet::from_iter(PERSON.tax_code);
        let names = PERSON.given_name.into_iter().chain(PERSON.family_name).collect();
        let company =
            IdentifierKind::of_holder(Holder::Organisation).map(IdentifierKind::attribute);
        let checked = PERSON.organisation.iter().filter(|row| row.row().rule.checksum.is_some());
        Self {
            tax_code,
            names,
            personal: (names | PERSON.personal.iter().copied().collect()) - tax_code,
            company_code: company.into_iter().collect(),
            company_name: PERSON.company_name.into_iter().collect(),
            numbers: checked.copied().chain(company).collect(),
        }
    }

    /// What it takes to tell whether there is a person. A company's name can stand in place of theirs.
    pub fn of_person(&self) -> AttributeSet {
        self.personal | self.tax_code | self.company_name
    }
}

/// A policy's `holders`, with the kinds of identifier that their keys are made of.
#[derive(Clone)]
pub(crate) struct Holders {
    pub listed: Vec<Holder>,
    pub tax_code: IdentifierKind,
    pub organisation: IdentifierKind,
    pub both: IdentifierKind,
}

impl Holders {
    /// `None` if the table has no keys for organisations.
    pub fn new(listed: Vec<Holder>) -> Option<Self> {
        let [tax_code, organisation, both] =
            [Holder::Person, Holder::Organisation, Holder::Both].map(IdentifierKind::of_holder);
        Some(Self { listed, tax_code: tax_code?, organisation: organisation?, both: both? })
    }
}

/// Whose identity it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Holder {
    /// A person's.
    Person,
    /// An organisation's.
    Organisation,
    /// That of a person who acts for an organisation. It proves no power of representation.
    Both,
}

impl Holder {
    /// Every kind of holder.
    pub const ALL: &'static [Self] = &[Self::Person, Self::Organisation, Self::Both];

    /// Its word in reports.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Person => "person",
            Self::Organisation => "organisation",
            Self::Both => "both",
        }
    }

    /// The attributes that such an identity need not have, even where a policy requires them.
    pub(crate) fn need_not_have(self) -> AttributeSet {
        let Person { personal, home_line, home_street, home_town, home_country, .. } = PERSON;
        match self {
            Self::Person => {
                let own: AttributeSet = PERSON.organisation.iter().copied().collect();
                own | own.whole_claims()
            }
            Self::Organisation => {
                let lists = [personal, home_line, home_street, home_town, home_country];
                lists.into_iter().flatten().copied().chain(PERSON.tax_code).collect()
            }
            Self::Both => AttributeSet::EMPTY,
        }
    }
}

listed_traits!(Holder, as_str, "holder");

/// What a row's value must be to count as an identifier of this kind.
pub(crate) struct IdentifierRule {
    pub kind: &'static str,
    /// Whose key it is.
    pub holder: Holder,
    pub attribute: Attribute,
    /// Whether it need not conform to the row's own rule.
    pub tolerated: bool,
    pub regex: Option<Pattern>,
    /// Where kinds share a row, the values that are meant as this kind, whether sound or not.
    pub when: Option<Pattern>,
    /// The values that senders write when they have none.
    pub placeholder: Option<Pattern>,
    /// Whether it must have come as printable ASCII, so that no repair has made it.
    pub verbatim: bool,
    /// In characters.
    pub longest: Option<usize>,
}

/// A kind of [`Identifier`](crate::person::Identifier). A stronger one compares as less.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct IdentifierKind(pub(crate) usize);

impl IdentifierKind {
    /// Its word in reports, and in an identifier's text. It is stable.
    pub fn as_str(self) -> &'static str {
        self.rule().kind
    }

    /// The row that it comes in.
    pub fn attribute(self) -> Attribute {
        self.rule().attribute
    }

    /// Every kind, with those that only a policy's `holders` gives.
    pub(crate) fn every() -> impl Iterator<Item = Self> {
        (0..PERSON.identifiers.len()).map(Self)
    }

    /// The kind of an organisation's key, or of the key of a person who acts for one. For a person,
    /// the kind that is part of the latter.
    pub(crate) fn of_holder(holder: Holder) -> Option<Self> {
        Self::every().find(|kind| {
            kind.rule().holder == holder
                && (holder != Holder::Person || Some(kind.attribute()) == PERSON.tax_code)
        })
    }

    /// The other kinds that come in the same row.
    pub(crate) fn rivals(self) -> impl Iterator<Item = Self> {
        Self::ALL
            .iter()
            .copied()
            .filter(move |other| *other != self && other.attribute() == self.attribute())
    }

    /// Whether this value of its row is meant as this kind. `DE/IT/…` is meant as an eIDAS
    /// identifier even if it is broken, and then is not a SPID code.
    pub(crate) fn is_meant_by(self, value: &str) -> bool {
        let claims = |kind: Self| kind.rule().when.as_ref().map(|when| when.matches(value));
        claims(self).unwrap_or_else(|| self.rivals().all(|other| claims(other) != Some(true)))
    }

    pub(crate) fn rule(self) -> &'static IdentifierRule {
        &PERSON.identifiers[self.0]
    }
}

listed_traits!(IdentifierKind, as_str, "kind of identifier");

impl fmt::Debug for IdentifierKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
