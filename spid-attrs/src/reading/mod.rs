//! What reading gives, whatever the format: findings, errors and `Reading`, and the collector that
//! every reader fills. It parses nothing.
//!
//! Reading has three steps. `selection` says which names are read, `collector` judges their values, and
//! `advice` takes a second look at the other names. A login policy adds its decision.

#[macro_use]
pub(crate) mod lenient;

mod advice;
mod collector;
mod cross_check;
mod error;
mod finding;
pub(crate) mod full_name;
mod result;
mod selection;

pub(crate) use self::advice::{Advice, CLIENT_PREFIX, Candidate, is_from_client};
pub(crate) use self::collector::{Collector, missing_members};
#[allow(unused_imports, reason = "a table need not have a cross-check")]
pub(crate) use self::cross_check::{CrossCheck, Roles};
pub(crate) use self::error::{MAX_DEPTH, within_limit};
pub use self::error::{MAX_DOCUMENT_BYTES, MAX_METADATA_BYTES, Position, ReadError, ReadErrorKind};
pub use self::finding::{Finding, Remedy};
pub use self::result::{Reading, Rejected};
pub(crate) use self::result::{drop_later_deprecations, not_in_version};
pub(crate) use self::selection::{How, Mapping, Selection};
