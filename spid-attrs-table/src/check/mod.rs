//! Finds the faults that show only when entries are compared.

mod examples;
mod identifiers;
mod names;
mod wallet;

use std::collections::HashMap;

use crate::fault::Faults;
use crate::model::{Table, Text};

pub fn table(table: &Table, faults: &Faults) {
    // Of the faults at one place only the first is shown, so names go before what derives from them.
    names::check(table, faults);
    identifiers::check(table, faults);
    examples::check(table, faults);
    wallet::check(table, faults);
}

/// Words that must each have one owner.
struct Namespace<'a> {
    what: &'a str,
    mend: &'a str,
    owners: HashMap<String, &'a Text>,
    faults: &'a Faults,
}

impl<'a> Namespace<'a> {
    fn new(what: &'a str, mend: &'a str, faults: &'a Faults) -> Self {
        Self { what, mend, owners: HashMap::new(), faults }
    }

    fn claim(&mut self, word: &Text, owner: &'a Text) {
        self.claim_as(word.value.clone(), word, owner);
    }

    /// For names that readers match whatever their case.
    fn claim_in_any_case(&mut self, word: &Text, owner: &'a Text) {
        self.claim_as(word.value.to_ascii_lowercase(), word, owner);
    }

    fn claim_as(&mut self, key: String, word: &Text, owner: &'a Text) {
        let first = self.owners.entry(key).or_insert(owner);
        if first.at != owner.at {
            let problem = format!("the {} {word} is already used by {first}", self.what);
            self.faults.add(word.at, problem, self.mend);
        }
    }
}
