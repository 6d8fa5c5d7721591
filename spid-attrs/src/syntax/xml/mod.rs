//! A cursor over XML elements and their namespaces, on quick-xml's events.

mod cursor;
pub(crate) mod namespaces;
mod tag;

pub(crate) use self::cursor::{Cursor, Element};
