//! What the command line and the bindings share: the result of one document, a row in full, and a
//! request in short, each with its JSON.
//!
//! It is the last layer, and may use every other.

mod description;
mod facts;
mod outcome;
mod request;

pub use self::description::{Description, PartDescription, RuleDescription};
pub use self::facts::Fact;
pub use self::outcome::Report;
pub use self::request::{RequestSummary, RequestWords};
pub use crate::table::ignored_table;
pub use crate::vocabulary::Printable;
