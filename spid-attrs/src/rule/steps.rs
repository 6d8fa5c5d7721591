//! Judges one value. The first of five steps that fits decides:
//!
//! 1. It follows the format, and is kept as it is.
//! 2. A repair makes it follow the format, as `f205` becomes `F205`.
//! 3. It is tolerated as it is, as `de Luca` is.
//! 4. A repair makes it tolerated, as `+39 300 0000000` loses its spaces.
//! 5. It is invalid.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::clean::{Cleaned, is_absent, is_single_spaced, needs_no_cleaning};
use super::{
    Checksum, Judgement, Kind, Remark, Rule, Usable, codice_fiscale, date, is_placeholder, record,
};
use crate::{Code, Form};

const SPACING: &str = "words are not separated by single spaces";

impl Rule {
    /// The text to keep with its remarks, or why there is none.
    #[inline]
    pub fn judge<'a>(&self, sent: &'a str, form: Form) -> Judgement<'a> {
        let text = sent.trim_ascii();
        match self.passes_fast_path(text) {
            true => Ok(Usable { text: text.into(), remarks: Vec::new() }),
            false => self.judge_in_full(sent, form),
        }
    }

    /// Whether this trimmed text would be kept unchanged with no remark. Nearly every value is, so
    /// this test saves the full steps.
    fn passes_fast_path(&self, text: &str) -> bool {
        let is_checked = |checksum: Checksum| {
            let body = self.body(text);
            checksum.verifies(body) && !is_placeholder(body)
        };
        !matches!(self.kind, Kind::List(_) | Kind::Record(_))
            && needs_no_cleaning(text)
            && !is_absent(text)
            && self.after_label(text).is_none()
            && !self.absent.contains(&text)
            && self.exported_number(text).is_none()
            && self.matches_format(text)
            && self.checksum.is_none_or(is_checked)
    }

    fn judge_in_full<'a>(&self, sent: &'a str, form: Form) -> Judgement<'a> {
        if self.is_list() {
            return self.judge_list(sent, form);
        }
        let cleaned = self.clean(sent)?;
        let joined = cleaned.has_semicolon.then(|| self.judge_joined(&cleaned.text, form));
        match joined.flatten() {
            Some(judgement) => judgement.map(|usable| usable.after(cleaned.remarks())),
            None => self.judge_cleaned(cleaned, form),
        }
    }

    /// Judges text as a single value, without splitting it at `;`.
    pub fn judge_one<'a>(&self, sent: &'a str, form: Form) -> Judgement<'a> {
        self.judge_cleaned(self.clean(sent)?, form)
    }

    fn judge_cleaned<'a>(&self, cleaned: Cleaned<'a>, form: Form) -> Judgement<'a> {
        let remarks = cleaned.remarks();
        let usable = match self.exported_number(&cleaned.text) {
            Some(digits) => self.judge_number(digits, form)?.owned(),
            None => self.steps(cleaned.text, cleaned.respaced, form)?,
        };
        if self.absent.contains(&&*usable.text) {
            return Err(self.remark(Code::Empty, "it is a placeholder for no value"));
        }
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
        if self.matches_format(&text) {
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
            Ok(Some(repaired)) if self.is_complete_repair(&repaired.text) => {
                Ok(self.checked(repaired.text.into(), repaired.causes))
            }
            _ if self.tolerates(&text) => Ok(self.tolerated(text, spacing)),
            Ok(Some(repaired)) if self.is_tolerated_repair(&repaired.text) => {
                Ok(self.tolerated(repaired.text.into(), repaired.causes))
            }
            Ok(repaired) => {
                let mut cause = self.wrong_prefix(&text);
                if cause.is_empty() {
                    cause = self.wrong_part(repaired.as_ref().map_or(&text, |it| &it.text));
                }
                Err(self.remark(Code::Invalid, cause))
            }
            Err(cause) => Err(self.remark(Code::Invalid, cause)),
        }
    }

    /// Whether stored text can be loaded. Anything that an earlier release or an earlier table could
    /// keep must load. So this accepts text that a reader would now repair or refuse, such as `NicolÃ²`.
    pub fn can_load(&self, text: &str) -> bool {
        if self.is_list() {
            return self.can_load_list(text);
        }
        let is_zeros = || self.body(text).bytes().all(|byte| byte == b'0');
        is_single_spaced(text)
            && match self.kind {
                Kind::Record(parts) => record::can_load(self, parts, text),
                _ if self.matches_format(text) => !(self.checksum.is_some() && is_zeros()),
                _ => self.tolerates(text),
            }
    }

    /// Whether repaired text is tolerated, and would be read back unchanged.
    fn is_tolerated_repair(&self, text: &str) -> bool {
        let again = self.repair(text).ok().flatten();
        self.can_load(text)
            && self.survives_cleaning(text)
            && again.is_none_or(|other| !self.is_complete_repair(&other.text))
    }

    /// Succeeds only on text that needs no remark. Its one change is to join accents to letters.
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

    /// Whether it matches the regex and is of the right kind. The check character is not tested.
    pub(super) fn matches_format(&self, text: &str) -> bool {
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

    /// Whether repaired text follows the format, and would be read back unchanged.
    fn is_complete_repair(&self, text: &str) -> bool {
        self.matches_format(text) && self.survives_cleaning(text)
    }

    /// Whether cleaning would leave this text alone.
    fn survives_cleaning(&self, text: &str) -> bool {
        self.clean(text).is_ok_and(|cleaned| cleaned.text == text)
    }

    fn tolerated<'a>(&self, text: Cow<'a, str>, cause: Cow<'static, str>) -> Usable<'a> {
        let cause = match self.wrong_part(&text) {
            part if part.is_empty() => cause,
            part if cause.is_empty() => part.into(),
            part => format!("{cause}; {part}").into(),
        };
        Usable { text, remarks: vec![self.remark(Code::Nonconforming, cause)] }
    }

    /// Which part of a tax code is wrong. It is empty for any other kind of value.
    fn wrong_part(&self, text: &str) -> String {
        let is_tax_code = self.checksum == Some(Checksum::CodiceFiscale);
        is_tax_code.then(|| codice_fiscale::fault(self.body(text))).flatten().unwrap_or_default()
    }

    /// Keeps text that follows the format. It remarks on any repairs, and on a wrong check character.
    fn checked<'a>(&self, text: Cow<'a, str>, causes: Cow<'static, str>) -> Usable<'a> {
        let mut remarks = Vec::new();
        if !causes.is_empty() {
            remarks.push(self.remark(Code::Repaired, causes));
        }
        if self.checksum.is_some_and(|checksum| !checksum.verifies(self.body(&text))) {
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
