//! The names in a document that the table lacks, and the rows that they probably hold.

use std::collections::BTreeMap;

use crate::table::hinted;
use crate::vocabulary::Printable;
use crate::{Attribute, AttributeSet, Code, Finding, Form, rule};

/// Up to this many names, a search of the list is faster than an index.
const FEW: usize = 16;

#[derive(Default)]
pub(crate) struct UnknownNames {
    notes: Vec<Finding>,
    /// Where the notes after the first few are.
    index: BTreeMap<String, usize>,
    /// At most one for each row.
    pointers: Vec<(Attribute, Pointer)>,
}

enum Pointer {
    /// The position of its note.
    Name(usize),
    /// The keys that lead to it.
    Object(Vec<String>),
}

impl UnknownNames {
    /// Notes a name and keeps its value. A hint may stand behind a prefix, but not in a member.
    pub fn add(&mut self, name: &str, value: Option<String>, form: Form, is_member: bool) {
        let position = self.note(name, |earlier| Finding::unknown(name, form, earlier));
        let Some(value) = value else { return };
        if let Some(attribute) = hinted(name, !is_member)
            && !rule::is_absent(value.trim())
        {
            self.point(attribute, || Pointer::Name(position));
        }
        self.notes[position].sent.push(value);
    }

    /// The same for a name that must point to no row.
    pub fn set_aside(&mut self, name: &str, value: String, why: &'static str) {
        let position = self.note(name, |_| Finding::about_name(name, Code::Unknown, why));
        self.notes[position].sent.push(value);
    }

    /// The position of a name's note. A new one is told how many came before it.
    fn note(&mut self, name: &str, new: impl FnOnce(usize) -> Finding) -> usize {
        let next = self.notes.len();
        let position = match self.notes.iter().take(FEW).position(|note| note.name() == Some(name))
        {
            Some(position) => position,
            None if next < FEW => next,
            None => *self.index.entry(name.to_owned()).or_insert(next),
        };
        if position == next {
            self.notes.push(new(next));
        }
        position
    }

    /// Notes that the object under these keys holds a row.
    pub fn inside(&mut self, attribute: Attribute, keys: &[String]) {
        self.point(attribute, || Pointer::Object(keys.to_vec()));
    }

    fn point(&mut self, attribute: Attribute, pointer: impl FnOnce() -> Pointer) {
        if self.pointers.iter().all(|(row, _)| *row != attribute) {
            self.pointers.push((attribute, pointer()));
        }
    }

    /// `misnamed` for each row that they point to and that has no value, then their own notes.
    pub fn finish(mut self, held: AttributeSet, findings: &mut Vec<Finding>) {
        for (row, pointer) in self.pointers.iter().filter(|(row, _)| !held.contains(*row)) {
            let (name, remedy) = match pointer {
                Pointer::Name(position) => {
                    let name = self.notes[*position].name().unwrap_or_default();
                    (name, format!("--map {}", argument(&format!("{name}={row}"))))
                }
                Pointer::Object(keys) => {
                    let flags: Vec<_> =
                        keys.iter().map(|key| format!("--at {}", argument(key))).collect();
                    (keys.last().map_or("", String::as_str), flags.join(" "))
                }
            };
            let name = Printable::short(name);
            let message = format!(
                "`{name}` probably holds it; if that can be trusted, read it with {remedy}"
            );
            findings.push(Finding::about(*row, Code::Misnamed, message));
        }
        findings.append(&mut self.notes);
    }
}

/// Text that is safe to paste into a shell as one argument.
fn argument(text: &str) -> String {
    let text = Printable::short(text).to_string();
    let is_plain = |mark: char| mark.is_alphanumeric() || "_-.:/=@".contains(mark);
    match !text.is_empty() && text.chars().all(is_plain) {
        true => text,
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}
