//! The names in a document that the table lacks. Each gets one note, which keeps all its values.

use std::collections::BTreeMap;

use crate::Finding;

/// Up to this many names, searching the list is faster than keeping an index.
const FEW: usize = 16;

#[derive(Default)]
pub(super) struct UnknownNames {
    pub notes: Vec<Finding>,
    /// The position of each note after the first few.
    index: BTreeMap<String, usize>,
}

impl UnknownNames {
    /// The note on this name. If it has none yet, `new` makes it from the number of earlier names.
    pub fn note(&mut self, name: &str, new: impl FnOnce(usize) -> Finding) -> &mut Finding {
        let next = self.notes.len();
        let is_it = |note: &Finding| note.name_as_sent() == Some(name);
        let position = match self.notes.iter().take(FEW).position(is_it) {
            Some(position) => position,
            None if next < FEW => next,
            None => *self.index.entry(name.to_owned()).or_insert(next),
        };
        if position == next {
            self.notes.push(new(next));
        }
        &mut self.notes[position]
    }
}
