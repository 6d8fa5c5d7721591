//! The serde form: exactly what can be held, with errors that never quote a value.

use std::fmt;

use serde::de::{self, DeserializeSeed, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::table::Slot;
use crate::value::FromText;
use crate::{Attribute, Attributes};

/// Serde's own errors for these types would quote the value.
macro_rules! refuse {
    ($($method:ident: $type:ty),*) => {$(
        fn $method<E: de::Error>(self, _: $type) -> Result<Self::Value, E> {
            Err(E::invalid_type(de::Unexpected::Other("another type"), &self))
        }
    )*};
}

macro_rules! refuse_scalars {
    () => {
        refuse!(visit_bool: bool, visit_i64: i64, visit_i128: i128, visit_u64: u64);
        refuse!(visit_u128: u128, visit_f64: f64, visit_bytes: &[u8]);
    };
}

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
        // Asked for one type and finding another, a text format quotes what it found.
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(Object)
        } else {
            deserializer.deserialize_map(Object)
        }
    }
}

pub(crate) fn deserialize<'de, T: FromText, D: Deserializer<'de>>(
    slot: Slot,
    deserializer: D,
) -> Result<T, D::Error> {
    let text = Text(slot).deserialize(deserializer)?;
    T::from_text(&text).ok_or_else(|| Text(slot).refusal())
}

struct Object;

impl<'de> Visitor<'de> for Object {
    type Value = Attributes;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object keyed by attribute name")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Attributes, A::Error> {
        let mut attributes = Attributes::default();
        while let Some(attribute) = map.next_key::<Attribute>()? {
            if attributes.get(attribute).is_some() {
                return Err(de::Error::duplicate_field(attribute.name()));
            }
            attributes.put(attribute, Some(&map.next_value_seed(Text(attribute.whole()))?));
        }
        Ok(attributes)
    }

    refuse_scalars!();
    refuse!(visit_str: &str);
}

/// Text that the place's rule can hold.
struct Text(Slot);

impl Text {
    fn refusal<E: de::Error>(&self) -> E {
        E::custom(format_args!("expected {}", self as &dyn de::Expected))
    }
}

impl<'de> DeserializeSeed<'de> for Text {
    type Value = String;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<String, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(self)
        } else {
            deserializer.deserialize_str(self)
        }
    }
}

impl Visitor<'_> for Text {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} as a string: {}", self.0.attribute, self.0.rule().expected)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<String, E> {
        if self.0.rule().holds(text) { Ok(text.to_owned()) } else { Err(self.refusal()) }
    }

    refuse_scalars!();
}
