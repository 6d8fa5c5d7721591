//! The row that an unknown name probably holds. It is pointed to and never read: a gateway may let
//! its users edit a field of any name.

use crate::Attribute;
use crate::generated::HINTS;

/// In bytes. A claim that is a URI is a hint only by its last part.
const LONGEST_HINT: usize = 96;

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
    let is_separator = |byte: &u8| byte.is_ascii() && !byte.is_ascii_alphanumeric();
    let first = bytes.iter().position(|byte| !is_separator(byte))?;
    // The name's ending, in lower case and without separators. It grows from the right.
    let (mut ending, mut start, mut found) = ([0; LONGEST_HINT], LONGEST_HINT, None);
    for (at, byte) in bytes.iter().enumerate().rev().filter(|(_, byte)| !is_separator(byte)) {
        let Some(next) = start.checked_sub(1) else { break };
        (start, ending[next]) = (next, byte.to_ascii_lowercase());
        let starts_word = |previous: &u8| {
            is_separator(previous) || (byte.is_ascii_uppercase() && !previous.is_ascii_uppercase())
        };
        if at == first || (prefixed && starts_word(&bytes[at - 1])) {
            let text = &ending[start..];
            let is_it = |known: &[u8]| known.first() == text.first() && known == text;
            let mut hints = HINTS.get(text.len()).copied().unwrap_or_default().iter();
            let hint = hints.find(|(known, _)| is_it(known.as_bytes())).map(|(_, hint)| hint);
            found =
                hint.filter(|it| at == first || it.distinctive).map(|it| it.attribute).or(found);
        }
    }
    found
}
