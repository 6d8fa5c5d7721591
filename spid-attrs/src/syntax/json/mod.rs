//! JSON as borrowed tokens, parsed by serde_json.

mod parse;
mod token;

pub(crate) use self::parse::Tokens;
pub(crate) use self::token::Json;
