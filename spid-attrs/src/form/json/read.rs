//! Reads an object's members as OIDC claims or as flat attributes.

use crate::generated::{CLAIMS, OIDC};
use crate::reading::Collector;
use crate::rule::{self, Judgement, Remark, Rule, Usable};
use crate::syntax::json::{Json, Tokens};
use crate::table::names;
use crate::table::{Content, Node, Slot};
use crate::{Attribute, AttributeSet, Code, Form, Reading};

pub(super) fn members(object: Json<'_>, form: Form) -> Reading {
    let mut reader = Reader { collector: Collector::new(form), objects: Vec::new() };
    for (key, value) in object.members() {
        if form == Form::Oidc { reader.claim(key, value) } else { reader.flat(key, value) }
    }
    reader.collector.finish()
}

struct Reader {
    collector: Collector,
    /// Each object read so far, by path, with the rows that it gave.
    objects: Vec<(&'static str, AttributeSet)>,
}

/// What one object holds.
#[derive(Default)]
struct Found<'a> {
    given: AttributeSet,
    /// The parts of records, which can only be judged together.
    parts: Vec<(Slot, Judgement<'a>)>,
}

impl Reader {
    fn flat(&mut self, key: &str, value: Json<'_>) {
        if let Some(attribute) = names::attribute(key) {
            self.values(attribute, value);
        } else if let Some(attribute) = names::loosely(key) {
            self.aliased(attribute, attribute.name(), value);
        } else {
            self.unknown(key, value);
        }
    }

    fn claim(&mut self, key: &str, value: Json<'_>) {
        if let Some(claim) = names::claim(key) {
            self.whole_claim(claim, value);
        } else if OIDC.is_protocol_claim(key) {
            // Its meaning is the protocol's business.
        } else if let Some(claim) = CLAIMS.iter().find(|claim| names::alike(claim.key, key)) {
            self.collector.alias(claim.lead(), claim.key);
            self.whole_claim(claim, value);
        } else if let Some(attribute) = names::aliased(key) {
            self.aliased(attribute, attribute.claim().unwrap_or(attribute.name()), value);
        } else {
            self.unknown(key, value);
        }
    }

    /// An alias carries either the attribute's own text or the object that holds it.
    fn aliased(&mut self, attribute: Attribute, proper: &str, value: Json<'_>) {
        self.collector.alias(attribute, proper);
        match attribute.node() {
            Some(claim) if Tokens::holds_object(value) => self.whole_claim(claim, value),
            _ => self.values(attribute, value),
        }
    }

    fn unknown(&mut self, name: &str, value: Json<'_>) {
        let sent = self.collector.unknown(name);
        each(value, |value| sent.push(value.to_string()));
    }

    fn values(&mut self, attribute: Attribute, value: Json<'_>) {
        each(value, |value| {
            let judgement = judge(&attribute.row().rule, value, self.collector.form);
            self.collector.judged(attribute, judgement, &value);
        });
    }

    fn whole_claim(&mut self, claim: &'static Node, value: Json<'_>) {
        match claim.content {
            Content::Value(slot) => self.values(slot.attribute, value),
            Content::Object(_) => each(value, |value| {
                let mut found = Found::default();
                if self.object(claim, value, &mut found) {
                    for attribute in claim.rows {
                        self.record(attribute, claim, &mut found, value);
                    }
                }
            }),
        }
    }

    /// Reads what should be an object, and says whether it was one with members.
    fn object<'a>(&mut self, node: &'static Node, value: Json<'a>, found: &mut Found<'a>) -> bool {
        if value.is_object() && !value.is_bare() {
            self.members(node, value, found);
            return true;
        }
        let embedded = Tokens::embedded(value);
        let say = |code: Code, cause: &str| {
            Remark::new(code, format!("expected {} as an object; {cause}", node.path))
        };
        if let Some(members) = embedded.as_ref().map(Tokens::root).filter(|root| !root.is_bare()) {
            let remark = say(Code::Repaired, "it is JSON within a string");
            self.collector.say(node.lead(), remark.code, remark.message);
            let mut inner = Found::default();
            self.members(node, members, &mut inner);
            found.given = found.given | inner.given;
            found.parts.extend(
                inner.parts.into_iter().map(|(at, judged)| (at, judged.map(Usable::owned))),
            );
            return true;
        }
        let empty = value.is_null()
            || value.is_object()
            || embedded.is_some()
            || value.string().is_some_and(rule::is_absent);
        let remark = match empty {
            true => say(Code::Empty, "it is empty"),
            false => say(Code::Invalid, "it has another type"),
        };
        self.collector.unusable(node.lead(), remark, &value);
        false
    }

    fn members<'a>(&mut self, node: &'static Node, object: Json<'a>, found: &mut Found<'a>) {
        let Content::Object(children) = node.content else { return };
        let before = std::mem::take(&mut found.given);
        for (key, value) in object.members() {
            let exact = children.iter().find(|child| child.key == key);
            let Some(child) =
                exact.or_else(|| children.iter().find(|child| names::alike(child.key, key)))
            else {
                let parent = node.path.rsplit('/').next().unwrap_or_default();
                self.unknown(&[parent, ".", key].concat(), value);
                continue;
            };
            if exact.is_none() {
                self.collector.alias(child.lead(), child.path);
            }
            match child.content {
                Content::Value(slot) if slot.part.is_some() => each(value, |value| {
                    found.parts.push((slot, judge(slot.rule(), value, Form::Oidc)));
                }),
                Content::Value(slot) => {
                    found.given = found.given.with(slot.attribute);
                    self.values(slot.attribute, value);
                }
                Content::Object(_) => each(value, |value| _ = self.object(child, value, found)),
            }
        }
        self.compare_with_earlier(node, found.given);
        found.given = found.given | before;
    }

    /// Two objects with different members are two answers, not the halves of one.
    fn compare_with_earlier(&mut self, node: &'static Node, given: AttributeSet) {
        match self.objects.iter().find(|(path, _)| *path == node.path) {
            Some(&(_, earlier)) => {
                for attribute in (earlier | given) - (earlier & given) {
                    self.collector.conflict(attribute, None);
                }
            }
            None => self.objects.push((node.path, given)),
        }
    }

    /// Joins a record from its parts, if the claim holds it as members.
    fn record(
        &mut self,
        attribute: Attribute,
        claim: &Node,
        found: &mut Found<'_>,
        sent: Json<'_>,
    ) {
        let rule = &attribute.row().rule;
        if rule.parts().first().is_none_or(|part| part.member.is_none()) {
            return;
        }
        let mut judged: Vec<_> = rule.parts().iter().map(|_| None).collect();
        let (mut seen, mut repeated, mut differing) = (false, false, false);
        for (slot, judgement) in found.parts.extract_if(.., |(at, _)| at.attribute == attribute) {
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
            return self.collector.conflict(attribute, Some(&sent));
        }
        if repeated {
            self.collector.duplicate(attribute);
        }
        if seen && judged.iter().all(Option::is_none) {
            self.collector.unusable(attribute, rule.remark(Code::Empty, "it is empty"), &sent);
        } else if seen || claim.rows == attribute.into() {
            let judgement = rule::assemble(
                rule,
                rule.parts().iter().zip(judged).map(|(part, slot)| {
                    slot.unwrap_or_else(|| {
                        let member = part.member.unwrap_or_default();
                        Err(Remark::new(Code::Invalid, format!("expected the member {member}")))
                    })
                }),
            );
            self.collector.judged(attribute, judgement, &sent);
        }
    }
}

/// Visits a value, or each item of an array. An empty array is `null`.
fn each<'a>(value: Json<'a>, mut visit: impl FnMut(Json<'a>)) {
    match (value.is_array(), value.is_bare()) {
        (false, _) => visit(value),
        (true, true) => visit(Json::NULL),
        (true, false) => value.items().for_each(visit),
    }
}

/// Judges a JSON value of any type.
fn judge<'a>(rule: &Rule, value: Json<'a>, form: Form) -> Judgement<'a> {
    if let Some(text) = value.string() {
        return rule.judge(text, form);
    }
    match value.digits() {
        Some(digits) if digits.len() < rule.number_digits => {
            Err(rule.remark(Code::Invalid, "it is a JSON number, which has lost its leading zeros"))
        }
        Some(digits) => rule.judge(digits, form).map(|mut usable| {
            usable.remarks.push(Remark::new(Code::Repaired, "expected a string; it is a number"));
            usable
        }),
        None if value.is_null() => Err(rule.remark(Code::Empty, "it is null")),
        None => Err(rule.remark(Code::Invalid, "it is not a valid JSON string")),
    }
}
