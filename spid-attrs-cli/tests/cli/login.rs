//! The commands around a login: what to ask for, whom it locks out, and the decision.

use serde_json::json;

use crate::run;

#[test]
fn admit_takes_a_sample_of_each_holder() {
    for (who, holder) in
        [("citizen", "person"), ("professional", "both"), ("company", "organisation")]
    {
        for form in ["saml", "oidc"] {
            let sample = run(&format!("sample --who {who} --to {form}"), "").out;
            let admit = format!("admit --from {form} --holders person,organisation,both");
            assert_eq!(run(&admit, sample).json()["holder"], holder);
        }
    }
}

#[test]
fn sample_refuses_what_cannot_be() {
    run("sample --who nobody", "").assert_refused("one-name");
    run("sample --who company --born 2000-01-01", "").assert_refused("no date of birth");
    run("sample --who citizen --born 1900-01-01", "").assert_refused("would not keep");
}

#[test]
fn the_preview_fits_80_columns_and_exits_0() {
    let citizen = run("sample --who citizen", "").json();
    let names = Vec::from_iter(citizen.as_object().unwrap().keys().map(String::as_str));
    let call = format!("preview --required {}", names.join(","));
    let text = run(&call, "");
    assert!(text.status == 0 && text.out.starts_with("cost class: extra"), "{text:?}");
    assert!(text.out.lines().all(|line| line.chars().count() <= 80), "{}", text.out);
    let people = run(&format!("{call} --format json"), "").json();
    assert_eq!(people[0], json!({"who": "citizen", "ok": true, "reasons": []}));
    assert!(people[3]["reasons"].as_array().unwrap().iter().any(|it| it["attribute"] == "name"));
}

#[test]
fn asking_for_more_than_a_provider_sends_names_the_surplus() {
    let request = run("request email --set cie --to saml", "");
    assert!(
        request.status == 0 && request.err.starts_with("warning") && request.err.contains("email"),
        "{request:?}"
    );
    assert_eq!(run("request name --set cie --to saml", "").err, "");

    let check = |more: &str| {
        let service =
            run(&format!("request {more} --set eidas-minimum --index 99 --to saml"), "").out;
        run("check --format json", service)
    };
    assert_eq!(check("fiscalNumber").status, 0);
    assert_eq!(check("email").findings(), ["* mismatch", "email invalid"]);
}

#[test]
fn every_error_has_a_message_for_the_citizen() {
    for input in [vec![b' '; 5 << 20], Vec::new(), b"\xff\xfe{".to_vec(), b"PEE+".to_vec()] {
        let answer = run("admit --from saml", input);
        assert!(
            answer.status == 2 && answer.json()["failure"]["message"]["it"].is_string(),
            "{answer:?}"
        );
    }
}

#[test]
fn a_replacement_character_in_utf16_costs_no_login() {
    let text = "\u{feff}{\"fiscalNumber\": \"RRLMVN45T63F205Y\", \"name\": \"No\u{fffd}\"}";
    let bytes = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(run("admit --from saml --optional name", bytes).status, 0);
}

#[test]
fn a_policy_file_serves_admit_preview_and_request_and_takes_no_flags_beside_it() {
    let sent = r#"{"fiscalNumber": "TINIT-RRLMVN45T63F205Y", "name": "Mevia"}"#;
    let done =
        run("admit --from saml --policy policy.json --acr https://www.spid.gov.it/SpidL2", sent);
    assert_eq!((done.status, done.json()["attributes"]["name"].as_str()), (0, Some("Mevia")));
    let flags = "--level 2 --optional name,familyName,email";
    assert_eq!(
        run("preview --policy policy.json", "").out,
        run(&format!("preview {flags}"), "").out
    );
    let named = run("request name familyName email --required fiscalNumber --to oidc", "");
    assert_eq!(run("request --policy policy.json --to oidc", "").out, named.out);
    run("request name --policy policy.json", "").assert_refused("cannot be used with");
    run("preview --policy userinfo.json", "").assert_refused("unknown key");
    for flags in
        ["--policy policy.json --level 1", "--policy absent.json", "--id-token userinfo.json"]
    {
        let done = run(&format!("admit --from saml {flags}"), sent);
        assert_eq!(
            (done.status, done.json()["problem"].as_str()),
            (2, Some("wrong-call")),
            "{flags}"
        );
    }
}

#[test]
fn a_batch_of_logins_ends_with_a_tally_by_problem() {
    let lines = "{\"fiscalNumber\": \"RRLMVN45T63F205Y\"}\n{}\n{\n{}\n";
    let done = run("admit --from saml --lines", lines);
    let words = Vec::from_iter(done.err.split_whitespace()).join(" ");
    assert_eq!(
        words,
        "4 logins, 1 admitted, 3 refused PROBLEM COUNT unreadable 1 attribute-missing 2"
    );
    assert_eq!(done.out.lines().count(), 4);
}
