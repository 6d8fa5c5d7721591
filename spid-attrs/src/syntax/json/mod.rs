//! JSON as borrowed tokens, parsed by serde_json.

mod bytes;
mod object;
mod parse;
mod token;

#[cfg(feature = "operation")]
pub(crate) use self::object::PAIR_KEYS;
pub(crate) use self::object::{COUNTS, Object, is_count, pair};
pub(crate) use self::parse::Tokens;
pub(crate) use self::token::Json;
