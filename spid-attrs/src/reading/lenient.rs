//! Parses a single value with the repairs that a reader would make.

use crate::table::Slot;
use crate::value::FromText;
use crate::{Code, Finding, Form, InvalidValue};

/// Gives a generated type its `parse_lenient`.
macro_rules! lenient_parser {
    ($name:ident) => {
        impl $name {
            /// Takes what a reader would keep, with the readers' repairs, and gives its findings.
            pub fn parse_lenient(
                text: &str,
            ) -> ::core::result::Result<(Self, ::std::vec::Vec<crate::Finding>), crate::InvalidValue> {
                crate::reading::lenient::parse(Self::SLOT, text)
            }
        }
    };
}

pub(crate) fn parse<T: FromText>(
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
