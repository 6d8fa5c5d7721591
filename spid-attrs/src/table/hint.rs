//! The row that an unknown name probably holds. It is pointed to and never read: a gateway may let
//! its users edit a field of any name.

use crate::Attribute;
use crate::generated::HINTS;

/// In bytes. A claim that is a URI is a hint only by its last part.
const LONGEST_HINT: usize = 96;
const SEPARATOR: u8 = 0;
/// Each byte in lower case, or `SEPARATOR` if it is ASCII and no letter or digit.
const FOLDED: [u8; 256] = {
    let (mut folded, mut byte) = ([SEPARATOR; 256], u8::MAX);
    while byte > 0 {
        if byte.is_ascii_alphanumeric() || !byte.is_ascii() {
            folded[byte as usize] = byte.to_ascii_lowercase();
        }
        byte -= 1;
    }
    folded
};

#[derive(Clone, Copy)]
pub(crate) struct Hint {
    pub attribute: Attribute,
    /// Whether it is unusual enough to count after a gateway's prefix too, as `codiceFiscale` is
    /// and `cf` is not.
    pub distinctive: bool,
}

/// The row that the name hints at, whatever its case and separators.
///
/// With `prefixed`, the hint may be just the name's last words, as in `Shib-CodiceFiscale`. The
/// longest such ending wins.
pub(crate) fn hinted(name: &str, prefixed: bool) -> Option<Attribute> {
    let bytes = name.as_bytes();
    let first = bytes.iter().position(|byte| FOLDED[usize::from(*byte)] != SEPARATOR)?;
    // The name's ending, in lower case and without separators. It grows from the right.
    let (mut ending, mut start, mut found) = ([0; LONGEST_HINT], LONGEST_HINT, None);
    for at in (first..bytes.len()).rev() {
        let (byte, letter) = (bytes[at], FOLDED[usize::from(bytes[at])]);
        if letter == SEPARATOR {
            continue;
        }
        let Some(next) = start.checked_sub(1) else { break };
        (start, ending[next]) = (next, letter);
        let starts_word = |previous: u8| {
            FOLDED[usize::from(previous)] == SEPARATOR
                || (byte != letter && !previous.is_ascii_uppercase())
        };
        if at == first || (prefixed && starts_word(bytes[at - 1])) {
            found = hint_for(&ending[start..]).filter(|it| at == first || it.distinctive).or(found);
        }
    }
    found.map(|hint| hint.attribute)
}

fn hint_for(folded: &[u8]) -> Option<Hint> {
    let hints = HINTS.get(folded.len())?;
    let is_it = |known: &[u8]| known.first() == folded.first() && known == folded;
    hints.iter().find(|(known, _)| is_it(known.as_bytes())).map(|(_, hint)| *hint)
}
