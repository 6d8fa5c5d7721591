//! What the generators of the bindings' getters, types and constants need from the library.

use super::admit::LOGIN_REFUSED;
use crate::person::{FailureCause, Holder, IdentifierKind};
use crate::rule::{Checksum, is_placeholder};
use crate::sample::TestPerson;
use crate::{Attribute, Category, Code, Form, Problem, ReadErrorKind, Severity, Source};

/// Each closed list of words that calls and answers use, with the name of its type.
pub fn word_lists() -> Vec<(&'static str, Vec<String>)> {
    fn words(all: &[impl ToString]) -> Vec<String> {
        all.iter().map(ToString::to_string).collect()
    }
    use ReadErrorKind::{Encoding, Encrypted, Limit, LoginFailed, Malformed, Unsupported};
    let errors = [Malformed, Encoding, Limit, Encrypted, LoginFailed, Unsupported]
        .map(ReadErrorKind::as_str);
    vec![
        ("Category", words(Category::ALL)),
        ("Cause", words(FailureCause::ALL)),
        ("Code", words(Code::ALL)),
        ("ErrorKind", words(&[&errors[..], &[LOGIN_REFUSED]].concat())),
        ("Form", words(Form::ALL)),
        ("Holder", words(Holder::ALL)),
        ("IdentifierKind", words(IdentifierKind::ALL)),
        ("KeyKind", words(&Vec::from_iter(IdentifierKind::every()))),
        ("Problem", words(Problem::ALL)),
        ("Severity", words(Severity::ALL)),
        ("Source", words(Source::ALL)),
        ("TestPerson", words(TestPerson::ALL)),
    ]
}

/// The text of the table that was built in.
pub const TABLE_FILE: &[u8] = crate::generated::ORIGIN.bytes;

/// Whether a code's check character is right by the checksum of this name. `None` for a placeholder.
pub fn check_character(checksum: &str, code: &str) -> Option<bool> {
    let known = [Checksum::CodiceFiscale, Checksum::Luhn];
    let checksum = known.into_iter().find(|known| known.as_str() == checksum)?;
    (!is_placeholder(code)).then(|| checksum.verifies(code))
}

/// The levels that a policy takes.
pub fn levels() -> Vec<u8> {
    crate::generated::LEVEL.numbers()
}

/// A hash of all that a binding's generated code depends on. A binding compares its own copy with the
/// library's, and refuses a library that was built from another table.
pub fn getters_fingerprint() -> String {
    let getter = |row: &Attribute| {
        let about = row.describe();
        format!("{} {} {} {};", about.name, about.field, about.rule.kind, about.multiple)
    };
    let kinds = IdentifierKind::ALL.iter().map(ToString::to_string);
    let text = String::from_iter(Attribute::ALL.iter().map(getter).chain(kinds));
    // FNV-1a. It guards against a mix-up, and not against an attacker.
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, mix))
}
