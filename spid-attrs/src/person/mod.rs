//! After the login: who this is, how old, and why it failed.
//!
//! Most questions are methods of [`Attributes`](crate::Attributes): `identifiers`, `age_on`,
//! `holder` and `home_address`. With a table that does not say which row plays a part, they give
//! nothing.

mod identifier;
mod name;
#[cfg(feature = "places")]
pub(crate) mod places;
mod questions;
#[cfg(feature = "sample")]
pub(crate) mod sample;

pub use self::identifier::{Identifier, InvalidIdentifier};
pub use self::name::same_name;
pub use crate::table::{Holder, IdentifierKind};
pub use crate::vocabulary::{FailureCause, LoginFailure};
