//! Judges a JSON value of any type.

use crate::reading::Collector;
use crate::rule::{Judgement, Remark, Rule};
use crate::syntax::json::Json;
use crate::{Attribute, Code, Form};

/// Hands over a row's value, or each item of an array.
pub(crate) fn collect(collector: &mut Collector<'_>, attribute: Attribute, value: Json<'_>) {
    value.each(|value| {
        collector.judged(attribute, judge(&attribute.row().rule, value, collector.form), &value);
    });
}

pub(super) fn judge<'a>(rule: &Rule, value: Json<'a>, form: Form) -> Judgement<'a> {
    if let Some(text) = value.string() {
        return rule.judge(text, form);
    }
    match value.digits() {
        Some(digits) if digits.len() < rule.number_digits => {
            Err(rule.remark(Code::Invalid, "it is a JSON number, which has lost its leading zeros"))
        }
        Some(digits) => match rule.judge(digits, form) {
            Ok(mut usable) => {
                usable
                    .remarks
                    .push(Remark::new(Code::Repaired, "expected a string; it is a number"));
                Ok(usable)
            }
            Err(why) => Err(rule.remark(why.code, "it is a number")),
        },
        None if value.is_null() => Err(rule.remark(Code::Empty, "it is null")),
        None => {
            Err(Remark::new(Code::Invalid, format!("expected a string; it is {}", value.kind())))
        }
    }
}
