//! A sender's text, made safe to print.

use std::fmt::{self, Write};

/// How many characters a message has room for.
const SHORT: usize = 200;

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
        Self::short(super::shown_key(&text[..end]))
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
