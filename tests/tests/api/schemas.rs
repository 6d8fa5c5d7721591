//! The JSON Schemas, under a real validator.

use jsonschema::draft202012;
use serde_json::{Value, json};
use spid_attrs::{Attribute, Attributes, Date, flat, oidc, sample};

#[test]
fn written_documents_are_valid() {
    let (flat, claims) =
        (draft202012::new(&flat::schema()).unwrap(), draft202012::new(&oidc::schema()).unwrap());
    for person in sample::identities(3).take(50) {
        flat.validate(&json!(person)).unwrap();
        claims.validate(&json!(oidc::write(&person))).unwrap();
        claims.validate(&json!(oidc::write(&person).dialect(oidc::Dialect::OidcRules))).unwrap();
    }
    claims.validate(&json!({"sub": "x", "exp": 1})).unwrap();
}

#[test]
fn the_flat_schema_agrees_with_the_validator_but_for_check_characters() {
    let schema = draft202012::new(&flat::schema()).unwrap();
    let texts =
        Attribute::ALL.iter().flat_map(|row| [row.examples(), row.counterexamples()].concat());
    let texts: Vec<_> = texts
        .flat_map(|text| {
            [
                text.to_owned(),
                format!("{text}\n"),
                format!(" {text}"),
                format!("x{text}"),
                format!("{text} x"),
            ]
        })
        .chain(["".to_owned(), "-".to_owned()])
        .collect();
    for &attribute in Attribute::ALL {
        let is_boolean = attribute.describe().rule.kind == "boolean";
        for text in &texts {
            let verdict =
                Attributes::default().set(attribute, text).map_err(|error| error.to_string());
            let conforms = verdict.as_ref().err().is_none_or(|why| {
                text.trim() == text
                    && (why.contains("check character") || why.contains("placeholder"))
            });
            let item = text.parse().ok().filter(|_| is_boolean).map_or(json!(text), Value::Bool);
            let value = if attribute.is_multiple() { json!([item]) } else { item };
            assert_eq!(
                schema.is_valid(&json!({ attribute.name(): value })),
                conforms,
                "{attribute}: {text:?}"
            );
        }
    }
}

#[test]
fn the_date_pattern_knows_the_calendar() {
    let schema = draft202012::new(&flat::schema()).unwrap();
    for year in [0, 1, 400, 1900, 1996, 2000, 2023, 2024] {
        for (month, day) in
            (0..=13).flat_map(|month| [0, 1, 28, 29, 30, 31, 32].map(|day| (month, day)))
        {
            let real = year > 0 && Date::new(year, month, day).is_ok();
            assert_eq!(
                schema
                    .is_valid(&json!({"expirationDate": format!("{year:04}-{month:02}-{day:02}")})),
                real
            );
        }
    }
}

#[test]
fn bad_documents_are_not_valid() {
    let schema = draft202012::new(&oidc::schema()).unwrap();
    let bad = [
        json!({"address": {"locality": "Roma"}}),
        json!({"address": "Via Prova 1"}),
        json!({"document_details": {"type": "passaporto"}}),
        json!({crate::claim(spid_attrs::Attribute::MobilePhone): 300}),
        json!({"gender": "X"}),
        json!({"place_of_birth": {"locality": "Roma"}}),
    ];
    for document in bad {
        assert!(!schema.is_valid(&document), "{document}");
    }
    assert!(!draft202012::is_valid(&flat::schema(), &json!({"shoeSize": "43"})));
}

#[test]
fn the_tolerant_schemas_refuse_only_what_is_beyond_repair() {
    let (flat, claims) = (
        draft202012::new(&flat::tolerant_schema()).unwrap(),
        draft202012::new(&oidc::tolerant_schema()).unwrap(),
    );
    for kept in [
        json!({"family_name": "de Prova", "phone_number": "+39 300 0000000", "gender": ["Female"], "x": 1}),
        json!({"place_of_birth": {"locality": "Roma"}, "address": {"postal_code": 20121}, "birthdate": null}),
        json!({"address": "Via Prova 1", "birthdate": "24/01/1980"}),
    ] {
        assert!(claims.is_valid(&kept) && !draft202012::is_valid(&oidc::schema(), &kept), "{kept}");
    }
    for wrong in [
        json!({"gender": "X"}),
        json!({"name": true}),
        json!({"email": "prova"}),
        json!({"dateOfBirth": "2002-02-30"}),
        json!({"fiscalNumber": "TINIT-RSSMRA80"}),
    ] {
        assert!(!flat.is_valid(&wrong), "{wrong}");
    }
}
