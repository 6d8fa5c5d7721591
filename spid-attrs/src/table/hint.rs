//! The row that an unknown name probably holds. It is pointed to and never read: a gateway may let
//! its users edit a field of any name.

use crate::Attribute;
use crate::generated::HINTS;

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
    let is_separator = |byte: u8| byte.is_ascii() && !byte.is_ascii_alphanumeric();
    let folded = |start: usize| {
        let letters = name.as_bytes()[start..].iter().filter(|byte| !is_separator(**byte));
        letters.map(u8::to_ascii_lowercase)
    };
    let length = folded(0).count();
    let (mut left, mut previous) = (length, b' ');
    for (at, byte) in name.bytes().enumerate() {
        let is_first_capital = byte.is_ascii_uppercase() && !previous.is_ascii_uppercase();
        let (starts_word, is_whole) = (is_separator(previous) || is_first_capital, left == length);
        previous = byte;
        if is_separator(byte) {
            continue;
        }
        if (is_whole || (prefixed && starts_word))
            && let Some(hints) = HINTS.get(left)
            && let Some((_, hint)) = hints.iter().find(|(hint, _)| hint.bytes().eq(folded(at)))
            && (is_whole || hint.distinctive)
        {
            return Some(hint.attribute);
        }
        left -= 1;
    }
    None
}
