//! A Python value as JSON, so that a mapping is read by the same code as text. It keeps the contract
//! for converters in docs/json-api.md, so no value can make it fail, and nothing is dropped in silence.

use std::borrow::Cow;
use std::fmt::Write;

use pyo3::exceptions::PyException;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{
    PyBool, PyByteArray, PyBytes, PyDict, PyFloat, PyFrozenSet, PyInt, PyList, PyMapping,
    PyMemoryView, PySequence, PySet, PySlice, PyString,
};
use spid_attrs::operation::LIMITS;

const UNUSABLE: &str = "[[]]";

/// What is left of the limits on values and on text.
#[derive(Clone, Copy)]
struct Allowance {
    values: usize,
    text: usize,
}

const WHOLE: Allowance = Allowance { values: LIMITS.values, text: LIMITS.text };

/// What became of a value.
enum Outcome {
    Written,
    Unusable,
    /// A limit or a fault stopped its conversion part of the way.
    Cut,
}

struct Writer<'a> {
    json: String,
    /// The containers being written, so that one which holds itself is noticed.
    open: Vec<usize>,
    /// The keys that a policy may read. A reader reads every key.
    reads: Option<&'a Keys>,
    /// The allowance of the values that are not read, and then that of the entry being read.
    left: [Allowance; 2],
}

/// The keys that a policy may read, in lower case and grouped by their lengths.
pub struct Keys(Vec<Vec<String>>);

impl Keys {
    pub fn new(keys: impl IntoIterator<Item = String>) -> Self {
        let mut by_length = Vec::<Vec<String>>::new();
        for key in keys {
            by_length.resize(by_length.len().max(key.len() + 1), Vec::new());
            by_length[key.len()].push(key);
        }
        Self(by_length)
    }

    #[inline]
    fn has(&self, key: &str) -> bool {
        let key = if key.is_ascii() { Cow::from(key) } else { key.to_lowercase().into() };
        self.0
            .get(key.len())
            .is_some_and(|same| same.iter().any(|it| it.eq_ignore_ascii_case(&key)))
    }
}

/// Writes either the entries of a dictionary that a policy may read, or all the others.
pub fn convert_part(data: &Bound<'_, PyDict>, reads: &Keys, is_read: bool) -> PyResult<String> {
    let mut writer = Writer::new(Some(reads));
    let mut chosen = Vec::with_capacity(8);
    chosen.extend(data.iter().filter(|(key, _)| reads.has(&key_text(key)) == is_read));
    writer.attempt(data, |writer| writer.members(chosen.into_iter().map(Ok), true))?;
    Ok(writer.json)
}

/// Joins two JSON objects into one. If a limit has cut either of them, the result is cut too.
pub fn joined(first: &str, second: &str) -> String {
    match (first.strip_suffix('}'), second.strip_prefix('{')) {
        (Some("{"), _) | (_, None) => second.to_owned(),
        (None, _) | (_, Some("}")) => first.to_owned(),
        (Some(start), Some(end)) => [start, ",", end].concat(),
    }
}

/// Writes a map or a list of pairs. With `has_pairs`, it is a tuple of keys with their values.
pub fn convert(data: &Bound<'_, PyAny>, has_pairs: bool, reads: Option<&Keys>) -> PyResult<String> {
    let mut writer = Writer::new(reads);
    if has_pairs {
        writer.attempt(data, |writer| writer.members(pairs(data)?, true))?;
    } else {
        writer.value(data, true)?;
    }
    Ok(writer.json)
}

type Member<'py> = (Bound<'py, PyAny>, Bound<'py, PyAny>);

fn pairs<'py>(
    items: &Bound<'py, PyAny>,
) -> PyResult<impl Iterator<Item = PyResult<Member<'py>>> + use<'py>> {
    Ok(items.try_iter()?.map(|item| item?.extract()))
}

impl<'a> Writer<'a> {
    fn new(reads: Option<&'a Keys>) -> Self {
        Self {
            json: String::with_capacity(1000),
            open: Vec::with_capacity(4),
            reads,
            left: [WHOLE; 2],
        }
    }

    fn value(&mut self, value: &Bound<'_, PyAny>, is_read: bool) -> PyResult<()> {
        // Nearly every value is a short text. A SAML library's map has each in a list of one.
        let list =
            value.cast_exact::<PyList>().ok().filter(|it| self.open.len() == 1 && it.len() == 1);
        let item = list.map(|list| list.get_item(0)).transpose()?;
        match (short_text(item.as_ref().unwrap_or(value)), item.is_some()) {
            (None, _) => return self.attempt(value, |writer| writer.try_value(value, is_read)),
            (Some(text), false) => self.string(text),
            (Some(text), true) => {
                self.json.push('[');
                self.string(text);
                self.json.push(']');
            }
        }
        Ok(())
    }

    /// Runs `write`, and replaces what it wrote if it did not finish. This fails only on what is no
    /// `Exception`, such as `KeyboardInterrupt`.
    fn attempt(
        &mut self,
        value: &Bound<'_, PyAny>,
        write: impl FnOnce(&mut Self) -> PyResult<Outcome>,
    ) -> PyResult<()> {
        let (start, depth, address) = (self.json.len(), self.open.len(), value.as_ptr().addr());
        let holds_itself = self.open.contains(&address);
        self.open.push(address);
        let outcome = match if holds_itself { Ok(Outcome::Unusable) } else { write(self) } {
            Err(error) if !error.is_instance_of::<PyException>(value.py()) => return Err(error),
            Err(_) if self.json.len() > start + 1 => Outcome::Cut,
            outcome => outcome.unwrap_or(Outcome::Unusable),
        };
        self.open.truncate(depth);
        if !matches!(outcome, Outcome::Written) {
            self.json.truncate(start);
        }
        match outcome {
            Outcome::Written => {}
            Outcome::Unusable => self.json.push_str(UNUSABLE),
            Outcome::Cut => self.string(LIMITS.cut),
        }
        Ok(())
    }

    fn try_value(&mut self, value: &Bound<'_, PyAny>, is_read: bool) -> PyResult<Outcome> {
        if let Ok(list) = value.cast_exact::<PyList>() {
            return self.items(list.iter().map(Ok), is_read);
        } else if let Ok(dictionary) = value.cast_exact::<PyDict>() {
            // Collected first, since writing a value may run code that changes the dictionary.
            return self.members(Vec::from_iter(dictionary).into_iter().map(Ok), is_read);
        } else if value.is_instance_of::<PyString>() || is_bytes(value) {
            self.text(value, is_read)?;
        } else if value.is_none() {
            self.json.push_str("null");
        } else if let Ok(flag) = value.cast::<PyBool>() {
            self.json.push_str(if flag.is_true() { "true" } else { "false" });
        } else if value.is_instance_of::<PyInt>() || value.is_instance_of::<PyFloat>() {
            match value.str()?.to_str()? {
                // A data frame writes NaN for "no value". In a login, NaN is an unusable value.
                "nan" if self.reads.is_none() => self.json.push_str("null"),
                text if serde_json::from_str::<&serde_json::value::RawValue>(text).is_ok() => {
                    self.json.push_str(text)
                }
                _ => return Ok(Outcome::Unusable),
            }
        } else if value.get_type().hasattr(intern!(value.py(), "isoformat"))? {
            self.string(&value.str()?.to_string_lossy());
        } else {
            return self.object(value, is_read);
        }
        Ok(Outcome::Written)
    }

    /// Writes any other kind of mapping or collection.
    fn object(&mut self, value: &Bound<'_, PyAny>, is_read: bool) -> PyResult<Outcome> {
        let (py, kind, start) = (value.py(), value.get_type(), self.json.len());
        let is_collection = value.cast::<PyMapping>().is_ok()
            || value.cast::<PySequence>().is_ok()
            || value.is_instance_of::<PySet>()
            || value.is_instance_of::<PyFrozenSet>();
        let outcome = if kind.hasattr(intern!(py, "getlist"))? {
            // Django's and Werkzeug's dictionaries show one value for a key, and hide the others.
            let keys = PyDict::new(py).call_method1("fromkeys", (value.call_method0("keys")?,))?;
            let members = keys.try_iter()?.map(|key| {
                let key = key?;
                Ok((key.clone(), value.call_method1("getlist", (key,))?))
            });
            self.members(members, is_read)?
        } else if kind.hasattr(intern!(py, "items"))? {
            self.members(pairs(&value.call_method0("items")?)?, is_read)?
        } else if kind.hasattr(intern!(py, "encode"))? {
            // Iterating over a `UserString` gives more of them, without end.
            self.text(value.str()?.as_any(), is_read).map(|()| Outcome::Written)?
        } else if is_collection || (is_read && !kind.hasattr(intern!(py, "read"))?) {
            // Iterating over anything else could use it up, as it would a request's body.
            self.items(value.try_iter()?, is_read)?
        } else {
            Outcome::Unusable
        };
        // An XML element has text, and yet gives nothing to iterate over.
        let looks_empty = !is_collection && matches!(&self.json[start..], "[]" | "{}");
        Ok(if looks_empty { Outcome::Unusable } else { outcome })
    }

    fn items<'py>(
        &mut self,
        items: impl Iterator<Item = PyResult<Bound<'py, PyAny>>>,
        is_read: bool,
    ) -> PyResult<Outcome> {
        self.json.push('[');
        for (index, item) in items.enumerate() {
            let item = item?;
            if !self.next_entry(index, is_read, is_read) {
                return Ok(Outcome::Cut);
            }
            self.value(&item, is_read)?;
        }
        self.json.push(']');
        Ok(Outcome::Written)
    }

    fn members<'py>(
        &mut self,
        members: impl Iterator<Item = PyResult<Member<'py>>>,
        is_read: bool,
    ) -> PyResult<Outcome> {
        self.json.push('{');
        for (index, member) in members.enumerate() {
            let (key, value) = member?;
            let key = key_text(&key);
            let reads_key = is_read && self.reads.is_none_or(|reads| reads.has(&key));
            if !self.next_entry(index, is_read, reads_key) {
                return Ok(Outcome::Cut);
            }
            self.string(&key);
            self.json.push(':');
            self.value(&value, reads_key)?;
        }
        self.json.push('}');
        Ok(Outcome::Written)
    }

    /// Starts an entry of the open container, and says whether the limits have room for it.
    fn next_entry(&mut self, index: usize, reads_container: bool, reads_entry: bool) -> bool {
        if index > 0 {
            self.json.push(',');
        }
        if self.open.len() == 1 {
            self.left[1] = WHOLE;
        } else if reads_container == reads_entry {
            let values = &mut self.left[usize::from(reads_entry)].values;
            let Some(rest) = values.checked_sub(1) else { return false };
            *values = rest;
        }
        index < LIMITS.entries && self.open.len() <= LIMITS.depth
    }

    /// Writes text or bytes, shortened if they no longer fit.
    fn text(&mut self, value: &Bound<'_, PyAny>, is_read: bool) -> PyResult<()> {
        let (start, room) =
            (self.json.len(), self.left[usize::from(is_read)].text.max(6 * LIMITS.head));
        if value.len()? > room || !self.whole_text(value, room)? {
            let head = PySlice::new(value.py(), 0, LIMITS.head as isize, 1);
            self.whole_text(&value.get_item(head)?, usize::MAX)?;
            self.json.pop();
            self.json.push_str(&serde_json::Value::from(LIMITS.cut).to_string()[1..]);
        }
        self.left[usize::from(is_read)].text = room.saturating_sub(self.json.len() - start);
        Ok(())
    }

    /// Writes nothing, and says so, if bytes that are not UTF-8 would take more than `room`.
    fn whole_text(&mut self, value: &Bound<'_, PyAny>, room: usize) -> PyResult<bool> {
        let bytes = if let Ok(text) = value.cast::<PyString>() {
            // `os.environ` keeps bytes that are not UTF-8 as lone surrogates.
            let encode = |_| text.call_method1("encode", ("utf-8", "surrogateescape")).ok();
            let Some(bytes) = text.to_str().err().and_then(encode) else {
                self.string(&text.to_string_lossy());
                return Ok(true);
            };
            bytes
        } else {
            value.py().get_type::<PyBytes>().call1((value,))?
        };
        let bytes = bytes.cast::<PyBytes>()?.as_bytes();
        match str::from_utf8(bytes) {
            Ok(text) => self.string(text),
            Err(_) if bytes.len() > room / 6 => return Ok(false),
            // The library decodes them. Those above 127 reach it as the escapes `\udc80` to `\udcff`.
            Err(_) => {
                self.json.push('"');
                for byte in bytes {
                    self.json.push_str(if byte.is_ascii() { "\\u00" } else { "\\udc" });
                    let digits = [byte >> 4, byte & 0xf].map(|it| char::from_digit(it.into(), 16));
                    self.json.extend(digits.into_iter().flatten());
                }
                self.json.push('"');
            }
        }
        Ok(true)
    }

    fn string(&mut self, text: &str) {
        // With no early exit, the compiler can look at many bytes at once.
        if text
            .bytes()
            .fold(false, |found, byte| found | (byte < b' ') | (byte == b'"') | (byte == b'\\'))
        {
            _ = write!(self.json, "{}", serde_json::Value::from(text));
        } else {
            self.json.push('"');
            self.json.push_str(text);
            self.json.push('"');
        }
    }
}

fn short_text<'a>(value: &'a Bound<'_, PyAny>) -> Option<&'a str> {
    let text = value.cast_exact::<PyString>().ok()?;
    (text.len().ok()? <= LIMITS.head).then(|| text.to_str().ok()).flatten()
}

fn is_bytes(value: &Bound<'_, PyAny>) -> bool {
    value.is_instance_of::<PyBytes>()
        || value.is_instance_of::<PyByteArray>()
        || value.is_instance_of::<PyMemoryView>()
}

#[inline]
fn key_text<'a>(key: &'a Bound<'_, PyAny>) -> Cow<'a, str> {
    if let Some(text) = key.cast_exact::<PyString>().ok().and_then(|text| text.to_str().ok()) {
        text.into()
    } else if let Ok(text) = key.cast::<PyString>() {
        text.to_string_lossy()
    } else if let Ok(bytes) = key.cast::<PyBytes>() {
        String::from_utf8_lossy(bytes.as_bytes())
    } else {
        key.str().map(|text| text.to_string_lossy().into_owned()).unwrap_or_default().into()
    }
}
