//! Reads and checks an attribute table, for the macro behind `spid-attrs` and for its tools.
//!
//! Depend on `spid-attrs` instead. Everything here may change in any release.

#![allow(missing_docs, missing_debug_implementations, reason = "only our own crates use it")]

mod check;
mod fault;
pub mod model;
mod parse;
pub mod pattern;

use self::fault::Faults;
use self::model::Table;

/// Reads and checks a table. `path` names it in the error, which has one message for each fault.
/// `built_in` is the table that it may extend.
pub fn compile(text: &str, path: &str, built_in: &str) -> Result<Table, Vec<String>> {
    read_with(text, path, built_in, check::table)
}

/// The same, without the checks that compare one entry with another.
pub fn read(text: &str, path: &str, built_in: &str) -> Result<Table, Vec<String>> {
    read_with(text, path, built_in, |_, _| {})
}

fn read_with(
    text: &str,
    path: &str,
    built_in: &str,
    check: fn(&Table, &Faults),
) -> Result<Table, Vec<String>> {
    let [text, built_in] = [text, built_in].map(|text| text.trim_start_matches('\u{feff}'));
    let faults = Faults::new(text);
    let table = parse::table(text, built_in, &faults);
    check(&table, &faults);
    let errors = faults.render(text, path, table.extends.unwrap_or(0));
    if errors.is_empty() { Ok(table) } else { Err(errors) }
}
