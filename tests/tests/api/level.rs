//! A policy's `level`.

use serde_json::json;
use spid_attrs::{AdmitError, Code, LoginPolicy, Source, saml};

use crate::ASSERTION;

const CODE: &str = "TINIT-RRLMVN45T63F205Y";
const L1: &str = "https://www.spid.gov.it/SpidL1";
const L2: &str = "https://www.spid.gov.it/SpidL2";
const L3: &str = "https://www.spid.gov.it/SpidL3";

/// The person's level under a minimum of 2, or the cause of the refusal.
fn decide(source: Source, sent: &str, acr: Option<&str>) -> String {
    let policy = LoginPolicy::builder().level(2).prefix("P_").build().unwrap();
    match policy.with_acr(acr).admit(source, sent) {
        Ok(person) => person.level.unwrap().to_string(),
        Err(AdmitError::Refused(refusal)) => {
            assert_eq!((refusal.findings()[0].code(), refusal.reasons()), (Code::Level, &[][..]));
            assert_eq!(refusal.failure().code(), None);
            assert!(!refusal.to_string().contains(L2), "{refusal}");
            refusal.failure().cause().to_string()
        }
        Err(error) => error.to_string(),
    }
}

fn statement(acr: &str) -> String {
    format!(
        "<AuthnStatement><AuthnContext><AuthnContextClassRef>{acr}</AuthnContextClassRef></AuthnContext></AuthnStatement>"
    )
}

fn assertion(statements: &str) -> String {
    format!(
        r#"<Assertion xmlns="{ASSERTION}">{statements}<AttributeStatement><Attribute Name="fiscalNumber"><AttributeValue>{CODE}</AttributeValue></Attribute></AttributeStatement></Assertion>"#
    )
}

#[test]
fn the_lowest_of_all_that_is_stated_counts_in_every_source() {
    for (stated, acr, decision) in [
        (vec![L2], None, "2"),
        (vec![" https://www.spid.gov.it/SpidL3\n"], None, "3"),
        (vec![L3, L2], None, "2"),
        (vec![L3], Some(L2), "2"),
        (vec![""], Some(L3), "3"),
        (vec![L1], None, "citizen"),
        (vec![L1], Some(L3), "citizen"),
        (vec![L3, L1], None, "citizen"),
        (vec![L3], Some(L1), "citizen"),
        (vec![], None, "service"),
        (vec![""], None, "service"),
        (vec![L3], Some(""), "service"),
        (vec![L3, "other"], None, "service"),
        (vec!["https://www.spid.gov.it/spidl2"], None, "service"),
        (vec!["urn:oasis:names:tc:SAML:2.0:ac:classes:SpidL2"], Some(L2), "service"),
    ] {
        let variables =
            json!({"P_fiscalNumber": CODE, "P_Shib-AuthnContext-Class": stated.join(";")})
                .to_string();
        for (source, sent) in [
            (Source::Saml, assertion(&String::from_iter(stated.iter().copied().map(statement)))),
            (Source::Oidc, json!({"fiscal_number": CODE, "acr": stated}).to_string()),
            (Source::Headers, variables.replace("Shib-Authn", "SHIB-authn")),
            (Source::Environment, variables),
        ] {
            assert_eq!(decide(source, &sent, acr), decision, "{source} {stated:?} {acr:?}");
        }
    }
}

#[test]
fn no_other_place_states_a_level() {
    let variable = |name: &str| json!({"P_fiscalNumber": CODE, name: L3}).to_string();
    for (source, sent) in [
        (
            Source::Saml,
            assertion(&format!("<Advice><Assertion>{}</Assertion></Advice>", statement(L3))),
        ),
        (
            Source::Saml,
            assertion(
                &statement(L3).replace("<AuthnContext>", r#"<AuthnContext xmlns="urn:other">"#),
            ),
        ),
        (Source::Saml, json!({"fiscalNumber": CODE, "acr": L3}).to_string()),
        (Source::Oidc, json!({"fiscal_number": CODE, "ACR": L3, "other": {"acr": L3}}).to_string()),
        (
            Source::Wallet,
            json!({"vct": "urn:it-wallet:eid:1", "tax_id_code": CODE, "acr": L3}).to_string(),
        ),
        (Source::Environment, variable("Shib-AuthnContext-Class")),
        (Source::Environment, variable("P_shib-authncontext-class")),
        (Source::Headers, variable("P_Shib_AuthnContext_Class")),
    ] {
        assert_eq!(decide(source, &sent, None), "service", "{sent}");
        assert_eq!(decide(source, &sent, Some(L2)), "2", "{sent}");
    }
}

#[test]
fn a_policy_with_no_level_checks_none_and_takes_no_acr() {
    let (policy, weak) = (LoginPolicy::builder().build().unwrap(), assertion(&statement(L1)));
    assert_eq!(policy.admit(Source::Saml, &weak).unwrap().level, None);
    assert_eq!(policy.acr_to_request(), None);
    let error = policy.with_acr(L3).admit(Source::Saml, &weak).unwrap_err();
    assert!(error.to_string().contains("no `level`"), "{error}");
    assert_eq!(saml::read(&weak).unwrap().level(), Some(1));
}

#[test]
fn only_the_tables_levels_build() {
    let build = |level| LoginPolicy::builder().level(level).build();
    assert_eq!(
        [1, 2, 3].map(|level| build(level).unwrap().acr_to_request().unwrap()),
        [L1, L2, L3]
    );
    for level in [0, 4] {
        assert!(build(level).unwrap_err().to_string().contains("1, 2, 3"));
    }
}
