//! Judges a JSON value of any type.

use crate::reading::Collector;
use crate::rule::{self, Judgement, Kind, Remark, Rule, Usable};
use crate::syntax::json::Json;
use crate::table::{Spellings, StatedLevel};
use crate::{Attribute, Code, Form};

/// Gives the collector an attribute's value, or each item of an array.
pub(crate) fn collect(collector: &mut Collector<'_>, attribute: Attribute, value: Json<'_>) {
    let mut one = |value: Json<'_>| {
        if value.hides_text() {
            collector.misshapen = collector.misshapen.with(attribute);
        }
        collector.judged(attribute, judge(&attribute.row().rule, value, collector.form), &value)
    };
    if value.is_array() { value.values().for_each(one) } else { one(value) }
}

/// Adds what a value states as the level. With `is_variable`, a `;` separates several.
pub(crate) fn collect_level(
    level: &mut StatedLevel,
    values: Json<'_>,
    spellings: &Spellings,
    is_variable: bool,
) {
    for value in values.values().filter(|value| !value.is_null()) {
        match value.string().or(value.digits()) {
            Some(text) if is_variable => text.split(';').for_each(|it| level.add(it, spellings)),
            Some(text) => level.add(text, spellings),
            None => level.add_unknown(value.kind()),
        }
    }
}

/// Whether a value is null, an empty text or a word for no value.
pub(crate) fn is_absent(value: Json<'_>) -> bool {
    value.is_null() || value.string().is_some_and(|text| rule::is_absent(text.trim()))
}

/// Whether an attribute's key holds a claim's object, and not the attribute's own text.
pub(super) fn is_structured(attribute: Attribute, value: Json<'_>) -> bool {
    let is_in_text = |text| attribute.claim_within(text).is_some();
    value.values().any(|value| value.is_object() || value.string().is_some_and(is_in_text))
}

#[inline]
pub(super) fn judge<'a>(rule: &Rule, value: Json<'a>, form: Form) -> Judgement<'a> {
    let wants_boolean = matches!(rule.item().kind, Kind::Boolean);
    let mistyped = |code| {
        Remark::new(code, format!("expected {}; it is {}", rule.item().json_type(), value.kind()))
    };
    let converted = |mut usable: Usable<'a>| {
        usable.remarks.push(mistyped(Code::Repaired));
        usable
    };
    match (value.string(), value.literal()) {
        // SAML libraries hand over every value as text.
        (Some(text), _) if wants_boolean && form != Form::Saml => {
            rule.judge(text, form).map(converted)
        }
        (Some(text), _) if value.was_decoded() => {
            rule.judge(text, form).map(|usable| with_encoding(usable, value))
        }
        (Some(text), _) => rule.judge(text, form),
        (_, Some(flag @ ("true" | "false"))) if wants_boolean => rule.judge(flag, form),
        (_, Some("null")) => Err(rule.remark(Code::Empty, "it is null")),
        _ => match value.digits() {
            Some(digits) => rule.judge_number(digits, form),
            None => Err(mistyped(Code::Invalid)),
        },
    }
}

/// Adds `encoding` if the value came as bytes that were not UTF-8.
pub(crate) fn with_encoding<'a>(mut usable: Usable<'a>, value: Json<'_>) -> Usable<'a> {
    if value.was_decoded() {
        usable
            .remarks
            .push(Remark::new(Code::Encoding, "expected UTF-8; it was read as Windows-1252"));
    }
    usable
}
