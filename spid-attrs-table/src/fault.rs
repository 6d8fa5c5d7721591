//! Collects what is wrong with a table, each fault with its place and a mend.

use std::cell::RefCell;
use std::fmt::Display;

use crate::model::Text;

pub struct Faults {
    found: RefCell<Vec<(usize, String)>>,
    /// The length of the user's file. The built-in table that it extends has the offsets after it.
    end: usize,
}

impl Faults {
    pub fn new(text: &str) -> Self {
        Self { found: RefCell::default(), end: text.len() }
    }

    pub fn is_built_in(&self, at: usize) -> bool {
        at > self.end
    }

    /// Records a fault at a byte offset of the table.
    pub fn add(&self, at: usize, problem: impl Display, mend: impl Display) {
        self.found.borrow_mut().push((at, format!("{problem}; {mend}")));
    }

    /// Forgets the faults so far that lie in the built-in table.
    pub fn excuse_built_in(&self) {
        self.found.borrow_mut().retain(|(at, _)| !self.is_built_in(*at));
    }

    /// Finds `word` among the `known` words, or records it as an unknown `what`.
    pub fn position(&self, word: &Text, what: &str, known: &[&str]) -> Option<usize> {
        let found = known.iter().position(|known| *known == word.value);
        if found.is_none() {
            self.add(word.at, format!("unknown {what} {word}"), mend(&word.value, known));
        }
        found
    }

    /// One `file:line:column: message` for each fault, in the file's order. A fault in the built-in
    /// table is shown at `extends`.
    pub fn render(self, text: &str, path: &str, extends: usize) -> Vec<String> {
        let mut faults = self.found.take();
        for (at, message) in faults.iter_mut().filter(|(at, _)| self.is_built_in(*at)) {
            (*at, *message) =
                (extends, format!("this file clashes with the built-in table: {message}"));
        }
        faults.sort_by_key(|(at, _)| *at);
        faults.dedup_by_key(|(at, _)| *at);
        let place = |at: usize| {
            let before = text.get(..at).unwrap_or(text);
            let line = before.matches('\n').count() + 1;
            let column = before.chars().rev().take_while(|c| *c != '\n').count() + 1;
            format!("{path}:{line}:{column}")
        };
        faults.iter().map(|(at, message)| format!("{}: {message}", place(*at))).collect()
    }
}

/// The known word that `word` most likely misspells.
pub fn closest<'a>(word: &str, known: &[&'a str]) -> Option<&'a str> {
    let word = word.to_lowercase();
    known
        .iter()
        .map(|known| (strsim::osa_distance(&word, &known.to_lowercase()), *known))
        .filter(|(distance, known)| *distance <= (known.len() / 3).clamp(1, 3))
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, known)| known)
}

/// It advises removal only as a last resort, since the key may be required.
pub fn mend(word: &str, known: &[&str]) -> String {
    match closest(word, known) {
        Some(closest) => format!("did you mean `{closest}`?"),
        None if known.is_empty() => "remove it".to_owned(),
        None => format!("use one of: {}", known.join(", ")),
    }
}
