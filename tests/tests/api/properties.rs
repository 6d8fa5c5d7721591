//! What holds for any input.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use jsonschema::{Validator, draft202012};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use quick_xml::escape::escape;
use serde_json::{Map, Value, json};
use spid_attrs::gateway::Reader;
use spid_attrs::{Attribute, Attributes, Finding, Form, Reading, flat, oidc, saml};
use spid_attrs_tests::{assert_reads_back, exercise_json, exercise_xml};

const SAMPLES: [&str; 5] = [
    include_str!("../../../samples/response.xml"),
    include_str!("../../../samples/userinfo.json"),
    include_str!("../../../samples/flat.json"),
    include_str!("../../../samples/metadata.xml"),
    include_str!("../../../samples/wallet.json"),
];
const PIECES: &[&str] = &[
    "", " ", "  ", "\n", "\u{a0}", "-", ".", "/", "+", "0", "7", "a", "Z", "è", "ß", "'", "\"",
    "\\", "&", "<", ">", "]]>", "{", "[", ",", ":", "\u{0}", "\u{2028}", "😀", "T00:00", "TINIT-",
    "&amp;", "<!--", "null", "</a>", ";", "Ã", "Ã²", "\u{ad}", "\u{200b}", "\u{300}", "(",
];

/// Overwrites a few stretches of the text.
pub fn damage(text: &str, edits: &[(Index, usize, &str)]) -> String {
    let mut characters: Vec<_> = text.chars().collect();
    for (at, removed, piece) in edits {
        let at = at.index(characters.len() + 1);
        characters.splice(at..(at + removed).min(characters.len()), piece.chars());
    }
    characters.into_iter().collect()
}

pub fn edits() -> impl Strategy<Value = Vec<(Index, usize, &'static str)>> {
    vec((any::<Index>(), 0..3_usize, select(PIECES)), 0..3)
}

/// Flat JSON with a damaged example for each row.
fn sent() -> impl Strategy<Value = Map<String, Value>> {
    vec((any::<Index>(), edits(), any::<bool>()), Attribute::ALL.len()).prop_map(|draws| {
        let sent = Attribute::ALL.iter().zip(draws).map(|(attribute, (pick, edits, lower))| {
            let text = damage(
                pick.get::<&str>(&[attribute.examples(), attribute.counterexamples()].concat()),
                &edits,
            );
            (attribute.name().to_owned(), json!(if lower { text.to_lowercase() } else { text }))
        });
        sent.collect()
    })
}

/// Names of every kind, some repeated, each with a damaged example.
fn pairs() -> impl Strategy<Value = Vec<(String, String)>> {
    let pair = |(row, name, edits): (Attribute, Index, Vec<_>)| {
        let about = row.describe();
        let names =
            [vec![row.name(); 6], about.aliases, about.hints.to_vec(), Vec::from_iter(row.claim())];
        (name.get(&names.concat()).to_string(), damage(row.examples()[0], &edits))
    };
    vec((select(Attribute::ALL), any::<Index>(), edits()).prop_map(pair), 1..16)
}

/// Whatever a reader keeps of those: conforming, repaired and tolerated values.
fn attributes() -> impl Strategy<Value = Attributes> {
    sent().prop_map(|sent| flat::read_value(&sent).unwrap().salvage())
}

static TOLERANT: LazyLock<[Validator; 2]> = LazyLock::new(|| {
    [flat::tolerant_schema(), oidc::tolerant_schema()]
        .map(|schema| draft202012::new(&schema).unwrap())
});

fn exercise(bytes: &[u8]) {
    exercise_xml(bytes);
    exercise_json(bytes);
    spid_attrs_tests::exercise_paste(bytes);
}

fn without(person: &Attributes, findings: &[Finding]) -> Attributes {
    let unmapped = findings.iter().filter(|finding| finding.code() == spid_attrs::Code::NotMapped);
    person.clone().only(person.present() - unmapped.filter_map(Finding::attribute).collect())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(400) })]

    #[test]
    fn attributes_survive_saml_then_oidc_then_saml_but_for_what_is_not_mapped(person in attributes()) {
        let statement = saml::write(&person).unwrap();
        let first = saml::read(&statement.to_string()).unwrap().accept().unwrap();
        prop_assert_eq!(&first, &without(&person, &statement.findings()));
        let claims = oidc::write(&first);
        let second = oidc::read(&claims.to_string()).unwrap().accept().unwrap();
        prop_assert_eq!(&second, &without(&first, &claims.findings()));
        let third = saml::read(&saml::write(&second).unwrap().to_string()).unwrap().accept().unwrap();
        prop_assert_eq!(third, second);
    }

    #[test]
    fn what_was_written_needs_no_repair_and_loads_from_serde(person in attributes()) {
        assert_reads_back(&person);
    }

    #[test]
    fn the_tolerant_schemas_accept_all_that_is_kept(mut sent in sent()) {
        let person = flat::read_value(&sent).unwrap().salvage();
        sent.retain(|name, _| person.get(name.parse().unwrap()).is_some());
        prop_assert!(TOLERANT[0].is_valid(&sent.into()) && TOLERANT[0].is_valid(&json!(person)));
        prop_assert!(TOLERANT[1].is_valid(&json!(oidc::write(&person))), "as claims");
    }

    #[test]
    fn no_damaged_document_panics_or_yields_what_cannot_be_read_back(sample in select(&SAMPLES[..]), edits in edits()) {
        exercise(damage(sample, &edits).as_bytes());
    }

    #[test]
    fn a_login_reads_the_same_as_xml_as_pairs_and_as_a_map(pairs in pairs()) {
        let element = |(name, value): &(String, String)| {
            format!(r#"<Attribute Name="{}"><AttributeValue>{}</AttributeValue></Attribute>"#, escape(name), escape(value))
        };
        let elements = String::from_iter(pairs.iter().map(element));
        let xml = saml::read(&format!(r#"<AttributeStatement xmlns="{}">{elements}</AttributeStatement>"#, crate::ASSERTION)).unwrap();
        let mut map = BTreeMap::<_, Vec<_>>::new();
        pairs.iter().for_each(|(name, value)| map.entry(name).or_default().push(value));
        let list = Vec::from_iter(pairs.iter().map(|(name, value)| json!({"name": name, "values": [value]})));
        let read = |value: Value| Reader::new().read_value(Form::Saml, &value).unwrap();
        let codes = |reading: &Reading| BTreeSet::from_iter(crate::found(reading.findings()));
        for other in [saml::read_pairs(pairs.clone()), read(json!(list))] {
            prop_assert_eq!((json!(other.attributes()), codes(&other)), (json!(xml.attributes()), codes(&xml)));
        }
        prop_assert_eq!(json!(read(json!(map)).attributes()), json!(xml.attributes()));
    }

    #[test]
    fn no_bytes_panic(start in select(vec![&b"<"[..], b"{", b"\xff\xfe", b"<?xml "]), rest in vec(any::<u8>(), 0..64)) {
        exercise(&[start, &rest].concat());
    }
}
