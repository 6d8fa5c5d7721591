//! A SAML library's map, lists of pairs, nested keys, and the advice about them.

use serde_json::{Value, json};
use spid_attrs::gateway::Reader;
use spid_attrs::{Attribute, Code, Document, Form, ReadError, Reading, flat, oidc, saml};

use crate::assert_reading;

const CODE: &str = "TINIT-RRLMVN45T63F205Y";

fn detect(reader: &Reader, sent: &Value) -> Result<Reading, ReadError> {
    Document::decode(sent.to_string().as_bytes())?.read_with(reader, None)
}

/// The messages of `misnamed`, or else the error.
fn advice(sent: &Value) -> String {
    match detect(&Reader::new(), sent) {
        Ok(reading) => {
            let misnamed = reading.findings().iter().filter(|found| found.code() == Code::Misnamed);
            Vec::from_iter(misnamed.map(|finding| finding.message())).join("\n")
        }
        Err(error) => error.to_string(),
    }
}

#[test]
fn a_saml_map_has_only_samls_names() {
    let sent = json!({"given_name": ["Tizia"], "anpr_id": ["ZZ00001ZZ"], "FamilyName": ["Prova"],
                      "address": [{"locality": "Roma"}]});
    let reading = Reader::new().read_value(Form::Saml, &sent).unwrap();
    assert_eq!(flat::write(reading.attributes()), r#"{"familyName":"Prova"}"#);
}

#[test]
fn a_list_of_names_and_values_is_one_person() {
    let expected = r#"{"familyName": "Prova", "gender": "F"}"#;
    for sent in [
        json!([{"name": "familyName", "values": ["Prova"]}, {"name": "gender", "value": "F"}]),
        json!([{"Name": "familyName", "Values": ["Prova"]}, {"Name": "gender", "Value": "F"}]),
        json!([["familyName", "Prova"], ["gender", ["F"]]]),
    ] {
        let reading = detect(&Reader::new(), &sent).unwrap();
        assert_eq!(reading.form(), Form::Saml);
        assert_reading(&reading, expected, &[]);
        let wrapped = json!({"attributes": sent});
        assert!(advice(&wrapped).ends_with("read it at `attributes`"));
        assert_reading(&detect(&Reader::new().at("attributes"), &wrapped).unwrap(), expected, &[]);
    }
    let alone = detect(&Reader::new(), &json!({"name": "familyName", "value": "Prova"})).unwrap();
    assert_reading(&alone, r#"{"familyName": "Prova"}"#, &[]);
}

#[test]
fn a_list_of_counts_is_refused_by_name() {
    let counts = json!([{"name": "mobilePhone", "values": 1}]);
    assert!(advice(&counts).contains("showAttributeValues"));
    assert!(advice(&json!({"attributes": counts})).contains("showAttributeValues"));
}

#[test]
fn any_path_can_be_mapped_and_a_dotted_key_wins() {
    let reader = Reader::new().map("a.b.c", Attribute::FamilyName);
    for sent in [
        json!({"a": {"b": {"c": "Prova"}}}),
        json!({"a": [{"b": r#"{"c": "Prova"}"#}]}),
        json!({"a": {"b": [{"name": "c", "value": "Prova"}]}}),
        json!({"a.b.c": "Prova", "a": {"b": {"c": "Altro"}}}),
        json!({"a.b": {"c": "Prova"}, "a": {"b": {"c": "Altro"}}}),
        json!({"a": {"b.c": "Prova", "b": {"c": "Altro"}}}),
    ] {
        let person = detect(&reader, &sent).unwrap().accept().unwrap();
        assert_eq!(person.get(Attribute::FamilyName), Some("Prova"), "{sent}");
    }
    let two = detect(&reader, &json!({"a": {"b": [{"c": "Prova"}, {"c": "Altro"}]}})).unwrap();
    assert_reading(&two, "{}", &["familyName conflict", "a unknown"]);
}

#[test]
fn reading_one_object_is_advised_only_where_it_loses_nothing() {
    let mapping = |path: &str, row: &str| format!("map `{path}` to `{row}`");
    for (sent, advised) in [
        (json!({"a": {"b": {"fiscalNumber": CODE}}}), "read it at `a`, then `b`".to_owned()),
        (
            json!({"gender": "F", "a": {"fiscalNumber": CODE}}),
            mapping("a.fiscalNumber", "fiscalNumber"),
        ),
        (
            json!({"a": {"gender": "F"}, "b": {"fiscalNumber": CODE}}),
            mapping("b.fiscalNumber", "fiscalNumber"),
        ),
        (json!({"a": {"cognome": "Prova"}}), mapping("a.cognome", "familyName")),
        (
            json!({"gender": "F", "a": {"address": {"locality": "Roma"}}}),
            mapping("a.address", "domicileMunicipality"),
        ),
    ] {
        assert!(advice(&sent).ends_with(&advised), "{sent}: {}", advice(&sent));
    }
}

#[test]
fn a_full_name_is_neither_read_nor_advised() {
    for name in ["Mevia Irrealtà", "IRREALTA' MEVIA"] {
        let pairs = [("name", name), ("givenName", "Mevia"), ("familyName", "Irrealtà")];
        let object = Value::from_iter(pairs);
        for reading in [
            saml::read_pairs(pairs),
            flat::read_value(&object).unwrap(),
            oidc::read_value(&object).unwrap(),
        ] {
            assert!(reading.attributes().name.is_none());
            assert!(
                reading
                    .findings()
                    .iter()
                    .any(|found| found.message().ends_with("map `givenName` to `name`"))
            );
        }
    }
    let given =
        saml::read_pairs([("name", "Mevia Noè"), ("givenName", "Mevia"), ("familyName", "Prova")]);
    assert!(given.attributes().name.is_some());
    for family in ["family_name", "familyName", "surname"] {
        let said = advice(&json!({"sub": "x", "name": "Mevia Irrealtà", family: "Irrealtà"}));
        assert!(said.contains("`name` is the full name") && !said.contains("map `name`"), "{said}");
    }
}

#[test]
fn the_aliases_of_cies_provider_are_read() {
    let sent = json!({"https://attributes.eid.gov.it/physical_phone_number": "0600000000",
                      "https://attributes.eid.gov.it/idANPR": "ZZ00001ZZ"});
    let person = oidc::read_value(&sent).unwrap().accept().unwrap();
    assert_eq!(flat::write(&person), r#"{"landline_number":"0600000000","anpr_id":"ZZ00001ZZ"}"#);
}

#[test]
fn a_saml_value_that_looks_like_json_reads_back_the_same() {
    for name in
        ["address", "registeredOffice", "placeOfBirth", "domicileMunicipality", "companyName"]
    {
        for text in [r#"{"a":1}"#, "{}", "[1]", r#"{"locality":"Roma"}"#] {
            let person = saml::read_pairs([(name, text)]).salvage();
            assert!(person.present().len() == 1 || text.contains("locality"), "{name} {text}");
            spid_attrs_tests::assert_reads_back(&person);
            assert_eq!(detect(&Reader::new(), &json!(person)).unwrap().salvage(), person);
        }
    }
}
