//! A value that is known to conform.

use std::fmt;
use std::ops::Deref;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{AttributeValue, InvalidValue};

/// A value that meets the table's rule, check character included.
///
/// Readers also keep values that only come close. In a [derived struct](crate::FromAttributes), a
/// field of this type takes such a value as absent.
///
/// ```
/// use spid_attrs::{Conforming, FiscalNumber, FromAttributes, saml};
///
/// #[derive(Debug, FromAttributes)]
/// struct Citizen {
///     code: Conforming<FiscalNumber>,
/// }
///
/// let slip = saml::read_pairs([("fiscalNumber", "TINIT-RSSMRA80A01H501A")]).salvage();
/// let error = Citizen::from_attributes(slip).unwrap_err();
/// assert_eq!(error.to_string(), "required, and does not conform: fiscalNumber");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Conforming<T>(T);

impl<T: AttributeValue + AsRef<str>> Conforming<T> {
    /// The error says how the value falls short.
    pub fn new(value: T) -> Result<Self, InvalidValue> {
        let conforming = T::ATTRIBUTE.row().rule.conform(value.as_ref());
        conforming.map_err(|why| InvalidValue::new(T::ATTRIBUTE, why))?;
        Ok(Self(value))
    }

    /// The plain value.
    pub fn into_inner(self) -> T {
        self.0
    }
}

impl<T> Deref for Conforming<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: AsRef<str>> AsRef<str> for Conforming<T> {
    fn as_ref(&self) -> &str {
        self.0.as_ref()
    }
}

impl<T: fmt::Display> fmt::Display for Conforming<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: Serialize> Serialize for Conforming<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de, T: AttributeValue + AsRef<str> + Deserialize<'de>> Deserialize<'de> for Conforming<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(T::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}
