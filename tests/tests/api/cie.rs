//! CIE's own claims: booleans, and rows from outside AgID's table.

use serde_json::json;
use spid_attrs::{
    Attribute, Attributes, Category, Email, EmailVerified, Form, FromAttributes, Request, Version,
    WriteError, flat, oidc, saml, sample,
};

use crate::{assert_reading, claim, found};

#[test]
fn a_boolean_is_read_in_its_spellings_and_no_others() {
    for (sent, read, finding) in [
        ("false", "false", None),
        ("true", "true", None),
        (r#""false""#, "false", Some("repaired")),
        (r#""True""#, "true", Some("repaired")),
        ("0", "false", Some("repaired")),
        (r#""yes""#, "", Some("invalid")),
        ("2", "", Some("invalid")),
        ("[true, false]", "", Some("conflict")),
        ("null", "", Some("empty")),
    ] {
        let reading = oidc::read(&format!(r#"{{"email_verified": {sent}}}"#)).unwrap();
        assert_eq!(
            reading.attributes().get(Attribute::EmailVerified).unwrap_or(""),
            read,
            "{sent}"
        );
        let finding = finding.map(|code| format!("email_verified {code}"));
        assert_eq!(found(reading.findings()), Vec::from_iter(finding), "{sent}");
    }
}

#[test]
fn cies_own_claims_are_written_as_json_and_have_no_place_in_saml() {
    let claims = json!({
        claim(Attribute::Email): "prova@example.org",
        "email_verified": false,
        "https://attributes.eid.gov.it/landline_number": "0600000000",
    });
    let reading = oidc::read_value(&claims).unwrap();
    let stored =
        r#"{"email":"prova@example.org","email_verified":false,"landline_number":"0600000000"}"#;
    assert_reading(&reading, stored, &[]);
    let person = reading.salvage();
    assert_eq!(person.email_verified.map(|flag| flag.get()), Some(false));
    assert_eq!((json!(oidc::write(&person)), flat::write(&person)), (claims, stored.to_owned()));
    assert_eq!(serde_json::from_str::<Attributes>(stored).unwrap(), person);
    assert_eq!(
        found(&saml::write(&person).unwrap().findings()),
        ["email_verified not-mapped", "landline_number not-mapped"]
    );
}

#[test]
fn one_struct_still_asks_over_saml() {
    #[derive(FromAttributes)]
    struct Contact {
        _email: Email,
        _verified: Option<EmailVerified>,
    }
    assert_eq!(
        oidc::write_request(Contact::REQUEST).unwrap(),
        json!({"userinfo": {claim(Attribute::Email): {"essential": true}, "email_verified": null}})
    );
    assert!(!saml::write_service(Contact::REQUEST, 0, "Prova").unwrap().contains("verified"));
    assert_eq!(found(&Contact::REQUEST.findings(Form::Saml)), ["email_verified not-mapped"]);

    let required = Request::from_names("email,email_verified", Form::Saml).unwrap();
    let refusal = WriteError::NoSamlName(Attribute::EmailVerified);
    assert_eq!(saml::write_service(required, 0, "Prova"), Err(refusal));
}

#[test]
fn a_row_from_outside_has_no_class_no_version_and_no_sample() {
    let row = Attribute::LandlineNumber;
    assert_eq!(
        (row.is_agid(), row.category(), row.since()),
        (false, Category::Unclassified, Version::V1_0)
    );
    assert!(!Version::LATEST.attributes().contains(row));
    let request = Request::from_names("name,landline_number", Form::Oidc).unwrap();
    assert_eq!(request.category(), Attribute::Name.category());
    assert!(sample::identities(1).next().unwrap().present().iter().all(Attribute::is_agid));
}
