//! Values that are bytes and not text, such as a header in Latin-1.
//!
//! JSON has no bytes. So each byte above 127 is written as a lone surrogate, from `\udc80` to
//! `\udcff`, as Python writes bytes that it could not decode. The bindings do the same.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, Visitor};

use super::parse::Tokens;
use super::token::Token;
use crate::syntax::encoding::decode_value;

impl<'a> Token<'a> {
    fn of_bytes(bytes: &'a [u8]) -> Self {
        match decode_value(bytes) {
            (text, false) => Self::String(text),
            (text, true) => Self::Decoded(text.into_owned()),
        }
    }

    /// Reads a JSON string whose only lone surrogates stand for bytes.
    pub(super) fn of_escaped_bytes(json: &str) -> Option<Self> {
        let encoded = serde_json::Deserializer::from_str(json).deserialize_bytes(Encoded).ok()?;
        let (mut rest, mut bytes) = (&encoded[..], Vec::new());
        loop {
            rest = match rest {
                // serde_json gives a surrogate as the three bytes that UTF-8 would have for it.
                [0xed, high @ (0xb2 | 0xb3), low, rest @ ..] => {
                    bytes.push(high << 6 | low & 0x3f);
                    rest
                }
                [0xed, 0xa0..=0xff, ..] => return None,
                [byte, rest @ ..] => {
                    bytes.push(*byte);
                    rest
                }
                [] => break,
            };
        }
        Some(match decode_value(&bytes) {
            (text, false) => Self::String(text.into_owned().into()),
            (text, true) => Self::Decoded(text.into_owned()),
        })
    }
}

impl<'a> Tokens<'a> {
    /// An array of these strings. Each `None` stands for a value whose text is hidden.
    pub fn of_texts(texts: &'a [Option<Cow<'_, str>>]) -> Self {
        let token =
            |text: Option<&'a str>| text.map_or(Token::Array(0), |it| Token::String(it.into()));
        let items = texts.iter().map(|text| token(text.as_deref()));
        let mut tokens = Vec::from_iter([Token::Array(0)].into_iter().chain(items));
        tokens[0] = Token::Array(tokens.len() - 1);
        Self(tokens)
    }

    /// The object that has these names and values.
    pub fn of_pairs(pairs: impl Iterator<Item = (&'a str, &'a [u8])>) -> Self {
        let mut tokens = vec![Token::Object(0)];
        tokens.extend(
            pairs.flat_map(|(name, value)| [Token::String(name.into()), Token::of_bytes(value)]),
        );
        tokens[0] = Token::Object(tokens.len() - 1);
        Self(tokens)
    }
}

/// Takes a string as bytes, which lets it have lone surrogates.
struct Encoded;

impl Visitor<'_> for Encoded {
    type Value = Vec<u8>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Vec<u8>, E> {
        Ok(bytes.to_vec())
    }
}
