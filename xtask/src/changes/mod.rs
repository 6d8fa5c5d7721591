//! Compares the table with the description of the last one, and says what each change breaks.
//!
//! `describe` turns a table into JSON, `keys` says which change of each key is safe, and `compare`
//! applies that. `rules` decides for regexes, with the automata of `language`. `history` checks that a
//! new version leaves the old ones alone, and `roles` knows which attributes decide a login.

mod compare;
mod describe;
mod history;
mod keys;
mod language;
mod roles;
mod rules;
#[cfg(test)]
mod tests;
mod value;

use std::fmt;

use spid_attrs::operation::Printable;

pub use self::compare::compare;
pub use self::describe::describe;
pub use self::roles::notes_on_new_attributes;

/// What a change breaks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Breaks {
    StoredData,
    Programs,
    Logins,
    AccountKeys,
    /// Some login may be decided differently, and the edit is not known to be harmless.
    Decisions,
    /// A new version would rewrite an old one. No flag passes this.
    History,
}

/// One line of the report.
pub struct Change {
    pub breaks: Option<Breaks>,
    /// What happened, if it breaks nothing.
    verb: &'static str,
    text: String,
}

#[derive(Default)]
struct Changes(Vec<Change>);

impl Changes {
    fn note(&mut self, verb: &'static str, text: String) {
        self.0.push(Change { breaks: None, verb, text });
    }

    fn breaks(&mut self, what: Breaks, text: String) {
        self.0.push(Change { breaks: Some(what), verb: "", text });
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let start = match self.breaks {
            Some(Breaks::StoredData) => "breaks stored data",
            Some(Breaks::Programs) => "breaks programs",
            Some(Breaks::Logins) => "breaks logins",
            Some(Breaks::AccountKeys) => "breaks account keys",
            Some(Breaks::Decisions) => "changes logins",
            Some(Breaks::History) => "rewrites history",
            None => self.verb,
        };
        write!(f, "{start:19} {}", Printable::whole(&self.text))
    }
}
