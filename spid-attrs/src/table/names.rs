//! From a name as sent to a row or a claim, through the table of names that the macro builds.

use crate::Attribute;
use crate::generated::{CLAIMS, NAMES};
use crate::table::Node;

/// What a name stands for. A word may have several meanings.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "a table need not have every kind of name")]
pub(crate) enum Meaning {
    Row(Attribute),
    /// A position in `CLAIMS`.
    Claim(usize),
    Alias(Attribute),
    /// An alias that shows the document to be OIDC.
    OidcAlias(Attribute),
    /// An earlier name, or a member's full path.
    FlatAlias(Attribute),
    /// A claim whose meaning is the protocol's business.
    Protocol,
}

/// The meanings of exactly this name.
pub(crate) fn exact(name: &str) -> impl Iterator<Item = Meaning> {
    candidates(name).filter(move |(known, _)| *known == name).map(|(_, meaning)| *meaning)
}

/// The meanings of this name, whatever its case and the spaces around it.
pub(crate) fn meanings(name: &str) -> impl Iterator<Item = Meaning> {
    let name = trimmed(name);
    let same = move |(known, _): &&(&str, _)| *known == name || known.eq_ignore_ascii_case(name);
    candidates(name).filter(same).map(|(_, meaning)| *meaning)
}

/// The names with the same length and last letter. The first letter would not help, since many
/// names start with the same URI.
fn candidates(name: &str) -> impl Iterator<Item = &'static (&'static str, Meaning)> {
    let last = |name: &str| name.as_bytes().last().map(u8::to_ascii_lowercase);
    let wanted = last(name);
    let group = NAMES.get(name.len()).copied().unwrap_or_default();
    group.iter().filter(move |(known, _)| last(known) == wanted)
}

impl Meaning {
    pub fn claim(self) -> Option<&'static Node> {
        if let Self::Claim(position) = self { CLAIMS.get(position) } else { None }
    }

    fn attribute(self) -> Option<Attribute> {
        match self {
            Self::Row(row) | Self::Alias(row) | Self::OidcAlias(row) | Self::FlatAlias(row) => {
                Some(row)
            }
            Self::Claim(_) | Self::Protocol => None,
        }
    }
}

/// The row with exactly this name.
pub(crate) fn attribute(name: &str) -> Option<Attribute> {
    exact(name).find_map(|meaning| if let Meaning::Row(row) = meaning { Some(row) } else { None })
}

/// The row that has this name, or whose getter has it in any language: `family_name`, `birthTown`.
pub(crate) fn by_name_or_getter(name: &str) -> Option<Attribute> {
    let camel_case = |field: &str| {
        let mut words = field.split('_');
        let first = words.next().unwrap_or_default().to_owned();
        words.fold(first, |all, word| {
            let mut letters = word.chars();
            all + &String::from_iter(letters.next().into_iter().flat_map(char::to_uppercase))
                + letters.as_str()
        })
    };
    // A getter that would be a keyword has an underscore after it.
    let getter = name.strip_suffix('_').unwrap_or(name);
    let has_getter =
        |row: &Attribute| row.row().field == getter || camel_case(row.row().field) == getter;
    attribute(name)
        .or_else(|| Attribute::ALL.iter().copied().find(has_getter))
        .or_else(|| Attribute::once_called(name))
}

/// The claim with exactly this name.
pub(crate) fn claim(name: &str) -> Option<&'static Node> {
    exact(name).find_map(Meaning::claim)
}

pub(crate) fn is_protocol_claim(name: &str) -> bool {
    exact(name).any(|meaning| matches!(meaning, Meaning::Protocol))
}

/// Whether two names differ at most in case and surrounding spaces.
pub(crate) fn alike(proper: &str, sent: &str) -> bool {
    proper.eq_ignore_ascii_case(trimmed(sent))
}

/// As `str::trim`, which is slow to find that a usual name has no space around it.
#[inline]
fn trimmed(name: &str) -> &str {
    match name.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => name,
        _ => name.trim(),
    }
}

/// The row that lists this name among its aliases.
pub(crate) fn aliased(name: &str) -> Option<Attribute> {
    let is_alias = |meaning: &Meaning| matches!(meaning, Meaning::Alias(_) | Meaning::OidcAlias(_));
    meanings(name).find(is_alias)?.attribute()
}

/// The row that has this name or alias, in any case.
pub(crate) fn loosely(name: &str) -> Option<Attribute> {
    meanings(name).find_map(Meaning::attribute)
}

/// The claim that has this name, in any case.
pub(crate) fn claim_loosely(name: &str) -> Option<&'static Node> {
    meanings(name).find_map(Meaning::claim)
}

/// The attribute that a name of the table stands for in any format, with one lookup. A structured
/// claim stands for its first attribute. It is `Some(None)` for a claim of the protocol, and `None`
/// for a name that the table lacks.
pub(crate) fn any_attribute(name: &str) -> Option<Option<Attribute>> {
    let meaning = meanings(name).next()?;
    Some(meaning.attribute().or_else(|| Some(meaning.claim()?.lead())))
}
