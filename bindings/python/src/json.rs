//! A Python value as JSON, so that a mapping is read by the same code as text. No value can make this
//! fail: one that has no JSON form is written as a value that no attribute accepts.

use std::fmt::Write;

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyDict, PyFloat, PyInt, PyList, PyMapping, PyString, PyTuple};

const UNUSABLE: &str = "[[]]";
const MOST_LEVELS: usize = 32;
/// For each top-level key. It ends an endless generator.
const MOST_VALUES: usize = 100_000;

#[derive(Default)]
struct Writer {
    json: String,
    /// The containers being written, so that one which holds itself is noticed.
    open: Vec<usize>,
    count: usize,
}

/// Writes a dictionary, or a list of key and value tuples, without the keys that do not `matter`.
/// Any other list is written as it is.
pub fn object(data: &Bound<'_, PyAny>, matters: impl Fn(&str) -> bool) -> PyResult<String> {
    let mut writer = Writer { json: String::with_capacity(256), ..Writer::default() };
    if !data.is_instance_of::<PyDict>() && !data.is_instance_of::<PyTuple>() {
        writer.value(data);
        return Ok(writer.json);
    }
    writer.json.push('{');
    let mut member = |key: Bound<'_, PyAny>, value: Bound<'_, PyAny>| {
        let text = key.cast::<PyString>().ok().and_then(|key| key.to_str().ok());
        let key = text.map_or_else(|| key_text(&key).into(), std::borrow::Cow::from);
        if matters(&key) {
            writer.count = 0;
            writer.member(&key, &value);
        }
    };
    match data.cast::<PyDict>() {
        // Collected first, since writing a value may run code that changes the dictionary.
        Ok(dictionary) => {
            Vec::from_iter(dictionary).into_iter().for_each(|(key, value)| member(key, value))
        }
        Err(_) => {
            for pair in data.try_iter()? {
                let (key, value) = pair?.extract()?;
                member(key, value);
            }
        }
    }
    Ok(writer.json + "}")
}

impl Writer {
    fn member(&mut self, key: &str, value: &Bound<'_, PyAny>) {
        self.separate();
        self.string(key);
        self.json.push(':');
        self.value(value);
    }

    fn value(&mut self, value: &Bound<'_, PyAny>) {
        let (start, depth) = (self.json.len(), self.open.len());
        self.count += 1;
        if self.try_value(value).ok().flatten().is_none() {
            self.json.truncate(start);
            self.json.push_str(UNUSABLE);
        }
        self.open.truncate(depth);
    }

    fn try_value(&mut self, value: &Bound<'_, PyAny>) -> PyResult<Option<()>> {
        if let Ok(text) = value.cast::<PyString>() {
            match text.to_str() {
                Ok(text) => self.string(text),
                // `os.environ` keeps bytes that are not UTF-8 as lone surrogates.
                Err(_) => match text.call_method1("encode", ("utf-8", "surrogateescape")) {
                    Ok(bytes) => self.bytes(bytes.cast::<PyBytes>()?.as_bytes()),
                    Err(_) => self.string(&text.to_string_lossy()),
                },
            }
        } else if value.is_instance_of::<PyList>() {
            return self.container(value);
        } else if value.is_none() {
            self.json.push_str("null");
        } else if let Ok(flag) = value.cast::<PyBool>() {
            self.json.push_str(if flag.is_true() { "true" } else { "false" });
        } else if let Ok(bytes) = value.cast::<PyBytes>() {
            self.bytes(bytes.as_bytes());
        } else if value.is_instance_of::<PyInt>() || value.is_instance_of::<PyFloat>() {
            // NaN is how a data frame says "no value".
            let text = value.str()?.to_string();
            self.json.push_str(if serde_json::value::RawValue::from_string(text.clone()).is_ok() {
                &text
            } else {
                "null"
            });
        } else if value.hasattr("isoformat")? {
            self.string(&value.str()?.to_string_lossy());
        } else if value.hasattr("read")? {
            // Iterating over a stream such as `wsgi.input` would use up the request's body.
            return Ok(None);
        } else {
            return self.container(value);
        }
        Ok(Some(()))
    }

    fn container(&mut self, value: &Bound<'_, PyAny>) -> PyResult<Option<()>> {
        let address = value.as_ptr().addr();
        if self.open.len() == MOST_LEVELS || self.open.contains(&address) {
            return Ok(None);
        }
        self.open.push(address);
        let mapping =
            (!value.is_instance_of::<PyList>()).then(|| value.cast::<PyMapping>().ok()).flatten();
        let items =
            mapping.map_or_else(|| value.try_iter(), |mapping| mapping.items()?.try_iter())?;
        self.json.push(if mapping.is_some() { '{' } else { '[' });
        for item in items {
            if self.count > MOST_VALUES {
                return Ok(None);
            } else if mapping.is_some() {
                let (key, member) = item?.extract::<(Bound<'_, PyAny>, Bound<'_, PyAny>)>()?;
                self.member(&key_text(&key), &member);
            } else {
                self.separate();
                self.value(&item?);
            }
        }
        self.json.push(if mapping.is_some() { '}' } else { ']' });
        Ok(Some(()))
    }

    fn separate(&mut self) {
        if !self.json.ends_with(['{', '[']) {
            self.json.push(',');
        }
    }

    fn string(&mut self, text: &str) {
        if text.bytes().any(|byte| byte < b' ' || matches!(byte, b'"' | b'\\')) {
            _ = write!(self.json, "{}", serde_json::Value::from(text));
        } else {
            self.json.extend(["\"", text, "\""]);
        }
    }

    /// The library decodes bytes that are not UTF-8. They reach it as the escapes `\udc80` to `\udcff`.
    fn bytes(&mut self, bytes: &[u8]) {
        if let Ok(text) = str::from_utf8(bytes) {
            return self.string(text);
        }
        self.json.push('"');
        for byte in bytes {
            _ = write!(self.json, "\\u{}{byte:02x}", if byte.is_ascii() { "00" } else { "dc" });
        }
        self.json.push('"');
    }
}

fn key_text(key: &Bound<'_, PyAny>) -> String {
    match key.cast::<PyBytes>() {
        Ok(bytes) => String::from_utf8_lossy(bytes.as_bytes()).into_owned(),
        Err(_) => key.str().map(|text| text.to_string_lossy().into_owned()).unwrap_or_default(),
    }
}
