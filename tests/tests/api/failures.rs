//! Failed logins over OpenID Connect and OpenID4VP.

use serde_json::json;
use spid_attrs::gateway::Reader;
use spid_attrs::person::FailureCause::{Citizen, Provider, Service, Unknown};
use spid_attrs::{Document, Form, ReadErrorKind, oidc};

#[test]
fn an_error_with_no_attribute_is_a_failed_login_with_its_cause() {
    for (error, cause) in [
        (json!("access_denied"), Citizen),
        (json!("consent_required"), Citizen),
        (json!("invalid_token"), Service),
        (json!("vp_formats_not_supported"), Service),
        (json!(["wallet_unavailable"]), Provider),
        (json!("server_error"), Provider),
        (json!("something_else"), Unknown),
        (json!({"code": 500}), Unknown),
    ] {
        let text = json!({"error": error, "state": "x", "sub": "x"}).to_string();
        let document = Document::decode(text.as_bytes()).unwrap();
        for reader in [Reader::new(), Reader::new().at("data")] {
            for form in [None, Some(Form::Oidc), Some(Form::Wallet), Some(Form::Flat)] {
                let error = document.read_with(&reader, form).unwrap_err();
                assert_eq!(error.kind(), ReadErrorKind::LoginFailed, "{text}");
                let failure = error.failure().unwrap();
                assert_eq!((failure.cause(), failure.code()), (cause, None), "{text}");
            }
        }
    }
}

#[test]
fn agids_code_in_the_description_is_used() {
    let answer = json!({"error": "access_denied", "error_description": "ErrorCode nr23"});
    assert_eq!(oidc::read_value(&answer).unwrap_err().failure().unwrap().code(), Some(23));
}

#[test]
fn an_error_key_beside_an_attribute_costs_no_login() {
    assert!(
        oidc::read(r#"{"error": "x", "given_name": "Tizia"}"#).unwrap().salvage().name.is_some()
    );
    assert!(oidc::read(r#"{"error": null, "sub": "x"}"#).is_ok());
}

#[test]
fn a_bare_number_or_a_value_in_a_map_gives_agids_code() {
    use spid_attrs::Source::{Environment, Headers, Oidc, Saml};
    let policy = spid_attrs::LoginPolicy::builder().build().unwrap();
    for (source, sent, problem, code) in [
        (
            Oidc,
            r#"{"error": "access_denied", "error_description": " 23 "}"#,
            "login-failed",
            Some(23),
        ),
        (Oidc, r#"{"error": "access_denied", "error_description": "404"}"#, "login-failed", None),
        (
            Oidc,
            r#"{"error": "access_denied", "error_description": "after 23 s"}"#,
            "login-failed",
            None,
        ),
        (
            Saml,
            r#"{"status": {"message": ["AuthnFailed: ErrorCode nr20"]}}"#,
            "login-failed",
            Some(20),
        ),
        (
            Headers,
            r#"{"fiscalNumber": "", "x-status": "ErrorCode nr25"}"#,
            "login-failed",
            Some(25),
        ),
        (
            Saml,
            r#"{"email": "prova@example.org", "note": "ErrorCode nr20"}"#,
            "attribute-missing",
            None,
        ),
        (Environment, r#"{"HTTP_X": "ErrorCode nr20"}"#, "attribute-missing", None),
    ] {
        let error = policy.admit(source, sent).unwrap_err();
        assert_eq!((error.problem().as_str(), error.failure().code()), (problem, code), "{sent}");
    }
}
