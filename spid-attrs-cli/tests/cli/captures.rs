//! Browser captures, a wallet's answer, documents within JSON strings, and the advice about them.

use base64::prelude::*;
use serde_json::{Value, json};

use crate::run;

fn response(surname: &str) -> String {
    format!(
        r#"<Response xmlns="urn:oasis:names:tc:SAML:2.0:protocol"><Status><StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/></Status><Assertion xmlns="urn:oasis:names:tc:SAML:2.0:assertion"><AttributeStatement><Attribute Name="familyName"><AttributeValue>{surname}</AttributeValue></Attribute></AttributeStatement></Assertion></Response>"#
    )
}

fn token(claims: Value) -> String {
    format!("eyJhbGciOiJSUzI1NiJ9.{}.c2ln", BASE64_URL_SAFE_NO_PAD.encode(claims.to_string()))
}

fn post(xml: &str) -> Value {
    let field = BASE64_STANDARD.encode(xml).replace('+', "%2B");
    json!({"request": {"postData": {"text": format!("RelayState=x&SAMLResponse={field}")}}})
}

fn har(entries: Value) -> String {
    format!("{:#}", json!({"log": {"version": "1.2", "entries": entries}}))
}

#[track_caller]
fn assert_surname(flags: &str, input: &str) {
    let done = run(&format!("check --format json --values{flags}"), input);
    assert_eq!(done.json()["attributes"], json!({"familyName": "Prova"}), "{done:?}");
    assert_eq!(done.findings(), ["* unverified"]);
}

#[test]
fn a_capture_with_one_login_is_that_login() {
    let logout = r#"<LogoutResponse xmlns="urn:oasis:names:tc:SAML:2.0:protocol"/>"#;
    let page = json!({"request": {}, "response": {"content": {"text": "x".repeat(6 << 20)}}});
    assert_surname("", &har(json!([page, post(&response("Prova")), post(logout)])));
    let params =
        json!([{"name": "SAMLResponse", "value": BASE64_STANDARD.encode(response("Prova"))}]);
    assert_surname("", &har(json!([{"request": {"postData": {"params": params}}}])));
    assert_surname(
        "",
        &json!({"requests": [{"saml": null}, {"saml": logout}, {"saml": response("Prova")}]})
            .to_string(),
    );
}

#[test]
fn a_capture_with_several_logins_is_a_batch_and_one_with_none_says_so() {
    let done = run(
        "convert --to flat",
        har(json!([post(&response("Prima")), post(&response("Seconda"))])),
    );
    assert_eq!(done.out, "{\"familyName\":\"Prima\"}\n{\"familyName\":\"Seconda\"}\n");
    assert!(done.err.contains("item 2: note[unverified]"), "{done:?}");
    run("check", har(json!([]))).assert_refused("no SAMLResponse");
    run("check", r#"{"requests": []}"#).assert_refused("no SAMLResponse");
    assert_eq!(
        run("convert --to flat", r#"{"requests": [], "gender": "F"}"#).json(),
        json!({"gender": "F"})
    );
}

#[test]
fn a_capture_and_its_login_each_keep_their_limit() {
    let kind =
        |input: String| run("check --format json --values", input).json()["error_kind"].take();
    assert_eq!(kind(har(json!([{"comment": "x".repeat(17 << 20)}]))), "limit");
    assert_eq!(kind(har(json!([post(&response(&"x".repeat(1 << 20)))]))), "limit");
}

#[test]
fn a_wallets_answer_is_read_in_each_shape() {
    let shown = token(json!({"vct": "urn:it-wallet:eid:1", "family_name": "Prova"})) + "~";
    let encoded = format!("%7B%22eid%22%3A+%5B%22{shown}%22%5D%7D");
    for answer in [json!({"eid": [shown]}), json!({"eid": shown}), json!([shown]), json!(shown)] {
        assert_surname("", &json!({"state": "x", "vp_token": answer}).to_string());
    }
    assert_surname("", &format!("state=x&vp_token={encoded}"));
    assert_surname("", &format!("vp_token={shown}&state=x"));
    run("check", r#"{"vp_token": {}}"#).assert_refused("no presentation");
    run("convert", "https://sp.example.org/back?error=access_denied&state=x")
        .assert_refused("login failed");
}

#[test]
fn a_document_in_a_string_is_pointed_to_and_read() {
    let texts = [
        response("Prova"),
        BASE64_STANDARD.encode(response("Prova")),
        token(json!({"family_name": "Prova"})),
    ];
    for text in texts {
        let input = json!({"event": {"body": text}}).to_string();
        run("convert", &input).assert_refused("--at event --at body");
        assert_surname(" --at event --at body", &input);
    }
}

#[test]
fn every_advised_flag_works() {
    let code = "TINIT-RRLMVN45T63F205Y";
    for sent in [
        json!({"a": {"fiscalNumber": code, "familyName": "Prova"}}),
        json!({"a": {"fiscalNumber": code}, "b": {"familyName": "Prova"}}),
        json!({"familyName": "Prova", "a": {"b": {"cf": code}}}),
        json!({"familyName": "Prova", "a": [{"name": "fiscalNumber", "values": [code]}]}),
        json!({"-a": {"fiscalNumber": code, "cognome": "Prova"}}),
        json!({"sub": "x", "a.b": json!({"fiscal_number": code, "family_name": "Prova"}).to_string()}),
    ] {
        let said = run("convert --to flat", sent.to_string()).err;
        let advised =
            said.lines().filter_map(|line| Some(format!(" --{}", line.split_once(": --")?.1)));
        let flags = String::from_iter(std::collections::BTreeSet::from_iter(advised));
        let done = run(&format!("convert --to flat{flags}"), sent.to_string());
        assert_eq!(done.json(), json!({"familyName": "Prova", "fiscalNumber": code}), "{said}");
    }
    let quoted = run("convert", r#"{"gender": "F", "$(x) codice fiscale": "x"}"#);
    assert!(quoted.err.contains("--map '$(x) codice fiscale=fiscalNumber'"), "{quoted:?}");
    let report = run("check --format json", r#"{"gender": "F", "cf": "x"}"#);
    assert!(!report.out.contains("--map"), "{report:?}");
}

#[test]
fn metadata_is_refused_where_a_login_is_expected() {
    for flags in ["--from saml", "--from oidc", "--requested name", "--metadata metadata.xml"] {
        run(&format!("check metadata.xml {flags}"), "")
            .assert_refused("this is a service provider's metadata");
    }
}

#[test]
fn under_lines_only_a_line_feed_ends_a_line() {
    let done = run("convert --lines --to flat", "{\"gender\":\r\"F\"}\r\n{\"gender\":\"M\"}\n");
    assert_eq!(done.out, "{\"gender\":\"F\"}\n{\"gender\":\"M\"}\n");
}
