//! Typed, validated SPID attributes, read from and written to SAML and OpenID Connect.
//!
//! **Signatures are your job.** This crate verifies and decrypts nothing: give it only what your
//! SAML or OIDC library has verified.
//!
//! # Reading
//!
//! [`saml::read`], [`oidc::read`] and [`flat::read`] give a [`Reading`]: the usable [`Attributes`],
//! and a [`Finding`] for all that was repaired, tolerated or left out. Findings, errors and `Debug`
//! output never show a value.
//!
//! ```
//! let verified = r#"
//!     <Attribute xmlns="urn:oasis:names:tc:SAML:2.0:assertion" Name="fiscalNumber">
//!       <AttributeValue>RSSMRA80A01H501U</AttributeValue>
//!     </Attribute>"#;
//! let reading = spid_attrs::saml::read(verified)?;
//! assert_eq!(reading.findings()[0].code(), spid_attrs::Code::Repaired);
//!
//! let person = reading.accept()?;
//! assert_eq!(person.fiscal_number.unwrap().as_str(), "TINIT-RSSMRA80A01H501U");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Writing
//!
//! Each attribute has its own type in [`types`]. Parsing one takes only what conforms to the table.
//!
//! ```
//! use spid_attrs::{Attributes, Date, DateOfBirth, oidc, saml};
//!
//! let person = Attributes::default().with(DateOfBirth::try_from(Date::new(1980, 1, 1)?)?);
//! assert_eq!(oidc::write(&person).to_string(), r#"{"birthdate":"1980-01-01"}"#);
//! assert!(saml::write(&person)?.to_string().contains(r#"xsi:type="xs:date">1980-01-01<"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Asking
//!
//! Derive [`FromAttributes`] on a struct, and its [`Request`] gives the SAML metadata
//! ([`saml::write_service`]), the OIDC `claims` parameter ([`oidc::write_request`]) and the cost
//! class ([`Category`]). [`Reading::compare`] then checks the answer against it.
//!
//! # The table
//!
//! [`Attribute`], [`Version`], [`Scope`] and [`NamedSet`] describe AgID's table. They, and the value
//! types, are generated from `attributes.toml`; set `SPID_ATTRS_TABLE` at build time to use your own.
//!
//! The feature `sample` adds the module `sample`, which makes up identities for tests.

#[macro_use]
mod value;
#[macro_use]
mod words;

mod attribute;
mod attributes;
mod codice_fiscale;
mod collector;
mod cross_check;
mod describe;
mod document;
mod echo;
mod encoding;
mod error;
mod finding;
pub mod flat;
mod from_attributes;
mod json;
mod names;
pub mod oidc;
mod reading;
mod request;
mod rule;
pub mod saml;
#[cfg(feature = "sample")]
pub mod sample;
mod schema;
mod scope;
mod set;
mod stored;
mod table;
mod version;

mod generated {
    spid_attrs_derive::table!();
}

/// A day of the calendar, from the `jiff` crate.
pub use jiff::civil::Date;
pub use spid_attrs_derive::FromAttributes;

pub use crate::attribute::Category;
pub use crate::codice_fiscale::{CodiceFiscale, Sex};
pub use crate::document::{Document, Form};
pub use crate::error::{
    MAX_DOCUMENT_BYTES, MAX_METADATA_BYTES, Position, ReadError, ReadErrorKind,
};
pub use crate::finding::{Code, Finding, Severity};
pub use crate::from_attributes::{FromAttributes, MissingAttributes};
#[doc(no_inline)]
pub use crate::generated::types::*;
pub use crate::generated::{Attribute, Attributes, types};
pub use crate::names::UnknownName;
pub use crate::reading::{Reading, Rejected};
pub use crate::request::{Request, WriteError};
pub use crate::scope::{NamedSet, Scope};
pub use crate::set::{AttributeSet, AttributeSetIter};
pub use crate::value::{AttributeValue, InvalidValue, Unlisted};
pub use crate::version::Version;

/// For the derive's expansion and this workspace's own tools. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::describe::{Words, facts};
    pub use crate::echo::Echo;
    pub use crate::encoding::sniff;
    pub use crate::from_attributes::{Field, missing, repeats, request};
    pub use crate::json::Nesting;

    /// The refusal of a document that is past this limit.
    pub fn too_large(limit: usize) -> String {
        crate::ReadError::too_large(limit).to_string()
    }

    /// The note on a deprecated attribute.
    pub fn deprecation(attribute: crate::Attribute) -> Option<crate::Finding> {
        crate::Finding::deprecation(attribute)
    }

    /// The set without the members that only come along with a SAML attribute.
    pub fn principal(set: crate::AttributeSet) -> crate::AttributeSet {
        set.principal()
    }
}
