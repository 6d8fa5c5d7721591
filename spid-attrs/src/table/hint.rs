//! The row that an unknown name probably holds. It is pointed to and never read: a gateway may let
//! its users edit a field of any name.

use crate::Attribute;
use crate::generated::HINTS;

/// No name that a gateway sends is longer, without its separators.
const LONGEST: usize = 128;

const SEPARATOR: u8 = 0;
/// Each byte of a letter or a digit in lower case. Any other byte is a separator.
const SMALL: [u8; 256] = {
    let (mut table, mut index) = ([SEPARATOR; 256], 0);
    while index < 256 {
        let byte = index as u8;
        if byte.is_ascii_alphanumeric() || !byte.is_ascii() {
            table[index] = byte.to_ascii_lowercase();
        }
        index += 1;
    }
    table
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
    let (mut folded, mut length) = ([0; LONGEST], 0);
    // A bit for each place in `folded` where a word starts.
    let mut starts = 0_u128;
    let (mut after_separator, mut after_capital) = (true, false);
    for byte in name.bytes() {
        let small = SMALL[usize::from(byte)];
        let is_capital = small != byte;
        if small != SEPARATOR {
            *folded.get_mut(length)? = small;
            if after_separator || (is_capital && !after_capital) {
                starts |= 1 << length;
            }
            length += 1;
        }
        (after_separator, after_capital) = (small == SEPARATOR, is_capital);
    }
    while starts != 0 {
        let start = starts.trailing_zeros() as usize;
        let words = &folded[start..length];
        let group = HINTS.get(words.len()).copied().unwrap_or_default();
        let found = group.iter().find(|(hint, _)| hint.bytes().eq(words.iter().copied()));
        if let Some((_, hint)) = found.filter(|(_, hint)| start == 0 || hint.distinctive) {
            return Some(hint.attribute);
        }
        starts = if prefixed { starts & (starts - 1) } else { 0 };
    }
    None
}
