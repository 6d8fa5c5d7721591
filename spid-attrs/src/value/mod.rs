//! Values: what the generated types are made of, `Attributes`, their serde form, and what a service
//! asks for.

#[macro_use]
mod templates;

mod by_row;
mod conforming;
pub(crate) mod from_attributes;
mod request;
mod serde_form;
mod typed;

pub use self::conforming::Conforming;
pub use self::from_attributes::{FromAttributes, MissingAttributes};
pub use self::request::{Request, WriteError};
pub(crate) use self::serde_form::{Written, deserialize};
pub use self::typed::{AttributeValue, InvalidValue, Unlisted};
#[allow(unused_imports, reason = "a table need not use every kind")]
pub(crate) use self::typed::{FromText, join, parse, sealed};
