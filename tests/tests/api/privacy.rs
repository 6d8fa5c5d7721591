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

/// Everything that a service might log of a result.
fn logged(result: Result<spid_attrs::Reading, spid_attrs::ReadError>) -> String {
    match result {
        Ok(reading) => format!("{reading:?} {}", json!(reading.findings())),
        Err(error) => format!("{error} {error:?}"),
    }
}

#[test]
fn a_key_that_is_personal_data_is_never_shown() {
    for (key, secret) in [
        ("RRLMVN45T63F205Y", "RRLMVN"),
        ("user_tinit-rrlmvn45t63f205y_cognome", "rrlmvn"),
        ("RRL MVN 45T63 F205Y", "45T63"),
        ("RRLMVN45T63F2O5Y", "RRLMVN"),
        ("RSSMRAULALMHRLMD", "RSSMRA"),
        ("TINIT-12345679000", "12345679000"),
        ("segreto@example.org", "segreto"),
        ("mailto:segreto%40example.org/cognome", "segreto"),
    ] {
        let mut shown = vec![
            logged(Ok(saml::read_pairs([(key, "x")]))),
            logged(saml::read(&format!(r#"<Attribute xmlns="{ASSERTION}" Name="{key}"/>"#))),
            logged(saml::read(&format!(r#"<Attribute {key}="" {key}=""/>"#))),
            logged(spid_attrs::gateway::Reader::new().at(key).read(spid_attrs::Form::Flat, "{}")),
            format!("{:?}", serde_json::from_value::<Attributes>(json!({key: "x"}))),
            format!(
                "{:?}",
                oidc::read_request(Some(&json!({"userinfo": {key: null}}).to_string()), "")
            ),
        ];
        for document in [
            json!({key: {"familyName": "Prova"}}),
            json!({"gender": "F", key: {"familyName": "Prova"}}),
            json!({"sub": "x", "address": {key: 1}}),
            json!([{"name": key, "value": "x"}]),
            json!({"vct": "urn:it-wallet:eid:1", key: 1, "address": {key: 1}}),
            json!({"vct": "urn:eudi:pid:de:1", key: 1}),
            json!({"vct": key}),
            json!({"error": key, "error_description": key}),
        ] {
            shown.push(logged(
                Document::decode(document.to_string().as_bytes()).unwrap().read_detected(),
            ));
        }
        assert!(shown.iter().all(|text| !text.contains(secret)), "{shown:#?}");
        assert_eq!(saml::read_pairs([(key, "x")]).unknown().next().unwrap().0, key);
    }
    for key in ["@context", "urn:oid:1.3.6.1.4.1.5923.1.1.1.6", "AUTHENTICATIONMETHOD"] {
        assert_eq!(saml::read_pairs([("gender", "F"), (key, "x")]).findings()[0].name(), Some(key));
    }
}

#[test]
fn only_the_error_code_of_a_status_is_passed_on() {
    for (status, message) in
        [("Responder", "Segreto"), ("Responder", "ErrorCode nr23 Segreto"), ("Segreto", "")]
    {
        assert_error_hides(saml::read(&format!(
            r#"<Response xmlns="urn:oasis:names:tc:SAML:2.0:protocol"><Status><StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:{status}"/><StatusMessage>{message}</StatusMessage></Status></Response>"#
        )));
    }
}

#[test]
fn a_credentials_findings_hide_its_values() {
    let sent = json!({
        "vct": "urn:eudi:pid:it:1", "sex": "Segreto", "personal_administrative_number": "PNOIT-Segreto",
        "nationalities": ["Segreto"], "place_of_birth": 7654321, "degree": {"title": "Segreto"},
        "address": [{"street_address": "Segreto\u{7}", "house_number": 7654321}, "Segreto"],
    });
    assert_hidden(&logged(spid_attrs::wallet::read_value(&sent)));
}
