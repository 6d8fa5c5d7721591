//! Keys that are not read, but probably hold an attribute. They give `misnamed`, with advice.

use super::Remedy;
use super::full_name::{includes_family_name, is_ambiguous_key};
use crate::generated::PERSON;
use crate::vocabulary::Printable;
use crate::{Attribute, AttributeSet, Attributes, Code, Finding};

#[derive(Default)]
pub(crate) struct Candidates(Vec<Candidate>);

/// The key that most likely holds one attribute.
struct Candidate {
    attribute: Attribute,
    /// The keys that lead to its object. There are none at the top of a document.
    parents: Vec<String>,
    key: String,
    value: String,
    /// Whether a reader that is pointed at its object would read it with no mapping.
    is_read_there: bool,
}

impl Candidates {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The first key for each attribute is kept, but any other is preferred to one that may be the
    /// full name.
    pub fn would_keep(&self, attribute: Attribute, key: &str) -> bool {
        let known = self.0.iter().find(|known| known.attribute == attribute);
        known.is_none_or(|known| is_ambiguous_key(&known.key) && !is_ambiguous_key(key))
    }

    pub fn add(
        &mut self,
        attribute: Attribute,
        parents: &[String],
        key: &str,
        value: &str,
        is_read_there: bool,
    ) {
        if !self.would_keep(attribute, key) {
            return;
        }
        self.0.retain(|known| known.attribute != attribute);
        let (parents, key, value) = (parents.to_vec(), key.to_owned(), value.to_owned());
        self.0.push(Candidate { attribute, parents, key, value, is_read_there });
    }

    /// The value under the key that probably holds this attribute.
    pub(super) fn value(&self, attribute: Attribute) -> Option<&str> {
        self.0.iter().find(|known| known.attribute == attribute).map(|known| &*known.value)
    }

    /// The family name, whether it was read or is only a candidate.
    pub(super) fn family_name<'a>(&'a self, attributes: &'a Attributes) -> Option<&'a str> {
        attributes.get(PERSON.family_name?).or_else(|| self.value(PERSON.family_name?))
    }

    /// A finding for each candidate whose attribute has no value.
    ///
    /// Reading a nested object drops everything outside it. So that is advised only if the document
    /// sent nothing else, and all the candidates are in one object. Otherwise a mapping is advised.
    pub(super) fn findings(
        &self,
        attributes: &Attributes,
        held: AttributeSet,
        sent_nothing: bool,
    ) -> Vec<Finding> {
        let is_full_name = |candidate: &&Candidate| {
            is_ambiguous_key(&candidate.key)
                && self
                    .family_name(attributes)
                    .is_some_and(|family| includes_family_name(&candidate.value, family))
        };
        let open = || self.0.iter().filter(|candidate| !held.contains(candidate.attribute));
        let advised = || open().filter(|candidate| !is_full_name(candidate));
        let one_object = advised().next().map(|first| &first.parents).filter(|parents| {
            sent_nothing
                && !parents.is_empty()
                && advised().all(|other| other.is_read_there && other.parents == **parents)
        });
        let finding = |candidate: &Candidate| {
            let Candidate { attribute, parents, key, .. } = candidate;
            let path = parents.iter().fold(String::new(), |path, parent| path + parent + ".") + key;
            let shown = Printable::key(&path);
            if is_full_name(&candidate) {
                let message = format!(
                    "`{shown}` is the full name, which is never split; ask for the given name"
                );
                return Finding::about(*attribute, Code::Misnamed, message);
            }
            let seen = format!("`{shown}` probably holds it");
            let remedy = one_object.cloned().map_or(Remedy::Map(path, *attribute), Remedy::At);
            Finding::advice(Some(*attribute), Code::Misnamed, seen, remedy)
        };
        open().map(finding).collect()
    }
}
