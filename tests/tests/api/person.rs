//! The questions that follow a login.

use spid_attrs::person::{FailureCause, Holder, Identifier, LoginFailure, same_name};
use spid_attrs::*;

use crate::found;

const CODE: &str = "TINIT-RSSMRA80A01H501U";

fn person(pairs: &[(&str, &str)]) -> Attributes {
    saml::read_pairs(pairs.iter().copied()).salvage()
}

#[test]
fn identifiers_come_strongest_first_and_parse_back() {
    let longest = format!("DE/IT/{}", "e".repeat(250));
    for (code, kind) in
        [("TEST4414QC9740", "spid-code"), ("DE/IT/aB:1", "eidas"), (&longest, "eidas")]
    {
        let identifiers = person(&[("spidCode", code), ("fiscalNumber", CODE)]).identifiers();
        let texts: Vec<_> = identifiers.iter().map(Identifier::to_string).collect();
        assert_eq!(texts, [format!("fiscal-number:{CODE}"), format!("{kind}:{code}")]);
        assert_eq!(
            texts.iter().map(|text| text.parse().unwrap()).collect::<Vec<Identifier>>(),
            identifiers
        );
        assert!(!format!("{identifiers:?}").contains(CODE));
    }
    for text in [
        CODE,
        "Segreto:x",
        "fiscal-number:Segreto",
        "fiscal-number:RSSMRA80A01H501U",
        "eidas:TEST4414QC9740",
    ] {
        assert!(!text.parse::<Identifier>().unwrap_err().to_string().contains("Segreto"));
    }
}

#[test]
fn a_slip_or_a_placeholder_is_no_identifier() {
    let too_long = format!("DE/IT/{}", "a".repeat(251));
    for code in [
        "nondisponibile",
        "XXXXXXXXXXXXXX",
        "TEST0000000000",
        "AGID-001",
        "DE/IT/",
        "DE/IT/null",
        "DE/IT/N/A",
        "DE/IT/-",
        "DE/IT/000",
        "DE/IT/a b",
        "DE/IT/a\u{fffd}",
        &too_long,
    ] {
        assert_eq!(person(&[("spidCode", code)]).identifiers(), [], "{code}");
    }
    for code in ["TINIT-RSSMRA80A01H501A", "TINIT-ABCXYZ00W00Z000Z"] {
        assert_eq!(person(&[("fiscalNumber", code)]).identifiers(), []);
    }
    let stored = r#"{"fiscalNumber": "TINIT-XXXXXX00X00X000X", "spidCode": "DE/IT/1\u200b"}"#;
    assert_eq!(serde_json::from_str::<Attributes>(stored).unwrap().identifiers(), []);
}

#[test]
fn a_struct_can_demand_that_a_field_conforms() {
    #[derive(Debug, FromAttributes)]
    struct Citizen {
        code: Conforming<FiscalNumber>,
        _born: DateOfBirth,
        phone: Option<Conforming<MobilePhone>>,
    }
    let sent = [("fiscalNumber", CODE), ("dateOfBirth", "1980-01-01"), ("mobilePhone", "+39300")];
    let citizen = Citizen::try_from(person(&sent)).unwrap();
    assert_eq!((citizen.code.as_str(), citizen.phone), (CODE, None));
    let error =
        Citizen::try_from(person(&[("fiscalNumber", "TINIT-RSSMRA80A01H501A")])).unwrap_err();
    assert_eq!(
        error.to_string(),
        "required and missing: dateOfBirth; required, and does not conform: fiscalNumber"
    );
    assert_eq!(error.attributes(), Citizen::REQUIRED);
    assert!(serde_json::from_str::<Conforming<MobilePhone>>(r#""+39300""#).is_err());
}

#[test]
fn values_parse_back_with_their_findings() {
    let code: FiscalNumber = CODE.parse().unwrap();
    let (again, findings) = FiscalNumber::parse_lenient(code.without_prefix()).unwrap();
    assert_eq!((again, found(&findings)), (code, vec!["fiscalNumber repaired".to_owned()]));
    let (phone, findings) = MobilePhone::parse_lenient("+39 300").unwrap();
    assert_eq!((phone.as_str(), findings[0].code()), ("+39300", Code::Nonconforming));
    assert!("+39300".parse::<MobilePhone>().is_err() && Email::parse_lenient("null").is_err());
}

#[test]
fn a_leap_day_birthday_falls_on_the_first_of_march() {
    let born = person(&[("dateOfBirth", "2008-02-29")]);
    for (day, age) in [
        ("2026-02-28", Some(17)),
        ("2026-03-01", Some(18)),
        ("2028-02-29", Some(20)),
        ("2008-02-29", Some(0)),
        ("2008-02-28", None),
    ] {
        assert_eq!(born.age_on(day.parse().unwrap()), age, "{day}");
    }
    assert_eq!((born.age_on(Date::MIN), person(&[]).age_on(Date::MAX)), (None, None));
}

#[test]
fn names_match_apart_from_case_accents_and_apostrophes() {
    for (name, other) in [
        ("Noè", "NOE'"),
        ("Noe\u{300}  Caio", "NOE´ CAIO"),
        ("D’Esempio", "DESEMPIO"),
        ("Weiß", "WEISS"),
        ("Łukasz", "LUKASZ"),
    ] {
        assert!(same_name(name, other), "{name}");
    }
    for (name, other) in [
        ("Tizia", "Tizio"),
        ("Tizia Caia", "Caia Tizia"),
        ("Di Prova", "Diprova"),
        ("", "'"),
        ("कुमार", "कमार"),
    ] {
        assert!(!same_name(name, other), "{name}");
    }
}

#[test]
fn the_attributes_tell_whose_identity_it_is() {
    let (company, numeric) = (("companyName", "Prova"), ("fiscalNumber", "TINIT-12345679000"));
    for (pairs, holder) in [
        (&[("fiscalNumber", CODE)][..], Some(Holder::Person)),
        (&[numeric, ("name", "Tizia")], Some(Holder::Person)),
        (&[numeric, company], Some(Holder::Organisation)),
        (&[("fiscalNumber", CODE), company], Some(Holder::Both)),
        (&[numeric, ("email", "a@example.org")], None),
    ] {
        assert_eq!(person(pairs).holder(), holder, "{pairs:?}");
    }
}

#[test]
fn the_home_address_comes_from_whichever_attributes_came() {
    let line = |json| flat::read(json).unwrap().attributes().home_address();
    let whole = line(include_str!("../../../samples/flat.json"));
    assert_eq!(whole.unwrap(), "Piazza Inventata 28, 20121 Milano MI, IT");
    assert_eq!(
        line(r#"{"address": "Via Prova 1 Roma", "domicileNation": "IT"}"#).unwrap(),
        "Via Prova 1 Roma"
    );
    assert_eq!(
        line(r#"{"domicileMunicipality": "Köln", "address.country": "Germania"}"#).unwrap(),
        "Köln, Germania"
    );
    assert_eq!(line(r#"{"registeredOffice": "Via Prova 1"}"#), None);
}

#[test]
fn a_failed_login_has_its_code_its_cause_and_two_messages() {
    let error = saml::read(include_str!("../../../samples/failed-login.xml")).unwrap_err();
    assert_eq!(error.failure().unwrap().code(), Some(22));
    assert!(
        error.to_string().starts_with("the login failed")
            && saml::read("<").unwrap_err().failure().is_none()
    );

    let mut messages = std::collections::HashSet::new();
    for code in 0..40 {
        let failure =
            LoginFailure::from_status_message(&format!("was Responder -> ErrorCode nr{code:02}."));
        let cause = match code {
            19..=23 | 25 | 30 => FailureCause::Citizen,
            8 | 9 | 11..=18 => FailureCause::Service,
            _ => FailureCause::Unknown,
        };
        assert_eq!((failure.code(), failure.cause()), (Some(code), cause));
        messages.extend([failure.message_it(), failure.message_en()]);
    }
    assert_eq!(messages.len(), 2 * 9);
    for (text, code) in [
        ("errorcode nr 8", Some(8)),
        ("ErrorCode nr221", Some(221)),
        ("ErrorCode", None),
        ("22", None),
    ] {
        assert_eq!(LoginFailure::from_status_message(text).code(), code);
    }
}

#[test]
fn an_identifier_deserialises_from_its_object_and_from_its_text() {
    use spid_attrs::Identifier;
    let key: Identifier = "eidas:DE/IT/a:1".parse().unwrap();
    for stored in [serde_json::json!(key), serde_json::json!(key.to_string())] {
        assert_eq!(serde_json::from_value::<Identifier>(stored).unwrap(), key);
    }
    let wrong = serde_json::json!({"kind": "fiscal-number", "value": "Segreto"});
    assert!(
        !serde_json::from_value::<Identifier>(wrong).unwrap_err().to_string().contains("Segreto")
    );
}

#[test]
fn a_date_of_birth_gives_the_age_by_itself() {
    let born: spid_attrs::DateOfBirth = "2008-02-29".parse().unwrap();
    let age = |month, day| born.age_on(spid_attrs::Date::new(2026, month, day).unwrap());
    assert_eq!((age(2, 28), age(3, 1)), (Some(17), Some(18)));
}
