//! Fills the tokens in one pass of serde_json, whose errors are passed on only for syntax.

use std::{fmt, iter};

use serde::Deserialize;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::token::{Json, Token};
use crate::reading::{MAX_DEPTH, within_limit};
use crate::rule::CUT;
use crate::syntax::TooDeep;
use crate::{MAX_DOCUMENT_BYTES, ReadError, ReadErrorKind};

/// A parsed JSON value.
pub(crate) struct Tokens<'a>(pub(super) Vec<Token<'a>>);

impl<'a> Tokens<'a> {
    /// Parses a document that must be an object.
    pub fn parse_object(text: &'a str) -> Result<Self, ReadError> {
        let text = within_limit(text, MAX_DOCUMENT_BYTES)?;
        let tokens = Self::parse(text, TooDeep::Refuse)?;
        if tokens.root().is_object() { Ok(tokens) } else { Err(tokens.not_an_object(text)) }
    }

    /// Parses any value. The caller checks the size.
    pub fn parse(text: &'a str, deep: TooDeep) -> Result<Self, ReadError> {
        Self::fill::<false>(text).or_else(|_| match too_deep(text) {
            Some(offset) if deep == TooDeep::Refuse => Err(ReadError::too_deep().at(text, offset)),
            _ => Self::fill::<true>(text).map_err(|error| malformed(text, &error)),
        })
    }

    pub fn not_an_object(&self, text: &str) -> ReadError {
        let message = format!("expected a JSON object; it is {}", self.root().kind());
        ReadError::unsupported(message).at(text, text.len() - text.trim_ascii_start().len())
    }

    pub fn root(&self) -> Json<'_> {
        Json(&self.0)
    }

    fn fill<const CAREFUL: bool>(text: &'a str) -> serde_json::Result<Self> {
        // Room for a usual userinfo, where a key or a value takes some 16 bytes.
        let mut tokens = Vec::with_capacity((text.len() / 16 + 8).min(1024));
        let mut source = serde_json::Deserializer::from_str(text);
        Filler::<CAREFUL> { tokens: &mut tokens, depth: 0 }.deserialize(&mut source)?;
        source.end().map(|()| Self(tokens))
    }
}

/// Appends one value to the tokens.
///
/// The quick pass fails on a number that serde_json would round, on half a surrogate pair and on
/// deep nesting. A `CAREFUL` pass then takes each value as raw text first, and keeps such a value
/// as it was written.
struct Filler<'t, 'a, const CAREFUL: bool> {
    tokens: &'t mut Vec<Token<'a>>,
    depth: usize,
}

impl<'a, const CAREFUL: bool> Filler<'_, 'a, CAREFUL> {
    fn push<E>(self, token: Token<'a>) -> Result<(), E> {
        self.tokens.push(token);
        Ok(())
    }

    /// Calls `next` until it says that the container has ended.
    fn container<E: de::Error>(
        self,
        token: fn(usize) -> Token<'a>,
        mut next: impl FnMut(&mut Filler<'_, 'a, CAREFUL>) -> Result<bool, E>,
    ) -> Result<(), E> {
        if self.depth == MAX_DEPTH {
            return Err(E::custom("too deep"));
        }
        let start = self.tokens.len();
        self.tokens.push(token(0));
        while next(&mut Filler { tokens: self.tokens, depth: self.depth + 1 })? {}
        self.tokens[start] = token(self.tokens.len() - start - 1);
        Ok(())
    }

    /// If any crate turns on `arbitrary_precision`, serde_json hands over a number as a map.
    fn is_number_key(&self) -> bool {
        matches!(self.tokens.last(), Some(Token::String(key)) if key == "$serde_json::private::Number")
    }

    fn again(&mut self) -> Filler<'_, 'a, CAREFUL> {
        Filler { tokens: self.tokens, depth: self.depth }
    }
}

impl<'a, const CAREFUL: bool> DeserializeSeed<'a> for Filler<'_, 'a, CAREFUL> {
    type Value = ();

    #[inline(always)]
    fn deserialize<D: Deserializer<'a>>(mut self, source: D) -> Result<(), D::Error> {
        if !CAREFUL {
            return source.deserialize_any(self);
        }
        let text = <&RawValue>::deserialize(source)?.get();
        if self.depth == MAX_DEPTH && text.starts_with(['[', '{']) {
            return self.push(Token::String(CUT.into()));
        }
        if text.starts_with(|first: char| first == '-' || first.is_ascii_digit()) {
            return self.push(Token::Other(text.into()));
        }
        serde_json::Deserializer::from_str(text).deserialize_any(self.again()).or_else(|_| {
            self.push(Token::of_escaped_bytes(text).unwrap_or(Token::Other(text.into())))
        })
    }
}

impl<'a, const CAREFUL: bool> Visitor<'a> for Filler<'_, 'a, CAREFUL> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value that needs no care")
    }

    fn visit_borrowed_str<E>(self, text: &'a str) -> Result<(), E> {
        // Unlike `push`, this builds the token in place. Nearly every token comes this way.
        self.tokens.extend(iter::once_with(|| Token::String(text.into())));
        Ok(())
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        self.push(Token::String(text.to_owned().into()))
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.push(Token::Other("null".into()))
    }

    fn visit_bool<E>(self, value: bool) -> Result<(), E> {
        self.push(Token::Other(if value { "true" } else { "false" }.into()))
    }

    fn visit_u64<E>(self, number: u64) -> Result<(), E> {
        self.push(Token::Other(number.to_string().into()))
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        self.container(Token::Array, |inner| Ok(items.next_element_seed(inner.again())?.is_some()))
    }

    fn visit_map<A: MapAccess<'a>>(self, mut members: A) -> Result<(), A::Error> {
        self.container(Token::Object, |inner| match members.next_key_seed(inner.again())? {
            Some(()) if !CAREFUL && inner.is_number_key() => Err(de::Error::custom("a number")),
            Some(()) => members.next_value_seed(inner.again()).map(|()| true),
            None => Ok(false),
        })
    }
}

/// Where the nesting passes the limit.
fn too_deep(text: &str) -> Option<usize> {
    let (mut depth, mut quoted, mut escaped) = (0_usize, false, false);
    text.bytes().position(|byte| {
        match (byte, quoted) {
            _ if escaped => escaped = false,
            (b'\\', _) => escaped = quoted,
            (b'"', _) => quoted = !quoted,
            (b'[' | b'{', false) => depth += 1,
            (b']' | b'}', false) => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > MAX_DEPTH
    })
}

fn malformed(text: &str, error: &serde_json::Error) -> ReadError {
    if error.is_eof() {
        return ReadError::new(ReadErrorKind::Malformed, "the JSON is cut short")
            .at(text, text.len());
    }
    let start = text.trim_ascii_start().trim_start_matches(['{', '[', '(', ' ', '\t', '\r', '\n']);
    if start.starts_with('\'') || start.starts_with("u'") || start.starts_with("b'") {
        let message = "this is a Python dictionary, with single quotes, and not JSON; write it with json.dumps";
        return ReadError::new(ReadErrorKind::Malformed, message)
            .at(text, text.len() - start.len());
    }
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    // serde_json counts bytes, and only LF.
    let lines_before: usize =
        text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    ReadError::new(ReadErrorKind::Malformed, format!("malformed JSON: {cause}"))
        .at(text, (lines_before + error.column()).saturating_sub(1))
}
