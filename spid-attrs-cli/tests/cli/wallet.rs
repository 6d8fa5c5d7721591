//! Pasted presentations, and the query.

use base64::prelude::*;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::run;

fn encoded(value: &Value) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(value.to_string())
}

fn digest(disclosure: &str) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(Sha256::digest(disclosure))
}

fn token(mut payload: Value, disclosures: &[&str]) -> String {
    payload["vct"] = json!("urn:it-wallet:eid:1");
    let disclosures: String = disclosures.iter().map(|text| format!("{text}~")).collect();
    format!("eyJhbGciOiJFUzI1NiJ9.{}.c2ln~{disclosures}", encoded(&payload))
}

fn presentation() -> String {
    let name = encoded(&json!(["s", "given_name", "Noè"]));
    let town = encoded(&json!(["s", "locality", "Roma"]));
    let place = encoded(&json!(["s", "place_of_birth", {"_sd": [digest(&town)]}]));
    let item = encoded(&json!(["s", "FR"]));
    // Nothing points to the first, and only the first points to the second.
    let orphan = encoded(&json!(["s", "family_name", "Segreto"]));
    let stray = encoded(&json!(["s", "address", {"_sd": [digest(&orphan)]}]));
    let payload = json!({
        "_sd": [digest(&name), "decoy", digest(&place)],
        "_sd_alg": "sha-256",
        "nationalities": [{"...": "kept back"}, "IT", {"...": digest(&item)}],
    });
    token(payload, &[&town, &stray, &orphan, &name, &item, &place])
}

#[test]
fn only_the_disclosures_that_the_payload_leads_to_count() {
    let plain = presentation();
    let pastes = [
        format!("{plain}eyJ0eXAiOiJrYitqd3QifQ.e30.c2ln"),
        plain.trim_end_matches('~').to_owned(),
        plain.replace('~', "~\r\n"),
        plain.replace('~', "\n~"),
        plain.replace('~', "%7E"),
        format!("\"{plain}\"\n"),
        plain,
    ];
    for paste in pastes {
        let report = run("check --format json --values", &paste);
        let read = json!({"name": "Noè", "birth_town": "Roma", "nationalities": ["IT", "FR"]});
        assert_eq!(report.json()["attributes"], read, "{paste}");
        assert_eq!(report.json()["form"], "wallet");
        assert_eq!(report.findings(), ["* unverified", "* nonconforming"]);
    }
}

#[test]
fn a_presentation_on_each_line_is_a_batch() {
    let batch = run("check", format!("{0}\n{0}\n", presentation()));
    assert!(batch.out.contains("2 documents, 2 ok"), "{batch:?}");
    run("check", presentation().repeat(2)).assert_refused("more than one SD-JWT");
}

#[test]
fn a_disclosure_never_overrides_a_claim() {
    let name = encoded(&json!(["s", "given_name", "Caia"]));
    let paste = token(json!({"given_name": "Tizia", "_sd": [digest(&name)]}), &[&name]);
    assert_eq!(
        run("check --format json", paste).findings(),
        ["* unverified", "* nonconforming", "name conflict"]
    );
    let other = encoded(&json!(["s", "vct", "urn:eudi:pid:1"]));
    run("check", token(json!({"_sd": [digest(&other)]}), &[&other])).assert_refused("`vct`");
}

#[test]
fn a_damaged_presentation_is_refused_with_its_cause_and_no_value() {
    let name = encoded(&json!(["s", "given_name", "Segreto"]));
    let short = encoded(&json!(["s", "Segreto"]));
    let mut chain = vec![name.clone()];
    for _ in 0..100 {
        chain.push(encoded(&json!(["s", "a", {"_sd": [digest(chain.last().unwrap())]}])));
    }
    let chain: Vec<_> = chain.iter().map(String::as_str).collect();
    for (paste, cause) in [
        (
            token(json!({"_sd": [digest(&name)], "a": {"_sd": [digest(&name)]}}), &[&name]),
            "two places",
        ),
        (token(json!({"_sd": [digest(&short)]}), &[&short]), "out of place"),
        (token(json!({"_sd_alg": "md5"}), &[&name]), "sha-256"),
        (token(json!({"_sd": [digest(chain[100])]}), &chain), "64 levels"),
    ] {
        let refusal = run("check", paste);
        refusal.assert_refused(cause);
        assert!(!refusal.err.contains("Segreto"));
    }
}

#[test]
fn a_query_is_written_for_a_chosen_credential() {
    let asked = run("request email --required name --to wallet --credential urn:eudi:pid:it:1", "");
    assert_eq!(asked.json()["credentials"][0]["meta"]["vct_values"], json!(["urn:eudi:pid:it:1"]));
    assert!(asked.status == 0 && asked.err.contains("note[not-mapped] email"), "{asked:?}");
    run("request --required email --to wallet", "").assert_refused("never has email");
    run("request name --credential urn:eudi:pid:1", "").assert_refused("only of a wallet");
    run("convert wallet.json --to wallet", "").assert_refused("possible values");
}

#[test]
fn what_a_verifier_would_reject_is_named() {
    let name = encoded(&json!(["s", "given_name", "Noè"]));
    let other = encoded(&json!(["t", "given_name", "Noè"]));
    for (paste, cause) in [
        (token(json!({"_sd": [digest(&name), "a"]}), &[&name]), None),
        (token(json!({"given_name": "Noè"}), &[&name]), Some("nothing refers to")),
        (
            token(json!({"_sd": [digest(&name), "a"], "x": [{"...": "a"}]}), &[&name]),
            Some("a digest is repeated"),
        ),
        (
            token(json!({"_sd": [digest(&name), digest(&other)]}), &[&name, &other]),
            Some("already in its object"),
        ),
    ] {
        let done = run("convert --to flat", paste);
        assert_eq!(done.json(), json!({"name": "Noè"}));
        assert_eq!(done.err.contains("nonconforming"), cause.is_some(), "{done:?}");
        assert!(cause.is_none_or(|cause| done.err.contains(cause)), "{done:?}");
    }
}
