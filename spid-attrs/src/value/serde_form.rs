//! The serde form: exactly what can be held, with errors that never quote a value.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::table::Slot;
use crate::value::FromText;
use crate::{Attribute, Attributes};

impl Serialize for Attributes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.present().len()))?;
        self.iter()
            .try_for_each(|(attribute, text)| map.serialize_entry(attribute.name(), text))?;
        map.end()
    }
}

impl<'de> Deserialize<'de> for Attributes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let entered = Cell::new(false);
        let result = deserializer.deserialize_map(Object(&entered));
        result
            .map_err(|error| if entered.get() { error } else { unquoted(error, &Object(&entered)) })
    }
}

/// Asked for one type and finding another, a format quotes what it found.
fn unquoted<E: de::Error>(error: E, expected: &dyn de::Expected) -> E {
    if error.to_string().contains(['`', '"', '\'']) { refusal(expected) } else { error }
}

fn refusal<E: de::Error>(expected: &dyn de::Expected) -> E {
    E::custom(format_args!("expected {expected}"))
}

pub(crate) fn deserialize<'de, T: FromText, D: Deserializer<'de>>(
    slot: Slot,
    deserializer: D,
) -> Result<T, D::Error> {
    let text = Text(slot).deserialize(deserializer)?;
    T::from_text(&text).ok_or_else(|| refusal(&Text(slot)))
}

/// It notes whether the format had a map to give.
struct Object<'a>(&'a Cell<bool>);

impl<'de> Visitor<'de> for Object<'_> {
    type Value = Attributes;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object keyed by attribute name")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Attributes, A::Error> {
        self.0.set(true);
        let mut attributes = Attributes::default();
        while let Some(attribute) = map.next_key::<Attribute>()? {
            if attributes.get(attribute).is_some() {
                return Err(de::Error::duplicate_field(attribute.name()));
            }
            attributes.put(attribute, Some(&map.next_value_seed(Text(attribute.whole()))?));
        }
        Ok(attributes)
    }
}

/// Text that the slot's rule can hold.
#[derive(Clone, Copy)]
struct Text(Slot);

impl<'de> DeserializeSeed<'de> for Text {
    type Value = String;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<String, D::Error> {
        // Asked for any type, CSV would make a number of digits, and XML a map of an element.
        deserializer.deserialize_str(self).map_err(|error| unquoted(error, &self))
    }
}

impl Visitor<'_> for Text {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} as a string: {}", self.0.attribute, self.0.rule().expected)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<String, E> {
        if self.0.rule().holds(text) { Ok(text.to_owned()) } else { Err(refusal(&self)) }
    }
}
