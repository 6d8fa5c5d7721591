//! The keys of a request, and the shape of an answer. An error names a key, and never its value.

use std::collections::BTreeMap;
use std::error::Error;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::operation::{Input, Names};
use crate::vocabulary::Printable;
use crate::{Attributes, Date, Finding, Form};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;
/// A JSON object.
pub type Answer = Result<String>;

pub struct Call<'a>(BTreeMap<String, &'a RawValue>);

/// A type that a key may have.
pub trait Parameter<'a>: Deserialize<'a> {
    const EXPECTED: &'static str;
}

macro_rules! parameters {
    ($($type:ty: $expected:literal,)*) => {$(
        impl<'a> Parameter<'a> for $type {
            const EXPECTED: &'static str = $expected;
        }
    )*};
}

parameters! {
    String: "a string",
    bool: "true or false",
    u16: "a whole number from 0 to 65535",
    u64: "a whole number that is not negative",
    Vec<String>: "a string or an array of strings",
    BTreeMap<String, String>: "an object of strings",
    &'a RawValue: "a value",
}

impl<'a> Call<'a> {
    pub fn parse(request: &'a [u8]) -> Result<Self> {
        let text = str::from_utf8(request)
            .map_err(|error| format!("the request is not UTF-8 at byte {}", error.valid_up_to()))?;
        let keys = serde_json::from_str(text).map_err(|error| {
            format!(
                "the request is not a JSON object: see line {}, column {}",
                error.line(),
                error.column()
            )
        })?;
        Ok(Self(keys))
    }

    /// Refuses any other key, so that a misspelt option is not silently ignored.
    pub fn takes(&self, keys: &[&str]) -> Result<()> {
        match self.0.keys().find(|key| *key != "op" && !keys.contains(&key.as_str())) {
            Some(key) => Err(format!(
                "unknown key `{}`; the keys are: op {}",
                Printable::word(key),
                keys.join(" ")
            )
            .into()),
            None => Ok(()),
        }
    }

    /// `null` counts as absent.
    pub fn optional<T: Parameter<'a>>(&self, key: &str) -> Result<Option<T>> {
        let text = self.0.get(key).map_or("null", |value| value.get());
        serde_json::from_str(text)
            .map_err(|_| format!("expected `{key}` as {}", T::EXPECTED).into())
    }

    pub fn required<T: Parameter<'a>>(&self, key: &str) -> Result<T> {
        self.optional(key)?.ok_or_else(|| format!("the key `{key}` is missing").into())
    }

    pub fn flag(&self, key: &str) -> Result<bool> {
        Ok(self.optional(key)?.unwrap_or(false))
    }

    pub fn list(&self, key: &str) -> Result<Option<Vec<String>>> {
        self.optional(key)
            .map(|text| Option::map(text, |text| vec![text]))
            .or_else(|_| self.optional(key))
    }

    /// A format by its word. `json` also means flat JSON.
    pub fn form(&self, key: &str) -> Result<Option<Form>> {
        let parse = |word: String| if word == "json" { Ok(Form::Flat) } else { word.parse() };
        Ok(self
            .optional(key)?
            .map(parse)
            .transpose()
            .map_err(|error| format!("`{key}`: {error}"))?)
    }

    pub fn day(&self, key: &str) -> Result<Option<Date>> {
        let day = self.optional::<String>(key)?.map(|text| text.parse()).transpose();
        Ok(day.map_err(|_| format!("expected `{key}` as YYYY-MM-DD"))?)
    }

    /// A list of attributes, by name or claim.
    pub fn names(&self, key: &str) -> Result<Option<Names>> {
        Ok(self.list(key)?.map(|names| Names::parse(&names)).transpose()?)
    }

    pub fn has(&self, key: &str) -> bool {
        self.0.get(key).is_some_and(|value| value.get() != "null")
    }

    /// Passes the document in `input` or `input_base64` to `work`.
    pub fn with_input<T>(&self, work: impl FnOnce(Input<'_>) -> T) -> Result<T> {
        Ok(match (self.optional::<&RawValue>("input")?, self.optional::<String>("input_base64")?) {
            (Some(text), None) if text.get().starts_with('"') => {
                work(Input::Text(&self.required::<String>("input")?))
            }
            (Some(object), None) => work(Input::Object(object.get())),
            (None, Some(text)) => work(Input::Bytes(
                &BASE64_STANDARD.decode(text).map_err(|_| "`input_base64` is not base64")?,
            )),
            _ => return Err("expected either `input` or `input_base64`".into()),
        })
    }

    /// Flat JSON that this library wrote.
    pub fn attributes(&self) -> Result<Attributes> {
        let stored = self.required::<&RawValue>("attributes")?;
        Ok(serde_json::from_str(stored.get()).map_err(|error| format!("`attributes`: {error}"))?)
    }
}

#[derive(Serialize)]
struct Success<'a, T> {
    ok: bool,
    findings: &'a [Finding],
    output: T,
}

pub fn output(output: impl Serialize) -> Answer {
    noted(output, &[], true)
}

pub fn noted(output: impl Serialize, findings: &[Finding], ok: bool) -> Answer {
    Ok(serde_json::to_string(&Success { ok, findings, output })?)
}
