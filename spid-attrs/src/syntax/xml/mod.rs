//! A cursor over XML elements and their namespaces, on quick-xml's events.
//!
//! It may use what `syntax` may, but not `json`.

mod cursor;
pub(crate) mod namespaces;
mod tag;

pub(crate) use self::cursor::{Cursor, Element};
