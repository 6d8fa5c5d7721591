//! The five steps: conforming, repaired, tolerated, repaired and tolerated, invalid.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::checksum::is_placeholder;
use super::screen::{Screened, is_absent, is_plain, is_tidy};
use super::{Checksum, Judgement, Kind, Remark, Rule, Usable, date, record};
use crate::{Code, Form};

const SPACING: &str = "words are not separated by single spaces";

impl Rule {
    #[inline]
    pub fn judge<'a>(&self, sent: &'a str, form: Form) -> Judgement<'a> {
        let text = sent.trim_ascii();
        match self.is_flawless(text) {
            true => Ok(Usable { text: text.into(), remarks: Vec::new() }),
            false => self.judge_in_full(sent, form),
        }
    }

    /// Whether the steps would take this trimmed text as it is and say nothing, as they do with
    /// nearly every value.
    fn is_flawless(&self, text: &str) -> bool {
        let is_checked = |checksum: Checksum| {
            let body = self.body(text);
            checksum.holds(body) && !is_placeholder(body)
        };
        !matches!(self.kind, Kind::List(_) | Kind::Record(_))
            && is_plain(text)
            && !is_absent(text)
            && self.matches(text)
            && self.checksum.is_none_or(is_checked)
    }

    fn judge_in_full<'a>(&self, sent: &'a str, form: Form) -> Judgement<'a> {
        if self.is_list() {
            return self.judge_list(sent, form);
        }
        let screened = self.screen(sent)?;
        let joined = screened.has_semicolon.then(|| self.judge_joined(&screened.text, form));
        match joined.flatten() {
            Some(judgement) => judgement.map(|usable| usable.after(screened.remarks())),
            None => self.judge_screened(screened, form),
        }
    }

    /// Judges text in which `;` joins nothing.
    pub(super) fn judge_one<'a>(&self, sent: &'a str, form: Form) -> Judgement<'a> {
        self.judge_screened(self.screen(sent)?, form)
    }

    fn judge_screened<'a>(&self, screened: Screened<'a>, form: Form) -> Judgement<'a> {
        let remarks = screened.remarks();
        let usable = self.steps(screened.text, screened.respaced, form)?;
        if self.checksum.is_some() && is_placeholder(self.body(&usable.text)) {
            return Err(self.remark(Code::Invalid, "it is a placeholder"));
        }
        Ok(usable.after(remarks))
    }

    fn steps<'a>(&self, text: Cow<'a, str>, respaced: bool, form: Form) -> Judgement<'a> {
        let spacing = Cow::from(if respaced { SPACING } else { "" });
        if let Kind::Record(parts) = self.kind {
            let mut usable = record::judge(self, parts, text)?;
            usable.remarks.extend(respaced.then(|| self.remark(Code::Repaired, SPACING)));
            return Ok(usable);
        }
        if self.matches(&text) {
            return Ok(self.checked(text, spacing));
        }
        if form == Form::Oidc
            && let Some(choice) =
                self.choices().iter().find(|choice| choice.oidc_rules == Some(&text))
        {
            return Ok(self.checked(choice.value.into(), spacing));
        }
        if let (Kind::Boolean, Some(flag)) = (&self.kind, boolean(&text)) {
            return Ok(self.checked(flag.into(), "it is spelt another way".into()));
        }
        match self.repair(&text) {
            Ok(Some(repaired)) if self.is_sound(&repaired.text) => {
                Ok(self.checked(repaired.text.into(), repaired.causes))
            }
            _ if self.tolerates(&text) => Ok(self.tolerated(text, spacing)),
            Ok(Some(repaired)) if self.holds(&repaired.text) && self.is_clean(&repaired.text) => {
                Ok(self.tolerated(repaired.text.into(), repaired.causes))
            }
            Ok(_) => Err(self.remark(Code::Invalid, self.wrong_prefix(&text))),
            Err(cause) => Err(self.remark(Code::Invalid, cause)),
        }
    }

    /// Whether stored text loads. That is all that any release's readers could keep, so it takes
    /// what screening would now change or refuse.
    pub fn holds(&self, text: &str) -> bool {
        if self.is_list() {
            return self.holds_list(text);
        }
        let is_zeros = || self.body(text).bytes().all(|byte| byte == b'0');
        is_tidy(text)
            && match self.kind {
                Kind::Record(parts) => record::holds(self, parts, text),
                _ if self.matches(text) => !(self.checksum.is_some() && is_zeros()),
                _ => {
                    let repaired = || self.repair(text).ok().flatten();
                    self.tolerates(text)
                        && repaired().is_none_or(|other| !self.is_sound(&other.text))
                }
            }
    }

    /// Succeeds only on what the table asks for, to the letter. It composes accents.
    pub fn conform<'a>(&self, text: &'a str) -> Result<Cow<'a, str>, Remark> {
        if self.is_list() {
            return self.conform_list(text).map(Cow::Owned);
        }
        let usable = self.judge(text, Form::Flat)?;
        match usable.remarks.into_iter().next() {
            Some(remark) => Err(remark),
            None if usable.text == text || usable.text.chars().eq(text.nfc()) => Ok(usable.text),
            None => Err(self.remark(Code::Invalid, "there is white space around it")),
        }
    }

    pub(super) fn matches(&self, text: &str) -> bool {
        self.regex.is_none_or(|regex| regex.matches(text))
            && match self.kind {
                Kind::Text | Kind::Record(_) | Kind::List(_) => true,
                Kind::Boolean => text.parse::<bool>().is_ok(),
                Kind::Date => date::parse(text).is_some(),
                Kind::Choice(choices) => choices.iter().any(|choice| choice.value == text),
            }
    }

    pub(super) fn tolerates(&self, text: &str) -> bool {
        self.tolerate.is_some_and(|tolerate| tolerate.matches(text))
    }

    fn is_sound(&self, text: &str) -> bool {
        self.matches(text) && self.is_clean(text)
    }

    /// Whether screening would leave this text alone.
    fn is_clean(&self, text: &str) -> bool {
        self.screen(text).is_ok_and(|screened| screened.text == text)
    }

    fn tolerated<'a>(&self, text: Cow<'a, str>, cause: Cow<'static, str>) -> Usable<'a> {
        Usable { text, remarks: vec![self.remark(Code::Nonconforming, cause)] }
    }

    /// Finishes text that matches the rule, after the repairs with these causes.
    fn checked<'a>(&self, text: Cow<'a, str>, causes: Cow<'static, str>) -> Usable<'a> {
        let mut remarks = Vec::new();
        if !causes.is_empty() {
            remarks.push(self.remark(Code::Repaired, causes));
        }
        if self.checksum.is_some_and(|checksum| !checksum.holds(self.body(&text))) {
            let message = "the check character is wrong: it does not follow from the others";
            remarks.push(Remark::new(Code::Checksum, message));
        }
        Usable { text, remarks }
    }
}

/// XML Schema's other spelling of a boolean, and those of Python and spreadsheets.
fn boolean(text: &str) -> Option<&'static str> {
    let is_spelling =
        |(word, digit): &(&str, &str)| text.eq_ignore_ascii_case(word) || text == *digit;
    [("true", "1"), ("false", "0")].into_iter().find(is_spelling).map(|(word, _)| word)
}
