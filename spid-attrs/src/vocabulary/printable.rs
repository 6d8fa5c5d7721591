//! A sender's text, made safe to print: escaped, and hidden where a name holds personal data.

use std::fmt::{self, Write};

/// How many characters a message has room for.
const SHORT: usize = 200;
const LONGEST_WORD: usize = 40;
const LONGEST_URI: usize = 80;
const NO_WORD: &str = "(a text that is not one short word)";

/// Escapes whatever could move a terminal's cursor, start a line in a log or reorder text.
#[derive(Clone, Copy, Debug)]
pub struct Printable<'a> {
    text: &'a str,
    most_characters: usize,
}

impl<'a> Printable<'a> {
    /// All of the text.
    pub fn whole(text: &'a str) -> Self {
        Self { text, most_characters: usize::MAX }
    }

    /// As much as a message has room for.
    pub fn short(text: &'a str) -> Self {
        Self { text, most_characters: SHORT }
    }

    /// A name or a key from a document: short, and hidden if it is personal data.
    pub(crate) fn key(text: &'a str) -> Self {
        // Only the start is ever shown, so only the start is searched.
        let end = text.char_indices().nth(2 * SHORT).map_or(text.len(), |(at, _)| at);
        Self::short(shown_key(&text[..end]))
    }

    /// A word from a call. Anything else is hidden, since it may be a document in the wrong argument.
    pub(crate) fn word(text: &'a str) -> Self {
        let longest = if text.contains("://") { LONGEST_URI } else { LONGEST_WORD };
        let is_in_word = |mark: char| !mark.is_whitespace() && !"<>{}[]\"'=&".contains(mark);
        Self::key(if text.len() <= longest && text.chars().all(is_in_word) {
            text
        } else {
            NO_WORD
        })
    }

    /// Whether a character is never printed as it is.
    pub fn escapes(character: char) -> bool {
        character.is_control()
            || matches!(
                character,
                '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}'
                    | '\u{2060}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
            )
    }
}

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_ordinary = |byte: u8| matches!(byte, b' '..=b'~');
        if self.text.len() <= self.most_characters && self.text.bytes().all(is_ordinary) {
            return f.write_str(self.text);
        }
        for (index, character) in self.text.chars().enumerate() {
            if index == self.most_characters {
                return f.write_char('…');
            } else if Self::escapes(character) {
                write!(f, "{}", character.escape_default())?;
            } else {
                f.write_char(character)?;
            }
        }
        Ok(())
    }
}

/// What findings, errors and reports show in place of such a key.
const HIDDEN: &str = "(a key with personal data)";
/// A codice fiscale: `A` is a letter, `M` a month's letter, and `9` a digit or its omocodia letter.
const TAX_CODE: &[u8; 16] = b"AAAAAA99M99A999A";
/// The length of a provisional tax code, and of a company's.
const NUMERIC_CODE: usize = 11;

/// The key, or a stand-in if it holds a tax code or an email address.
pub(crate) fn shown_key(key: &str) -> &str {
    if has_tax_code(key) || has_email_address(key) { HIDDEN } else { key }
}

fn has_tax_code(key: &str) -> bool {
    let fits = |(byte, class): (&u8, &u8)| match class {
        b'9' => b"0123456789LMNPQRSTUV".contains(&byte.to_ascii_uppercase()),
        b'M' => b"ABCDEHLMPRST".contains(&byte.to_ascii_uppercase()),
        _ => byte.is_ascii_alphabetic(),
    };
    // A code with a slip in it still names the person. With no digit, it could be a long word.
    let is_code = |window: &[u8]| {
        let slips = window.iter().zip(TAX_CODE).filter(|pair| !fits(*pair)).count();
        match window.iter().filter(|byte| byte.is_ascii_digit()).count() {
            0 => slips == 0 && window.iter().all(u8::is_ascii_uppercase),
            1..5 => slips == 0,
            _ => slips <= 1,
        }
    };
    let compact: Vec<_> = key.bytes().filter(|byte| !matches!(byte, b' ' | b'-')).collect();
    compact.windows(TAX_CODE.len()).any(is_code)
        || key.split(|mark: char| !mark.is_ascii_digit()).any(|run| run.len() >= NUMERIC_CODE)
}

/// An `@` that starts a key, as in `@context`, is not an address.
fn has_email_address(key: &str) -> bool {
    ["@", "%40"].iter().any(|sign| {
        key.match_indices(sign)
            .any(|(at, _)| at > 0 && key[at + sign.len()..].starts_with(char::is_alphanumeric))
    })
}
