//! Identifiers, failed logins and places.

use serde_json::json;

use crate::{command, finish, run};

#[test]
fn a_report_lists_the_identifiers() {
    assert_eq!(
        run("check flat.json --format json --values", "").json()["identifiers"],
        json!([{"kind": "fiscal-number", "value": "TINIT-RRLMVN45T63F205Y"}, {"kind": "spid-code", "value": "TEST4414QC9740"}])
    );
}

#[test]
fn a_failed_login_is_explained_and_counted() {
    let checked = run("check failed-login.xml", "");
    assert!(
        checked.status == 2 && checked.out.contains("consenso") && !checked.err.contains("column"),
        "{checked:?}"
    );
    let failure = &run("check failed-login.xml --format json", "").json()["failure"];
    assert_eq!([&failure["code"], &failure["cause"]], [&json!(22), &json!("citizen")]);

    let line = include_str!("../../../samples/failed-login.xml").replace('\n', "") + "\n";
    let counts = run("check", line.repeat(2) + &line.replace("nr22", "nr18")).out;
    let words = counts.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        words.contains(
            "is wrong service 1 ErrorCode nr22: consent to send the data was refused citizen 2"
        ),
        "{counts}"
    );
}

#[test]
fn a_place_is_found_by_code_or_name() {
    assert_eq!(
        run("place Y001 --places places --format json", "").json(),
        json!([{"code": "Y001", "name": "CITTÀ DI PROVA", "other_name": "PROBESTADT", "province": "MB", "country": "IT"}])
    );
    assert!(run("place Y001 --on 1920-01-01 --places places", "").out.contains("BORGO PROVA"));
    let by_setting = command("place borgo prova").env("SPID_ATTRS_PLACES", "places").spawn();
    assert!(finish(by_setting.unwrap(), b"").out.contains("Y001"));
    let none = run("place Y999 --places places --format json", "");
    assert_eq!((none.status, none.json()), (1, json!([])));
    run("place F205", "").assert_refused("Ministero dell'Interno");
}

#[test]
fn check_shows_the_place_beside_its_code() {
    assert!(run("check flat.json --places places", "").out.contains("F205 (MILANO, MI)"));
    let unknown =
        run("check --places places --strict --format json", r#"{"placeOfBirth": "Y999"}"#);
    assert_eq!(
        (unknown.status, unknown.findings()),
        (0, vec!["placeOfBirth unknown-place".to_owned()])
    );
}
