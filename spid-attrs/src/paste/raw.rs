//! Steps into JSON without building it. A capture may hold many megabytes that are never needed.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

/// An object's members, or none for any other value.
pub fn members(object: &RawValue) -> Vec<(String, &RawValue)> {
    serde_json::from_str(object.get()).map_or(Vec::new(), |Members(members)| members)
}

/// An array's items, or none for any other value.
pub fn items(array: &RawValue) -> Vec<&RawValue> {
    serde_json::from_str(array.get()).unwrap_or_default()
}

/// The value at the end of a path of keys. A repeated key leads nowhere.
pub fn at<'a>(value: &'a RawValue, keys: &[impl AsRef<str>]) -> Option<&'a RawValue> {
    keys.iter().try_fold(value, |object, key| {
        let mut found = members(object).into_iter().filter(|(name, _)| name == key.as_ref());
        found.next().filter(|_| found.next().is_none()).map(|(_, value)| value)
    })
}

/// A string, or the string in an array of one.
pub fn string(value: &RawValue) -> Option<String> {
    let in_array = || serde_json::from_str(value.get()).map(|[text]: [String; 1]| text);
    serde_json::from_str(value.get()).or_else(|_| in_array()).ok()
}

/// An object's members, repeated keys included.
pub struct Members<'a>(pub Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(source: D) -> Result<Self, D::Error> {
        source.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
