//! What the generated types are made of.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use crate::rule::{self, Judgement, Part, Remark};
use crate::table::Slot;
use crate::{Attribute, Attributes, Code, Date, Form};

/// The type of one attribute's value.
///
/// It is implemented for every generated type, and cannot be implemented elsewhere.
pub trait AttributeValue: Sized + sealed::HasField {
    /// The row that this type stands for.
    const ATTRIBUTE: Attribute;
}

pub(crate) mod sealed {
    pub trait HasField: Sized {
        fn field(attributes: &mut crate::Attributes) -> &mut Option<Self>;
    }
}

impl Attributes {
    /// Adds a value, or replaces the one of its type.
    ///
    /// ```
    /// use spid_attrs::{Attributes, FamilyName, Gender};
    ///
    /// let person = Attributes::default().with("Esempio".parse::<FamilyName>()?).with(Gender::Female);
    /// assert_eq!(person.present().len(), 2);
    /// # Ok::<(), spid_attrs::InvalidValue>(())
    /// ```
    #[must_use]
    pub fn with<T: AttributeValue>(mut self, value: T) -> Self {
        *T::field(&mut self) = Some(value);
        self
    }
}

/// Builds a value from text that its rule has already passed.
pub(crate) trait FromText: Sized {
    fn from_text(text: &str) -> Option<Self>;
}

impl FromText for Box<str> {
    fn from_text(text: &str) -> Option<Self> {
        Some(text.into())
    }
}

impl FromText for bool {
    fn from_text(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}

impl FromText for Date {
    fn from_text(text: &str) -> Option<Self> {
        rule::date::parse(text)
    }
}

/// A tolerated value of the enum `T` that the table does not list. `T::as_str` gives its text.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Unlisted<T>(pub(crate) Box<str>, pub(crate) PhantomData<fn() -> T>);

impl<T> fmt::Debug for Unlisted<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Unlisted(..)")
    }
}

/// Text that does not conform to its attribute's rule. The message never holds the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidValue {
    attribute: Attribute,
    message: String,
}

impl InvalidValue {
    pub(crate) fn new(attribute: Attribute, remark: Remark) -> Self {
        Self { attribute, message: remark.words.to_string() }
    }

    /// The attribute whose rule was broken.
    pub fn attribute(&self) -> Attribute {
        self.attribute
    }
}

impl fmt::Display for InvalidValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.attribute, self.message)
    }
}

impl std::error::Error for InvalidValue {}

pub(crate) fn parse<T: FromText>(slot: Slot, text: &str) -> Result<T, InvalidValue> {
    let held = |text: Cow<'_, str>| {
        T::from_text(&text).ok_or_else(|| slot.rule().remark(Code::Invalid, ""))
    };
    let value = slot.rule().conform(text).and_then(held);
    value.map_err(|remark| InvalidValue::new(slot.attribute, remark))
}

/// Builds a record from conforming parts.
#[allow(dead_code, reason = "a table need not have a record")]
pub(crate) fn join<T: FromText>(slot: Slot, texts: &[String]) -> Result<T, InvalidValue> {
    fn conforming<'a>((part, text): (&Part, &'a String)) -> Judgement<'a> {
        part.rule.conform(text).and_then(|_| part.rule.judge(text, Form::Flat))
    }
    let joined = rule::assemble(slot.rule(), slot.rule().parts().iter().zip(texts).map(conforming))
        .map_err(|remark| InvalidValue::new(slot.attribute, remark))?;
    parse(slot, &joined.text)
}
