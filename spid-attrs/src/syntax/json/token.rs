//! JSON as a flat list of borrowed tokens. Unlike a map, it shows repeated keys.

use std::borrow::Cow;
use std::fmt;

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::rule::CUT;

#[derive(Clone)]
pub(super) enum Token<'a> {
    String(Cow<'a, str>),
    /// A string that came as bytes, and was read as Windows-1252.
    Decoded(String),
    /// Any other scalar, or a string with half a surrogate pair, as it was written.
    Other(Cow<'a, str>),
    /// These say how many of the tokens that follow are inside.
    Array(usize),
    Object(usize),
}

/// One value: its own token, then those inside it.
#[derive(Clone, Copy)]
pub(crate) struct Json<'a>(pub(super) &'a [Token<'a>]);

impl<'a> Json<'a> {
    pub const NULL: Self = Self(&[Token::Other(Cow::Borrowed("null"))]);
    /// `[[]]`, which stands for a value that was sent and has no JSON form. No attribute accepts it.
    pub const UNUSABLE: Self = Self(&[Token::Array(1), Token::Array(0)]);

    pub fn string(self) -> Option<&'a str> {
        match self.0.first()? {
            Token::String(text) => Some(text),
            Token::Decoded(text) => Some(text),
            _ => None,
        }
    }

    /// Whether it is a string whose encoding had to be guessed.
    pub fn was_decoded(self) -> bool {
        matches!(self.0, [Token::Decoded(_)])
    }

    /// A scalar that is not a readable string, as it was written.
    pub fn literal(self) -> Option<&'a str> {
        if let [Token::Other(text), ..] = self.0 { Some(text) } else { None }
    }

    /// Whether it may hold text that cannot be had: it is an object, an array or a broken string,
    /// or all of it was cut.
    pub fn hides_text(self) -> bool {
        match self.string() {
            Some(text) => text == CUT,
            None => self.literal().is_none_or(|text| text.starts_with('"')),
        }
    }

    /// Whether a limit has cut some or all of it.
    pub fn is_cut(self) -> bool {
        self.string().is_some_and(|text| text.ends_with(CUT))
    }

    pub fn is_null(self) -> bool {
        self.literal() == Some("null")
    }

    /// The digits of a whole number that is not negative.
    pub fn digits(self) -> Option<&'a str> {
        let number = self.literal()?;
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        (whole.bytes().all(|byte| byte.is_ascii_digit())
            && fraction.bytes().all(|byte| byte == b'0'))
        .then_some(whole)
    }

    /// Its type, for a message.
    pub fn kind(self) -> &'static str {
        match (self.0.first(), self.literal().map(str::as_bytes)) {
            (Some(Token::String(_) | Token::Decoded(_)), _) => "a string",
            (Some(Token::Array(_)), _) => "an array",
            (Some(Token::Object(_)), _) => "an object",
            (_, Some(b"null")) => "null",
            (_, Some(b"true" | b"false")) => "a boolean",
            (_, Some([b'"', ..])) => "a string with a broken escape",
            _ => "a number",
        }
    }

    /// A string's content, or else the value as JSON.
    pub fn text(self) -> String {
        self.string().or(self.literal()).map_or_else(|| self.to_string(), str::to_owned)
    }

    /// The values that it stands for: itself, or each item of an array. An empty array is `null`.
    pub fn values(self) -> impl Iterator<Item = Self> {
        let mut rest = match self.0 {
            [Token::Array(_)] => Self::NULL.0,
            [Token::Array(_), items @ ..] => items,
            whole => whole,
        };
        std::iter::from_fn(move || Self::take(&mut rest))
    }

    /// The same values, for a caller that passes each on to be taken apart again. An empty array
    /// among them would then pass for no value, so it is given as [`Self::UNUSABLE`].
    pub fn outer_values(self) -> impl Iterator<Item = Self> {
        self.values()
            .map(|item| if item.is_array() && item.is_empty() { Self::UNUSABLE } else { item })
    }

    /// The item of an array of one, or else itself.
    pub fn only(self) -> Self {
        let mut items = self.items();
        items.next().filter(|_| items.next().is_none()).unwrap_or(self)
    }

    pub fn is_array(self) -> bool {
        matches!(self.0, [Token::Array(_), ..])
    }

    /// The value of the first member with this key.
    pub fn get(self, key: &str) -> Option<Self> {
        self.members().find(|(name, _)| *name == key).map(|(_, value)| value)
    }

    pub fn is_object(self) -> bool {
        matches!(self.0, [Token::Object(_), ..])
    }

    /// Whether it is `{}` or `[]`.
    pub fn is_empty(self) -> bool {
        matches!(self.0, [Token::Array(_) | Token::Object(_)])
    }

    /// Nothing, unless it is an array.
    pub fn items(self) -> impl Iterator<Item = Self> {
        let mut rest = if let [Token::Array(_), rest @ ..] = self.0 { rest } else { &[] };
        std::iter::from_fn(move || Self::take(&mut rest))
    }

    /// Nothing, unless it is an object.
    pub fn members(self) -> impl Iterator<Item = (&'a str, Self)> {
        let mut rest = if let [Token::Object(_), rest @ ..] = self.0 { rest } else { &[] };
        std::iter::from_fn(move || {
            let key = Self::take(&mut rest)?;
            Some((key.string().or(key.literal())?, Self::take(&mut rest)?))
        })
    }

    /// Every string in it at any depth, keys included.
    pub fn strings(self) -> impl Iterator<Item = &'a str> {
        self.0.chunks(1).filter_map(|token| Self(token).string())
    }

    /// Splits off the first value.
    fn take(tokens: &mut &'a [Token<'a>]) -> Option<Self> {
        let inside = match tokens.first()? {
            Token::Array(inside) | Token::Object(inside) => *inside,
            _ => 0,
        };
        tokens.split_off(..inside + 1).map(Self)
    }
}

/// A string's content, or else the value as JSON.
impl fmt::Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.string() {
            Some(text) => f.write_str(text),
            None => f.write_str(&serde_json::to_string(self).unwrap_or_default()),
        }
    }
}

impl Serialize for Json<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.first() {
            Some(Token::String(_) | Token::Decoded(_)) => self.string().serialize(serializer),
            Some(Token::Array(_)) => serializer.collect_seq(self.items()),
            Some(Token::Object(_)) => serializer.collect_map(self.members()),
            _ => serde_json::from_str::<&RawValue>(self.literal().unwrap_or_default())
                .ok()
                .serialize(serializer),
        }
    }
}
