//! JSON as borrowed tokens, parsed by serde_json. It may use what `syntax` may, but not `xml`.

mod parse;
mod token;

pub(crate) use self::parse::Tokens;
pub(crate) use self::token::Json;
