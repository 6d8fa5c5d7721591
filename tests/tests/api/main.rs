//! The library through its public API. Expected values are written out, not taken from the table.

#![allow(clippy::unwrap_used, clippy::panic, reason = "helpers of tests")]

mod accounts;
mod cie;
mod damage;
mod encodings;
mod failures;
mod gateway;
mod gateway_level;
mod holders;
mod json;
mod layers;
mod level;
mod limits;
mod login;
mod maps;
mod neighbours;
mod person;
mod places;
mod policy_properties;
mod privacy;
mod properties;
mod refusals;
mod requests;
mod saml;
mod schemas;
mod table;
mod test_people;
mod types;
mod unusable;
mod values;
mod wallet;

use spid_attrs::{Attribute, Code, Finding, Reading};

const ASSERTION: &str = "urn:oasis:names:tc:SAML:2.0:assertion";

/// An attribute's claim in today's table, for a test that is not about its name.
fn claim(row: Attribute) -> &'static str {
    row.claim().unwrap()
}

/// Each finding as `name code`. A later table may deprecate any row, so those notes are left out.
fn found(findings: &[Finding]) -> Vec<String> {
    findings
        .iter()
        .filter(|finding| finding.code() != Code::Deprecated)
        .map(|finding| format!("{} {}", finding.name().unwrap_or("*"), finding.code()))
        .collect()
}

/// Asserts the usable attributes, as flat JSON, and the findings.
#[track_caller]
fn assert_reading(reading: &Reading, flat: &str, findings: &[&str]) {
    let expected: serde_json::Value = serde_json::from_str(flat).unwrap();
    assert_eq!(serde_json::to_value(reading.attributes()).unwrap(), expected);
    assert_eq!(found(reading.findings()), findings);
}
