//! The invariants that the property tests and the fuzz targets share, and the manual's examples.

#![allow(clippy::unwrap_used, reason = "a panic is how a broken invariant is reported")]

pub mod hostile;

use std::io::Cursor;
use std::sync::LazyLock;

use spid_attrs::gateway::Reader;
use spid_attrs::oidc::Dialect;
use spid_attrs::operation::{self, Batch, Beside, Entry, Input, Read, Split};
use spid_attrs::person::{Holder, IdentifierKind};
use spid_attrs::{
    Attribute, Attributes, Code, Document, Form, LoginPolicy, ReadError, Reading, Source, flat,
    oidc, saml,
};

/// Puts bytes through the XML readers, and checks whatever comes out.
pub fn exercise_xml(bytes: &[u8]) {
    let Ok(document) = Document::decode(bytes) else { return };
    assert_sound(document.read(Form::Saml));
    exercise_policy(bytes);
    _ = document.read_metadata().inspect_err(assert_printable);
}

/// The same for the JSON readers.
pub fn exercise_json(bytes: &[u8]) {
    let Ok(document) = Document::decode(bytes) else { return };
    assert_sound(document.read(Form::Saml));
    assert_sound(document.read(Form::Oidc));
    assert_sound(document.read(Form::Flat));
    assert_sound(document.read(Form::Wallet));
    assert_sound(document.read_with(&Reader::new().map("a.b", Attribute::Gender), None));
    exercise_policy(bytes);
    _ = oidc::read_request(str::from_utf8(bytes).ok(), "").inspect_err(assert_printable);
}

/// The same for whatever people paste.
pub fn exercise_paste(bytes: &[u8]) {
    let Ok(mut batch) = Batch::new(Box::new(Cursor::new(bytes.to_vec())), Split::Detected) else {
        return;
    };
    while let Ok(Some(entry)) = batch.next_entry() {
        let under_key = Read { reader: Reader::new().at("a"), ..Read::default() };
        let copy =
            entry.bytes.as_ref().ok().map(|bytes| Entry { bytes: Ok(bytes.clone()), ..entry });
        let nested = copy.map(|entry| under_key.run_entry(entry));
        for report in nested.into_iter().chain([Read::default().run_entry(entry)]) {
            report.error().iter().for_each(assert_printable);
            report.findings().iter().for_each(assert_printable);
            report.attributes().into_iter().for_each(assert_reads_back);
        }
    }
}

/// An admitted person has only what was asked for, and a key that parses back.
fn exercise_policy(bytes: &[u8]) {
    static POLICIES: LazyLock<[LoginPolicy; 2]> = LazyLock::new(|| {
        let builder = LoginPolicy::builder()
            .key(IdentifierKind::ALL)
            .map("a.b", "gender")
            .optional(["name", "idCard", "domicileStreetAddress", "nationalities"]);
        [builder.clone(), builder.level(2).holders(Holder::ALL)].map(|it| it.build().unwrap())
    });
    for policy in &*POLICIES {
        for source in Source::ALL {
            let beside = Beside { acr: policy.acr_to_request(), id_token: None };
            match operation::admit(policy, *source, Input::Bytes(bytes), beside).unwrap().0 {
                Ok(person) => {
                    assert!(person.attributes.present().is_subset(policy.request().requested()));
                    assert_eq!(person.key.to_string().parse(), Ok(person.key));
                }
                Err(error) => assert_printable(&error),
            }
        }
    }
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
#[doc = include_str!("../../spid-attrs/README.md")]
#[doc = include_str!("../../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/reading.md")]
mod reading {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/requesting.md")]
mod requesting {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/wallet.md")]
mod wallet {}
