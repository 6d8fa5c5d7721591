//! One typed, checked person from SPID, CIE or the IT-Wallet, over SAML, OpenID Connect or OpenID4VP.
//!
//! **Signatures are your job.** This crate verifies and decrypts nothing: give it only what your
//! SAML, OIDC or wallet library has verified.
//!
//! # Deciding a login
//!
//! A [`LoginPolicy`] says whether a verified login may open an account, and which one.
//!
//! ```
//! use spid_attrs::{LoginPolicy, Source};
//!
//! let policy = LoginPolicy::builder().level(2).optional(["name", "familyName"]).build()?;
//! let verified = r#"{"acr": "https://www.spid.gov.it/SpidL2", "fiscal_number": "rssmra80a01h501u"}"#;
//! let person = policy.admit(Source::Oidc, verified)?;
//! assert_eq!(person.key.to_string(), "fiscal-number:TINIT-RSSMRA80A01H501U");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! It gives a [`Person`], whose key is an [`Identifier`], or an [`AdmitError`], whose
//! [`LoginFailure`] has a message for the citizen.
//!
//! # Looking into a document
//!
//! To see all that a document has, as a test or a help desk would, call its format's `read`:
//! [`saml::read`], [`oidc::read`], [`wallet::read`] or [`flat::read`]. For a file, a parsed value or
//! a gateway's own names, use [`Document`] and [`gateway::Reader`]. Never decide a login this way.
//!
//! Each gives a [`Reading`]: the usable [`Attributes`], and a [`Finding`] for all that was repaired,
//! tolerated or left out. Findings, errors and `Debug` output never show a value.
//!
//! ```
//! let xml = r#"
//!     <Attribute xmlns="urn:oasis:names:tc:SAML:2.0:assertion" Name="fiscalNumber">
//!       <AttributeValue>RSSMRA80A01H501U</AttributeValue>
//!     </Attribute>"#;
//! let reading = spid_attrs::saml::read(xml)?;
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
//! ([`saml::write_service`]), the OIDC `claims` parameter ([`oidc::write_request`]), the wallet's query
//! ([`wallet::write_request`]) and the cost class ([`Category`]). [`Reading::compare`] then checks the
//! answer against it.
//!
//! # The table
//!
//! [`Attribute`], [`Version`], [`Scope`] and [`NamedSet`] describe AgID's table. They, and the value
//! types, are generated from `attributes.toml`; set `SPID_ATTRS_TABLE` at build time to use your own.
//!
//! # After the login
//!
//! [`person`] answers everyday questions, such as someone's age.
//! The feature `places` adds the module `places`, which turns a cadastral code into a
//! town. The feature `sample` adds the module `sample`, which makes up identities for tests.

// The layers, in order. docs/architecture.md says which may use which, and a test checks it.
#[macro_use]
mod vocabulary;

mod rule;

mod table;

#[macro_use]
mod value;

#[macro_use]
mod reading;

// The table as Rust. It fills in the templates of `value` and `reading`, and every layer may use it.
#[allow(deprecated, reason = "it declares the deprecated fields, and fills them")]
mod generated {
    spid_attrs_derive::table!();
}

mod syntax;

mod form;

pub mod person;

mod login;

pub mod report;

#[cfg(feature = "operation")]
mod paste;

#[cfg(feature = "operation")]
#[doc(hidden)]
pub mod operation;

#[cfg(feature = "places")]
pub mod places {
    //! Towns and countries by their cadastral code, from the official files.

    pub use crate::person::places::{LoadError, Place, Places, SOURCES};
}

#[cfg(feature = "sample")]
pub mod sample {
    //! Made-up identities for tests.
    //!
    //! Names, addresses and mailboxes are plainly invented. A computed tax code or a numeric one may
    //! still, by chance, be someone's: use them only in tests.

    pub use crate::login::Preview;
    pub use crate::person::sample::{SampleError, TestPerson, identities};
}

/// A day of the calendar, from the `jiff` crate.
pub use jiff::civil::Date;
pub use spid_attrs_derive::FromAttributes;

pub use crate::form::{Document, flat, gateway, oidc, saml, wallet};
#[doc(no_inline)]
pub use crate::generated::types::*;
pub use crate::generated::{Attribute, Attributes, types};
pub use crate::login::{
    AdmitError, LoginPolicy, LoginPolicyBuilder, LoginRefused, Person, PolicyError, Reason, Source,
    WithAcr, clean_value,
};
#[doc(inline)]
pub use crate::person::{Identifier, LoginFailure};
pub use crate::reading::{
    Finding, MAX_DOCUMENT_BYTES, MAX_METADATA_BYTES, Position, ReadError, ReadErrorKind, Reading,
    Rejected,
};
pub use crate::rule::codice_fiscale::{CodiceFiscale, Sex};
pub use crate::table::{AttributeSet, AttributeSetIter, Category, NamedSet, Scope, TABLE, Version};
pub use crate::value::{
    AttributeValue, Conforming, FromAttributes, InvalidValue, MissingAttributes, Request, Unlisted,
    WriteError,
};
pub use crate::vocabulary::{Code, Form, Problem, Severity, UnknownName};

/// For the derive's expansion alone. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::value::from_attributes::{Field, missing, repeats, request};
}
