//! Walks the value of one claim, by the table's tree of claims. It serves OIDC and the wallet alike.
//!
//! A claim is a single value, or an object such as `address`, whose members are attributes or the
//! parts of one.

use super::credential::{self, is_kept_back, is_undisclosed};
use super::record;
use super::value::{collect, is_absent, is_structured, judge};
use crate::reading::{Collector, How};
use crate::rule::{Judgement, Remark, Usable};
use crate::syntax::json::{Json, Object};
use crate::table::{Content, Node, Slot, names};
use crate::{Attribute, AttributeSet, Code, Form};

pub(super) struct Walker<'w, 'c> {
    pub collector: &'w mut Collector<'c>,
    /// Whether the claims are a wallet's.
    in_wallet: bool,
    /// The attributes that the current claim may fill.
    pub wanted: AttributeSet,
    /// The path of each object read so far, with the attributes that were wanted from it and those
    /// that it had.
    objects: Vec<(&'static str, AttributeSet, AttributeSet)>,
}

/// What one object has.
#[derive(Default)]
struct Found<'a> {
    attributes: AttributeSet,
    /// The parts of records, which can only be judged together.
    parts: Vec<(Slot, Judgement<'a>)>,
}

impl<'w, 'c> Walker<'w, 'c> {
    pub fn new(collector: &'w mut Collector<'c>) -> Self {
        let in_wallet = collector.form == Form::Wallet;
        Self { collector, in_wallet, wanted: AttributeSet::EMPTY, objects: Vec::new() }
    }

    /// Reads a value that the caller has mapped to this attribute.
    pub fn mapped(&mut self, attribute: Attribute, value: Json<'_>) {
        let counts = |how| self.collector.selection.counts(how);
        let wanted = (counts(How::Mapped) & attribute.into()) | counts(How::BesideMapped);
        self.single_values(value).for_each(|value| self.attribute(attribute, value, wanted));
    }

    /// Reads what came under an attribute's name: its own text, or the whole claim that holds it.
    pub fn attribute(&mut self, attribute: Attribute, value: Json<'_>, wanted: AttributeSet) {
        let may_be_claim = matches!(self.collector.form, Form::Oidc | Form::Flat)
            && is_structured(attribute, value);
        match may_be_claim.then(|| attribute.node()).flatten() {
            Some(claim) => self.claim(claim, value, wanted),
            None if wanted.contains(attribute) => collect(self.collector, attribute, value),
            None => {}
        }
    }

    #[inline]
    pub fn claim(&mut self, claim: &'static Node, value: Json<'_>, wanted: AttributeSet) {
        match claim.content {
            Content::Value(slot) if wanted.contains(slot.attribute) => {
                collect(self.collector, slot.attribute, value);
            }
            Content::Value(_) => {}
            _ => self.walk(claim, value, wanted),
        }
    }

    /// Reads a claim that is an object, or any claim of a credential.
    fn walk(&mut self, claim: &'static Node, value: Json<'_>, wanted: AttributeSet) {
        self.wanted = wanted;
        if !claim.is_object() {
            return self.member(claim, value, Json::NULL, &mut Found::default());
        }
        for value in self.disclosed(value) {
            let mut found = Found::default();
            if self.object(claim, value, &mut found) && !self.in_wallet {
                for attribute in claim.rows & wanted {
                    record::join(self.collector, attribute, claim, &mut found.parts, value);
                }
            }
        }
    }

    /// Each value or item, less those that a wallet's holder has kept back.
    pub fn disclosed<'a>(&self, value: Json<'a>) -> impl Iterator<Item = Json<'a>> + use<'a> {
        let in_wallet = self.in_wallet;
        value.values().filter(move |value| !(in_wallet && is_kept_back(*value)))
    }

    /// The same where no object is expected. There, `{}` is a value of the wrong shape.
    pub fn single_values<'a>(&self, value: Json<'a>) -> impl Iterator<Item = Json<'a>> + use<'a> {
        let in_wallet = self.in_wallet;
        value
            .outer_values()
            .filter(move |value| !(in_wallet && is_kept_back(*value) && !value.is_empty()))
    }

    /// Reads what should be an object, and says whether it was one with members.
    fn object<'a>(&mut self, node: &'static Node, value: Json<'a>, found: &mut Found<'a>) -> bool {
        // This comes first, since the attribute that takes such text need not be one of the members.
        if self.text_in_place_of_object(node, value) {
            return false;
        }
        // A warning on the object as a whole is filed under its first attribute.
        let Some(first) = (node.rows & self.wanted).iter().next() else { return false };
        if value.is_object() && !value.is_empty() {
            self.members(node, value, found);
            return true;
        }
        let remark = |code, cause: &str| {
            Remark::new(code, format!("expected {} as an object; {cause}", node.path))
        };
        match Object::open_single(value) {
            Some(in_string) if !in_string.json().is_empty() => {
                self.collector.remark(
                    first,
                    remark(Code::Repaired, "it is JSON within a string"),
                    None,
                );
                let mut inner = Found::default();
                self.members(node, in_string.json(), &mut inner);
                found.attributes = found.attributes | inner.attributes;
                found.parts.extend(
                    inner.parts.into_iter().map(|(slot, part)| (slot, part.map(Usable::owned))),
                );
                true
            }
            opened => {
                let remark = match opened.is_some() || is_absent(value) {
                    true => remark(Code::Empty, "it is empty"),
                    false => remark(Code::Invalid, &format!("it is {}", value.kind())),
                };
                self.collector.broken_claim(node.rows, self.wanted, remark, &value);
                false
            }
        }
    }

    /// Reads `"address": "Via Prova 1"`, and says whether the table has an attribute for such text.
    fn text_in_place_of_object(&mut self, node: &Node, value: Json<'_>) -> bool {
        let is_prose = |text: &&str| !text.trim_start().starts_with(['{', '[']);
        let Some(text) = value.string().filter(is_prose) else { return false };
        let row = match self.in_wallet {
            true => credential::entry(self.collector.is_foreign, node.path, value)
                .map(|entry| entry.attribute),
            false => {
                Attribute::ALL.iter().copied().find(|row| row.row().text_of == Some(node.path))
            }
        };
        let Some(row) = row else { return false };
        let judgement = row.row().rule.judge(text, Form::Flat);
        if judgement.as_ref().is_err_and(|why| why.code == Code::Empty) {
            return false;
        }
        if self.wanted.contains(row) {
            let remark = Remark::new(
                Code::Repaired,
                format!("expected {} as an object; it is text", node.path),
            );
            self.collector.judged(row, judgement.map(|usable| usable.after(vec![remark])), &text);
        }
        true
    }

    fn members<'a>(&mut self, node: &'static Node, object: Json<'a>, found: &mut Found<'a>) {
        let outer = std::mem::take(&mut found.attributes);
        let mapping = self.collector.selection.mapping;
        let mut numbers = None;
        for (key, value) in object.members() {
            let path = |parent: &str| [parent, ".", key].concat();
            let is_mapped = |parent| mapping.contains_key(&path(parent));
            if !mapping.is_empty() && (is_mapped(node.path) || is_mapped(node.short_path())) {
                continue;
            }
            let exact = node.members().iter().find(|member| member.key == key);
            let in_any_case = || node.members().iter().find(|member| names::alike(member.key, key));
            match (exact, self.in_wallet) {
                (Some(member), true) => {
                    let appended = credential::appended_value(member, object, false, &mut numbers);
                    self.member(member, value, appended, found);
                }
                (Some(member), false) => self.member(member, value, Json::NULL, found),
                (None, true) if is_undisclosed(key) => {}
                (None, true) => credential::unknown(self, &path(node.path), value),
                (None, false) => match in_any_case() {
                    Some(member) => {
                        (member.rows & self.wanted)
                            .iter()
                            .take(1)
                            .for_each(|row| self.collector.alias(row, member.path, key));
                        self.member(member, value, Json::NULL, found);
                    }
                    None if self.old_member(node, key, value) => {}
                    None => self.collector.unknown(
                        &path(node.short_path()),
                        value.values().map(Json::text),
                        true,
                    ),
                },
            }
        }
        self.compare_with_earlier(node, found.attributes);
        found.attributes = found.attributes | outer;
    }

    /// Reads a member under the name that an earlier version gave it, and says whether it is one.
    fn old_member(&mut self, node: &Node, key: &str, value: Json<'_>) -> bool {
        let Some(claim) = node.lead().claim() else { return false };
        let path = [&node.path[claim.len().min(node.path.len())..], ".", key].concat();
        let Some(row) = Attribute::once_at(claim, &path[1..]) else { return false };
        if self.wanted.contains(row) {
            self.collector.alias(row, row.member().or(row.claim()).unwrap_or(row.name()), key);
            collect(self.collector, row, value);
        }
        true
    }

    /// Reads one claim or member. `appended` is the house number, if this is a wallet's street.
    #[inline(always)]
    fn member<'a>(
        &mut self,
        node: &'static Node,
        value: Json<'a>,
        appended: Json<'_>,
        found: &mut Found<'a>,
    ) {
        if (node.rows & self.wanted).is_empty() {
            return;
        }
        match node.content {
            Content::Value(slot) if slot.part.is_some() => {
                found.parts.extend(
                    value.values().map(|value| (slot, judge(slot.rule(), value, Form::Oidc))),
                );
            }
            Content::Value(slot) => collect(self.collector, slot.attribute, value),
            Content::WalletValue => credential::value(self, node.path, value, appended),
            Content::Object(_) => {
                self.disclosed(value).for_each(|value| _ = self.object(node, value, found))
            }
        }
        if matches!(node.content, Content::Value(Slot { part: None, .. }) | Content::WalletValue) {
            found.attributes = found.attributes | (node.rows & self.wanted);
        }
    }

    /// Two objects for one claim are two answers, and are never merged. A member that only one of
    /// them has is a conflict.
    fn compare_with_earlier(&mut self, node: &'static Node, given: AttributeSet) {
        let is_same = |known: &&(_, _, _)| (known.0, known.1) == (node.path, self.wanted);
        match self.objects.iter().find(is_same) {
            Some(&(.., earlier)) => {
                for attribute in ((earlier | given) - (earlier & given)) & self.wanted {
                    self.collector.conflict(attribute, None);
                }
            }
            None => self.objects.push((node.path, self.wanted, given)),
        }
    }
}
