//! Living beside other crates. CI runs these tests again with the feature `neighbours`, which turns
//! on what other crates may turn on in our dependencies.

use serde::Deserialize;
use spid_attrs::{DateOfBirth, DomicilePostalCode, Email, MobilePhone, flat, oidc, saml};

#[derive(Debug, Deserialize)]
struct Contact {
    phone: MobilePhone,
    postcode: DomicilePostalCode,
    born: DateOfBirth,
    email: Option<Email>,
}

fn from_csv(row: &str) -> csv::Result<Contact> {
    let text = format!("phone,postcode,born,email\n{row}");
    csv::Reader::from_reader(text.as_bytes()).deserialize().next().unwrap()
}

#[test]
fn values_load_from_csv_and_xml() {
    let xml = "<c><phone>+3930000</phone><postcode>00144</postcode><born>1980-01-02</born></c>";
    for contact in
        [from_csv("+3930000,00144,1980-01-02,").unwrap(), quick_xml::de::from_str(xml).unwrap()]
    {
        let texts = [contact.phone.as_str(), contact.postcode.as_str(), contact.born.as_str()];
        assert_eq!((texts, contact.email), (["+3930000", "00144", "1980-01-02"], None));
    }
    let errors = [
        from_csv("1,1,7654321,").unwrap_err().to_string(),
        quick_xml::de::from_str::<Contact>(&xml.replace("1980", "7654321"))
            .unwrap_err()
            .to_string(),
    ];
    assert!(
        errors.iter().all(|error| error.contains("dateOfBirth") && !error.contains("7654321")),
        "{errors:?}"
    );
}

#[test]
fn a_number_is_never_an_object() {
    assert!(oidc::read("1.5").unwrap_err().message().ends_with("it is a number"));
    for (value, kind) in [
        ("1.5", "a number"),
        ("-1", "a number"),
        ("true", "a boolean"),
        ("[[]]", "an array"),
        (r#"{"a": 1}"#, "an object"),
    ] {
        let reading = flat::read(&format!(r#"{{"name": {value}}}"#)).unwrap();
        assert_eq!(reading.findings()[0].message(), format!("expected a string; it is {kind}"));
    }
    assert!(
        oidc::read(r#"{"address": 1.5}"#).unwrap().findings()[0].message().ends_with("a number")
    );
}

#[test]
fn html_entities_are_not_xml() {
    assert!(saml::read(r#"<Attribute Name="name&nbsp;"/>"#).is_err());
}
