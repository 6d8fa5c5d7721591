//! Looks for attributes inside the objects of unknown keys. They are pointed to, and never read.

use std::rc::Rc;

use super::credential;
use super::detect::Evidence;
use super::name_keys::NameKeys;
use crate::reading::full_name::is_ambiguous_key;
use crate::reading::{Advice, Candidate, Collector, MAX_DEPTH, Mapping};
use crate::syntax::json::{Json, Object};
use crate::table::{hinted, names};
use crate::{Attribute, Form, rule};

/// How many levels an object within a string, or a list of pairs, counts for. Opening one copies it,
/// so only a few may be open at once. With `MAX_DEPTH`, this bounds the stack, the memory and the time.
const LEVELS_OF_A_COPY: usize = MAX_DEPTH / 4;

/// Searches the value of one of the document's top-level keys.
pub(super) fn find_candidates(
    collector: &mut Collector<'_>,
    document: Json<'_>,
    key: &str,
    value: Json<'_>,
) {
    let (form, mapping) = (collector.form, collector.selection.mapping);
    let Some(advice) = &mut collector.advice else { return };
    if value.is_object()
        || value.is_array()
        || value.string().is_some_and(|text| text.trim_ascii_start().starts_with('{'))
    {
        Search { advice, form, mapping, parents: Vec::new() }.under(document, key, value, 0);
    }
}

struct Search<'a> {
    advice: &'a mut Advice,
    form: Form,
    mapping: &'a Mapping,
    /// The keys that lead to the object being searched.
    parents: Vec<Rc<str>>,
}

impl Search<'_> {
    fn under(&mut self, parent: Json<'_>, key: &str, value: Json<'_>, depth: usize) {
        if depth >= MAX_DEPTH || value.has_counts() {
            return;
        }
        let Some(opened) = Object::open(value) else { return };
        let depth = depth + if matches!(opened, Object::Plain(_)) { 1 } else { LEVELS_OF_A_COPY };
        let object = opened.json();
        self.parents.push(key.into());
        let mut found = Vec::<(Attribute, &str, Json<'_>)>::new();
        for (key, value) in object.members() {
            match self.attribute_of(key, value) {
                None => self.under(object, key, value, depth),
                Some(_) if rule::is_absent(value.only().text().trim()) => {}
                Some(row) => {
                    let is_repeat = |(known, first, _): &(_, &str, _)| {
                        *known == row && is_ambiguous_key(first) == is_ambiguous_key(key)
                    };
                    if !found.iter().any(is_repeat) {
                        found.push((row, key, value));
                    }
                }
            }
        }
        // A nested `name` key alone does not suggest a person: roles and groups have one too.
        if found.iter().any(|(_, key, _)| !is_ambiguous_key(key)) {
            found.retain(|(row, key, _)| self.advice.has_room_for(*row, key));
            // A reader cannot be pointed at a key that is repeated.
            let can_point = !found.is_empty()
                && parent.members().filter(|(other, _)| *other == key).count() == 1;
            for (row, key, value) in found {
                let is_read_there = can_point && self.is_read_in(&opened, row, key, value);
                let (parents, key, value) = (self.parents.clone(), key.into(), value.only().text());
                self.advice.add(Candidate { attribute: row, parents, key, value, is_read_there });
            }
        }
        self.parents.pop();
    }

    /// The attribute that a nested key probably holds.
    fn attribute_of(&self, key: &str, value: Json<'_>) -> Option<Attribute> {
        let first_member = || {
            let claim = names::claim_loosely(key).filter(|claim| claim.is_object())?;
            let object = Object::open_single(value.only())?;
            let member =
                claim.members().iter().find(|member| object.json().get(member.key).is_some());
            Some(member.unwrap_or(claim).lead())
        };
        (self.mapping.get(key).copied())
            .or_else(first_member)
            .or_else(|| names::loosely(key))
            .or_else(|| hinted(key, false))
    }

    /// Whether a reader that is pointed at this object would read the key with no further mapping.
    fn is_read_in(&self, opened: &Object<'_>, row: Attribute, key: &str, value: Json<'_>) -> bool {
        let object = opened.json();
        if self.mapping.contains_key(key) || credential::is_one(object) {
            return true;
        }
        if self.form == Form::Saml || matches!(opened, Object::Pairs(_)) {
            return names::loosely(key).is_some_and(|row| row.row().in_saml);
        }
        let is_full_name = |form| {
            is_ambiguous_key(key) && NameKeys::find(row, object).may_be_full_name(value, form)
        };
        let is_listed = names::loosely(key).is_some() || names::claim_loosely(key).is_some();
        is_listed
            && !is_full_name(self.form)
            && !is_full_name(Evidence::of(object, self.mapping).form())
    }
}
