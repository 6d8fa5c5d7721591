//! The invariants that the property tests and the fuzz targets share, and the manual's examples.

#![allow(clippy::unwrap_used, reason = "a panic is how a broken invariant is reported")]

pub mod hostile;

use spid_attrs::oidc::Dialect;
use spid_attrs::{
    Attribute, Attributes, Code, Document, Form, ReadError, Reading, flat, oidc, saml,
};

/// Puts bytes through the XML readers, and checks whatever comes out.
pub fn exercise_xml(bytes: &[u8]) {
    let Ok(document) = Document::decode(bytes) else { return };
    assert_sound(document.read(Form::Saml));
    _ = document.read_metadata().inspect_err(assert_printable);
}

/// The same for the JSON readers.
pub fn exercise_json(bytes: &[u8]) {
    let Ok(document) = Document::decode(bytes) else { return };
    assert_sound(document.read(Form::Saml));
    assert_sound(document.read(Form::Oidc));
    assert_sound(document.read(Form::Flat));
    assert_sound(document.read(Form::Wallet));
    _ = document.read_detected().inspect_err(assert_printable);
    _ = oidc::read_request(str::from_utf8(bytes).ok(), "").inspect_err(assert_printable);
}

fn assert_sound(reading: Result<Reading, ReadError>) {
    if let Ok(reading) = reading.inspect_err(assert_printable) {
        reading.findings().iter().for_each(assert_printable);
        assert_reads_back(reading.attributes());
    }
}

/// Whatever is held reads back the same from every form, with no repair, and from serde.
pub fn assert_reads_back(person: &Attributes) {
    let assert_same = |reading: Reading, has_name: fn(Attribute) -> Option<&'static str>| {
        assert!(reading.findings().iter().all(|finding| finding.code() != Code::Repaired));
        let expected = person
            .clone()
            .only(person.present().iter().filter(|row| has_name(*row).is_some()).collect());
        assert_eq!(flat::write(&reading.accept().unwrap()), flat::write(&expected));
    };
    assert_eq!(&serde_json::from_str::<Attributes>(&flat::write(person)).unwrap(), person);
    assert_same(flat::read(&flat::write(person)).unwrap(), |row| Some(row.name()));
    for dialect in [Dialect::Table, Dialect::OidcRules] {
        assert_same(
            oidc::read(&oidc::write(person).dialect(dialect).to_string()).unwrap(),
            Attribute::claim,
        );
    }
    if let Ok(statement) = saml::write(person) {
        assert_same(saml::read(&format!("{statement:#}")).unwrap(), Attribute::saml_name);
    }
}

fn assert_printable(message: &impl ToString) {
    assert!(!message.to_string().contains(char::is_control));
}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/reading.md")]
mod reading {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/requesting.md")]
mod requesting {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/after-the-login.md")]
mod after_the_login {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/wallet.md")]
mod wallet {}
