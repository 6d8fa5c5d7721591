//! The corrections that an attribute may allow. They run in a fixed order, whatever the attribute's.

use std::borrow::Cow;

use unicode_normalization::char::{decompose_canonical, is_combining_mark};

use super::{Checksum, Choice, Rule, date};

/// The longest number that E.164 allows.
const MOST_PHONE_DIGITS: usize = 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(dead_code, reason = "a table need not use every repair")]
pub(crate) enum Repair {
    Uppercase,
    RemoveSpaces,
    RemoveSeparators,
    Phone,
    AddPrefix,
    DateFormat,
    IgnoreCase,
    IgnoreAccents,
}

impl Repair {
    /// How `attributes.toml` spells it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Uppercase => "uppercase",
            Self::RemoveSpaces => "remove-spaces",
            Self::RemoveSeparators => "remove-separators",
            Self::Phone => "phone",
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
    pub causes: Cow<'static, str>,
}

impl Rule {
    /// Gives `None` if no repair changes the text. The error says why no repair is safe.
    pub(super) fn repair(&self, sent: &str) -> Result<Option<Repaired>, &'static str> {
        let (mut text, mut causes) = (Cow::from(sent), Cow::from(""));
        let mut apply = |text: &mut Cow<'_, str>, repaired: String, cause: Cow<'static, str>| {
            if repaired != *text {
                *text = repaired.into();
                causes =
                    if causes.is_empty() { cause } else { format!("{causes}; {cause}").into() };
            }
        };
        if self.allows(Repair::DateFormat) {
            let repaired = date::repair(&text)?;
            apply(&mut text, repaired, "the date is written another way".into());
        }
        if self.allows(Repair::RemoveSpaces) && text.contains(' ') {
            let repaired = text.replace(' ', "");
            apply(&mut text, repaired, "it has spaces".into());
        }
        if self.allows(Repair::Uppercase) {
            // Only ASCII: `ß` and `ſ` would become letters that were never sent.
            let mut repaired = text.to_ascii_uppercase();
            if self.has_prefix_in_any_case(&text) {
                repaired.replace_range(..self.prefix.len(), self.prefix);
            }
            apply(&mut text, repaired, "it has lower-case letters".into());
        }
        if self.allows(Repair::AddPrefix) && !text.starts_with(self.prefix) {
            let body = self.prefix_aliases.iter().find_map(|alias| text.strip_prefix(alias));
            let repaired = [self.prefix, body.unwrap_or(&text)].concat();
            apply(&mut text, repaired, self.missing_prefix().into());
        }
        if self.allows(Repair::RemoveSeparators) {
            let body = self.body(&text);
            let repaired =
                [&text[..text.len() - body.len()], &body.replace([' ', '.', '-'], "")].concat();
            apply(&mut text, repaired, "it has spaces, dots or dashes".into());
        }
        if self.allows(Repair::Phone)
            && let Some(repaired) = phone(&text)?
        {
            apply(&mut text, repaired, "it has separators".into());
        }
        if let Some(choice) = self.intended_choice(&text) {
            apply(&mut text, choice.value.to_owned(), "it is spelt another way".into());
        }
        let Cow::Owned(text) = text else { return Ok(None) };
        if let Some(checksum) =
            self.checksum.filter(|_| self.matches_format(&text) || self.tolerates(&text))
        {
            refuse_prose(checksum, self.body(sent), self.body(&text))?;
        }
        Ok(Some(Repaired { text, causes }))
    }

    /// What is wrong with the start of an invalid value, or nothing.
    pub(super) fn wrong_prefix(&self, text: &str) -> String {
        if self.has_prefix_in_any_case(text) {
            String::new()
        } else if self.is_foreign(text) {
            "it is a foreign number".to_owned()
        } else if self.allows(Repair::AddPrefix) {
            // The prefix would have been added, so the fault is in the rest.
            String::new()
        } else {
            self.missing_prefix()
        }
    }

    fn missing_prefix(&self) -> String {
        format!("the prefix {} is missing", self.prefix)
    }

    fn has_prefix_in_any_case(&self, text: &str) -> bool {
        text.get(..self.prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(self.prefix))
    }

    /// Whether the text starts like the prefix, but with another country's two letters in place of Italy's.
    fn is_foreign(&self, text: &str) -> bool {
        let text = text.to_ascii_uppercase();
        let has_country = |prefix: &&str| {
            let start = prefix.strip_suffix('-').unwrap_or(prefix);
            let Some((kind, ours)) = start.split_at_checked(start.len().wrapping_sub(2)) else {
                return false;
            };
            matches!(
                text.strip_prefix(kind).map(str::as_bytes),
                Some([a @ b'A'..=b'Z', b @ b'A'..=b'Z', b'-' | b' ' | b'0'..=b'9', ..])
                    if [*a, *b] != ours.as_bytes() && ours.bytes().all(|byte| byte.is_ascii_uppercase())
            )
        };
        has_country(&self.prefix) || self.prefix_aliases.iter().any(has_country)
    }

    fn allows(&self, repair: Repair) -> bool {
        self.repairs.contains(&repair)
    }

    /// The choice that the text means, if it can mean only one.
    fn intended_choice(&self, text: &str) -> Option<&'static Choice> {
        let same = |spelling: &str| self.folded(spelling).eq(self.folded(text));
        let means = |choice: &&Choice| same(choice.value) || choice.oidc_rules.is_some_and(same);
        let meant: Vec<_> = self.choices().iter().filter(means).collect();
        meant.first().copied().filter(|_| meant.len() == 1)
    }

    /// The characters that matter when two spellings are compared.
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

/// Stops a repair from making a tax code out of ordinary words. A real code may be all letters
/// (omocodia), and one time in 26 a phrase of 16 letters has the right check letter.
fn refuse_prose(checksum: Checksum, sent: &str, repaired: &str) -> Result<(), &'static str> {
    let is_wordy = !sent.contains(|mark: char| mark.is_ascii_digit());
    if is_wordy && sent.contains(|mark: char| mark == ' ' || mark.is_ascii_lowercase()) {
        Err("it has no digit, so it could be prose")
    } else if (is_wordy || sent.contains(' ')) && !checksum.verifies(repaired) {
        Err("the check character is wrong, so it is not repaired")
    } else {
        Ok(())
    }
}

/// A phone number without its separators, if it has any.
fn phone(text: &str) -> Result<Option<String>, &'static str> {
    if !text.contains([' ', '.', '-', '(', ')', '/']) {
        return Ok(None);
    }
    // A later slash starts a second number.
    let slashes = usize::from(text.chars().take(5).any(|mark| mark == '/'));
    let number = text.replacen('/', "", slashes).replace([' ', '.', '-'], "");
    if number.find("(0)").is_some_and(|at| at > 0) {
        return Err("it has (0) after a country code, so its digits are uncertain");
    }
    if number.bytes().filter(u8::is_ascii_digit).count() > MOST_PHONE_DIGITS {
        return Err("it has too many digits for one number");
    }
    Ok(Some(number.replace(['(', ')'], "")))
}

/// A letter without its accents, or nothing for an accent alone.
pub(crate) fn unaccented(character: char) -> Option<char> {
    if character.is_ascii() {
        return Some(character);
    }
    let mut base = None;
    decompose_canonical(character, |part| base = base.or(Some(part)));
    base.filter(|base| base.is_ascii() || !is_combining_mark(*base))
}
