//! Whole people.
//!
//! It may use `reading` and what that uses.

#[cfg(feature = "sample")]
pub mod sample;
