//! A Python value as JSON, so that a mapping is read by the same code as text. No value can make this
//! fail: one that has no JSON form is written as a value that no attribute accepts.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt::Write;

use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::types::{
    PyBool, PyByteArray, PyBytes, PyDict, PyFloat, PyInt, PyList, PyMapping, PyMemoryView, PySet,
    PySlice, PyString, PyTuple,
};
use spid_attrs::MAX_DOCUMENT_BYTES;

const UNUSABLE: &str = "[[]]";
const MOST_LEVELS: usize = 32;
/// How much of a text that is too long is kept, so that the library can see what it was meant as.
const HEAD: u8 = 64;
/// Text counts as one more value for this many bytes of JSON, so that many pieces cost no more than one.
const BYTES_PER_VALUE: usize = 12;

/// How much of the value under one key is converted.
#[derive(Clone, Copy)]
struct Share {
    longest_text: usize,
    /// The limit for bytes that are not UTF-8, since each takes six in JSON.
    longest_bytes: usize,
    /// What is longer is replaced by its start and this many letters, which is still too long.
    padding: usize,
    /// It ends an endless generator.
    most_values: usize,
    /// Whether to iterate over an object that is no plain container, which could use it up.
    opens_objects: bool,
}

impl Share {
    /// A reader refuses a whole document that is too long.
    const FOR_A_READER: Self = Self {
        longest_text: MAX_DOCUMENT_BYTES,
        longest_bytes: MAX_DOCUMENT_BYTES,
        padding: MAX_DOCUMENT_BYTES,
        most_values: 100_000,
        opens_objects: true,
    };
    /// For a key that a policy may read. It refuses a value of over 16 KiB without splitting it.
    const FOR_A_POLICY: Self =
        Self { longest_bytes: 16 << 10, padding: 16 << 10, ..Self::FOR_A_READER };
    /// For any other key, which only the advice looks at.
    const FOR_THE_ADVICE: Self = Self {
        longest_text: 16 << 10,
        longest_bytes: 256,
        padding: 1100,
        most_values: 1000,
        opens_objects: false,
    };
}

struct Writer<'a> {
    json: String,
    /// The containers being written, so that one which holds itself is noticed.
    open: Vec<usize>,
    /// How many containers are around a value that has a share of its own.
    top: usize,
    /// The keys that a policy may read. There are none to look for under a key that it does not.
    reads: Option<&'a BTreeSet<String>>,
    share: Share,
    count: usize,
}

/// Writes a dictionary, a list, or a tuple of key and value tuples. For a policy, `reads` has the keys
/// that it may read, in lower case.
pub fn object(data: &Bound<'_, PyAny>, reads: Option<&BTreeSet<String>>) -> PyResult<String> {
    let (json, open) = (String::with_capacity(1024), Vec::new());
    let share = if reads.is_some() { Share::FOR_A_POLICY } else { Share::FOR_A_READER };
    let mut writer = Writer { json, open, top: 0, reads, share, count: 0 };
    if !data.is_instance_of::<PyDict>() && !data.is_instance_of::<PyTuple>() {
        writer.top = 2;
        writer.value(data)?;
        return Ok(writer.json);
    }
    writer.json.push('{');
    let mut member =
        |(key, value): (Bound<'_, PyAny>, Bound<'_, PyAny>)| writer.member(&key, &value);
    match data.cast::<PyDict>() {
        // Collected first, since writing a value may run code that changes the dictionary.
        Ok(dictionary) => Vec::from_iter(dictionary).into_iter().try_for_each(member)?,
        Err(_) => data.try_iter()?.try_for_each(|pair| member(pair?.extract()?))?,
    }
    Ok(writer.json + "}")
}

impl Writer<'_> {
    /// A key that is not read has a share of its own, and so takes nothing from those beside it.
    fn member(&mut self, key: &Bound<'_, PyAny>, value: &Bound<'_, PyAny>) -> PyResult<()> {
        let key = key_text(key);
        self.separate();
        self.string(&key);
        self.json.push(':');
        if self.reads.is_none_or(|reads| reads.contains(&key.to_lowercase())) {
            return self.value(value);
        }
        let around = (self.reads, self.share, self.count);
        (self.reads, self.share, self.count) = (None, Share::FOR_THE_ADVICE, 0);
        let written = self.value(value);
        (self.reads, self.share, self.count) = around;
        written
    }

    /// Fails only on what is no `Exception`, such as `KeyboardInterrupt`.
    fn value(&mut self, value: &Bound<'_, PyAny>) -> PyResult<()> {
        let (start, depth) = (self.json.len(), self.open.len());
        self.count = if depth <= self.top { 0 } else { self.count + 1 };
        match self.try_value(value) {
            Ok(true) => {}
            Err(error) if !error.is_instance_of::<PyException>(value.py()) => return Err(error),
            _ => {
                self.json.truncate(start);
                self.json.push_str(UNUSABLE);
            }
        }
        self.open.truncate(depth);
        Ok(())
    }

    /// Says whether the value has a JSON form.
    fn try_value(&mut self, value: &Bound<'_, PyAny>) -> PyResult<bool> {
        let is_plain_container = || {
            value.is_instance_of::<PyList>()
                || value.is_instance_of::<PyDict>()
                || value.is_instance_of::<PyTuple>()
                || value.is_instance_of::<PySet>()
        };
        if value.is_instance_of::<PyString>() || is_bytes(value) {
            let start = self.json.len();
            self.text(value)?;
            self.count += (self.json.len() - start) / BYTES_PER_VALUE;
        } else if is_plain_container() {
            return self.container(value);
        } else if value.is_none() {
            self.json.push_str("null");
        } else if let Ok(flag) = value.cast::<PyBool>() {
            self.json.push_str(if flag.is_true() { "true" } else { "false" });
        } else if value.is_instance_of::<PyInt>() || value.is_instance_of::<PyFloat>() {
            // NaN is how a data frame says "no value".
            let text = value.str()?.to_string();
            let is_json = serde_json::value::RawValue::from_string(text.clone()).is_ok();
            self.json.push_str(if is_json { &text } else { "null" });
        } else if value.get_type().hasattr("isoformat")? {
            self.string(&value.str()?.to_string_lossy());
        } else if !self.share.opens_objects || value.hasattr("read")? {
            // Iterating over a stream such as `wsgi.input` would use up the request's body.
            return Ok(false);
        } else {
            return self.container(value);
        }
        Ok(true)
    }

    /// Writes text or bytes.
    fn text(&mut self, value: &Bound<'_, PyAny>) -> PyResult<()> {
        if value.len()? > self.share.longest_text {
            self.text(&value.get_item(PySlice::new(value.py(), 0, HEAD.into(), 1))?)?;
            self.lengthen();
        } else if let Ok(text) = value.cast::<PyString>() {
            match text.to_str() {
                Ok(text) => self.string(text),
                // `os.environ` keeps bytes that are not UTF-8 as lone surrogates.
                Err(_) => match text.call_method1("encode", ("utf-8", "surrogateescape")) {
                    Ok(bytes) => self.bytes(bytes.cast::<PyBytes>()?.as_bytes()),
                    Err(_) => self.string(&text.to_string_lossy()),
                },
            }
        } else {
            let bytes = value.py().get_type::<PyBytes>().call1((value,))?;
            self.bytes(bytes.cast::<PyBytes>()?.as_bytes());
        }
        Ok(())
    }

    fn container(&mut self, value: &Bound<'_, PyAny>) -> PyResult<bool> {
        let address = value.as_ptr().addr();
        if self.open.len() == MOST_LEVELS || self.open.contains(&address) {
            return Ok(false);
        }
        self.open.push(address);
        let is_mapping = !value.is_instance_of::<PyList>() && value.cast::<PyMapping>().is_ok();
        let items = if is_mapping { value.call_method0("items")? } else { value.clone() };
        self.json.push(if is_mapping { '{' } else { '[' });
        for item in items.try_iter()? {
            if is_mapping {
                let (key, member) = item?.extract::<(Bound<'_, PyAny>, Bound<'_, PyAny>)>()?;
                self.member(&key, &member)?;
            } else {
                self.separate();
                self.value(&item?)?;
            }
            if self.open.len() > self.top && self.count > self.share.most_values {
                return Ok(false);
            }
        }
        self.json.push(if is_mapping { '}' } else { ']' });
        Ok(true)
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
        if bytes.len() > self.share.longest_bytes {
            self.bytes(&bytes[..HEAD.into()]);
            return self.lengthen();
        }
        self.json.push('"');
        for byte in bytes {
            self.json.push_str(if byte.is_ascii() { "\\u00" } else { "\\udc" });
            let digits = [byte >> 4, byte & 0xf].map(|digit| char::from_digit(digit.into(), 16));
            digits.into_iter().flatten().for_each(|digit| self.json.push(digit));
        }
        self.json.push('"');
    }

    /// Makes the string that was just written too long to be any attribute's value.
    fn lengthen(&mut self) {
        self.json.insert_str(self.json.len() - 1, &"x".repeat(self.share.padding));
    }
}

fn is_bytes(value: &Bound<'_, PyAny>) -> bool {
    value.is_instance_of::<PyBytes>()
        || value.is_instance_of::<PyByteArray>()
        || value.is_instance_of::<PyMemoryView>()
}

fn key_text<'a>(key: &'a Bound<'_, PyAny>) -> Cow<'a, str> {
    if let Ok(text) = key.cast::<PyString>() {
        text.to_string_lossy()
    } else if let Ok(bytes) = key.cast::<PyBytes>() {
        String::from_utf8_lossy(bytes.as_bytes())
    } else {
        key.str().map(|text| text.to_string_lossy().into_owned()).unwrap_or_default().into()
    }
}
