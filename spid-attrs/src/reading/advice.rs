//! A second look at a document's names: which are unknown, and which probably hold an attribute.
//!
//! A name that probably holds an attribute is reported, and its value is never used. A gateway may
//! let its users edit any field, so only the service can say that a name is safe.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Remedy;
use super::full_name::{includes_family_name, is_ambiguous_key, is_both_names};
use crate::generated::PERSON;
use crate::table::hinted;
use crate::vocabulary::{Printable, Words};
use crate::{Attribute, AttributeSet, Attributes, Code, Finding, Form, rule};

/// What a web server puts before the name of each header that a client sends.
pub(crate) const CLIENT_PREFIX: &str = "HTTP_";
/// How many names are kept for one attribute. This bounds the work on a hostile document.
const MOST_CANDIDATES: usize = 8;
/// A usual login has no more unknown names than this, and searching them is faster than an index.
const FEW_NAMES: usize = 16;

#[derive(Default)]
pub(crate) struct Advice {
    /// One note for each unknown name, with all its values.
    notes: Vec<Finding>,
    /// The position of each name's note, after the first few.
    positions: BTreeMap<String, usize>,
    candidates: Vec<Candidate>,
}

/// A key that probably holds an attribute.
pub(crate) struct Candidate {
    pub attribute: Attribute,
    /// The keys that lead to its object. There are none at the top of a document.
    pub parents: Vec<Rc<str>>,
    pub key: String,
    pub value: String,
    /// Whether the key needs no mapping, once the reader is told to read the object that holds it.
    pub is_read_there: bool,
}

/// Whether a client can set a variable of this name, by sending a header.
pub(crate) fn is_from_client(name: &str) -> bool {
    let mut pieces = name.as_bytes().windows(CLIENT_PREFIX.len());
    pieces.any(|piece| piece.eq_ignore_ascii_case(CLIENT_PREFIX.as_bytes()))
}

impl Candidate {
    /// Its keys joined by dots, as a mapping names it.
    fn path(&self) -> String {
        self.parents.iter().fold(String::new(), |path, parent| path + parent + ".") + &self.key
    }
}

impl Advice {
    /// Notes a name that the table lacks, with its values.
    ///
    /// A top-level name may have a gateway's prefix, as in `HTTP_COGNOME`. A nested one must match
    /// a hint whole.
    pub fn unknown(
        &mut self,
        form: Form,
        name: &str,
        values: impl IntoIterator<Item = String>,
        is_nested: bool,
    ) {
        let note = self.note(name, |earlier| Finding::unknown(name, form, earlier));
        let earlier = note.sent.len();
        note.sent.extend(values);
        let Some(attribute) = hinted(name, !is_nested) else { return };
        let value = note.sent[earlier..].iter().find(|value| !rule::is_absent(value.trim()));
        if let Some(value) = value.cloned().filter(|_| self.has_room_for(attribute, name)) {
            let (parents, key) = (Vec::new(), name.to_owned());
            self.add(Candidate { attribute, parents, key, value, is_read_there: false });
        }
    }

    /// Notes a name that is deliberately not read. It is no candidate for any attribute.
    pub fn not_read(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = String>,
        why: impl Into<Words>,
    ) {
        self.note(name, |_| Finding::about_name(name, Code::Unknown, why)).sent.extend(values);
    }

    /// Finds the note on this name, or makes one with `new`, which is given the number of notes so far.
    fn note(&mut self, name: &str, new: impl FnOnce(usize) -> Finding) -> &mut Finding {
        let next = self.notes.len();
        let is_it = |note: &Finding| note.name_as_sent() == Some(name);
        let position = match self.notes.iter().take(FEW_NAMES).position(is_it) {
            Some(position) => position,
            None if next < FEW_NAMES => next,
            None => *self.positions.entry(name.to_owned()).or_insert(next),
        };
        if position == next {
            self.notes.push(new(next));
        }
        &mut self.notes[position]
    }

    /// Whether another candidate may be kept. Names that a client can set, and those that may hold the
    /// full name, never take the place of better candidates.
    pub fn has_room_for(&self, attribute: Attribute, key: &str) -> bool {
        let sort = |key| (is_ambiguous_key(key), is_from_client(key));
        let own = sort(key);
        self.candidates(attribute).filter(|known| sort(&known.key) == own).count() < MOST_CANDIDATES
    }

    /// Keeps a candidate. The caller has asked [`Self::has_room_for`].
    pub fn add(&mut self, candidate: Candidate) {
        self.candidates.push(candidate);
    }

    /// The keys that probably hold this attribute, in the document's order.
    fn candidates(&self, attribute: Attribute) -> impl Iterator<Item = &Candidate> {
        self.candidates.iter().filter(move |known| known.attribute == attribute)
    }

    /// The best candidate. That is the first, but a candidate that may hold the full name comes last.
    fn likeliest(&self, attribute: Attribute) -> Option<&Candidate> {
        self.candidates(attribute).min_by_key(|known| is_ambiguous_key(&known.key))
    }

    /// The family name, whether it was read or is only a candidate.
    fn family_name<'a>(&'a self, attributes: &'a Attributes) -> Option<&'a str> {
        let row = PERSON.family_name?;
        attributes.get(row).or_else(|| Some(&self.likeliest(row)?.value))
    }

    /// Whether the attribute's value is the full name. It is, if another key such as `givenName`
    /// has the given name, and the value is that plus the family name.
    pub fn holds_full_name(&self, row: Attribute, attributes: &Attributes) -> bool {
        let names = || Some((self.likeliest(row)?, attributes.get(row)?));
        names().is_some_and(|(given, name)| {
            let family = self.family_name(attributes);
            family.is_some_and(|family| is_both_names(name, &given.value, family))
        })
    }

    /// Whether a candidate for the given name has the family name in it too.
    fn is_full_name(&self, candidate: &Candidate, attributes: &Attributes) -> bool {
        is_ambiguous_key(&candidate.key)
            && (self.family_name(attributes))
                .is_some_and(|family| includes_family_name(&candidate.value, family))
    }

    /// Gives a `misnamed` finding for each attribute that has a candidate and no value, and then a note
    /// for each unknown name.
    ///
    /// Reading a nested object drops everything outside it. So that is advised only if the document
    /// sent nothing else, and all the candidates are in one object. Otherwise a mapping is advised.
    pub(super) fn report(
        &mut self,
        findings: &mut Vec<Finding>,
        attributes: &Attributes,
        held: AttributeSet,
        sent_nothing: bool,
    ) {
        let is_open = |candidate: &&Candidate| {
            !held.contains(candidate.attribute)
                && (self.likeliest(candidate.attribute))
                    .is_some_and(|likeliest| std::ptr::eq(likeliest, *candidate))
        };
        let open: Vec<_> = self.candidates.iter().filter(is_open).collect();
        let advised = || open.iter().filter(|candidate| !self.is_full_name(candidate, attributes));
        let one_object = advised().next().map(|first| &first.parents).filter(|parents| {
            sent_nothing
                && !parents.is_empty()
                && advised().all(|other| other.is_read_there && other.parents == **parents)
        });
        findings.extend(open.iter().map(|candidate| {
            let (attribute, path) = (candidate.attribute, candidate.path());
            let shown = Printable::key(&path);
            if self.is_full_name(candidate, attributes) {
                let message = format!(
                    "`{shown}` is the full name, which is never split; ask for the given name"
                );
                return Finding::about(attribute, Code::Misnamed, message);
            }
            let seen = format!("`{shown}` probably holds it");
            let remedy = match one_object {
                Some(keys) => Remedy::At(keys.iter().map(ToString::to_string).collect()),
                None => Remedy::Map(path, attribute),
            };
            Finding::advice(Some(attribute), Code::Misnamed, seen, remedy)
        }));
        findings.append(&mut self.notes);
    }
}
