//! UTF-8 that was read as Latin-1 or Windows-1252 on its way here, as in `NicolÃ²`.

use encoding_rs::WINDOWS_1252;
use unicode_normalization::UnicodeNormalization;

/// What garbling makes of a replacement character, a quotation mark or a byte order mark.
const TRACES: [&str; 4] = ["\u{fffd}", "ï¿½", "â€", "ï»¿"];

/// The text before it was garbled, if that is certain: `Nicolò` for `NicolÃ²`.
pub(super) fn restore(text: &str) -> Option<String> {
    std::iter::successors(undo(text), |once| undo(once))
        .map(|undone| undone.nfc().collect::<String>())
        .filter(|restored| is_plausible(restored))
        .last()
}

/// Whether it shows damage that `restore` has left.
pub(crate) fn is_damaged(text: &str) -> bool {
    let garbled_letter = |(at, lead): (usize, &str)| {
        let next = text[at + lead.len()..].chars().next().unwrap_or(' ');
        let ends_small_word = text[..at].ends_with(char::is_lowercase) && !next.is_alphabetic();
        ends_small_word || (!next.is_whitespace() && matches!(byte(next), Some(0x80..=0xbf)))
    };
    TRACES.iter().any(|trace| text.contains(trace)) || text.match_indices('Ã').any(garbled_letter)
}

/// Undoes one wrong decoding, if the whole text then is valid UTF-8.
fn undo(text: &str) -> Option<String> {
    let bytes = text.chars().map(byte).collect::<Option<_>>()?;
    String::from_utf8(bytes).ok().filter(|undone| undone.len() < text.len())
}

/// The byte that Latin-1 or Windows-1252 reads as this character.
fn byte(character: char) -> Option<u8> {
    u8::try_from(character).ok().or_else(|| {
        match WINDOWS_1252.encode(character.encode_utf8(&mut [0; 4])) {
            (bytes, _, false) => bytes.first().copied(),
            _ => None,
        }
    })
}

/// Whether restored text looks like a real name. Text that was never garbled can happen to decode:
/// `NICOLÒ’` gives a Cyrillic letter, and `CAFFÈ™` gives `CAFFș`.
fn is_plausible(text: &str) -> bool {
    let is_latin = |character| {
        matches!(
            character,
            '\0'..='\u{7f}' | '\u{a0}'..='\u{17f}'
                | 'Ș'..='ț' // Romanian
                | 'Ơ' | 'ơ' | 'Ư' | 'ư' | 'Ạ'..='ỹ' // Vietnamese
                | '\u{2010}'..='\u{2027}' | '‰' | '‹' | '›' | '€' | '™'
        )
    };
    let has_stray_small_letter = |word: &str| {
        let capitals = word.chars().filter(|letter| letter.is_uppercase()).count();
        let is_in_capitals =
            |text: &str| !text.contains(|letter: char| letter.is_ascii_lowercase());
        let has_small = word.contains(char::is_lowercase);
        (capitals > 1 && has_small && is_in_capitals(word))
            || (word.ends_with('ș') && is_in_capitals(text))
    };
    text.chars().all(is_latin)
        && !text.split(|mark: char| !mark.is_alphabetic()).any(has_stray_small_letter)
}
