//! Which account a login opens: what is a sign, and the one problem of each refusal.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use quick_xml::escape::escape;
use serde_json::{Map, Value, json};
use spid_attrs::person::Holder;
use spid_attrs::{AdmitError, Code, LoginPolicy, LoginPolicyBuilder, Severity, Source};

use crate::ASSERTION;

const CODE: &str = "TINIT-RRLMVN45T63F205Y";
const COMPANY: &str = "TINIT-12345670587";
const OWN: &str = "company:TINIT-12345670587";
const DOUBT: &str = "holder-in-doubt";

fn anyone() -> LoginPolicyBuilder {
    LoginPolicy::builder().holders(Holder::ALL)
}

/// The key, or the problem.
fn decide(builder: LoginPolicyBuilder, source: Source, sent: &str) -> String {
    let decision = builder.build().unwrap().admit(source, sent);
    decision.map_or_else(|error| error.problem().to_string(), |person| person.key.to_string())
}

fn deep(value: Value, depth: usize) -> Value {
    (0..depth).fold(value, |inner, _| json!({"a": inner}))
}

#[test]
fn a_sign_of_a_person_keeps_a_login_out_of_the_companys_account() {
    use Source::{Environment, Headers, Oidc, Saml};
    let in_text = json!({"cf": CODE, "photo": "x".repeat(20_000)}).to_string();
    for (source, name, value, decision) in [
        (Oidc, "profile", deep(json!({"cognome": "Prova"}), 60), DOUBT),
        (Oidc, "profile", json!([1, {"a": 1}, {"sn": "Prova"}]), DOUBT),
        (Oidc, "profile", json!([{"name": "cf", "value": CODE}]), DOUBT),
        (Oidc, "profile", json!(in_text), DOUBT),
        (Oidc, "profile", json!({"name": "Mevia", "email": "mevia@example.org"}), DOUBT),
        (Oidc, "profile", deep(json!(1), 70), DOUBT),
        (Oidc, "profile", json!({"cf": COMPANY, "cognome": "", "sn": null}), OWN),
        (Oidc, "roles", json!([{"name": "admin"}]), OWN),
        (Oidc, "id", json!("{not JSON}"), OWN),
        (Oidc, "name", json!("Mevia Prova"), DOUBT),
        (Oidc, "name", json!("Esempio S.r.l."), OWN),
        (Oidc, "place_of_birth", json!({"locality": "Roma"}), DOUBT),
        (Oidc, "place_of_birth", json!({"locality": ""}), OWN),
        (Saml, "Shib-CodiceFiscale", json!(CODE), DOUBT),
        (Saml, "cognome", json!([[]]), DOUBT),
        (Saml, "stream", json!([[]]), OWN),
        (Headers, "X-Cognome", json!("Prova"), DOUBT),
        (Environment, "COGNOME", json!("Prova"), DOUBT),
        (Environment, "AJP_familyName", json!("Prova"), DOUBT),
        (Environment, "session", json!({"cognome": "Prova"}), DOUBT),
        (Environment, "ADMIN_LAST_NAME", json!("Prova"), OWN),
        (Environment, "QUERY_STRING", json!(in_text), OWN),
        (Environment, "NAME", json!("host1"), OWN),
        (Environment, "mod_wsgi.script_name", json!("/app"), OWN),
        (Environment, "HTTP_cognome", deep(json!(1), 70), OWN),
    ] {
        let sent =
            json!({"companyFiscalNumber": COMPANY, "companyName": "Esempio S.r.l.", name: value});
        assert_eq!(decide(anyone(), source, &sent.to_string()), decision, "{source} {name}");
    }
}

#[test]
fn the_policys_own_settings_say_which_names_are_signs() {
    let capitals = anyone().map("CF_AZIENDA", "companyFiscalNumber");
    let nested = anyone().map("org.cf", "companyFiscalNumber").map("org.nome", "companyName");
    let behind_http = anyone().prefix("HTTP_");
    for (builder, source, sent, decision) in [
        (
            &capitals,
            Source::Environment,
            json!({"CF_AZIENDA": COMPANY, "SPID_COGNOME": "Prova"}),
            DOUBT,
        ),
        (&capitals, Source::Environment, json!({"CF_AZIENDA": COMPANY, "NAME": "host1"}), OWN),
        (&capitals, Source::Saml, json!({"cf_azienda": COMPANY, "fiscalNumber": CODE}), DOUBT),
        (&nested, Source::Oidc, json!({"org": {"cf": COMPANY, "nome": "Esempio"}}), OWN),
        (
            &behind_http,
            Source::Headers,
            json!({"HTTP_COMPANYFISCALNUMBER": COMPANY, "NAME": "host1"}),
            OWN,
        ),
        (
            &behind_http,
            Source::Headers,
            json!({"HTTP_COMPANYFISCALNUMBER": COMPANY, "HTTP_SN": "Prova"}),
            DOUBT,
        ),
    ] {
        assert_eq!(decide(builder.clone(), source, &sent.to_string()), decision, "{sent}");
    }
}

#[test]
fn a_search_that_was_stopped_refuses_only_what_rests_on_an_absence() {
    let both = format!("person-for-company:{CODE}/{COMPANY}");
    for (builder, person, company, decision) in [
        (anyone(), CODE, "", DOUBT),
        (anyone(), "", COMPANY, DOUBT),
        (anyone(), CODE, COMPANY, &both),
        (LoginPolicy::builder(), CODE, "", &format!("fiscal-number:{CODE}")),
    ] {
        let sent = json!({"fiscalNumber": person, "companyFiscalNumber": company, "a": deep(json!(1), 70)});
        assert_eq!(decide(builder, Source::Saml, &sent.to_string()), decision);
    }
}

#[test]
fn an_organisations_number_is_never_the_key_of_someone_who_has_a_name() {
    let key = format!("fiscal-number:{COMPANY}");
    for (others, decision) in [
        (json!({"name": "Tizia", "companyFiscalNumber": COMPANY}), "attribute-invalid"),
        (json!({"cognome": "Prova", "partitaIva": 12_345_670_587_u64}), "attribute-invalid"),
        (json!({"gender": "F", "org": {"piva": "IT 12345670587"}}), "attribute-invalid"),
        (json!({"name": "Tizia", "ivaCode": [[]]}), "attribute-invalid"),
        (json!({"name": "Tizia", "ivaCode": "VATIT-12345679000"}), &key),
        (json!({"name": "Tizia"}), &key),
        (json!({"companyFiscalNumber": COMPANY}), &key),
    ] {
        let mut sent = others;
        sent["fiscalNumber"] = json!(COMPANY);
        assert_eq!(
            decide(LoginPolicy::builder(), Source::Saml, &sent.to_string()),
            decision,
            "{sent}"
        );
    }
    let policy =
        LoginPolicy::builder().key(["spid-code"]).optional(["fiscalNumber"]).build().unwrap();
    let sent = json!({"spidCode": "TEST123456789A", "fiscalNumber": COMPANY, "nome": "Tizia", "piva": COMPANY});
    assert_eq!(policy.admit_value(Source::Saml, &sent).unwrap().attributes.fiscal_number, None);
}

#[test]
fn a_person_who_comes_with_a_companys_name_is_admitted_with_a_warning() {
    let sent = json!({"fiscalNumber": CODE, "ragioneSociale": "Esempio S.r.l."});
    let person = anyone().build().unwrap().admit_value(Source::Saml, &sent).unwrap();
    let findings = Vec::from_iter(person.findings.iter().map(|it| (it.code(), it.severity())));
    assert_eq!(
        (person.holder, findings),
        (Some(Holder::Person), vec![(Code::Holder, Severity::Warning)])
    );
}

#[test]
fn each_refusal_has_one_problem_and_its_text_starts_with_that() {
    let policy = LoginPolicy::builder().required(["familyName"]).build().unwrap();
    for (sent, problem, cause, start) in [
        (
            json!({"companyFiscalNumber": COMPANY}),
            "holder-not-allowed",
            "citizen",
            "fiscalNumber [missing]: a company's",
        ),
        (json!({"cf": CODE}), "attribute-misnamed", "service", "fiscalNumber [missing]: `cf`"),
        (
            json!({"spidCode": "DE/IT/0a1B2c"}),
            "key-not-allowed",
            "citizen",
            "fiscalNumber [missing]: an identifier",
        ),
        (
            json!({"fiscalNumber": "nessuno"}),
            "attribute-invalid",
            "provider",
            "fiscalNumber [invalid]",
        ),
        (json!({"spidCode": "TEST123456789A"}), "attribute-missing", "provider", "[no-attributes]"),
        (json!({"fiscalNumber": CODE}), "attribute-missing", "provider", "familyName [missing]"),
    ] {
        let error = policy.admit_value(Source::Saml, &sent).unwrap_err();
        assert_eq!((error.problem().as_str(), error.failure().cause().as_str()), (problem, cause));
        assert!(
            error.to_string().starts_with(&format!("the login is refused. {start}")),
            "{error}"
        );
    }
    let problem = |error: AdmitError| (error.problem().as_str(), error.failure().cause().as_str());
    assert_eq!(problem(policy.admit(Source::Saml, "<a").unwrap_err()), ("unreadable", "unknown"));
    assert_eq!(
        problem(policy.with_acr("2").admit(Source::Oidc, "{}").unwrap_err()),
        ("wrong-call", "service")
    );
    let failed = policy.admit(Source::Oidc, r#"{"error": "access_denied"}"#);
    assert_eq!(problem(failed.unwrap_err()), ("login-failed", "citizen"));
}

/// A login from any source. A SAML login with `is_xml` is an Assertion's statement.
#[derive(Clone, Debug)]
struct Login {
    source: Source,
    is_xml: bool,
    sent: Map<String, Value>,
}

impl Login {
    fn with(&self, name: &str, value: Value) -> Self {
        let mut login = self.clone();
        login.sent.insert(name.to_owned(), value);
        login
    }

    /// The key or the problem, under a policy with `holders` and under one with several kinds.
    fn decisions(&self) -> [String; 2] {
        let element = |(name, value): (&String, &Value)| {
            let content = value.as_str().map_or("<a/>".into(), escape);
            format!(
                r#"<Attribute Name="{name}"><AttributeValue>{content}</AttributeValue></Attribute>"#
            )
        };
        let text = match self.source {
            Source::Saml if self.is_xml => format!(
                r#"<AttributeStatement xmlns="{ASSERTION}"><Attribute Name="a"/>{}</AttributeStatement>"#,
                String::from_iter(self.sent.iter().map(element))
            ),
            Source::Wallet => {
                json!(self.with("vct", json!("urn:it-wallet:eid:1")).sent).to_string()
            }
            _ => json!(self.sent).to_string(),
        };
        // A wallet has none of these names, so they are mapped.
        let own = ["fiscalNumber", "companyFiscalNumber", "spidCode", "familyName"];
        let mapped = own.into_iter().filter(|_| self.source == Source::Wallet);
        [anyone(), LoginPolicy::builder()].map(|builder| {
            let builder = mapped.clone().fold(builder, |builder, name| builder.map(name, name));
            decide(builder.key(["eidas", "fiscal-number", "spid-code"]), self.source, &text)
        })
    }
}

fn login() -> impl Strategy<Value = Login> {
    let entries = [
        ("companyFiscalNumber", COMPANY),
        ("companyFiscalNumber", COMPANY),
        ("companyFiscalNumber", ""),
        ("fiscalNumber", CODE),
        ("fiscalNumber", COMPANY),
        ("fiscalNumber", "null"),
        ("spidCode", "DE/IT/0a1B2c"),
        ("spidCode", "TEST123456789A"),
        ("familyName", "Prova"),
        ("cognome", "Prova"),
        ("companyName", "Esempio S.r.l."),
        ("ivaCode", "VATIT-12345670587"),
        ("email", "prova@example.org"),
    ];
    (select(Source::ALL), any::<bool>(), vec(select(entries.to_vec()), 1..5)).prop_map(
        |(source, is_xml, entries)| {
            let sent =
                entries.into_iter().map(|(name, text)| (name.to_owned(), json!(text))).collect();
            Login { source, is_xml, sent }
        },
    )
}

/// Values whose text cannot be had.
fn unusable() -> impl Strategy<Value = Value> {
    select(vec![json!([[]]), json!({"a": 1}), json!([{"a": 1}]), deep(json!(1), 70)])
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(1000) })]

    #[test]
    fn a_login_with_any_sign_of_a_person_never_gets_an_organisations_key(
        login in login(),
        name in select(vec!["sn", "Nome", "familyName", "given_name", "dateOfBirth", "x-codice-fiscale", "SESSO", "idCard"]),
        value in prop_oneof![Just(json!(CODE)), unusable()],
    ) {
        prop_assert_ne!(&login.with(name, value).decisions()[0], OWN);
    }

    #[test]
    fn replacing_a_value_with_an_unusable_one_never_gives_another_key(
        login in login(),
        index in any::<proptest::sample::Index>(),
        value in unusable(),
    ) {
        let name = login.sent.keys().nth(index.index(login.sent.len())).unwrap();
        for (before, after) in login.decisions().iter().zip(login.with(name, value).decisions()) {
            let is_key = |decision: &str| decision.contains(':');
            prop_assert!(!is_key(&after) || after == *before, "{} became {}", before, after);
        }
    }

    #[test]
    fn adding_a_name_that_is_neither_read_nor_a_sign_never_changes_the_decision(
        login in login(),
        name in select(vec!["locale", "wsgi.input", "SERVER_NAME", "x-script-name", "groups", "mobilePhone"]),
        value in select(vec![json!(CODE), json!(COMPANY), json!([[]]), json!([{"name": "staff"}]), json!("x".repeat(20_000)), deep(json!(1), 60)]),
    ) {
        prop_assert_eq!(login.with(name, value).decisions(), login.decisions());
    }
}
