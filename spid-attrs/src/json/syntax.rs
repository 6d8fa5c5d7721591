//! JSON without a tree. Values stay text until asked for, so repeated keys are seen, numbers keep
//! their digits, and serde_json has no occasion to quote a value in an error.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::{self, MAX_DEPTH};
use crate::{MAX_DOCUMENT_BYTES, ReadError, ReadErrorKind};

/// Well-formed JSON, with no white space around it.
#[derive(Clone, Copy)]
pub(crate) struct Json<'a>(pub &'a str);

pub(crate) type Member<'a> = (Cow<'a, str>, Json<'a>);

impl<'a> Json<'a> {
    pub fn is_null(self) -> bool {
        self.0 == "null"
    }

    pub fn is_object(self) -> bool {
        self.0.starts_with('{')
    }

    /// `None` also for a string with half a surrogate pair.
    pub fn string(self) -> Option<Cow<'a, str>> {
        let inner: &str = self.0.strip_prefix('"')?.strip_suffix('"')?;
        if inner.as_bytes().contains(&b'\\') {
            serde_json::from_str::<String>(self.0).ok().map(Cow::Owned)
        } else {
            Some(inner.into())
        }
    }

    /// A string's content, or else the JSON itself.
    pub fn text(self) -> Cow<'a, str> {
        self.string().unwrap_or(self.0.into())
    }

    /// The digits of a whole number that is not negative.
    pub fn digits(self) -> Option<&'a str> {
        let (whole, fraction): (&str, &str) = self.0.split_once('.').unwrap_or((self.0, ""));
        (whole.bytes().all(|byte| byte.is_ascii_digit()) && fraction.bytes().all(|one| one == b'0'))
            .then_some(whole)
    }

    pub fn items(self) -> Option<Vec<Self>> {
        let items: Vec<&RawValue> =
            self.0.starts_with('[').then(|| serde_json::from_str(self.0).ok())??;
        Some(items.into_iter().map(|item| Self(item.get())).collect())
    }

    pub fn members(self) -> Option<Vec<Member<'a>>> {
        self.is_object().then(|| serde_json::from_str(self.0).ok())?.map(|Members(members)| members)
    }
}

/// The members of a whole document, which must be an object.
pub(crate) fn document(text: &str) -> Result<Vec<Member<'_>>, ReadError> {
    let text: &str = error::admit(text, MAX_DOCUMENT_BYTES)?;
    let content: &str = text.trim_ascii_start();
    if !content.starts_with('{') {
        let kind: ReadErrorKind = match serde_json::from_str::<&RawValue>(text) {
            Ok(_) => ReadErrorKind::Unsupported,
            Err(_) => ReadErrorKind::Malformed,
        };
        let error: ReadError = ReadError::new(kind, "expected a JSON object");
        return Err(error.at(text, text.len() - content.len()));
    }
    if let Some(offset) = too_deep(text) {
        return Err(ReadError::too_deep().at(text, offset));
    }
    serde_json::from_str(text).map(|Members(members)| members).map_err(|why| malformed(text, &why))
}

/// The members of an object that was sent as a string.
pub(crate) fn embedded(text: &str) -> Option<Vec<Member<'_>>> {
    text.trim_ascii_start().starts_with('{').then(|| document(text).ok())?
}

/// Where the nesting passes the limit.
fn too_deep(text: &str) -> Option<usize> {
    // Most documents have too few brackets to need the slower pass.
    let brackets = |chunk: &[u8]| -> usize {
        chunk.iter().fold(0, |count: u8, byte| count + u8::from(matches!(byte, b'[' | b'{'))).into()
    };
    if text.as_bytes().chunks(128).map(brackets).sum::<usize>() <= MAX_DEPTH {
        return None;
    }
    let (mut depth, mut quoted, mut escaped): (usize, bool, bool) = (0, false, false);
    text.bytes().position(|byte| {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = quoted,
            b'"' => quoted = !quoted,
            b'[' | b'{' if !quoted => depth += 1,
            b']' | b'}' if !quoted => depth = depth.saturating_sub(1),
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
    let message: String = error.to_string();
    let cause: &str = message.split(" at line ").next().unwrap_or_default();
    // serde_json counts bytes, and only LF.
    let lines_before: usize =
        text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    ReadError::new(ReadErrorKind::Malformed, format!("malformed JSON: {cause}"))
        .at(text, (lines_before + error.column()).saturating_sub(1))
}

struct Members<'a>(Vec<Member<'a>>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::with_capacity(24)))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            self.0.push((Json(key.get()).text(), Json(value.get())));
        }
        Ok(self)
    }
}
