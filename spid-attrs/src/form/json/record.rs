//! Joins a record, such as the identity document, from the members of a claim.

use crate::reading::Collector;
use crate::rule::{self, Judgement, Remark};
use crate::syntax::json::Json;
use crate::table::{Node, Slot};
use crate::{Attribute, Code};

/// Takes this attribute's parts out of those found in one object, and gives the collector the record.
pub(super) fn join(
    collector: &mut Collector<'_>,
    attribute: Attribute,
    claim: &Node,
    parts: &mut Vec<(Slot, Judgement<'_>)>,
    sent: Json<'_>,
) {
    let rule = &attribute.row().rule;
    if rule.parts().first().is_none_or(|part| part.member.is_none()) {
        return;
    }
    let mut judged: Vec<_> = rule.parts().iter().map(|_| None).collect();
    let (mut seen, mut repeated, mut differing) = (false, false, false);
    for (slot, judgement) in parts.extract_if(.., |(slot, _)| slot.attribute == attribute) {
        seen = true;
        let Some(held) = slot.part.and_then(|index| judged.get_mut(index)) else { continue };
        match (&*held, &judgement) {
            (_, Err(remark)) if remark.code == Code::Empty => {}
            (None, _) => *held = Some(judgement),
            (Some(Ok(first)), Ok(second)) if first.text == second.text => repeated = true,
            _ => differing = true,
        }
    }
    if differing {
        return collector.conflict(attribute, Some(&sent));
    }
    if repeated {
        collector.duplicate(attribute);
    }
    if seen && judged.iter().all(Option::is_none) {
        collector.unusable(attribute, rule.remark(Code::Empty, "it is empty"), &sent);
    } else if seen || claim.rows == attribute.into() {
        let or_missing = |(part, judgement): (&rule::Part, Option<_>)| {
            let missing = || format!("expected the member {}", part.member.unwrap_or_default());
            judgement.unwrap_or_else(|| Err(Remark::new(Code::Invalid, missing())))
        };
        let judgement = rule::assemble(rule, rule.parts().iter().zip(judged).map(or_missing));
        collector.judged(attribute, judgement, &sent);
    }
}
