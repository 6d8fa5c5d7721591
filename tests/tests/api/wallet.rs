//! The wallet's credentials, and the query for them.

use serde_json::{Value, json};
use spid_attrs::gateway::Reader;
use spid_attrs::{
    Attribute, AttributeSet, Code, Document, Email, FamilyName, FiscalNumber, Form, FromAttributes,
    Name, Reading, Request, WriteError, oidc, saml, wallet,
};

use crate::{assert_reading, found};

const NUMBER: &str = "personal_administrative_number";
const ID: &str = "urn:it-wallet:eid:1";
const PID: &str = "urn:eudi:pid:it:1";
const OLDER: &str = "https://issuer.example.org/v1.0/personidentificationdata";
const GERMAN: &str = "urn:eudi:pid:de:1";

fn read(vct: &str, claims: &str) -> Reading {
    wallet::read(&format!(r#"{{"vct": "{vct}", {claims}}}"#)).unwrap()
}

fn query(required: &str, optional: &str, vct: &str) -> Result<Value, WriteError> {
    let request = Request::new(required.parse().unwrap(), optional.parse().unwrap());
    wallet::write_request_for(request, vct).map(|query| json!(query)["credentials"][0].clone())
}

#[test]
fn only_an_identity_is_read() {
    let italian =
        [ID, PID, OLDER, "urn:it-wallet:pid:1", "urn:it-wallet:pid:1.2", "urn:eudi:pid:IT:1"];
    for vct in italian {
        let reading = read(vct, r#""tax_id_code": "TINIT-RSSMRA80A01H501U""#);
        assert_reading(&reading, r#"{"fiscalNumber": "TINIT-RSSMRA80A01H501U"}"#, &[]);
    }
    let others = [
        r#""vct": "urn:it-wallet:segreto:1""#,
        r#""vct": "urn:it-wallet:pid:10""#,
        r#""vct": "urn:eudi:pid:it:2""#,
        r#""vct": "personidentificationdata""#,
        r#""vct": "urn:eudi:pid:1", "vct": "urn:eudi:pid:it:1""#,
        r#""vct": 1"#,
        r#""vct": null"#,
        r#""iss": "x""#,
    ];
    for claims in others {
        let error = wallet::read(&format!(r#"{{{claims}, "given_name": "Tizia"}}"#)).unwrap_err();
        assert!(
            error.message().contains("`vct`") && !error.message().contains("segreto"),
            "{error}"
        );
    }
}

#[test]
fn the_administrative_number_never_becomes_a_tax_code_by_repair() {
    for (sent, flat, findings) in [
        (r#""TINIT-RSSMRA80A01H501U""#, r#"{"fiscalNumber": "TINIT-RSSMRA80A01H501U"}"#, &[][..]),
        (
            r#"" tinit-rssmra80a01h501u""#,
            r#"{"fiscalNumber": "TINIT-RSSMRA80A01H501U"}"#,
            &["fiscalNumber repaired"],
        ),
        (r#""ZZ00001ZZ""#, r#"{"anpr_id": "ZZ00001ZZ"}"#, &[]),
        (r#""PNOIT-ZZ00001ZZ""#, r#"{"anpr_id": "ZZ00001ZZ"}"#, &[]),
        (r#""12345679000""#, "{}", &["anpr_id invalid"]),
        ("12345679000", "{}", &["anpr_id invalid"]),
        (r#""RSSMRA80A01H501U""#, "{}", &["anpr_id invalid"]),
    ] {
        assert_reading(
            &read(PID, &format!(r#""personal_administrative_number": {sent}"#)),
            flat,
            findings,
        );
    }
    assert_reading(
        &read(ID, r#""tax_id_code": "RSSMRA80A01H501U""#),
        r#"{"fiscalNumber": "TINIT-RSSMRA80A01H501U"}"#,
        &["fiscalNumber repaired"],
    );
    let two = r#""tax_id_code": "TINIT-RSSMRA80A01H501U", "personal_administrative_number": "TINIT-12345679000""#;
    assert_reading(&read(ID, two), "{}", &["fiscalNumber conflict"]);
}

#[test]
fn another_states_identifiers_are_only_noted() {
    let claims = r#""given_name": "Tizia", "tax_id_code": "TINIT-RSSMRA80A01H501U", "personal_administrative_number": "ZZ00001ZZ""#;
    for vct in [GERMAN, "urn:eudi:pid:1"] {
        let notes = ["tax_id_code unknown", "personal_administrative_number unknown"];
        assert_reading(&read(vct, claims), r#"{"name": "Tizia"}"#, &notes);
    }
}

#[test]
fn the_anpr_identifier_comes_second_and_is_no_placeholder() {
    let keys = |number: &str| {
        let claims = format!(
            r#""personal_administrative_number": "{number}", "tax_id_code": "TINIT-RSSMRA80A01H501U""#
        );
        Vec::from_iter(read(ID, &claims).salvage().identifiers().iter().map(ToString::to_string))
    };
    assert_eq!(keys("PNOIT-ZZ00001ZZ"), ["fiscal-number:TINIT-RSSMRA80A01H501U", "anpr:ZZ00001ZZ"]);
    assert_eq!([keys("XX00000XX").len(), keys("000000000").len(), keys("XXXXXXXXX").len()], [1; 3]);
}

#[test]
fn paths_have_the_wallets_meaning() {
    assert_reading(
        &read(
            GERMAN,
            r#""place_of_birth": {"locality": "F205", "_sd": ["x"]}, "address": {"country": "DE", "house_number": "1"}"#,
        ),
        r#"{"birth_town": "F205", "domicileNation": "DE"}"#,
        &[],
    );
    assert_reading(
        &read(OLDER, r#""birth_date": "1980-01-10", "birth_place": "Roma", "nationality": "IT""#),
        r#"{"dateOfBirth": "1980-01-10", "birth_town": "Roma", "nationalities": ["IT"]}"#,
        &[],
    );
    for (sent, flat, finding) in [
        (r#""Roma""#, r#"{"birth_town": "Roma"}"#, "birth_town repaired"),
        (r#""{\"locality\": \"Roma\"}""#, r#"{"birth_town": "Roma"}"#, "birth_town repaired"),
        (r#""{\"locality\": \"Ro""#, "{}", "birth_town invalid"),
        ("7", "{}", "birth_town invalid"),
        ("null", "{}", "birth_town empty"),
    ] {
        assert_reading(&read(ID, &format!(r#""place_of_birth": {sent}"#)), flat, &[finding]);
    }
    assert_reading(
        &read(ID, r#""place_of_birth": [{"locality": "Roma"}, {"country": "FR"}]"#),
        "{}",
        &["birth_town conflict", "birth_country conflict"],
    );
}

#[test]
fn a_sex_with_no_letter_costs_no_login() {
    assert_reading(&read(GERMAN, r#""sex": 1"#), r#"{"gender": "M"}"#, &[]);
    assert_reading(&read(GERMAN, r#""sex": "2""#), r#"{"gender": "F"}"#, &[]);
    for code in [0, 3, 4, 5, 6, 9] {
        let reading = read(GERMAN, &format!(r#""sex": {code}"#));
        assert_reading(&reading, "{}", &["gender not-mapped"]);
        assert!(reading.accept_strict().is_ok());
    }
    assert_reading(&read(GERMAN, r#""sex": 7"#), "{}", &["gender invalid"]);
}

#[test]
fn a_bad_or_undisclosed_item_costs_no_other() {
    assert_reading(
        &read(ID, r#""nationalities": ["IT", {"...": "x"}, 7, "fr", "IT"]"#),
        r#"{"nationalities": ["IT", "FR"]}"#,
        &["nationalities invalid", "nationalities repaired", "nationalities duplicate"],
    );
}

#[test]
fn the_new_rows_are_not_mapped_to_saml_or_oidc() {
    let person = read(ID, r#""given_name": "Tizia", "nationalities": ["IT"]"#).salvage();
    assert_eq!(found(&saml::write(&person).unwrap().findings()), ["nationalities not-mapped"]);
    assert_eq!(found(&oidc::write(&person).findings()), ["nationalities not-mapped"]);
}

#[test]
fn a_credential_is_detected_under_a_gateways_keys_and_with_its_names() {
    let text = format!(r#"{{"data": {{"sub": "x", "vct": "{ID}", "cognome": "Prova"}}}}"#);
    let reader = Reader::new().at("data").map("cognome", Attribute::FamilyName);
    let reading = Document::decode(text.as_bytes()).unwrap().read_with(&reader, None).unwrap();
    assert_eq!(reading.form(), Form::Wallet);
    assert_reading(&reading, r#"{"familyName": "Prova"}"#, &[]);
}

#[test]
fn one_struct_asks_and_is_filled() {
    #[derive(FromAttributes)]
    struct Citizen {
        tax_code: FiscalNumber,
        _surname: FamilyName,
        _name: Option<Name>,
        _email: Option<Email>,
    }
    let query = wallet::write_request(Citizen::REQUEST).unwrap();
    let claim = |id: &str| json!({"id": id, "path": [id]});
    assert_eq!(
        json!(query),
        json!({"credentials": [{
            "id": "eid", "format": "dc+sd-jwt", "meta": {"vct_values": [ID, "urn:it-wallet:pid:1"]},
            "claims": [claim("given_name"), claim("family_name"), claim("tax_id_code"), claim(NUMBER)],
            "claim_sets": [
                ["given_name", "family_name", "tax_id_code"], ["given_name", "family_name", NUMBER],
                ["family_name", "tax_id_code"], ["family_name", NUMBER],
            ],
        }]})
    );
    assert_eq!(found(&query.findings()), ["email not-mapped"]);

    let claims = r#""family_name": "Rossi", "tax_id_code": "TINIT-RSSMRA80A01H501U", "personal_administrative_number": "ZZ00001ZZ""#;
    let reading = read(ID, claims).compare(Citizen::REQUEST);
    assert!(reading.findings().iter().all(|finding| finding.code() == Code::NotProvided));
    assert!(Citizen::from_attributes(reading.salvage()).unwrap().tax_code.conforms());
}

#[test]
fn sets_are_written_only_where_there_is_a_choice() {
    let plain = query("name birth_town", "", ID).unwrap();
    assert_eq!(
        plain["claims"],
        json!([{"path": ["given_name"]}, {"path": ["place_of_birth", "locality"]}])
    );
    assert_eq!(plain.get("claim_sets"), None);
    assert_eq!(
        query("name fiscalNumber", "", PID).unwrap()["claim_sets"],
        json!([["given_name", "tax_id_code"], ["given_name", "personal_administrative_number"]])
    );
    assert_eq!(
        query("", "name email", GERMAN).unwrap()["claim_sets"],
        json!([["given_name", "email"], ["given_name"], ["email"]])
    );
    assert_eq!(
        query("dateOfBirth", "", OLDER).unwrap()["claims"],
        json!([{"path": ["birth_date"]}])
    );
}

#[test]
fn what_cannot_be_asked_is_named() {
    let never = |row| Err(WriteError::NotInCredential(row));
    assert_eq!(query("name email", "", ID), never(Attribute::Email));
    assert_eq!(query("fiscalNumber", "name", GERMAN), never(Attribute::FiscalNumber));
    assert_eq!(query("", "email", ID), never(Attribute::Email));
    assert_eq!(query("", "", ID), Err(WriteError::Empty));
    assert_eq!(query("name", "", "urn:it-wallet:degree:1"), Err(WriteError::UnknownCredential));
}

#[test]
fn a_query_for_everything_stays_small_and_has_no_empty_or_repeated_set() {
    for vct in [ID, PID, OLDER, GERMAN] {
        let query = json!(wallet::write_request_for(AttributeSet::ALL.into(), vct).unwrap());
        let sets: Vec<Vec<String>> =
            serde_json::from_value(query["credentials"][0]["claim_sets"].clone()).unwrap();
        let different = std::collections::BTreeSet::from_iter(
            sets.iter().map(std::collections::BTreeSet::from_iter),
        );
        assert!(sets.len() < 128 && different.len() == sets.len(), "{vct}: {}", sets.len());
        assert!(sets.iter().all(|set| (1..=sets[0].len()).contains(&set.len())), "{vct}");
    }
}

#[test]
fn a_house_number_joins_its_street_once() {
    for (street, number, read_as) in [
        (json!("Via Prova"), json!("12"), Some("Via Prova 12")),
        (json!("Via Prova"), json!(12), Some("Via Prova 12")),
        (json!("Via Prova 12"), json!("12"), Some("Via Prova 12")),
        (json!("Via Prova 12/a"), json!("12/A"), Some("Via Prova 12/a")),
        (json!("12, Test Street"), json!("12"), Some("12, Test Street")),
        (json!("Via Prova 112"), json!("12"), Some("Via Prova 112 12")),
        (json!("Via 4 Novembre"), json!("4"), Some("Via 4 Novembre 4")),
        (json!("Via Prova"), json!("N/A"), Some("Via Prova")),
        (json!("Via Prova"), json!(["1", "2"]), Some("Via Prova")),
        (json!(""), json!("12"), None),
        (json!(null), json!("12"), None),
    ] {
        let address = json!({"house_number": number, "street_address": street});
        let reading = read(GERMAN, &format!(r#""address": {address}"#));
        assert_eq!(
            reading.attributes().get(Attribute::DomicileStreetAddress),
            read_as,
            "{address}"
        );
    }
}

#[test]
fn every_published_type_of_an_identity_is_read() {
    for (vct, is_italian) in [
        ("urn:it-wallet:eid:1.3.3", true),
        ("urn:it-wallet:pid:1", true),
        ("PersonIdentificationData", true),
        ("urn:eu.europa.ec.eudi:pid:1", false),
        ("urn:eu.europa.ec.eudi.pid.1", false),
    ] {
        let reading = read(vct, r#""aka_vcts": [], "tax_id_code": "TINIT-RSSMRA80A01H501U""#);
        assert_eq!(reading.attributes().fiscal_number.is_some(), is_italian, "{vct}");
        assert!(reading.unknown().all(|(name, _)| name == "tax_id_code"));
    }
    for vct in
        ["urn:it-wallet:eid:10", "urn:euXeuropa.ec.eudi.pid.1", "NotPersonIdentificationData"]
    {
        assert!(wallet::read_value(&json!({"vct": vct})).is_err(), "{vct}");
    }
}

#[test]
fn each_credential_is_asked_by_the_paths_that_it_answers() {
    let paths = |required, vct| {
        let claims = query(required, "", vct).unwrap()["claims"].take();
        json!(Vec::from_iter(claims.as_array().unwrap().iter().map(|claim| &claim["path"])))
    };
    assert_eq!(paths("fiscalNumber", ID), json!([["tax_id_code"]]));
    assert_eq!(paths("nationalities", ID), json!([["nationalities"]]));
    assert_eq!(paths("nationalities", GERMAN), json!([["nationalities", null]]));
    assert_eq!(paths("nationalities", OLDER), json!([["nationalities"], ["nationality"]]));
    assert_eq!(
        query("domicileStreetAddress", "", GERMAN).unwrap()["claim_sets"],
        json!([["address-street_address", "address-house_number"], ["address-street_address"]])
    );
}

#[test]
fn a_simple_query_has_the_type_and_what_is_required() {
    let request = Request::new(Attribute::FiscalNumber.into(), Attribute::Name.into());
    let query = wallet::write_simple_request(request, None).unwrap();
    assert_eq!(
        json!(query)["credentials"][0],
        json!({"id": "eid", "format": "dc+sd-jwt", "meta": {"vct_values": [ID]},
               "claims": [{"path": ["vct"]}, {"path": ["tax_id_code"]}]})
    );
    assert_eq!(found(&query.findings()), ["name not-mapped"]);
    let error = wallet::read(r#"{"tax_id_code": "TINIT-RSSMRA80A01H501U"}"#).unwrap_err();
    assert!(error.message().contains("only if the query asks for it"));
}

#[test]
fn a_credential_that_another_country_issued_is_not_national() {
    let policy = spid_attrs::LoginPolicy::builder().key(["anpr"]).build().unwrap();
    for (country, is_admitted) in [
        (json!("IT"), true),
        (json!(" it"), true),
        (json!(null), true),
        (json!("DE"), false),
        (json!(["IT", "DE"]), false),
        (json!([[]]), false),
    ] {
        let sent = json!({"vct": "urn:it-wallet:eid:1", "issuing_country": country, "personal_administrative_number": "123456789"});
        let decision = policy.admit_value(spid_attrs::Source::Wallet, &sent);
        assert_eq!(decision.is_ok(), is_admitted, "{country}");
    }
}
