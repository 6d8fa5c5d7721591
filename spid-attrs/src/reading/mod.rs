//! What reading gives, whatever the form: findings, errors, the collector that settles repeats, the
//! cross-checks and `Reading`.
//!
//! It may use `value` and what that uses. It parses nothing.

mod collector;
mod cross_check;
mod error;
mod failure;
mod finding;
mod lenient;
mod result;
mod unknown_names;

pub(crate) use self::collector::{Collector, Mapping, missing_members};
#[allow(unused_imports, reason = "a table need not have a cross-check")]
pub(crate) use self::cross_check::{CrossCheck, Roles};
pub(crate) use self::error::{MAX_DEPTH, within_limit};
pub use self::error::{MAX_DOCUMENT_BYTES, MAX_METADATA_BYTES, Position, ReadError, ReadErrorKind};
pub use self::failure::{FailureCause, LoginFailure};
pub use self::finding::Finding;
pub(crate) use self::lenient::parse_lenient;
pub use self::result::{Reading, Rejected};
pub(crate) use self::result::{drop_later_deprecations, not_in_version};
