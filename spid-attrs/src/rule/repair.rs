//! The corrections that a row may allow. They run in a fixed order, whatever the row's.

use unicode_normalization::char::{decompose_canonical, is_combining_mark};

use super::{Checksum, Choice, Rule, date};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(dead_code, reason = "a table need not use every repair")]
pub(crate) enum Repair {
    Uppercase,
    RemoveSpaces,
    RemoveSeparators,
    AddPrefix,
    DateFormat,
    IgnoreCase,
    IgnoreAccents,
}

impl Repair {
    /// Its word in the table.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Uppercase => "uppercase",
            Self::RemoveSpaces => "remove-spaces",
            Self::RemoveSeparators => "remove-separators",
            Self::AddPrefix => "add-prefix",
            Self::DateFormat => "date-format",
            Self::IgnoreCase => "ignore-case",
            Self::IgnoreAccents => "ignore-accents",
        }
    }
}

pub(super) struct Repaired {
    pub text: String,
    /// What was wrong, for a message.
    pub causes: String,
}

impl Repaired {
    fn apply(&mut self, text: String, cause: &str) {
        if text != self.text {
            self.text = text;
            if !self.causes.is_empty() {
                self.causes.push_str("; ");
            }
            self.causes.push_str(cause);
        }
    }
}

impl Rule {
    /// The error says why no repair is safe.
    pub(super) fn repair(&self, sent: &str) -> Result<Repaired, String> {
        let mut value = Repaired { text: sent.to_owned(), causes: String::new() };
        if self.allows(Repair::DateFormat) {
            value.apply(date::repair(&value.text)?, "the date is written another way");
        }
        if self.allows(Repair::RemoveSpaces) {
            value.apply(value.text.replace(' ', ""), "it has spaces");
        }
        if self.allows(Repair::Uppercase) {
            // Only ASCII: `ß` and `ſ` would become letters that were never sent.
            let text = value.text.to_ascii_uppercase();
            let text = match text.strip_prefix(&self.prefix.to_ascii_uppercase()) {
                Some(body) => [self.prefix, body].concat(),
                None => text,
            };
            value.apply(text, "it has lower-case letters");
        }
        if self.allows(Repair::AddPrefix) && !value.text.starts_with(self.prefix) {
            let body = self.prefix_aliases.iter().find_map(|alias| value.text.strip_prefix(alias));
            let text = [self.prefix, body.unwrap_or(&value.text)].concat();
            value.apply(text, &self.missing_prefix(""));
        }
        if self.allows(Repair::RemoveSeparators) {
            let body = self.body(&value.text);
            let prefix = &value.text[..value.text.len() - body.len()];
            let text = [prefix, &body.replace([' ', '.', '-'], "")].concat();
            value.apply(text, "it has spaces, dots or dashes");
        }
        if let Some(choice) = self.intended_choice(&value.text) {
            value.apply(choice.value.to_owned(), "it is spelt another way");
        }
        match self.checksum {
            Some(checksum) if is_invented(checksum, self.body(sent), self.body(&value.text)) => {
                Err("it could be prose, a placeholder or a slip, so it is not repaired".to_owned())
            }
            _ => Ok(value),
        }
    }

    /// The mend for text that lacks the prefix, or nothing.
    pub(super) fn missing_prefix(&self, text: &str) -> String {
        let start = text.get(..self.prefix.len());
        if start.is_some_and(|start| start.eq_ignore_ascii_case(self.prefix)) {
            return String::new();
        }
        format!("the prefix {} is missing", self.prefix)
    }

    fn allows(&self, repair: Repair) -> bool {
        self.repairs.contains(&repair)
    }

    /// The one choice that the text can mean.
    fn intended_choice(&self, text: &str) -> Option<&'static Choice> {
        let same = |spelling: &str| self.folded(spelling).eq(self.folded(text));
        let means = |choice: &&Choice| same(choice.value) || choice.oidc_rules.is_some_and(same);
        let meant: Vec<_> = self.choices().iter().filter(means).collect();
        meant.first().copied().filter(|_| meant.len() == 1)
    }

    /// The characters that count when spellings are compared.
    fn folded(&self, text: &str) -> impl Iterator<Item = char> {
        let (accents, case) = (self.allows(Repair::IgnoreAccents), self.allows(Repair::IgnoreCase));
        // Keyboards without accents put an apostrophe after the letter.
        let text = if accents { text.trim_end_matches(['\'', '’']) } else { text };
        text.chars()
            .filter_map(move |letter| if accents { unaccented(letter) } else { Some(letter) })
            .map(
                move |letter| {
                    if case { letter.to_lowercase().next().unwrap_or(letter) } else { letter }
                },
            )
    }
}

/// Whether a repair has made an identifier of something that two people could both be sent.
fn is_invented(checksum: Checksum, sent: &str, repaired: &str) -> bool {
    let varies = |class: fn(&u8) -> bool| {
        let first = repaired.bytes().find(class);
        repaired.bytes().filter(class).any(|byte| Some(byte) != first)
    };
    let placeholder = !varies(u8::is_ascii_digit) && !varies(u8::is_ascii_alphabetic);
    // With omocodia a code may be all letters, so prose can have the right shape.
    let like_prose = sent.contains(' ') || !sent.bytes().any(|byte| byte.is_ascii_digit());
    placeholder || (like_prose && !checksum.holds(repaired))
}

/// A letter without its accents, or nothing for an accent alone.
pub(crate) fn unaccented(character: char) -> Option<char> {
    if character.is_ascii() {
        return Some(character);
    }
    let mut base = None;
    decompose_canonical(character, |part| base = base.or(Some(part)));
    base.filter(|base| !is_combining_mark(*base))
}
