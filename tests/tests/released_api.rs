//! A program for each release, which names its public items. Each must keep compiling.

#![allow(deprecated, reason = "a later table may deprecate what a program uses")]

#[path = "../stored/api.rs"]
mod api_157d977;
#[path = "../stored/api_acbd08b.rs"]
mod api_acbd08b;
#[path = "../stored/api_f36eba8.rs"]
mod api_f36eba8;
