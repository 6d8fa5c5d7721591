//! Decides a login: may it open an account, and which one?
//!
//! `builder` checks a policy's settings, and `call` takes a login through three steps:
//!
//! 1. `gather` reads the login, and sums it up as `facts`. It uses `level`, and `signs` to learn
//!    what was sent under names that the policy does not read.
//! 2. `decide` turns the facts into an account or a refusal. It sees nothing else.
//! 3. `explain` puts that decision into words, and cannot change it.

mod builder;
mod call;
mod decide;
mod explain;
mod facts;
mod gather;
mod level;
mod outcome;
mod policy;
#[cfg(feature = "sample")]
mod preview;
mod settings;
mod signs;
mod source;

pub use self::builder::LoginPolicyBuilder;
pub use self::call::WithAcr;
#[cfg(feature = "operation")]
pub(crate) use self::call::unreadable;
pub use self::gather::clean_value;
pub use self::outcome::{AdmitError, LoginRefused, Person, Reason};
pub use self::policy::LoginPolicy;
#[cfg(feature = "sample")]
pub use self::preview::Preview;
pub use self::settings::PolicyError;
#[cfg(feature = "operation")]
pub use self::settings::Settings;
pub use self::source::Source;
