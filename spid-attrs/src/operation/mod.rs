//! Each operation, written once for the command line and every binding.
//!
//! A front end fills a call and presents the answer. It decides nothing. This module is for our own
//! front ends, and **may change in any release**; what they offer to users stays.

mod admit;
mod convert;
mod export;
mod generators;
mod host;
pub mod json;
#[cfg(feature = "places")]
mod places;
mod policy_file;
mod read;

use std::error::Error;

pub use self::admit::{Admission, Beside, Unread, admit, admit_part, may_admit_part, too_large};
pub use self::convert::{Conversion, Convert};
pub use self::export::Gateway;
pub use self::generators::{TABLE_FILE, check_character, getters_fingerprint, levels, word_lists};
pub use self::host::{LIMITS, Limits, is_boolean, keys_read};
#[cfg(feature = "places")]
pub use self::places::{PLACES_VARIABLE, find_places, load_places};
pub use self::policy_file::{policy_schema, settings_in};
pub use self::read::{Names, Read};
pub use crate::login::Settings;
pub use crate::paste::batch::{At, Batch, Entry, Split, Unreadable};
pub use crate::paste::is_pasted;
pub use crate::reading::Remedy;
pub use crate::report::facts::Fact;
pub use crate::report::outcome::Report;
pub use crate::report::request::RequestWords;
pub use crate::rule::MAX_VALUE_BYTES;
use crate::sample::{self, SampleError, TestPerson};
pub use crate::table::{Environment, ignored_table};
pub use crate::vocabulary::Printable;
use crate::{Attributes, Date, Finding, Form, ReadError, flat, oidc};

/// A document, as a front end has it.
#[derive(Clone, Copy)]
#[allow(missing_debug_implementations, reason = "it is personal data")]
pub enum Input<'a> {
    /// Text. It is not decoded again, whatever its XML declaration says.
    Text(&'a str),
    /// Bytes in any usual encoding.
    Bytes(&'a [u8]),
    /// Names with the text that someone typed for them.
    Pairs(&'a [(String, String)]),
    /// A map of the caller's language, written as JSON.
    Object(&'a str),
}

/// The `map` or `at` option that would clear this finding.
pub fn remedies_of_finding(finding: &Finding) -> &[Remedy] {
    finding.remedy().map_or(&[], std::slice::from_ref)
}

/// The `map` or `at` options that would fix this error.
pub fn remedies_of_error(error: &ReadError) -> &[Remedy] {
    &error.remedies
}

type Identities = Box<dyn Iterator<Item = Result<Attributes, SampleError>>>;

/// `count` made-up identities. A date of birth alone is for the table's first test person.
///
/// With a date of birth they can soon run out, so that is found before any is given.
pub fn sample(
    who: Option<TestPerson>,
    born: Option<Date>,
    seed: u64,
    count: usize,
) -> Result<Identities, Box<dyn Error>> {
    let who = match (who, born, TestPerson::ALL.first()) {
        (None, None, _) => return Ok(Box::new(sample::identities(seed).take(count).map(Ok))),
        (Some(who), ..) | (_, _, Some(&who)) => who,
        _ => return Err("the table that was built in has no [[test_person]]".into()),
    };
    if born.is_some() {
        who.identities(seed, born).take(count.max(1)).try_for_each(|person| person.map(drop))?;
    }
    Ok(Box::new(who.identities(seed, born).take(count)))
}

/// The JSON Schema of a format, if it has one.
pub fn schema(form: Form, tolerant: bool) -> Option<serde_json::Value> {
    match (form, tolerant) {
        (Form::Oidc, false) => Some(oidc::schema()),
        (Form::Oidc, true) => Some(oidc::tolerant_schema()),
        (Form::Flat, false) => Some(flat::schema()),
        (Form::Flat, true) => Some(flat::tolerant_schema()),
        _ => None,
    }
}
