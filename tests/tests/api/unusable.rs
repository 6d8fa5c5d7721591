//! A value that cannot be used was still sent, and a second Assertion is never passed over.

use serde_json::json;
use spid_attrs::person::Holder;
use spid_attrs::{LoginPolicy, Source};

use crate::ASSERTION;

const CODE: &str = "TINIT-RRLMVN45T63F205Y";
const COMPANY: &str = "TINIT-12345670587";

/// The key, or the error.
fn decide(source: Source, sent: &str) -> String {
    let builder = LoginPolicy::builder().holders(Holder::ALL);
    let builder = match source {
        Source::Oidc => builder.map("user.id", "fiscalNumber"),
        Source::Wallet => builder.map("org", "companyFiscalNumber"),
        _ => builder,
    };
    let decision = builder.build().unwrap().admit(source, sent);
    decision.map_or_else(|error| error.to_string(), |person| person.key.to_string())
}

/// A company's Assertion, with more elements before its statement and within it.
fn assertion(before: &str, within: &str) -> String {
    format!(
        r#"<Assertion xmlns="{ASSERTION}" xmlns:i="http://www.w3.org/2001/XMLSchema-instance">{before}<AttributeStatement>{within}
        <Attribute Name="companyFiscalNumber"><AttributeValue>{COMPANY}</AttributeValue></Attribute></AttributeStatement></Assertion>"#
    )
}

#[test]
fn a_tax_code_of_the_wrong_shape_never_opens_the_companys_account() {
    let deep = (0..70).fold(json!(CODE), |inner, _| json!([inner]));
    for odd in
        [json!([[]]), json!({}), json!({"a": [[]]}), json!(true), json!("x".repeat(20_000)), deep]
    {
        for (source, sent) in [
            (Source::Saml, json!({"companyFiscalNumber": COMPANY, "fiscalNumber": odd})),
            (Source::Environment, json!({"companyFiscalNumber": COMPANY, "fiscalNumber": odd})),
            (Source::Headers, json!({"companyFiscalNumber": COMPANY, "fiscalNumber": odd})),
            (Source::Oidc, json!({"company_fiscal_number": COMPANY, "user": {"id": odd}})),
            (Source::Oidc, json!({"company_fiscal_number": COMPANY, "user": [[]]})),
            (
                Source::Wallet,
                json!({"vct": "urn:it-wallet:eid:1", "org": COMPANY, "tax_id_code": odd}),
            ),
        ] {
            let answer = decide(source, &sent.to_string());
            assert!(answer.contains("fiscalNumber [invalid]"), "{source} {odd}: {answer}");
        }
    }
}

#[test]
fn text_that_is_not_in_a_plain_attribute_value_is_unusable() {
    for (content, decision) in [
        (CODE.to_owned(), "fiscalNumber [invalid]"),
        (format!("<Value>{CODE}</Value>"), "fiscalNumber [invalid]"),
        (format!("{CODE}<AttributeValue/>"), "fiscalNumber [invalid]"),
        (
            format!(r#"<AttributeValue i:nil="true">{CODE}</AttributeValue>"#),
            "fiscalNumber [invalid]",
        ),
        (r#" <AttributeValue i:nil="true"> </AttributeValue> "#.to_owned(), "company:"),
        (String::new(), "company:"),
    ] {
        let sent =
            assertion("", &format!(r#"<Attribute Name="fiscalNumber">{content}</Attribute>"#));
        let answer = decide(Source::Saml, &sent);
        assert!(answer.contains(decision), "{content}: {answer}");
    }
}

#[test]
fn a_second_assertion_is_allowed_only_directly_in_the_advice() {
    let refused = "more than one Assertion";
    for (before, within, decision) in [
        ("<Advice><Assertion/><Assertion><Issuer/></Assertion></Advice>", "", "company:"),
        (r#"<Subject><Assertion xmlns="urn:other"/></Subject>"#, "", "company:"),
        ("<Advice><a><Assertion/></a><Assertion/></Advice>", "", refused),
        ("<Advice><Assertion><Advice><Assertion/></Advice></Assertion></Advice>", "", refused),
        ("<Subject><Assertion/></Subject><Advice><Assertion/></Advice>", "", refused),
        ("<Subject><Advice><EncryptedAssertion/></Advice></Subject>", "", refused),
        (
            "",
            r#"<Attribute Name="a"><AttributeValue><Assertion/></AttributeValue></Attribute>"#,
            refused,
        ),
    ] {
        let answer = decide(Source::Saml, &assertion(before, within));
        assert!(answer.contains(decision), "{before}{within}: {answer}");
    }
    let own = assertion("", "");
    let wrapped = format!(
        r#"<p:Response xmlns:p="urn:oasis:names:tc:SAML:2.0:protocol"><p:Extensions>{own}</p:Extensions>{own}</p:Response>"#
    );
    assert!(
        decide(Source::Saml, &wrapped).starts_with("line 1, column 74: there is more than one")
    );
}
