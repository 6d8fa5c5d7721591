//! The words that every layer speaks: finding codes, forms, and others' text made safe to print.
//!
//! It uses no other layer.

#[macro_use]
mod listed;

mod code;
mod form;
mod printable;
mod unknown_name;
mod words;

pub use self::code::{Code, Severity};
pub use self::form::Form;
pub use self::printable::Printable;
pub use self::unknown_name::UnknownName;
pub(crate) use self::words::Words;
