//! Typed values, their traits and their stored form.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use spid_attrs::*;

#[test]
fn parsing_takes_only_what_conforms() {
    assert!("TINIT-RSSMRA80A01H501U".parse::<FiscalNumber>().unwrap().conforms());
    for text in ["TINIT-RSSMRA80A01H501A", "RSSMRA80A01H501U", " TINIT-RSSMRA80A01H501U", ""] {
        assert_eq!(text.parse::<FiscalNumber>().unwrap_err().attribute(), Attribute::FiscalNumber);
    }
    assert!("female".parse::<Gender>().is_err() && "patente".parse::<DocumentType>().is_err());
    assert!(DateOfBirth::try_from(Date::constant(-5, 1, 1)).is_err());
}

#[test]
fn a_document_has_typed_parts() {
    let (issued, expires) = (Date::constant(2020, 1, 2), Date::constant(2030, 1, 2));
    let card = IdCard::new(DocumentType::Passaporto, "YA01", "questura", issued, expires).unwrap();
    assert_eq!(card.as_str(), "passaporto YA01 questura 2020-01-02 2030-01-02");
    assert!(IdCard::new(DocumentType::Passaporto, "YA 01", "questura", issued, expires).is_err());
    assert!(IdCard::new(DocumentType::Passaporto, "YA01", "la questura", issued, expires).is_err());

    let sent = "patente U1 Comune di Prova 2020-01-02 2030-01-02";
    let card = saml::read_pairs([("idCard", sent)]).salvage().id_card.unwrap();
    assert!(matches!(card.document_type(), DocumentType::Unlisted(_)) && !card.conforms());
    assert_eq!(card.document_type().as_str(), "patente");
    assert_eq!((card.number(), card.issuer()), ("U1", "Comune di Prova"));
    assert_eq!((card.issued(), card.expires()), (issued, expires));
}

#[test]
fn a_fiscal_number_tells_what_it_encodes() {
    let code = "TINIT-RRLMVN45T63F205Y".parse::<FiscalNumber>().unwrap().decode().unwrap();
    assert_eq!((code.day(), code.month(), code.year_digits()), (23, 12, 45));
    assert_eq!((code.sex(), code.birthplace_code()), (Sex::Female, "F205"));
    assert_eq!("TINIT-12345679000".parse::<FiscalNumber>().unwrap().decode(), None);
    let placeholder = saml::read_pairs([("fiscalNumber", "TINIT-ABCXYZ00W00Z000Z")]).salvage();
    assert_eq!(placeholder.fiscal_number.unwrap().decode(), None);
}

#[test]
fn what_an_earlier_release_stored_loads_whole() {
    let files = [
        include_str!("../../stored/attributes.jsonl"),
        include_str!("../../stored/damaged.jsonl"),
        include_str!("../../stored/attributes-acbd08b.jsonl"),
    ];
    for line in files.iter().flat_map(|file| file.lines()) {
        let person: Attributes = serde_json::from_str(line).unwrap();
        let stored: serde_json::Value = serde_json::from_str(line).unwrap();
        assert_eq!(serde_json::to_value(&person).unwrap(), stored);
    }
}

#[test]
fn an_account_key_of_an_earlier_release_parses_and_is_still_given() {
    for key in include_str!("../../stored/account-keys.txt").lines() {
        let identifier: spid_attrs::person::Identifier = key.parse().unwrap();
        let sent = serde_json::json!({ identifier.kind().attribute().name(): identifier.value() });
        let person = spid_attrs::flat::read_value(&sent).unwrap().salvage();
        // An eIDAS identifier that is not ASCII still parses, and is no longer given.
        let given = person.identifiers().first().map(ToString::to_string);
        assert_eq!(given.as_deref(), key.is_ascii().then_some(key));
    }
}

#[test]
fn an_account_key_that_a_policy_once_gave_parses_though_it_may_now_be_refused() {
    for key in include_str!("../../stored/account-keys-f36eba8.txt").lines() {
        assert_eq!(key.parse::<spid_attrs::person::Identifier>().unwrap().to_string(), key);
    }
}

#[test]
fn loading_repairs_nothing() {
    for text in [
        r#"{"gender": "f"}"#,
        r#"{"ivaCode": "12345670587"}"#,
        r#"{"name": "Tizia "}"#,
        r#"{"name": null}"#,
        r#"{"name": "-"}"#,
        r#"{"name": "Tizia", "name": "Tizia"}"#,
        r#"{"Name": "Tizia"}"#,
        r#"{"ivaCode": "VATIT-00000000000"}"#,
    ] {
        assert!(serde_json::from_str::<Attributes>(text).is_err(), "{text}");
    }
}

#[test]
fn values_and_errors_have_the_usual_traits() {
    fn value<T>(text: &str)
    where
        T: Clone + Eq + Hash + Debug + Display + FromStr<Err: Error> + AsRef<str> + Send + Sync,
    {
        let value = text.parse::<T>().unwrap();
        assert_eq!((value.to_string().as_str(), value.as_ref()), (text, text));
    }
    value::<Name>("Tizia");
    value::<Gender>("F");
    value::<DateOfBirth>("0980-01-01");
    value::<IdCard>("passaporto YA01 questura 2020-01-02 2030-01-02");

    fn error<T: Error + Clone + Send + Sync + 'static>() {}
    let _ = (error::<ReadError>, error::<WriteError>, error::<Rejected>, error::<InvalidValue>);
    let _ = (error::<UnknownName>, error::<MissingAttributes>);
}

#[test]
fn samples_are_seeded_varied_and_coherent() {
    let people: Vec<_> = sample::identities(1).take(1000).collect();
    assert_eq!(people[..3], sample::identities(1).take(3).collect::<Vec<_>>());
    let codes: std::collections::HashSet<_> =
        people.iter().map(|person| &person.fiscal_number).collect();
    assert!(codes.len() > 990);
    for person in &people {
        assert_eq!(flat::read(&flat::write(person)).unwrap().findings(), []);
        let domain = person.email.as_ref().unwrap().as_str().split_once('@').unwrap().1;
        assert!(["example.org", "example.com", "example.net"].contains(&domain));
    }
}
