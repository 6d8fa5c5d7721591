//! The five steps: conforming, repaired, tolerated, repaired and tolerated, invalid.

use std::borrow::Cow;

use super::repair::Repaired;
use super::{Judgement, Kind, Remark, Rule, Usable, date, record};
use crate::{Code, Form};

pub(crate) const MAX_VALUE_BYTES: usize = 1024;
const SPACING: &str = "words are not separated by single spaces";

impl Rule {
    pub fn judge<'a>(&self, sent: &'a str, form: Form) -> Judgement<'a> {
        let text = self.screen(sent)?;
        let respaced = matches!(text, Cow::Owned(_));
        if let Kind::Record(parts) = self.kind {
            let mut usable = record::judge(self, parts, text)?;
            usable.remarks.extend(respaced.then(|| self.remark(Code::Repaired, SPACING)));
            return Ok(usable);
        }
        if self.matches(&text) {
            return self.checked(text, respaced.then_some(SPACING));
        }
        if form == Form::Oidc
            && !respaced
            && let Some(choice) =
                self.choices().iter().find(|choice| choice.oidc_rules == Some(&text))
        {
            return self.checked(choice.value.into(), None);
        }

        let repaired = self.repair(&text);
        match repaired {
            Ok(repaired) if self.is_mended(&repaired) => {
                self.checked(repaired.text.into(), Some(&repaired.causes))
            }
            _ if self.tolerates(&text) => self.tolerated(text, if respaced { SPACING } else { "" }),
            Ok(repaired) if self.tolerates(&repaired.text) && self.holds(&repaired.text) => {
                self.tolerated(repaired.text.into(), &repaired.causes)
            }
            Ok(_) => Err(self.remark(Code::Invalid, &self.missing_prefix(&text))),
            Err(cause) => Err(self.remark(Code::Invalid, &cause)),
        }
    }

    /// Whether a reader would keep this text as it stands.
    pub fn holds(&self, text: &str) -> bool {
        if !self.is_clean(text) {
            return false;
        }
        if self.parts().is_empty() && !self.matches(text) {
            return self.tolerates(text)
                && !self.repair(text).is_ok_and(|repaired| self.is_mended(&repaired));
        }
        self.judge(text, Form::Flat).is_ok_and(|usable| usable.text == text)
    }

    /// Succeeds only on what the table asks for, to the letter.
    pub fn conform(&self, text: &str) -> Result<(), Remark> {
        let usable = self.judge(text, Form::Flat)?;
        match usable.remarks.into_iter().next() {
            Some(remark) => Err(remark),
            None if usable.text == text => Ok(()),
            None => Err(self.remark(Code::Invalid, "there is white space around it")),
        }
    }

    fn matches(&self, text: &str) -> bool {
        self.regex.is_none_or(|regex| regex.matches(text))
            && match self.kind {
                Kind::Text | Kind::Record(_) => true,
                Kind::Date => date::parse(text).is_some(),
                Kind::Choice(choices) => choices.iter().any(|choice| choice.value == text),
            }
    }

    fn is_mended(&self, repaired: &Repaired) -> bool {
        self.matches(&repaired.text) && self.is_clean(&repaired.text)
    }

    fn tolerates(&self, text: &str) -> bool {
        self.tolerate.is_some_and(|tolerate| tolerate.matches(text))
    }

    fn tolerated<'a>(&self, text: Cow<'a, str>, cause: &str) -> Judgement<'a> {
        Ok(Usable { text, remarks: vec![self.remark(Code::Nonconforming, cause)] })
    }

    /// Finishes text that matches the rule.
    fn checked<'a>(&self, text: Cow<'a, str>, repaired: Option<&str>) -> Judgement<'a> {
        let mut remarks = Vec::new();
        if let Some(cause) = repaired {
            remarks.push(self.remark(Code::Repaired, cause));
        }
        if let Some(checksum) = self.checksum {
            let body = self.body(&text);
            if body.bytes().all(|byte| byte == b'0') {
                return Err(self.remark(Code::Invalid, "zeros alone are a placeholder"));
            }
            if !checksum.holds(body) {
                let message = "expected the last character to check the others; it does not";
                remarks.push(Remark::new(Code::Checksum, message));
            }
        }
        Ok(Usable { text, remarks })
    }

    /// Whether screening would leave this text alone.
    fn is_clean(&self, text: &str) -> bool {
        self.screen(text).is_ok_and(|screened| screened == text)
    }

    /// Applies what holds for every value. The text is owned only if its spacing was repaired.
    fn screen<'a>(&self, sent: &'a str) -> Result<Cow<'a, str>, Remark> {
        let sent = sent.trim_ascii();
        if is_plain(sent) {
            return Ok(sent.into());
        }
        let text = sent.trim_matches(is_space);
        if is_absent(text) {
            return Err(self.remark(Code::Empty, "it is empty"));
        }
        if text.len() > MAX_VALUE_BYTES {
            let cause = format!("it is longer than {MAX_VALUE_BYTES} bytes");
            return Err(self.remark(Code::Invalid, &cause));
        }
        if text.chars().any(|mark| is_forbidden(mark) && !is_space(mark)) {
            let cause = "it holds a control character, or one that XML cannot carry";
            return Err(self.remark(Code::Invalid, cause));
        }
        if text.contains("  ") || text.chars().any(|mark| mark != ' ' && is_space(mark)) {
            return Ok(text.split_whitespace().collect::<Vec<&str>>().join(" ").into());
        }
        Ok(text.into())
    }
}

/// Whether screening has nothing to do with this trimmed text, as for nearly every value.
fn is_plain(text: &str) -> bool {
    const ODD: u8 = 1;
    const SPACE: u8 = 2;
    const CLASSES: [u8; 256] = {
        let (mut classes, mut byte) = ([0; 256], 0);
        while byte < 256 {
            classes[byte] = match byte as u8 {
                b' ' => SPACE,
                // In UTF-8, these start every control character and every other kind of space.
                0..b' ' | 0x7f | 0xc2 | 0xe0.. => ODD,
                _ => 0,
            };
            byte += 1;
        }
        classes
    };
    // A space counts only after another.
    let (found, _) = text.bytes().fold((0, ODD), |(found, counts), byte| {
        let class = CLASSES[usize::from(byte)];
        (found | (class & counts), class | ODD)
    });
    found == 0 && text.len() <= MAX_VALUE_BYTES && !matches!(text, "" | "-")
}

/// Whether this is one of the ways to send no value.
pub(crate) fn is_absent(sent: &str) -> bool {
    matches!(sent.trim_matches(is_space), "" | "-")
}

fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\r')
        || (character.is_whitespace() && !character.is_control())
}

pub(crate) fn is_forbidden(character: char) -> bool {
    character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}')
}
