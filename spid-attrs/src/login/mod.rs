//! Decides a login: may it open an account, and which one?
//!
//! `builder` checks a policy's settings, and `call` takes a login through three steps:
//!
//! 1. `gather` reads the login, and sums it up as `facts`. It uses `signs` to learn what was sent
//!    under names that the policy does not read.
//! 2. `decide` turns the facts into an account or a refusal. It sees nothing else.
//! 3. `explain` puts that decision into words, and cannot change it.

mod builder;
mod call;
mod decide;
mod explain;
mod facts;
mod gather;
mod outcome;
mod policy;
#[cfg(feature = "sample")]
mod preview;
mod signs;
mod source;

#[cfg(feature = "operation")]
pub use self::builder::Settings;
pub use self::builder::{LoginPolicyBuilder, PolicyError};
pub use self::call::WithAcr;
#[cfg(feature = "operation")]
pub(crate) use self::call::unreadable;
pub use self::gather::clean_value;
pub use self::outcome::{AdmitError, LoginRefused, Person, Reason};
pub use self::policy::LoginPolicy;
#[cfg(feature = "sample")]
pub use self::preview::Preview;
#[cfg(feature = "operation")]
pub(crate) use self::signs::may_be_sign;
pub use self::source::Source;
