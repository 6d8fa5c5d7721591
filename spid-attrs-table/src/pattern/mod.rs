//! Compiles a regex from the table, for the library to run and for schemas to quote.

mod dfa;
mod portable;

use std::cell::RefCell;
use std::rc::Rc;

use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::Look;

pub use self::dfa::Dfa;

/// What is wrong with a regex, and the mend.
pub type Problem = (String, &'static str);

pub struct Pattern {
    pub source: String,
    /// The same language without anchors, in syntax that JavaScript reads alike.
    pub portable: String,
    pub dfa: Dfa,
}

/// Compiles each distinct regex once.
#[derive(Default)]
pub struct Patterns(RefCell<Vec<Rc<Pattern>>>);

impl Patterns {
    pub fn compile(&self, source: &str) -> Result<Rc<Pattern>, Problem> {
        if let Some(known) = self.0.borrow().iter().find(|known| known.source == source) {
            return Ok(Rc::clone(known));
        }
        let hir = regex_syntax::parse(&with_ascii_classes(source)).map_err(|error| {
            let (cause, kind) = match &error {
                regex_syntax::Error::Parse(error) => (error.kind().to_string(), Some(error.kind())),
                regex_syntax::Error::Translate(error) => (error.kind().to_string(), None),
                other => (other.to_string(), None),
            };
            let mend = match kind {
                Some(ErrorKind::UnsupportedLookAround | ErrorKind::UnsupportedBackreference) => {
                    "spell out the values that it allows, with | between the cases"
                }
                _ => "correct it, writing a backslash before a mark that stands for itself",
            };
            (cause, mend)
        })?;
        if hir.properties().look_set().iter().any(|look| !matches!(look, Look::Start | Look::End)) {
            let mend = "remove them, since a regex always matches the whole value";
            return Err(("word and line boundaries are not supported".to_owned(), mend));
        }
        let pattern = Rc::new(Pattern {
            source: source.to_owned(),
            portable: portable::print(&hir),
            dfa: Dfa::build(hir)?,
        });
        self.0.borrow_mut().push(Rc::clone(&pattern));
        Ok(pattern)
    }
}

/// Gives `\d` and `\w` their JavaScript meaning. In Rust they would take the digits and letters
/// of every script.
fn with_ascii_classes(source: &str) -> String {
    let mut result = String::new();
    let mut characters = source.chars();
    while let Some(character) = characters.next() {
        if character != '\\' {
            result.push(character);
            continue;
        }
        match characters.next() {
            Some('d') => result.push_str("[0-9]"),
            Some('D') => result.push_str("[^0-9]"),
            Some('w') => result.push_str("[0-9A-Za-z_]"),
            Some('W') => result.push_str("[^0-9A-Za-z_]"),
            other => result.extend([character].into_iter().chain(other)),
        }
    }
    result
}
