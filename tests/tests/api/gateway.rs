//! Other people's names for the attributes.

use serde_json::json;
use spid_attrs::gateway::Reader;
use spid_attrs::{Attribute, Code, Document, Form, flat, oidc, saml};

use crate::{ASSERTION, assert_reading, found};

const PROVA: &str = r#"{"familyName": "Prova"}"#;

#[test]
fn each_json_form_reads_the_others_names() {
    let reading = oidc::read(PROVA).unwrap();
    assert_reading(&reading, PROVA, &["familyName alias"]);
    assert_eq!(
        reading.findings()[0].message(),
        "expected the name family_name; it came as `familyName`"
    );
    assert_reading(
        &flat::read(r#"{"family_name": "Prova"}"#).unwrap(),
        PROVA,
        &["familyName alias"],
    );
    let place = flat::read(r#"{"place_of_birth": {"locality": "H501"}}"#).unwrap();
    assert_reading(&place, r#"{"placeOfBirth": "H501"}"#, &["placeOfBirth alias"]);
}

#[test]
fn name_is_the_given_name_only_where_that_is_certain() {
    for (form, name, beside, given) in [
        (Form::Flat, "Tizia", "familyName", Some("Tizia")),
        (Form::Flat, "Tizia", "family_name", Some("Tizia")),
        (Form::Flat, "Tizia Provà", "family_name", None),
        (Form::Flat, "Tizia", "given_name", Some("Provà")),
        (Form::Oidc, "Tizia", "familyName", Some("Tizia")),
        (Form::Oidc, "Provà", "familyName", Some("Provà")),
        (Form::Oidc, "Tizia Provàni", "familyName", Some("Tizia Provàni")),
        (Form::Oidc, "PROVA', Tizia", "familyName", None),
        (Form::Oidc, "Tizia", "family_name", None),
        (Form::Oidc, "Tizia", "nickname", None),
    ] {
        let reading =
            Reader::new().read_value(form, &json!({"name": name, beside: "Provà"})).unwrap();
        assert_eq!(reading.attributes().get(Attribute::Name), given, "{form} {name} {beside}");
        assert_eq!(
            found(reading.findings()).contains(&"name misnamed".to_owned()),
            given.is_none()
        );
    }
}

#[test]
fn text_in_a_structured_claim_goes_to_its_saml_row() {
    for (claim, row, text) in [
        ("address", "address", "Via Prova 1"),
        ("document_details", "idCard", "passaporto YA01 questura 2020-01-02 2030-01-02"),
        ("https://attributes.eid.gov.it/registered_office", "registeredOffice", "Via Prova 1"),
    ] {
        let reading = oidc::read_value(&json!({claim: text})).unwrap();
        assert_reading(&reading, &json!({row: text}).to_string(), &[&format!("{row} repaired")]);
    }
    let cut_short = oidc::read(r#"{"address": "{\"locality\": "}"#).unwrap();
    assert_reading(&cut_short, "{}", &["domicileStreetAddress invalid"]);
}

#[test]
fn a_likely_name_is_pointed_to_and_never_read() {
    let pointed = |name: &str, value: &str| {
        let reading = saml::read_pairs([("gender", "F"), (name, value)]);
        assert_eq!(reading.attributes().present().len(), 1);
        reading
            .findings()
            .iter()
            .find(|finding| finding.code() == Code::Misnamed)?
            .name()
            .map(str::to_owned)
    };
    for (name, row) in [
        ("codice_fiscale", "fiscalNumber"),
        ("Shib-Identita-CodiceFiscale", "fiscalNumber"),
        ("HTTP_FAMILYNAME", "familyName"),
        ("spidFiscalNumber", "fiscalNumber"),
        ("x-company-fiscal-number", "companyFiscalNumber"),
        ("mobile_phone", "mobilePhone"),
        ("http://example.org/claims/cognome", "familyName"),
        ("Nome", "name"),
        ("given_name", "name"),
    ] {
        assert_eq!(pointed(name, "x").as_deref(), Some(row), "{name}");
        assert_eq!(pointed(name, " "), None);
    }
    for name in
        ["preferred_username", "nickname", "middle_name", "soprannome", "nomeUtente", "sesso"]
    {
        assert_eq!(pointed(name, "x"), None, "{name}");
    }
    let quoted = saml::read_pairs([("$(x) codice fiscale", "x")]);
    assert!(
        quoted.findings()[1].message().ends_with("map `$(x) codice fiscale` to `fiscalNumber`")
    );
    let company = oidc::read(r#"{"gender": "F", "organization": {"name": "Prova"}}"#).unwrap();
    assert_eq!(found(company.findings()), ["organization unknown"]);
}

#[test]
fn one_reader_serves_every_form() {
    let reader = Reader::new().map("urn:oid:2.5.4.4", Attribute::FamilyName);
    let xml = format!(
        r#"<Attribute xmlns="{ASSERTION}" Name="urn:oid:2.5.4.4" NameFormat="urn:x"><AttributeValue>Prova</AttributeValue></Attribute>"#
    );
    assert_reading(&reader.read(Form::Saml, &xml).unwrap(), PROVA, &[]);
    assert_reading(&reader.read_pairs([("urn:oid:2.5.4.4", "Prova")]), PROVA, &[]);
    for form in [Form::Saml, Form::Oidc, Form::Flat] {
        assert_reading(
            &reader.read_value(form, &json!({"urn:oid:2.5.4.4": ["Prova"]})).unwrap(),
            PROVA,
            &[],
        );
    }
    let both = |other| reader.read_pairs([("urn:oid:2.5.4.4", "Prova"), ("familyName", other)]);
    assert_reading(&both("Prova"), PROVA, &["familyName duplicate"]);
    assert_reading(&both("Esempio"), "{}", &["familyName conflict"]);

    let member = Reader::new().map("address.via", Attribute::DomicileStreetAddress);
    let reading = member.read(Form::Oidc, r#"{"address": {"via": "A"}}"#).unwrap();
    assert_reading(&reading, r#"{"domicileStreetAddress": "A"}"#, &[]);
}

#[test]
fn an_inner_object_is_read_only_if_there_is_one() {
    let read = |text: &str| {
        Document::decode(text.as_bytes())?.token().read_with(&Reader::new().at("a").at("b"), None)
    };
    for inner in [json!({"b": {"familyName": "Prova"}}), json!([{"b": PROVA}])] {
        let reading = read(&json!({"sub": "x", "a": inner}).to_string()).unwrap();
        assert_reading(&reading, PROVA, &["* unverified"]);
    }
    for (text, cause) in [
        (r#"{"a": {}}"#, "`b`; there is no such key"),
        (r#"{"a": 1}"#, "`a`; it is a number"),
        (r#"{"a": {"b": {}, "b": {}}}"#, "`b`; the key is repeated"),
    ] {
        assert!(read(text).unwrap_err().message().ends_with(cause), "{text}");
    }
}

#[test]
fn an_answer_with_no_attribute_fails_a_strict_check() {
    assert_reading(&oidc::read(r#"{"sub": "x"}"#).unwrap(), "{}", &["* no-attributes"]);
    assert_reading(&saml::read_pairs([("uid", "x")]), "{}", &["* no-attributes", "uid unknown"]);
    assert_reading(&saml::read_pairs([("name", "")]), "{}", &["name empty"]);
}
