//! All that a decision knows about a login. There is no text here, so nothing is left to search.

use crate::AttributeSet;

/// What was sent under the name that the policy reads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sent {
    No,
    /// The name came with no value, or with a word such as `null`.
    Empty,
    /// A value came, and is not accepted. It may be of the wrong shape, or too large to read.
    Unusable,
    Usable,
}

/// Whether something was sent under any name, including those that the policy does not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sign {
    No,
    /// None was found, but some of the login was not searched.
    Unknown,
    Yes,
}

#[derive(Clone, Debug)]
pub(super) struct Facts {
    /// Whether an ID token was passed that is not about the same person.
    pub subjects_differ: bool,
    /// The lowest known level that the login states.
    pub level: Option<u8>,
    /// Whether it also states a level that the policy does not know.
    pub has_unknown_level: bool,
    /// The required attributes that have a value that is accepted.
    pub usable: AttributeSet,
    /// One entry for each kind of identifier in the policy's `key`, in the same order.
    pub key: Vec<Sent>,
    /// The person's tax code.
    pub tax_code: Sent,
    /// The company's tax code.
    pub company_code: Sent,
    /// Whether a given name or a family name was sent, usable or not.
    pub has_name: bool,
    /// Whether the person's tax code only repeats the company's 11 digits.
    pub repeats_company_code: bool,
    /// Whether the person's tax code has 11 digits that also came as an organisation's number.
    pub shared_number: Sign,
    /// Anything that only a person has, apart from the tax code that the policy reads.
    pub person: Sign,
    /// A company's tax code.
    pub company: Sign,
}

impl Sent {
    pub fn has_value(self) -> bool {
        matches!(self, Self::Unusable | Self::Usable)
    }
}
