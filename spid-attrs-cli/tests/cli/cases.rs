//! The expected values in `tests/cases`. A `value` is one attribute's text, tried as SAML and as
//! flat JSON. A `document` is a whole input, which is either `refused` or gives `read`, `oidc` and
//! `findings`, with `whole` for a finding on the document itself. It may add `args`, a text that
//! some finding `says`, one that stays `unsaid`, and codes that must `never` appear.

use base64::prelude::*;
use serde_json::{Map, Value, json};
use spid_attrs::{Attribute, Version};

use crate::run;

/// The version of AgID's table that the cases were written from.
const WRITTEN_FROM: Version = Version::V1_3;

fn bytes(case: &Value) -> Vec<u8> {
    let text = case["input"].as_str().unwrap();
    let bytes = match case["encoding"].as_str() {
        Some("latin-1") => text.chars().map(|character| character as u8).collect(),
        Some(_) => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        None => text.into(),
    };
    match case["wrap"].as_str() {
        Some("jwt") => {
            format!("eyJhbGciOiJSUzI1NiJ9.{}.c2ln", BASE64_URL_SAFE_NO_PAD.encode(bytes)).into()
        }
        Some("base64") => BASE64_STANDARD.encode(bytes).into(),
        Some(_) => {
            let field = BASE64_STANDARD.encode(bytes).replace('+', "%2B").replace('=', "%3D");
            format!("SAMLResponse={field}&RelayState=home").into()
        }
        None => bytes,
    }
}

fn has_a_new_claim(row: Attribute) -> bool {
    row.claim_in(WRITTEN_FROM) != row.claim()
}

fn under_todays_names(claims: Map<String, Value>) -> Value {
    let renamed = |old: String| {
        let row = Attribute::ALL.iter().find(|row| row.claim_in(WRITTEN_FROM) == Some(&old));
        row.and_then(|row| row.claim()).map_or(old, str::to_owned)
    };
    Value::from_iter(claims.into_iter().map(|(name, value)| (renamed(name), value)))
}

fn assert_document(case: &Value) {
    let input = bytes(case);
    let words =
        |key: &str| case[key].as_array().into_iter().flatten().map(|word| word.as_str().unwrap());
    let run = |call: &str, input| {
        run(&words("args").fold(call.to_owned(), |all, word| all + " " + word), input)
    };
    let flat = run("convert - --to json", &input);
    let says = |texts: &str| texts.split('|').any(|text| flat.err.contains(text));
    assert!(
        case["says"].as_str().is_none_or(says) && !case["unsaid"].as_str().is_some_and(says),
        "{case}: {flat:?}"
    );
    if let Some(causes) = case["refused"].as_str() {
        let named =
            causes.to_lowercase().split('|').any(|cause| flat.err.to_lowercase().contains(cause));
        return assert!(flat.status == 2 && flat.out.is_empty() && named, "{case}: {flat:?}");
    }
    if !case["read"].is_null() {
        assert_eq!(flat.json(), case["read"], "{case}");
    }
    if let Some(claims) = case["oidc"].as_str() {
        assert_eq!(
            run("convert - --to oidc", &input).json(),
            under_todays_names(claims.parse().unwrap()),
            "{case}"
        );
    }

    let report = run("check - --format json", &input);
    let mut wanted = case["findings"].as_object().cloned().unwrap_or_default();
    wanted.extend(case.get("whole").map(|code| ("*".to_owned(), code.clone())));
    for (name, code) in &wanted {
        assert!(
            report.findings().contains(&format!("{name} {}", code.as_str().unwrap())),
            "{case}: {report:?}"
        );
    }
    for finding in report.json()["findings"].as_array().unwrap() {
        let name = finding["attribute"].as_str().unwrap_or("*");
        assert!(
            finding["severity"] == "note"
                || (finding["code"] == "alias" && name.parse().is_ok_and(has_a_new_claim))
                || wanted.get(name) == Some(&finding["code"])
                || (finding["code"] == "no-attributes" && case["read"] == json!({})),
            "{case}: {finding}"
        );
        assert!(words("never").all(|code| finding["code"] != code), "{case}: {finding}");
    }
    let fails = wanted
        .values()
        .any(|code| ["invalid", "conflict", "no-value"].contains(&code.as_str().unwrap()));
    assert_eq!([flat.status, report.status], [i32::from(fails); 2], "{case}");
}

fn assert_cases(file: &str) {
    let cases: Value = toml::from_str(file).unwrap();
    cases["document"].as_array().unwrap().iter().for_each(assert_document);
    for value in cases["value"].as_array().into_iter().flatten() {
        let (name, sent) = (value["attribute"].as_str().unwrap(), value["sent"].as_str().unwrap());
        let keyed = |key: &str| value.get(key).map_or(json!({}), |text| json!({ name: text }));
        let xml = format!(
            r#"<Attribute xmlns="urn:oasis:names:tc:SAML:2.0:assertion" Name="{name}"><AttributeValue><![CDATA[{sent}]]></AttributeValue></Attribute>"#
        );
        for input in [xml, keyed("sent").to_string()] {
            assert_document(
                &json!({"input": input, "read": keyed("read"), "findings": keyed("finding")}),
            );
        }
    }
}

#[test]
fn the_examples_of_agids_table_hold() {
    assert_cases(include_str!("../cases/table.toml"));
}

#[test]
fn what_providers_send_holds() {
    assert_cases(include_str!("../cases/field.toml"));
}

#[test]
fn what_gateways_send_holds() {
    assert_cases(include_str!("../cases/gateway.toml"));
}

#[test]
fn what_cie_and_wallets_send_holds() {
    assert_cases(include_str!("../cases/wallet.toml"));
}

#[test]
fn what_comes_wrapped_holds() {
    assert_cases(include_str!("../cases/wrappers.toml"));
}
