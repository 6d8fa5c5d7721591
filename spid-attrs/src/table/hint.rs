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
    let (mut folded, mut word_starts) = (Vec::with_capacity(name.len()), Vec::new());
    let mut previous = b' ';
    for byte in name.bytes() {
        if !is_separator(byte) {
            let is_first_capital = byte.is_ascii_uppercase() && !previous.is_ascii_uppercase();
            if is_separator(previous) || is_first_capital {
                word_starts.push(folded.len());
            }
            folded.push(byte.to_ascii_lowercase());
        }
        previous = byte;
    }
    word_starts.into_iter().filter(|start| prefixed || *start == 0).find_map(|start| {
        let words = &folded[start..];
        let (_, hint) =
            HINTS.get(words.len())?.iter().find(|(hint, _)| hint.as_bytes() == words)?;
        (start == 0 || hint.distinctive).then_some(hint.attribute)
    })
}
