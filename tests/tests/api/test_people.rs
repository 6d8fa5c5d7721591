//! The test people, and the preview that a policy gives on them.

use std::collections::HashSet;

use spid_attrs::sample::TestPerson;
use spid_attrs::{Attribute, Attributes, Date, LoginPolicy, LoginPolicyBuilder, Source, flat};

use crate::found;

fn people(who: &str, born: Option<Date>) -> impl Iterator<Item = Result<Attributes, String>> {
    let who: TestPerson = who.parse().unwrap();
    who.identities(3, born).map(|person| person.map_err(|error| error.to_string()))
}

fn tax_code(who: &str, born: Option<Date>) -> String {
    people(who, born).next().unwrap().unwrap().fiscal_number.unwrap().without_prefix().to_owned()
}

/// Those who would be refused, each with the attributes at fault.
fn refused(builder: LoginPolicyBuilder) -> Vec<String> {
    let preview = builder.build().unwrap().preview();
    let refused = preview.iter().filter(|it| it.refusal.is_some());
    refused
        .map(|it| {
            it.reasons()
                .iter()
                .fold(it.who.to_string(), |line, reason| format!("{line} {}", reason.attribute()))
        })
        .collect()
}

#[test]
fn each_is_coherent_and_has_a_key_of_its_own_kind() {
    let builder = LoginPolicy::builder().holders(["person", "organisation", "both"]);
    let policy = builder.key(["eidas", "fiscal-number", "anpr"]).build().unwrap();
    for (who, kind) in [
        ("citizen", "fiscal-number"),
        ("professional", "person-for-company"),
        ("company", "company"),
        ("one-name", "fiscal-number"),
        ("omocodia", "fiscal-number"),
        ("provisional", "fiscal-number"),
        ("cie", "fiscal-number"),
        ("cie-oidc", "fiscal-number"),
        ("eidas", "eidas"),
        ("wallet", "anpr"),
    ] {
        for person in people(who, None).take(50) {
            let text = flat::write(&person.unwrap());
            let mut findings = found(flat::read(&text).unwrap().findings());
            findings.retain(|finding| who != "eidas" || finding != "spidCode nonconforming");
            assert_eq!(findings, [""; 0], "{who}");
            assert_eq!(policy.admit(Source::Oidc, &text).unwrap().key.kind().as_str(), kind);
        }
    }
}

#[test]
fn the_tax_code_shows_what_is_unusual_about_each() {
    assert_eq!(&tax_code("one-name", None)[3..6], "XXX");
    assert!(tax_code("omocodia", None).as_bytes()[14].is_ascii_uppercase());
    assert_eq!(tax_code("provisional", None).len(), 11);
    assert_eq!(&tax_code("cie", Date::new(2015, 3, 1).ok())[6..9], "15C");
}

#[test]
fn no_identifier_repeats_and_running_out_is_an_error() {
    let citizens = Vec::from_iter(people("citizen", None).take(5000).map(Result::unwrap));
    for row in [Attribute::FiscalNumber, Attribute::SpidCode] {
        assert_eq!(
            HashSet::<_>::from_iter(citizens.iter().map(|it| it.get(row).unwrap())).len(),
            5000
        );
    }
    let last = people("one-name", Date::new(2015, 3, 1).ok()).last().unwrap();
    assert!(last.unwrap_err().contains("ran out"));
}

#[test]
fn a_date_of_birth_that_cannot_be_theirs_is_an_error() {
    let error = |who, year| people(who, Date::new(year, 1, 1).ok()).next().unwrap().unwrap_err();
    assert!(error("company", 2000).contains("no date of birth"));
    assert!(error("citizen", 1900).contains("would not keep"));
    assert!("nobody".parse::<TestPerson>().unwrap_err().to_string().contains("one-name"));
}

#[test]
fn the_preview_is_the_policys_decision_with_the_level_met() {
    let builder = LoginPolicy::builder().level(3).map("spid-email", "email");
    assert_eq!(
        refused(builder.clone().required(["name", "email"])),
        [
            "company name fiscalNumber",
            "one-name name",
            "cie email",
            "eidas fiscalNumber email",
            "wallet fiscalNumber email"
        ]
    );
    let wide = builder.key(["eidas", "fiscal-number", "anpr"]);
    assert_eq!(refused(wide.holders(["person"])), ["professional", "company"]);
}
