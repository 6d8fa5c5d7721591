//! Collects what is wrong with a table, each fault with its place and a mend.

use std::cell::RefCell;
use std::fmt::Display;

use crate::model::Text;

#[derive(Default)]
pub struct Faults(RefCell<Vec<(usize, String)>>);

impl Faults {
    /// Records a fault at a byte offset of the table.
    pub fn add(&self, at: usize, problem: impl Display, mend: impl Display) {
        self.0.borrow_mut().push((at, format!("{problem}; {mend}")));
    }

    /// Finds `word` among the `known` words, or records it as an unknown `what`.
    pub fn position(&self, word: &Text, what: &str, known: &[&str]) -> Option<usize> {
        let found = known.iter().position(|known| *known == word.value);
        if found.is_none() {
            self.add(word.at, format!("unknown {what} {word}"), mend(&word.value, known));
        }
        found
    }

    /// One `file:line:column: message` for each fault, in the file's order.
    pub fn render(self, text: &str, path: &str) -> Vec<String> {
        let mut faults = self.0.into_inner();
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

pub fn mend(word: &str, known: &[&str]) -> String {
    match closest(word, known) {
        Some(closest) => format!("did you mean `{closest}`?"),
        None if known.is_empty() => "remove it".to_owned(),
        None => format!("remove it, or use one of: {}", known.join(", ")),
    }
}
