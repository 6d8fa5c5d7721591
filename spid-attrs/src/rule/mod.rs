//! One value: the kinds, repairs and check characters that attributes refer to, and the one validator
//! behind every constructor and reader.

mod checksum;
mod clean;
pub(crate) mod codice_fiscale;
pub(crate) mod date;
pub(crate) mod garbled;
mod joined;
pub(crate) mod list;
mod number;
mod record;
mod repair;
mod steps;

use std::borrow::Cow;

pub(crate) use self::checksum::{Checksum, is_placeholder};
pub use self::clean::MAX_VALUE_BYTES;
pub(crate) use self::clean::{CUT, MAX_SENT_BYTES, is_absent, is_absent_in_any_case, is_forbidden};
pub(crate) use self::joined::Semicolon;
pub(crate) use self::record::{assemble, split};
pub(crate) use self::repair::{Repair, unaccented};
use crate::Code;
use crate::vocabulary::Words;

pub(crate) struct Rule {
    pub kind: Kind,
    /// What conforms, in words that follow "expected".
    pub expected: &'static str,
    pub regex: Option<&'static Pattern>,
    pub tolerate: Option<&'static Pattern>,
    pub prefix: &'static str,
    pub prefix_aliases: &'static [&'static str],
    pub repairs: &'static [Repair],
    pub checksum: Option<Checksum>,
    /// The number of digits in a value. A JSON number with fewer has lost its leading zeros.
    pub number_digits: usize,
    /// Values that follow the format and yet mean "no value", such as the date 0001-01-01.
    pub absent: &'static [&'static str],
    pub semicolon: Semicolon,
    /// A `;` before a piece that matches this always separates values.
    pub split_before: Option<&'static Pattern>,
    /// A label that some senders put before the value, or nothing.
    pub strip: &'static str,
    #[cfg(feature = "sample")]
    pub sample: &'static [&'static str],
}

#[allow(dead_code, reason = "a table need not use every kind")]
pub(crate) enum Kind {
    Text,
    Date,
    Boolean,
    Choice(&'static [Choice]),
    Record(&'static [Part]),
    /// Items that each follow this rule.
    List(&'static Rule),
}

pub(crate) struct Choice {
    pub value: &'static str,
    pub oidc_rules: Option<&'static str>,
    /// The position of the version that added it, if it came later than its attribute.
    pub since: Option<usize>,
}

pub(crate) struct Part {
    pub name: &'static str,
    pub member: Option<&'static str>,
    /// Whether this part takes the words that the others leave.
    pub spaces: bool,
    /// If a line has more words than parts, this part must match this for the split to be trusted.
    pub split_regex: Option<&'static Pattern>,
    pub rule: Rule,
}

/// A regex, compiled by the macro to a table of states.
pub(crate) struct Pattern {
    pub source: &'static str,
    /// The same regex, with no anchors, in the syntax that JavaScript and Python share.
    pub portable: &'static str,
    /// The column for each byte.
    pub columns: &'static [u8; 256],
    /// One row for each state: 1 if it accepts, then the offset of the next row for each column.
    pub rows: &'static [u32],
}

/// A value to keep, with a remark for each thing that was repaired or tolerated.
pub(crate) struct Usable<'a> {
    pub text: Cow<'a, str>,
    pub remarks: Vec<Remark>,
}

/// What a rule says about one value. It becomes a finding once the attribute is known.
pub(crate) struct Remark {
    pub code: Code,
    pub words: Words,
}

/// A value to keep, or the remark that says why there is none: `invalid`, `conflict` or `empty`.
pub(crate) type Judgement<'a> = Result<Usable<'a>, Remark>;

impl Rule {
    pub fn parts(&self) -> &'static [Part] {
        match self.kind {
            Kind::Record(parts) => parts,
            _ => &[],
        }
    }

    pub fn choices(&self) -> &'static [Choice] {
        match self.kind {
            Kind::Choice(choices) => choices,
            _ => &[],
        }
    }

    /// Its type in JSON, for a message.
    pub fn json_type(&self) -> &'static str {
        match self.kind {
            Kind::Boolean => "a boolean",
            Kind::List(_) => "an array",
            _ => "a string",
        }
    }

    /// The identifier without its prefix.
    pub fn body<'a>(&self, text: &'a str) -> &'a str {
        text.strip_prefix(self.prefix).unwrap_or(text)
    }

    /// Says what was expected and, if it is known, what is wrong.
    pub fn remark(&self, code: Code, cause: impl Into<Cow<'static, str>>) -> Remark {
        Remark { code, words: Words { part: "", expected: self.expected, cause: cause.into() } }
    }
}

impl Usable<'_> {
    /// Puts the remarks of earlier steps before this one.
    pub fn after(mut self, mut earlier: Vec<Remark>) -> Self {
        if !earlier.is_empty() {
            earlier.append(&mut self.remarks);
            self.remarks = earlier;
        }
        self
    }

    pub fn owned<'a>(self) -> Usable<'a> {
        Usable { text: self.text.into_owned().into(), remarks: self.remarks }
    }
}

impl Remark {
    pub fn new(code: Code, words: impl Into<Words>) -> Self {
        Self { code, words: words.into() }
    }
}

impl Pattern {
    pub fn matches(&self, text: &str) -> bool {
        let next = |state: usize, byte: u8| {
            let column: usize = self.columns[usize::from(byte)].into();
            self.rows.get(state + column).map(|state| *state as usize)
        };
        text.bytes().try_fold(0, next).is_some_and(|state| self.rows.get(state) == Some(&1))
    }
}
