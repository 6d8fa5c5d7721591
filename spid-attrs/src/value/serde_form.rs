//! Stores and loads values with serde. Loading repairs nothing, and its errors never quote a value.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::rule::{Kind, Rule};
use crate::table::Slot;
use crate::value::FromText;
use crate::{Attribute, Attributes};

impl Serialize for Attributes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.present().len()))?;
        for (attribute, text) in self.iter() {
            map.serialize_entry(attribute.name(), &Written::new(&attribute.row().rule, text))?;
        }
        map.end()
    }
}

/// Serialises a value by its kind: as a boolean, an array or a string.
pub(crate) struct Written<'a> {
    pub rule: &'a Rule,
    pub text: &'a str,
    /// Whether a choice is spelt as the OpenID Connect rules spell it.
    pub oidc_rules: bool,
}

impl<'a> Written<'a> {
    pub fn new(rule: &'a Rule, text: &'a str) -> Self {
        Self { rule, text, oidc_rules: false }
    }
}

impl Serialize for Written<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.rule.kind {
            Kind::Boolean => serializer.serialize_bool(self.text == "true"),
            Kind::List(rule) => {
                let items = self.rule.items(self.text);
                serializer.collect_seq(items.iter().map(|text| Written { rule, text, ..*self }))
            }
            Kind::Choice(choices) if self.oidc_rules => {
                let choice = choices.iter().find(|choice| choice.value == self.text);
                serializer
                    .serialize_str(choice.and_then(|choice| choice.oidc_rules).unwrap_or(self.text))
            }
            _ => serializer.serialize_str(self.text),
        }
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

/// Replaces an error that may quote a value. serde does so when it finds the wrong type, as in
/// ``invalid type: integer `123` ``.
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

/// Reads `Attributes`. The flag is set once the input has turned out to be a map.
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
        // The type is named, and not left to the format: CSV would read `00144` as a number.
        let text = match self.0.rule().kind {
            Kind::Boolean => deserializer.deserialize_bool(self),
            Kind::List(_) => deserializer.deserialize_seq(self),
            _ => deserializer.deserialize_str(self),
        };
        text.map_err(|error| unquoted(error, &self))
    }
}

impl<'de> Visitor<'de> for Text {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rule = self.0.rule();
        write!(f, "{} as {}: {}", self.0.attribute, rule.json_type(), rule.expected)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<String, E> {
        let rule = self.0.rule();
        if !rule.is_list() && rule.can_load(text) {
            Ok(text.to_owned())
        } else {
            Err(refusal(&self))
        }
    }

    fn visit_bool<E: de::Error>(self, flag: bool) -> Result<String, E> {
        if matches!(self.0.rule().kind, Kind::Boolean) {
            Ok(flag.to_string())
        } else {
            Err(refusal(&self))
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<String, A::Error> {
        let (rule, mut items) = (self.0.rule(), Vec::new());
        while rule.is_list()
            && let Some(item) =
                sequence.next_element_seed(Self(Slot { part: Some(0), ..self.0 }))?
        {
            items.push(item);
        }
        let text = rule.array(&items);
        if rule.is_list() && rule.can_load(&text) { Ok(text) } else { Err(refusal(&self)) }
    }
}
