//! Values that were sent as numbers, though the table has them as text.

use super::{Judgement, Remark, Repair, Rule};
use crate::{Code, Form};

impl Rule {
    /// Judges the digits of a whole number. A number has no leading zeros, so a short one is invalid.
    pub fn judge_number<'a>(&self, digits: &'a str, form: Form) -> Judgement<'a> {
        if digits.len() < self.number_digits {
            return Err(
                self.remark(Code::Invalid, "it is a number, which has lost its leading zeros")
            );
        }
        let mut usable =
            self.judge(digits, form).map_err(|why| self.remark(why.code, "it is a number"))?;
        let message = format!("expected {}; it is a number", self.item().json_type());
        usable.remarks.push(Remark::new(Code::Repaired, message));
        Ok(usable)
    }

    /// Whether a data frame or a spreadsheet may take this attribute's values for numbers.
    pub fn looks_numeric(&self) -> bool {
        self.number_digits > 0 || self.repairs.contains(&Repair::Phone)
    }

    /// The digits of a number that was exported as text: `20121` for `20121.0`.
    ///
    /// More than two zeros are not a fraction, since `06.00000000` is a way to write a phone number.
    #[inline]
    pub(super) fn exported_number<'a>(&self, text: &'a str) -> Option<&'a str> {
        let ([number @ .., b'.', b'0'] | [number @ .., b'.', b'0', b'0']) = text.as_bytes() else {
            return None;
        };
        let number = &text[..number.len()];
        let digits = number.strip_prefix('+').unwrap_or(number);
        let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        (is_number && self.looks_numeric()).then_some(number)
    }
}
