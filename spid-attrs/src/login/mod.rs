//! Decides a login: may it open an account, and which one?
//!
//! `builder` checks the settings, and `call` takes a login as the caller has it. `attempt` and
//! `variables` read only what was asked for. `level`, `holder` and `decision` turn that into a person
//! or a refusal. `second_look` finds what else came, and `reasons` says why a login is refused.

mod attempt;
mod builder;
mod call;
mod decision;
mod holder;
mod level;
mod outcome;
mod policy;
#[cfg(feature = "sample")]
mod preview;
mod reasons;
mod second_look;
mod source;
mod variables;

#[cfg(feature = "operation")]
pub use self::builder::Settings;
pub use self::builder::{LoginPolicyBuilder, PolicyError};
pub use self::call::WithAcr;
#[cfg(feature = "operation")]
pub(crate) use self::call::unreadable;
pub use self::decision::clean_value;
pub use self::outcome::{AdmitError, LoginRefused, Person, Reason};
pub use self::policy::LoginPolicy;
#[cfg(feature = "sample")]
pub use self::preview::Preview;
pub use self::source::Source;
