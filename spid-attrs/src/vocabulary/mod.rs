//! What every layer needs for its messages: finding codes, problems, what to tell a citizen, the
//! names of the formats, and a way to print a sender's text safely.

#[macro_use]
mod listed;

mod code;
mod failure;
mod failure_texts;
mod form;
mod printable;
mod problem;
mod unknown_name;
mod words;

pub use self::code::{Code, Severity};
pub use self::failure::{FailureCause, LoginFailure};
pub use self::form::Form;
pub use self::printable::Printable;
pub(crate) use self::printable::shown_key;
pub use self::problem::Problem;
pub use self::unknown_name::UnknownName;
pub(crate) use self::words::Words;
