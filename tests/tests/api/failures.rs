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
