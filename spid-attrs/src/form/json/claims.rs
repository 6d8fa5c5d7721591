//! Reads the value of a claim, which may be an object that holds several rows or a record's parts.

use super::value::{collect, judge};
use crate::reading::Collector;
use crate::rule::{self, Judgement, Remark, Usable};
use crate::syntax::json::{Json, Tokens};
use crate::table::{Content, Node, Slot, names};
use crate::{Attribute, AttributeSet, Code, Form};

pub(super) struct Claims<'a> {
    pub collector: Collector<'a>,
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

impl<'c> Claims<'c> {
    pub fn new(collector: Collector<'c>) -> Self {
        Self { collector, objects: Vec::new() }
    }

    /// A row's name carries either its own text or the object that holds it.
    pub fn row(&mut self, attribute: Attribute, value: Json<'_>) {
        match Tokens::holds_object(value).then(|| attribute.node()).flatten() {
            Some(claim) => self.claim(claim, value),
            None => collect(&mut self.collector, attribute, value),
        }
    }

    pub fn claim(&mut self, claim: &'static Node, value: Json<'_>) {
        match claim.content {
            Content::Value(slot) => collect(&mut self.collector, slot.attribute, value),
            Content::Object(_) => value.each(|value| {
                let mut found = Found::default();
                if !self.plain_text(claim, value) && self.object(claim, value, &mut found) {
                    for attribute in claim.rows {
                        self.record(attribute, claim, &mut found, value);
                    }
                }
            }),
        }
    }

    /// Reads text that came in place of an object, if a row takes it.
    fn plain_text(&mut self, claim: &Node, value: Json<'_>) -> bool {
        let is_prose = |text: &&str| !text.trim_start().starts_with(['{', '[']);
        let Some(text) = value.string().filter(is_prose) else { return false };
        let takes_it = |row: &&Attribute| row.row().text_of == Some(claim.key);
        let Some(&row) = Attribute::ALL.iter().find(takes_it) else { return false };
        let remark =
            Remark::new(Code::Repaired, format!("expected {} as an object; it is text", claim.key));
        match row.row().rule.judge(text, Form::Flat) {
            Err(why) if why.code == Code::Empty => return false,
            judgement => self.collector.judged(
                row,
                judgement.map(|usable| usable.after(vec![remark])),
                &text,
            ),
        }
        true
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
            self.collector.say(node.lead(), remark.code, remark.words);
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
            || value.string().is_some_and(|text| rule::is_absent(text.trim()));
        let remark = match empty {
            true => say(Code::Empty, "it is empty"),
            false => say(Code::Invalid, &format!("it is {}", value.kind())),
        };
        self.collector.unusable(node.lead(), remark, &value);
        false
    }

    fn members<'a>(&mut self, node: &'static Node, object: Json<'a>, found: &mut Found<'a>) {
        let Content::Object(children) = node.content else { return };
        let before = std::mem::take(&mut found.given);
        for (key, value) in object.members() {
            let path = || [node.path.rsplit('/').next().unwrap_or_default(), ".", key].concat();
            let mapping = self.collector.mapping;
            if let Some(row) = (!mapping.is_empty()).then(|| mapping.get(&path())).flatten() {
                collect(&mut self.collector, *row, value);
                continue;
            }
            let exact = children.iter().find(|child| child.key == key);
            let Some(child) =
                exact.or_else(|| children.iter().find(|child| names::alike(child.key, key)))
            else {
                let (path, form) = (path(), self.collector.form);
                value.each(|value| {
                    self.collector.unknown_names.add(&path, Some(value.text()), form, true)
                });
                continue;
            };
            if exact.is_none() {
                self.collector.alias(child.lead(), child.path, key);
            }
            match child.content {
                Content::Value(slot) if slot.part.is_some() => value.each(|value| {
                    found.parts.push((slot, judge(slot.rule(), value, Form::Oidc)));
                }),
                Content::Value(slot) => {
                    found.given = found.given.with(slot.attribute);
                    collect(&mut self.collector, slot.attribute, value);
                }
                Content::Object(_) => value.each(|value| _ = self.object(child, value, found)),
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
