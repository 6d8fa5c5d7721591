//! The row that an unknown name probably holds. It is pointed to and never read: a gateway may let
//! its users edit a field of any name.

use crate::Attribute;
use crate::generated::HINTS;

/// No name that a gateway sends is longer, without its separators.
const LONGEST: usize = 128;

#[derive(Clone, Copy)]
pub(crate) struct Hint {
    pub attribute: Attribute,
    /// Whether it counts behind a prefix too.
    pub distinctive: bool,
}

/// The row that the name hints at, whatever its case and separators. With `prefixed`, the hint may
/// be the name's last words: the most of them win.
pub(crate) fn hinted(name: &str, prefixed: bool) -> Option<Attribute> {
    let (mut folded, mut length) = ([0; LONGEST], 0);
    // A bit for each place in `folded` where a word starts.
    let mut starts = 0_u128;
    let mut previous = b' ';
    let is_letter = |byte: u8| byte.is_ascii_alphanumeric() || !byte.is_ascii();
    for byte in name.bytes() {
        if is_letter(byte) {
            *folded.get_mut(length)? = byte.to_ascii_lowercase();
            if !is_letter(previous) || (byte.is_ascii_uppercase() && !previous.is_ascii_uppercase())
            {
                starts |= 1 << length;
            }
            length += 1;
        }
        previous = byte;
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
