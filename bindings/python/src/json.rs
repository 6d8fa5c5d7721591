//! A Python value as JSON, so that a mapping is read by the same path as text.

use std::cell::Cell;

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyFloat, PyInt, PyMapping, PyString};
use serde::ser::{Error, SerializeMap, SerializeSeq};
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;
use spid_attrs::MAX_DOCUMENT_BYTES;

/// Past the readers' own limit, so that they are the ones to refuse it. It ends a cycle.
const MOST_LEVELS: usize = 100;

pub struct Json<'a, 'py> {
    value: &'a Bound<'py, PyAny>,
    depth: usize,
    /// How many values have been written. A list that holds itself twice would otherwise never end.
    count: &'a Cell<usize>,
}

impl<'a, 'py> Json<'a, 'py> {
    pub fn new(value: &'a Bound<'py, PyAny>, count: &'a Cell<usize>) -> Self {
        Self { value, depth: 0, count }
    }

    fn inner<'b>(&'b self, value: &'b Bound<'py, PyAny>) -> Json<'b, 'py> {
        Json { value, depth: self.depth + 1, count: self.count }
    }
}

impl Serialize for Json<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (value, failed) = (self.value, |_| S::Error::custom("no JSON form"));
        self.count.set(self.count.get() + 1);
        if self.count.get() > MAX_DOCUMENT_BYTES {
            Err(S::Error::custom("too large"))
        } else if let Ok(text) = value.cast::<PyString>() {
            serializer.serialize_str(&text.to_string_lossy())
        } else if value.is_none() || self.depth > MOST_LEVELS {
            serializer.serialize_none()
        } else if let Ok(flag) = value.cast::<PyBool>() {
            serializer.serialize_bool(flag.is_true())
        } else if let Ok(bytes) = value.cast::<PyBytes>() {
            serializer.serialize_str(&String::from_utf8_lossy(bytes.as_bytes()))
        } else if let Ok(mapping) = value.cast::<PyMapping>() {
            let mut object = serializer.serialize_map(None)?;
            for item in mapping.items().map_err(failed)? {
                let (key, member) =
                    item.extract::<(Bound<'_, PyAny>, Bound<'_, PyAny>)>().map_err(failed)?;
                let key = key
                    .cast::<PyBytes>()
                    .map(|key| String::from_utf8_lossy(key.as_bytes()).into_owned())
                    .unwrap_or_else(|_| text(&key));
                object.serialize_entry(&key, &self.inner(&member))?;
            }
            object.end()
        } else if let Ok(items) = value.try_iter() {
            let mut array = serializer.serialize_seq(None)?;
            for item in items {
                array.serialize_element(&self.inner(&item.map_err(failed)?))?;
            }
            array.end()
        } else if value.is_instance_of::<PyInt>() || value.is_instance_of::<PyFloat>() {
            // NaN is how a data frame says "no value".
            RawValue::from_string(text(value)).ok().serialize(serializer)
        } else if value.hasattr("isoformat").map_err(failed)? {
            serializer.serialize_str(&text(value))
        } else {
            // The text of any other object is no value, so it is `invalid` and costs only its row.
            [[(); 0]; 1].serialize(serializer)
        }
    }
}

fn text(value: &Bound<'_, PyAny>) -> String {
    value.str().map(|text| text.to_string_lossy().into_owned()).unwrap_or_default()
}
