//! No message, error or `Debug` output holds a value.

use std::fmt::{Debug, Display};

use serde_json::json;
use spid_attrs::{Attribute, Attributes, Document, Email, Gender, flat, oidc, saml};

use crate::ASSERTION;

const SECRETS: [&str; 2] = ["Segreto", "7654321"];

#[track_caller]
fn assert_hidden(shown: &str) {
    assert!(SECRETS.iter().all(|secret| !shown.contains(secret)), "{shown}");
}

#[track_caller]
fn assert_error_hides<T: Debug>(result: Result<T, impl Display + Debug>) {
    let error = result.unwrap_err();
    assert_hidden(&format!("{error} {error:?}"));
}

#[test]
fn findings_and_debug_hide_every_attribute() {
    let document = "Segreto 7654321 Segreto Segreto 2020-01-02 2030-01-02";
    for name in Attribute::ALL.iter().map(|row| row.name()).chain(["shoeSize"]) {
        for value in
            [json!("Segreto"), json!(7654321), json!(document), json!(["Segreto", "Segreto  2"])]
        {
            let text = json!({ name: value }).to_string();
            let reading = flat::read(&text).unwrap();
            let person = reading.attributes();
            assert_hidden(&serde_json::to_string(reading.findings()).unwrap());
            assert_hidden(&format!("{reading:#?} {:?}", reading.clone().accept_strict()));
            assert_hidden(&format!("{:?} {:?}", oidc::write(person), saml::write(person)));
            assert_hidden(&format!("{:?} {:?}", person.id_card, Document::decode(text.as_bytes())));
        }
    }
    assert_eq!(format!("{:?}", Gender::Female), "Gender(..)");
}

#[test]
fn errors_hide_what_they_refuse() {
    assert_error_hides("Segreto".parse::<Email>());
    for value in [
        r#""Segreto""#,
        "7654321",
        "-7654321",
        "7654321.5",
        r#"["Segreto"]"#,
        r#"{"a": "Segreto"}"#,
    ] {
        assert_error_hides(serde_json::from_str::<Email>(value));
        assert_error_hides(serde_json::from_str::<Attributes>(value));
        assert_error_hides(serde_json::from_str::<Attributes>(&format!(
            r#"{{"gender": {value}}}"#
        )));
        assert_error_hides(oidc::read(&format!("{value} x")));
    }
    for text in
        ["A&Segreto;", "A&Segreto", "A<Segreto>", "A</Segreto>", "<a Segreto>", "<!Segreto>"]
    {
        assert_error_hides(saml::read(&format!(
            r#"<Attribute xmlns="{ASSERTION}" Name="name"><AttributeValue>{text}</AttributeValue></Attribute>"#
        )));
    }
    assert_error_hides(saml::read("<Segreto/>"));
}

#[test]
fn an_echoed_name_cannot_forge_a_log_line() {
    let reading = saml::read_pairs([("a\nerror\u{1b}[2J\u{202e}", "x")]);
    assert_eq!(
        reading.findings()[1].to_string(),
        r"note[unknown] a\nerror\u{1b}[2J\u{202e}: not in the table"
    );
}
