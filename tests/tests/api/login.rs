//! `LoginPolicy`, beyond the cases that every front end runs.

use serde_json::{Value, json};
use spid_attrs::person::FailureCause;
use spid_attrs::{
    AdmitError, Attribute, Conforming, Email, FamilyName, FromAttributes, LoginPolicy,
    LoginPolicyBuilder, Source,
};

use crate::{ASSERTION, found};

const CODE: &str = "TINIT-RRLMVN45T63F205Y";
const KEY: &str = "fiscal-number:TINIT-RRLMVN45T63F205Y";

fn policy() -> LoginPolicyBuilder {
    LoginPolicy::builder()
}

/// The key, or the reasons as `attribute code`.
fn decide(builder: LoginPolicyBuilder, source: Source, sent: Value) -> String {
    match builder.build().unwrap().admit_value(source, &sent) {
        Ok(person) => person.key.to_string(),
        Err(AdmitError::Refused(refusal)) => {
            let reasons = refusal
                .reasons()
                .iter()
                .map(|reason| format!("{} {}", reason.attribute(), reason.code()));
            Vec::from_iter(reasons).join(", ")
        }
        Err(error) => error.to_string(),
    }
}

#[test]
fn the_key_is_the_first_kind_that_was_sent_and_never_a_fallback() {
    let spid = "TEST4414QC9740";
    for (kinds, sent, decision) in [
        (
            "fiscal-number",
            json!({"fiscalNumber": "TINIT-RRLMVN45T63F2O5Y"}),
            "fiscalNumber nonconforming",
        ),
        (
            "fiscal-number",
            json!({"fiscalNumber": [CODE, "TINIT-12345679000"]}),
            "fiscalNumber conflict",
        ),
        (
            "fiscal-number",
            json!({"fiscalNumber": [CODE, "TINIT-RRLMVN45T63F205A"]}),
            "fiscalNumber conflict",
        ),
        ("fiscal-number", json!({"fiscalNumber": [CODE, "", "rrlmvn45t63f205y"]}), KEY),
        ("fiscal-number,spid-code", json!({"spidCode": spid}), "spid-code:TEST4414QC9740"),
        (
            "fiscal-number,spid-code",
            json!({"fiscalNumber": "", "spidCode": spid}),
            "fiscalNumber missing",
        ),
        (
            "fiscal-number,spid-code",
            json!({"fiscalNumber": [], "spidCode": spid}),
            "fiscalNumber missing",
        ),
        (
            "fiscal-number,spid-code",
            json!({"fiscalNumber": "x", "spidCode": spid}),
            "fiscalNumber invalid",
        ),
        ("fiscal-number,spid-code", json!({}), "spidCode missing, fiscalNumber missing"),
        ("spid-code", json!({"spidCode": "nondisponibile"}), "spidCode invalid"),
        ("spid-code,fiscal-number", json!({"spidCode": "DE/IT/1", "fiscalNumber": CODE}), KEY),
        ("eidas,fiscal-number", json!({"spidCode": "", "fiscalNumber": CODE}), KEY),
        (
            "eidas,fiscal-number",
            json!({"spidCode": "DE/IT/null", "fiscalNumber": CODE}),
            "spidCode invalid",
        ),
        (
            "eidas,fiscal-number",
            json!({"spidCode": "DE/IT/1\u{7}", "fiscalNumber": CODE}),
            "spidCode invalid",
        ),
        (
            "eidas,fiscal-number",
            json!({"spidCode": [spid, "AGID-001"], "fiscalNumber": CODE}),
            "spidCode conflict",
        ),
        ("eidas,spid-code", json!({"spidCode": spid}), "spid-code:TEST4414QC9740"),
    ] {
        assert_eq!(
            decide(policy().key([kinds]), Source::Saml, sent.clone()),
            decision,
            "{kinds} {sent}"
        );
    }
}

#[test]
fn a_check_character_must_hold_in_any_attribute() {
    let sent = json!({"fiscalNumber": CODE, "ivaCode": "VATIT-12345678901"});
    assert_eq!(
        decide(policy().required(["ivaCode"]), Source::Saml, sent.clone()),
        "ivaCode checksum"
    );
    let person =
        policy().optional(["iva_code"]).build().unwrap().admit_value(Source::Saml, &sent).unwrap();
    assert_eq!(
        (person.attributes.iva_code, found(&person.findings)),
        (None, vec!["ivaCode checksum".to_owned()])
    );
}

#[test]
fn only_a_signed_document_has_aliases() {
    let xml = format!(
        r#"<Attribute xmlns="{ASSERTION}" Name="fiscal_number"><AttributeValue>{CODE}</AttributeValue></Attribute>"#
    );
    assert_eq!(policy().build().unwrap().admit(Source::Saml, &xml).unwrap().key.to_string(), KEY);
    assert_eq!(decide(policy(), Source::Oidc, json!({"fiscal_number": CODE})), KEY);
    assert_eq!(decide(policy(), Source::Headers, json!({"FISCALNUMBER": CODE})), KEY);
    for name in
        ["fiscal_number", "fiscal-number", "FISCALNUMBER", " fiscalNumber", "HTTP_FISCALNUMBER"]
    {
        for source in [Source::Saml, Source::Environment, Source::Headers] {
            if (name, source) != ("FISCALNUMBER", Source::Headers) {
                assert_eq!(
                    decide(policy(), source, json!({name: CODE})),
                    "fiscalNumber missing",
                    "{name} {source}"
                );
            }
        }
    }
}

#[test]
fn a_mapped_attribute_has_no_other_name_in_any_source() {
    let own = json!({"vct": "urn:it-wallet:eid:1", "fiscalNumber": CODE, "tax_id_code": CODE,
                     "https://attributes.eid.gov.it/fiscal_number": CODE});
    for source in Source::ALL {
        let mapped = || policy().map("cf", Attribute::FiscalNumber);
        assert_eq!(decide(mapped(), *source, own.clone()), "fiscalNumber missing", "{source}");
        assert_eq!(
            decide(mapped(), *source, json!({"vct": own["vct"], "cf": CODE, "fiscalNumber": "x"})),
            KEY
        );
    }
    assert_eq!(
        decide(
            policy().map("ente.cf", "fiscalNumber"),
            Source::Oidc,
            json!({"ente": {"cf": CODE}})
        ),
        KEY
    );
}

#[test]
fn a_name_that_a_client_can_set_is_no_variable() {
    for builder in [
        policy().prefix("REDIRECT_HTTP_"),
        policy().map("http_cf", "fiscalNumber"),
        policy().prefix("HTTP").map("_CF", "fiscalNumber"),
    ] {
        assert!(decide(builder, Source::Environment, json!({})).contains("`headers`"));
    }
    assert_eq!(
        decide(policy().prefix("HTTP_"), Source::Headers, json!({"HTTP_FISCALNUMBER": CODE})),
        KEY
    );
}

#[test]
fn nothing_else_is_read_or_reported() {
    let sent = json!({
        "sub": "x", "fiscal_number": CODE, "given_name": 1, "birthdate": "x", "cognome": "Prova", "document_details": 1,
        "Address": {"locality": "Roma", "postal_code": 1, "other": 1}, "large": "x".repeat(2 << 20),
    });
    let policy = policy().required(["domicileMunicipality"]).build().unwrap();
    let person = policy.admit_value(Source::Oidc, &sent).unwrap();
    assert_eq!(
        json!(person.attributes),
        json!({"fiscalNumber": CODE, "domicileMunicipality": "Roma"})
    );
    assert!(
        person.findings.iter().all(|finding| finding.code() == spid_attrs::Code::Alias),
        "{person:?}"
    );
}

#[test]
fn an_attribute_that_is_asked_for_alone_has_the_value_that_a_reader_gives() {
    let mut as_text = json!({
        "https://attributes.eid.gov.it/fiscal_number": CODE,
        "https://attributes.eid.gov.it/registered_office": "Via Prova 2",
        "address": "Via Prova 1",
        "place_of_birth": "F205",
        "document_details": "passaporto ZZ1 comuneProva 2022-01-02 2032-01-02",
    });
    let as_oidc = as_text.to_string();
    as_text["vct"] = json!("urn:it-wallet:eid:1");
    as_text["tax_id_code"] = json!(CODE);
    let as_credential = as_text.to_string();
    for (source, sent, count) in [
        (Source::Oidc, as_oidc.as_str(), 5),
        (Source::Oidc, include_str!("../../../samples/userinfo.json"), 22),
        (Source::Wallet, as_credential.as_str(), 3),
    ] {
        let read = spid_attrs::Document::decode(sent.as_bytes()).unwrap().read_detected().unwrap();
        assert_eq!(read.attributes().present().len(), count, "{sent}");
        for (attribute, value) in read.attributes().iter() {
            let alone = policy().optional([attribute.name()]).build().unwrap();
            let person = alone.admit(source, sent).unwrap();
            assert_eq!(person.attributes.get(attribute), Some(value), "{attribute}");
        }
    }
}

#[test]
fn a_full_name_is_not_the_given_name() {
    let sent = json!({"fiscal_number": CODE, "name": "Mevia Irrealtà", "family_name": "Irrealtà"});
    assert_eq!(decide(policy().required(["name"]), Source::Oidc, sent), "name missing");
}

#[test]
fn a_hinted_given_name_shows_the_full_name_whatever_is_asked_for() {
    for (name, is_kept) in
        [("Mevia Irrealtà", false), ("IRREALTA' MEVIA", false), ("Mevia Noè", true)]
    {
        let pairs =
            [("fiscalNumber", CODE), ("name", name), ("nome", "Mevia"), ("familyName", "Irrealtà")];
        let map = json!(std::collections::BTreeMap::from(pairs)).to_string();
        let xml = String::from_iter(pairs.map(|(name, value)| {
            format!(r#"<Attribute xmlns="{ASSERTION}" Name="{name}"><AttributeValue>{value}</AttributeValue></Attribute>"#)
        }));
        for asked in ["name", "name,familyName"] {
            let policy = policy().optional([asked]).build().unwrap();
            for (source, sent) in [(Source::Saml, &map), (Source::Saml, &xml), (Source::Oidc, &map)]
            {
                let person = policy.admit(source, sent).unwrap();
                assert_eq!(person.attributes.name.is_some(), is_kept, "{asked} {source} {sent}");
            }
        }
    }
}

#[test]
fn headers_may_be_latin_1_and_joined() {
    let policy = policy().optional(["name", "companyName", "email"]).build().unwrap();
    let twice = format!("{CODE};{CODE}");
    let sent = [
        ("fiscalnumber", twice.as_bytes()),
        ("NAME", b"No\xe8"),
        ("companyname", br"A\B\; C;"),
        ("email", b" "),
    ];
    let person = policy.admit_pairs(Source::Headers, sent).unwrap();
    assert_eq!(
        json!(person.attributes),
        json!({"name": "Noè", "companyName": r"A\B; C", "fiscalNumber": CODE})
    );
    assert_eq!(found(&person.findings)[..2], ["fiscalNumber duplicate", "name encoding"]);
}

#[test]
fn a_derived_struct_gives_the_policy_and_receives_the_result() {
    #[derive(Debug, FromAttributes)]
    struct Citizen {
        surname: Conforming<FamilyName>,
        email: Option<Email>,
    }
    let policy = LoginPolicy::of::<Citizen>().unwrap();
    assert_eq!(policy.request().required().to_string(), "familyName, fiscalNumber");
    let admit = |surname| {
        policy.admit_pairs(Source::Saml, [("fiscalNumber", CODE), ("familyName", surname)])
    };
    let citizen = admit("Prova").unwrap().attributes;
    assert_eq!((citizen.surname.as_str(), citizen.email), ("Prova", None));
    let error = admit("de Prova").unwrap_err();
    assert!(error.to_string().contains("familyName [nonconforming]"), "{error}");
    assert_eq!(error.failure().cause(), FailureCause::Provider);
    assert!(!format!("{error:?} {:?}", admit("Prova")).contains("Prova"));
}

#[test]
fn a_login_with_no_attribute_names_the_usual_cause() {
    let policy = policy().build().unwrap();
    for (source, sent, cause) in [
        (
            Source::Saml,
            format!(r#"<Assertion xmlns="{ASSERTION}"/>"#),
            "AttributeConsumingServiceIndex",
        ),
        (Source::Saml, "{}".to_owned(), "allow_unknown_attributes"),
        (Source::Saml, "[]".to_owned(), "pysaml2"),
        (Source::Saml, r#"{"uid": ["x"]}"#.to_owned(), "attribute map"),
        (Source::Environment, "{}".to_owned(), "REDIRECT_"),
        (Source::Headers, r#"{"fiscalNumber": ""}"#.to_owned(), "attribute map"),
        (Source::Oidc, r#"{"sub": "x"}"#.to_owned(), "claims"),
        (Source::Wallet, r#"{"vct": "urn:it-wallet:eid:1"}"#.to_owned(), "query"),
    ] {
        let error = policy.admit(source, &sent).unwrap_err();
        assert!(
            matches!(error, AdmitError::Refused(_)) && error.to_string().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn a_mistake_in_a_setting_fails_when_the_policy_is_built() {
    for (builder, cause) in [
        (policy().required(["familyname"]), "did you mean familyName"),
        (policy().optional(["shoe"]), "`optional`"),
        (policy().key(["fiscalNumber"]), "the choices are"),
        (policy().key([""]), "at least one"),
        (policy().map("a", "shoe"), "`map`"),
        (policy().map("", "email"), "is empty"),
        (policy().map("a", "email").map("b", "email"), "one name"),
        (policy().map("a", "email").map("a", "name"), "two attributes"),
    ] {
        let error = builder.build().unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let request = policy()
        .required(["place_of_birth", "given_name", "birthTown"])
        .key(["eidas", "anpr"])
        .build()
        .unwrap()
        .request();
    assert_eq!(request.required().to_string(), "name, placeOfBirth, birth_town");
    assert_eq!((request.requested() - request.required()).to_string(), "spidCode, anpr_id");
}
