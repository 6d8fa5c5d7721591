//! What `attributes.toml` says: rows, their names, sets, scopes, versions, levels and credentials.
//! It holds no value.

mod attribute;
mod hint;
mod history;
mod level;
pub(crate) mod names;
mod origin;
mod person;
mod row;
mod scope;
mod set;
pub(crate) mod suggestion;
mod version;
mod wallet;

pub use self::attribute::Category;
pub(crate) use self::hint::{Hint, hinted};
pub(crate) use self::history::Was;
pub(crate) use self::level::{Level, Spellings, StatedLevel};
pub(crate) use self::names::Meaning;
#[cfg(feature = "operation")]
pub use self::origin::Environment;
pub(crate) use self::origin::Origin;
pub use self::origin::{TABLE, ignored_table};
pub use self::person::{Holder, IdentifierKind};
pub(crate) use self::person::{Holders, Roles};
#[allow(unused_imports, reason = "a table need not have an identifier")]
pub(crate) use self::person::{IdentifierRule, Person};
pub(crate) use self::row::{Content, Node, Oidc, Row, Slot};
pub use self::scope::{NamedSet, Scope};
pub use self::set::{AttributeSet, AttributeSetIter};
pub use self::version::Version;
pub use self::wallet::Credential;
#[allow(unused_imports, reason = "a table need not have a credential")]
pub(crate) use self::wallet::{CredentialRule, Wallet, WalletClaim};
