//! The two JSON forms.

use serde_json::json;
use spid_attrs::{Document, Form, ReadError, ReadErrorKind, Reading, flat, oidc};

use crate::{assert_reading, found};

#[track_caller]
fn assert_claims(claims: &str, flat: &str, findings: &[&str]) {
    assert_reading(&oidc::read(claims).unwrap(), flat, findings);
}

fn detect(text: &str) -> Result<Reading, ReadError> {
    Document::decode(text.as_bytes())?.read_detected()
}

#[test]
fn the_form_follows_from_the_keys() {
    for (text, form, assumed) in [
        (r#"{"sub": "x"}"#, Form::Oidc, false),
        (r#"{"name": "A", "iss": "x"}"#, Form::Oidc, false),
        (r#"{"name": "A", "https://example.org/x": 1}"#, Form::Oidc, false),
        (r#"{"address": {"street_address": "A"}}"#, Form::Oidc, false),
        (r#"{"address": "{\"street_address\": \"A\"}"}"#, Form::Oidc, false),
        (r#"{"fiscal_number": null}"#, Form::Oidc, false),
        (r#"{"name": "A", "FamilyName": "B"}"#, Form::Flat, false),
        (r#"{"address.country": "Italia"}"#, Form::Flat, false),
        (r#"{"name": "A", "address": "B", "x": 1}"#, Form::Flat, true),
        (r#"{"given_name": "A", "familyName": "B"}"#, Form::Oidc, false),
        ("{}", Form::Flat, false),
    ] {
        let reading = detect(text).unwrap();
        let noted = found(reading.findings()).contains(&"* assumed".to_owned());
        assert_eq!((reading.form(), noted), (form, assumed), "{text}");
    }
    for (text, kind) in [
        (r#"{"error": "invalid_token"}"#, ReadErrorKind::LoginFailed),
        (r#"{"iss": "x"}"#, ReadErrorKind::Unsupported),
        ("[]", ReadErrorKind::Unsupported),
        ("", ReadErrorKind::Malformed),
    ] {
        assert_eq!(detect(text).unwrap_err().kind(), kind, "{text}");
    }
}

#[test]
fn numbers_are_read_only_where_no_digit_is_lost() {
    for (sent, held, code) in [
        ("20121", r#"{"domicilePostalCode": "20121"}"#, "repaired"),
        ("[20121.0]", r#"{"domicilePostalCode": "20121"}"#, "repaired"),
        (
            "123456789012345678901234",
            r#"{"domicilePostalCode": "123456789012345678901234"}"#,
            "repaired",
        ),
        ("144", "{}", "invalid"),
        ("-20121", "{}", "invalid"),
        ("20121.5", "{}", "invalid"),
        ("2e999", "{}", "invalid"),
        ("true", "{}", "invalid"),
        (r#"[["20121"]]"#, "{}", "invalid"),
        (r#""\ud800""#, "{}", "invalid"),
        ("null", "{}", "empty"),
        ("[]", "{}", "empty"),
    ] {
        let reading = flat::read(&format!(r#"{{"domicilePostalCode": {sent}}}"#)).unwrap();
        assert_reading(&reading, held, &[&format!("domicilePostalCode {code}")]);
    }
}

#[test]
fn repeated_keys_count() {
    assert_claims(
        r#"{"gender": "F", "gend\u0065r": "female"}"#,
        r#"{"gender": "F"}"#,
        &["gender duplicate"],
    );
    assert_claims(
        r#"{"family_name": "A", "Family_name": "B"}"#,
        "{}",
        &["familyName alias", "familyName conflict"],
    );
    assert_claims(
        r#"{"place_of_birth": {"region": "MI", "region": "RM"}}"#,
        "{}",
        &["countyOfBirth conflict"],
    );
    assert_claims(
        r#"{"place_of_birth": {"locality": "H501"}, "place_of_birth": {"region": "MI"}}"#,
        "{}",
        &["placeOfBirth conflict", "countyOfBirth conflict"],
    );
}

#[test]
fn a_structured_claim_may_be_bent() {
    let place = r#"{"placeOfBirth": "H501"}"#;
    assert_claims(r#"{"place_of_birth": [{"locality": ["H501"]}]}"#, place, &[]);
    assert_claims(
        r#"{"place_of_birth": "{\"locality\": \"H501\"}"}"#,
        place,
        &["placeOfBirth repaired"],
    );
    assert_claims(r#"{"place_of_birth": {"Locality": "H501"}}"#, place, &["placeOfBirth alias"]);
    assert_claims(
        r#"{"place_of_birth": {"locality": "H501", "x": 1}}"#,
        place,
        &["place_of_birth.x unknown"],
    );
    assert_claims(r#"{"place_of_birth": {}}"#, "{}", &["placeOfBirth empty"]);
    assert_claims(
        r#"{"https://attributes.spid.gov.it/placeOfBirth": "H501"}"#,
        place,
        &["placeOfBirth alias"],
    );
    assert_claims(
        r#"{"https://attributes.spid.gov.it/registered_office": {"formatted": "Via Prova 1"}}"#,
        r#"{"registeredOffice": "Via Prova 1"}"#,
        &["registeredOffice alias"],
    );
}

#[test]
fn a_document_is_held_only_if_it_would_read_back() {
    let good = r#"{"document_details": {"type": "passaporto", "document_number": "YA01", "issuer": {"name": "questura"},
        "date_of_issuance": "2020-01-02", "date_of_expiry": "2030-01-02"}}"#;
    let held = r#"{"idCard": "passaporto YA01 questura 2020-01-02 2030-01-02"}"#;
    assert_claims(good, held, &[]);
    assert_claims(&good.replace("YA01", "YA 01"), held, &["idCard repaired"]);
    assert_claims(
        &good.replace("questura", "la questura"),
        &held.replace("questura", "la questura"),
        &["idCard nonconforming"],
    );
    assert_claims(
        &good.replace(r#""type""#, r#""type": "Passaporto", "type""#),
        held,
        &["idCard duplicate", "idCard repaired"],
    );
    assert_claims(
        &good.replace(r#""type""#, r#""type": "portoArmi", "type""#),
        "{}",
        &["idCard conflict"],
    );
    for broken in [
        good.replace("passaporto", "carta identita"),
        good.replace("questura", "la questura").replace("YA01", "YA"),
        good.replace("questura", &"q".repeat(1000)),
        good.replace(r#""2030-01-02""#, "null"),
        good.replace(r#"{"name": "questura"}"#, r#""questura""#),
        good.replace(r#""type": "passaporto","#, ""),
    ] {
        assert_claims(&broken, "{}", &["idCard invalid"]);
    }
}

#[test]
fn parsed_values_are_inputs_too() {
    let gender = r#"{"gender": "F"}"#;
    assert_reading(&oidc::read_value(&json!({"gender": "female"})).unwrap(), gender, &[]);
    let map = std::collections::HashMap::from([("gender", vec!["female"])]);
    assert_reading(&flat::read_value(&map).unwrap(), gender, &["gender repaired"]);
}

#[test]
fn unusable_documents_are_refused_with_their_place() {
    let nested = |depth: usize| {
        format!(r#"{{"sub": "[[", "x": {}{}}}"#, "[".repeat(depth), "]".repeat(depth))
    };
    assert!(oidc::read(&nested(63)).is_ok());
    for (text, expected) in [
        (nested(64), "line 1, column 83: nested deeper than the limit of 64 levels"),
        ("{\r\"è\": x}".to_owned(), "line 2, column 6: malformed JSON: expected value"),
        ("{}\n x".to_owned(), "line 2, column 2: malformed JSON: trailing characters"),
        (r#"{"a": "#.to_owned(), "line 1, column 7: the JSON is cut short"),
        (" 5".to_owned(), "line 1, column 2: expected a JSON object; it is a number"),
        (" ".repeat(1 << 20) + "{}", "too large: the limit is 1 MiB"),
    ] {
        assert_eq!(oidc::read(&text).unwrap_err().to_string(), expected);
    }
}

#[test]
fn the_writer_names_what_claims_cannot_carry() {
    let person = flat::read(r#"{"address": "Via Prova 1", "domicileMunicipality": "Roma"}"#)
        .unwrap()
        .salvage();
    let claims = oidc::write(&person);
    assert_eq!(claims.to_string(), r#"{"address":{"locality":"Roma"}}"#);
    assert_eq!(
        found(&claims.findings()),
        ["address not-mapped", "domicileStreetAddress missing-member"]
    );
}
