//! What gives no account key, and the cause that a refusal names.

use serde_json::{Value, json};
use spid_attrs::{LoginPolicy, LoginPolicyBuilder, Source};

const CODE: &str = "TINIT-RRLMVN45T63F205Y";

/// The key, or the error.
fn decide(builder: LoginPolicyBuilder, source: Source, sent: &Value) -> String {
    let decision = builder.build().unwrap().admit_value(source, sent);
    decision.map_or_else(|error| error.to_string(), |person| person.key.to_string())
}

#[test]
fn a_key_is_one_persons_and_exactly_as_sent() {
    for (sent, decision) in [
        ("DE/IT/ab/", "eidas:DE/IT/ab/"),
        (" DE/IT/ab/-\n", "eidas:DE/IT/ab/-"),
        ("DE/IT/a/None", "eidas:DE/IT/a/None"),
        ("DE/IT/a;b", "eidas:DE/IT/a;b"),
        ("DE/IT/nOnE", "placeholder"),
        ("DE/IT/NIL", "placeholder"),
        ("DE/IT/Unknown", "placeholder"),
        ("DE/IT/n/a", "placeholder"),
        ("DE/IT/-", "placeholder"),
        ("DE/IT/a\u{200b}1", "printable ASCII"),
        ("DE/IT/aÃ¨1", "printable ASCII"),
        ("DE/IT/a1;FR/IT/b2", "[conflict]"),
        ("PTITKWQHZRBMXD", "spid-code:PTITKWQHZRBMXD"),
        ("PTITXXXXXXXXXX", "placeholder"),
        ("TESTKWQHZRBMXD", "placeholder"),
    ] {
        let builder = LoginPolicy::builder().key(["eidas", "spid-code"]);
        let answer = decide(builder, Source::Saml, &json!({"spidCode": sent}));
        assert!(answer.contains(decision), "{sent}: {answer}");
    }
}

#[test]
fn a_reason_names_what_came_and_quotes_no_value() {
    let wallet =
        json!({"vct": "urn:it-wallet:eid:1", "personal_administrative_number": "ZZ12345AB"});
    for (source, sent, cause) in [
        (Source::Saml, json!({"fiscal_number": CODE}), "map `fiscal_number`"),
        (Source::Saml, json!({"FISCALNUMBER": CODE}), "map `FISCALNUMBER`"),
        (Source::Oidc, json!({"ente": {"codiceFiscale": CODE}}), "map `ente.codiceFiscale`"),
        (Source::Environment, json!({"AJP_fiscalNumber": CODE}), "`AJP_`"),
        (Source::Saml, json!({"spidCode": "DE/IT/ZZ12345AB"}), "add eidas to `key`"),
        (Source::Wallet, wallet, "add anpr to `key`"),
        (Source::Saml, json!({"fiscalNumber": "VATIT-12345670587"}), "VAT number"),
        (Source::Saml, json!({"fiscalNumber": "DE/IT/ZZ12345AB"}), "eidas identifier"),
        (Source::Saml, json!({"companyFiscalNumber": "TINIT-12345670587"}), "`holders`"),
        (Source::Saml, json!({"fiscalNumber": "TINIT-SMPXXX90C15Z236E"}), "make it optional"),
        (Source::Oidc, json!({"name": "Mevia Prova", "family_name": "Prova"}), "full name"),
    ] {
        let answer = decide(LoginPolicy::builder().required(["name"]), source, &sent);
        assert!(answer.contains(cause), "{answer}");
        assert!(
            ["RRLMVN", "12345", "Mevia"].iter().all(|value| !answer.contains(value)),
            "{answer}"
        );
    }
}

#[test]
fn no_name_that_a_client_can_set_is_advised() {
    for (source, name) in [
        (Source::Headers, "fiscal_number"),
        (Source::Headers, "MELLON_fiscalNumber"),
        (Source::Environment, "HTTP_fiscalNumber"),
        (Source::Environment, "REDIRECT_HTTP_CF"),
        (Source::Saml, "HTTP_CODICEFISCALE"),
    ] {
        let answer = decide(LoginPolicy::builder(), source, &json!({name: CODE}));
        let start = name.split_inclusive('_').take(2).collect::<String>();
        assert!(
            answer.contains("refused") && !answer.contains(&start) && !answer.contains("HTTP_"),
            "{answer}"
        );
    }
}
