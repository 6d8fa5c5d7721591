//! Compiles and runs the examples in the README and the manual.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/reading.md")]
mod reading {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/requesting.md")]
mod requesting {}
