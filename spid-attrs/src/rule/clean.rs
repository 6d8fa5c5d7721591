//! What is done to every value before its rule sees it.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::{Remark, Rule, garbled};
use crate::Code;
use crate::generated::ABSENT;

/// The longest value that is kept, in bytes of UTF-8.
pub const MAX_VALUE_BYTES: usize = 1024;
/// The limit before cleaning. It is higher, since a value that was garbled twice is about five
/// times as long as its restored text.
pub(crate) const MAX_SENT_BYTES: usize = 16 * MAX_VALUE_BYTES;
/// What stands in place of all that a limit has cut from a value: the end of a long text, or a list
/// or an object that is too large or too deep. No attribute accepts a text that ends with it.
pub(crate) const CUT: &str = "\0(cut)";
const SOFT_HYPHEN: char = '\u{ad}';

/// A value after cleaning, with a flag for each kind of correction that was made.
#[derive(Default)]
pub(super) struct Cleaned<'a> {
    pub text: Cow<'a, str>,
    pub has_semicolon: bool,
    pub respaced: bool,
    had_invisible: bool,
    had_label: bool,
    restored: bool,
    damaged: bool,
}

impl Rule {
    pub(super) fn clean<'a>(&self, sent: &'a str) -> Result<Cleaned<'a>, Remark> {
        let sent = sent.trim_ascii();
        let mut cleaned = Cleaned { text: sent.into(), ..Cleaned::default() };
        if !needs_no_cleaning(sent) {
            let too_long = || format!("it is longer than {MAX_VALUE_BYTES} bytes");
            if sent == CUT {
                return Err(self.remark(Code::Invalid, "it is too large or too deeply nested"));
            }
            if sent.ends_with(CUT) || sent.trim_matches(is_space).len() > MAX_SENT_BYTES {
                return Err(self.remark(Code::Invalid, too_long()));
            }
            // One correction can uncover another, and what is kept must read back the same.
            while cleaned.correct_once() {}
            if cleaned.text.len() > MAX_VALUE_BYTES {
                return Err(self.remark(Code::Invalid, too_long()));
            }
            if cleaned.text.contains(is_forbidden) {
                let cause = "it holds a control character, or one that XML cannot carry";
                return Err(self.remark(Code::Invalid, cause));
            }
            cleaned.has_semicolon = cleaned.text.contains(';');
        }
        while let Some(rest) = self.after_label(&cleaned.text) {
            cleaned.had_label |= cleaned.set(rest.trim_start().to_owned());
        }
        if is_absent(&cleaned.text) && self.choices().iter().all(|choice| choice.value != sent) {
            let cause =
                if cleaned.text.len() > 1 { "it is a word for no value" } else { "it is empty" };
            return Err(self.remark(Code::Empty, cause));
        }
        Ok(cleaned)
    }

    /// What follows the rule's label, if the text starts with it.
    pub(super) fn after_label<'a>(&self, text: &'a str) -> Option<&'a str> {
        // Most rules have none, and comparing with an empty string is very slow on some processors.
        if self.strip.is_empty() { None } else { text.strip_prefix(self.strip) }
    }
}

impl Cleaned<'_> {
    /// Makes each correction once, and says whether the text changed.
    fn correct_once(&mut self) -> bool {
        let before = self.text.clone();
        if !self.text.is_ascii() {
            // The order matters. A garbled `í` ends in a soft hyphen, and a garbled `à` in U+00A0. So
            // letters are restored before those two characters are removed.
            self.had_invisible |= self.set(self.text.replace(is_invisible, ""));
            self.restored |= garbled::restore(&self.text).is_some_and(|text| self.set(text));
            self.damaged = garbled::is_damaged(&self.text) || (self.damaged && !self.restored);
            self.had_invisible |= self.set(self.text.replace(SOFT_HYPHEN, ""));
            self.set(self.text.nfc().collect());
        }
        self.set(self.text.trim_matches(is_space).to_owned());
        let words: Vec<_> = self.text.split(is_space).filter(|word| !word.is_empty()).collect();
        self.respaced |= self.set(words.join(" "));
        self.text != before
    }

    /// Replaces the text, and says whether it differs.
    fn set(&mut self, text: String) -> bool {
        let differs = text != self.text;
        self.text = text.into();
        differs
    }

    /// Gives a remark for each correction but that of spacing, which the rule reports later.
    pub fn remarks(&self) -> Vec<Remark> {
        let mut remarks = Vec::new();
        if self.restored {
            let cause = "its UTF-8 had been read as Latin-1 or Windows-1252; it was restored";
            remarks.push(Remark::new(Code::Encoding, cause));
        }
        if self.damaged {
            let cause = "a wrong encoding has damaged its letters; they cannot be restored";
            remarks.push(Remark::new(Code::Encoding, cause));
        }
        if self.had_invisible {
            remarks.push(Remark::new(Code::Repaired, "invisible characters were removed"));
        }
        if self.had_label {
            remarks.push(Remark::new(Code::Repaired, "a label before it was removed"));
        }
        remarks
    }
}

/// Whether the text is words with single spaces between them, and is within the limit.
pub(super) fn is_single_spaced(text: &str) -> bool {
    let is_word =
        |word: &str| !word.is_empty() && !word.contains(|c| is_space(c) || is_forbidden(c));
    text != "-" && text.len() <= MAX_VALUE_BYTES && text.split(' ').all(is_word)
}

/// Whether cleaning would leave this trimmed text unchanged, as it does for nearly every value.
pub(super) fn needs_no_cleaning(text: &str) -> bool {
    const ODD: u8 = 1;
    const SPACE: u8 = 2;
    const CLASSES: [u8; 256] = {
        let (mut classes, mut byte) = ([0; 256], 0);
        while byte < 256 {
            classes[byte] = match byte as u8 {
                b' ' => SPACE,
                // The bytes that need no cleaning are ASCII, and the letters of Latin-1 other than `Ã`.
                0..b' ' | b';' | 0x7f | 0x83 | 0xc2 | 0xc4.. => ODD,
                _ => 0,
            };
            byte += 1;
        }
        classes
    };
    // One pass with no branch. `counts` says which classes matter at this byte: an odd byte always
    // does, and a space only after another space.
    let (found, _) = text.bytes().fold((0, ODD), |(found, counts), byte| {
        let class = CLASSES[usize::from(byte)];
        (found | (class & counts), class | ODD)
    });
    found == 0 && text.len() <= MAX_VALUE_BYTES
}

/// Whether this trimmed text is one of the ways to send no value.
pub(crate) fn is_absent(text: &str) -> bool {
    matches!(text, "" | "-") || ABSENT.contains(&text)
}

/// The same in any letter case. This is for identifiers: as a name, `NULL` is a real value.
pub(crate) fn is_absent_in_any_case(text: &str) -> bool {
    is_absent(text) || ABSENT.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Zero-width spaces and direction marks. Joiners are not listed, since some scripts need them.
fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}'
            | '\u{2060}' | '\u{2066}'..='\u{2069}' | '\u{feff}'
    )
}

fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\r')
        || (character.is_whitespace() && !character.is_control())
}

pub(crate) fn is_forbidden(character: char) -> bool {
    character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}')
}
