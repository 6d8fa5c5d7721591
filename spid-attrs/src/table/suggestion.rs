//! What a misspelt name was meant to be. A suggestion goes into a message, and is never applied.

use std::sync::LazyLock;

use super::names::loosely;
use crate::generated::OIDC;
use crate::{Attribute, Form, UnknownName};

/// A suggestion compares a name with the whole table, so only this many in a document get one.
pub(crate) const MOST_SUGGESTIONS: usize = 32;
/// A longer name is no misspelling, and comparing it would be slow.
const LONGEST_MISSPELLING: usize = 100;

/// The error for a name that is no row's.
pub(crate) fn not_a_row(name: &str) -> UnknownName {
    UnknownName::near("attribute", name, suggestion(name, Form::Flat))
}

/// The message on a name that the table lacks, after `earlier` others in the same document.
pub(crate) fn why_unknown(name: &str, form: Form, earlier: usize) -> String {
    let message = "not in the table";
    match (earlier < MOST_SUGGESTIONS).then(|| suggestion(name, form)).flatten() {
        Some(_) if form != Form::Saml && OIDC.unrelated_claims.contains(&name) => {
            "not read: here it may have its meaning in OIDC, which is not the SAML attribute's"
                .to_owned()
        }
        Some(other) => format!("{message}; did you mean {other}?"),
        None => message.to_owned(),
    }
}

/// The name, in this form, of the row that was most likely meant.
pub(crate) fn suggestion(name: &str, form: Form) -> Option<&'static str> {
    /// Each row's name and claim, folded once.
    static SPELLINGS: LazyLock<Vec<(Spelling, Attribute)>> = LazyLock::new(|| {
        let known = |row: &Attribute| {
            [Some(row.name()), row.claim()].map(|spelling| Some((Spelling::of(spelling?), *row)))
        };
        Attribute::ALL.iter().flat_map(known).flatten().collect()
    });
    let proper = |attribute: Attribute| match form {
        Form::Oidc => attribute.claim(),
        Form::Saml => attribute.saml_name(),
        Form::Flat => Some(attribute.name()),
        Form::Wallet => attribute.wallet_paths().next(),
    };
    let listed = loosely(name).and_then(proper);
    if listed.is_some() || name.len() > LONGEST_MISSPELLING {
        return listed;
    }
    let sent = Spelling::of(name);
    SPELLINGS
        .iter()
        .filter_map(|(spelling, row)| Some((proper(*row)?, sent.edits_to(spelling)?)))
        .min_by_key(|(_, edits)| *edits)
        .map(|(meaning, _)| meaning)
}

/// A name without its case, its underscores and the start of a URI.
struct Spelling {
    text: String,
    /// A bit for each character that it has.
    characters: u128,
}

impl Spelling {
    fn of(name: &str) -> Self {
        let last = name.rsplit('/').next().unwrap_or(name);
        let text: String = last
            .chars()
            .filter(|letter| letter.is_alphanumeric())
            .map(|letter| letter.to_ascii_lowercase())
            .collect();
        Self {
            characters: text.chars().fold(0, |all, letter| all | 1 << (letter as u32 % 128)),
            text,
        }
    }

    /// How many edits lead to the other, if few enough for a slip.
    fn edits_to(&self, other: &Self) -> Option<usize> {
        let most = (self.text.len() / 4).min(3);
        // Each character that only one of them has takes an edit, which rules most out cheaply.
        let only = |ours: &Self, theirs: &Self| {
            (ours.characters & !theirs.characters).count_ones() as usize
        };
        let least = self
            .text
            .len()
            .abs_diff(other.text.len())
            .max(only(self, other))
            .max(only(other, self));
        (least <= most)
            .then(|| strsim::osa_distance(&self.text, &other.text))
            .filter(|edits| *edits <= most)
    }
}
