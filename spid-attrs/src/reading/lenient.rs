//! One value, read as a reader would read it.

use crate::table::Slot;
use crate::value::FromText;
use crate::{Code, Finding, Form, InvalidValue};

pub(crate) fn parse_lenient<T: FromText>(
    slot: Slot,
    text: &str,
) -> Result<(T, Vec<Finding>), InvalidValue> {
    let refusal = |why| InvalidValue::new(slot.attribute, why);
    let usable = slot.rule().judge(text, Form::Flat).map_err(refusal)?;
    let value =
        T::from_text(&usable.text).ok_or_else(|| refusal(slot.rule().remark(Code::Invalid, "")))?;
    let findings = usable.remarks.into_iter().map(|remark| {
        let mut finding = Finding::about(slot.attribute, remark.code, remark.words);
        finding.sent.push(text.to_owned());
        finding
    });
    Ok((value, findings.collect()))
}
