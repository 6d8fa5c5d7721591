//! SAML 2.0: attributes in an assertion, and the request for them in metadata.
//!
//! Nothing here verifies a signature. Pass only the assertion that your SAML library has verified.

mod metadata;
mod read;
mod write;

pub(crate) use self::metadata::is_metadata;
pub use self::metadata::{Metadata, Service, read_metadata};
pub(crate) use self::read::{Unread, read_for_policy, read_mapped_pairs, read_xml};
pub use self::read::{read, read_pairs};
pub(crate) use self::write::write_service_for;
pub use self::write::{Statement, write, write_service};

const BASIC_FORMAT: &str = "urn:oasis:names:tc:SAML:2.0:attrname-format:basic";
