//! Each command's flags, output and exit status.

use serde_json::json;
use spid_attrs::Attribute::{Gender, IvaCode, Name};

use crate::class_of;
use crate::{command, finish, run};

#[test]
fn convert_writes_data_and_findings_apart() {
    let converted = run("convert response.xml", "");
    assert_eq!((converted.status, &converted.json()["given_name"]), (0, &json!("Mevia Noè")));
    assert!(converted.err.starts_with("warning[repaired] ivaCode: "), "{converted:?}");
    let strict = run("convert response.xml --strict", "");
    assert_eq!((strict.status, strict.out), (1, converted.out));
    assert!(run("convert userinfo.json", "").out.starts_with("<saml:AttributeStatement"));
}

#[test]
fn convert_releases_only_what_is_named() {
    let claims = run("convert flat.json --to oidc --only gender --dialect oidc-rules", "");
    assert_eq!(claims.json(), json!({"gender": "female"}));
    assert_eq!(
        run("convert flat.json --to oidc --only address", "").json()["address"]["region"],
        "MI"
    );
    assert_eq!(
        run("convert flat.json --to json --only address,birthdate", "").json(),
        json!({"dateOfBirth": "1945-12-23"})
    );
    assert_eq!(run("convert flat.json --to json --only=", "").json(), json!({}));
    run("convert flat.json --only famlyName", "").assert_refused("did you mean familyName?");
}

#[test]
fn an_empty_statement_is_not_written() {
    let empty = run("convert --to saml", "{}");
    assert!(
        empty.status == 1 && empty.out.is_empty() && empty.err.contains("nothing to write"),
        "{empty:?}"
    );
}

#[test]
fn check_aligns_its_table_and_escapes_what_it_echoes() {
    let input =
        r#"{"name": "Nicolò", "gender": "\u001b[2J", "ivaCode": "12345670587", "名\n": "x"}"#;
    let [name, gender, vat] = [Name, Gender, IvaCode].map(|row| row.category().as_str());
    let (title, none) = ("CATEGORY", "");
    let width = [title, name, gender, vat].map(str::len).into_iter().max().unwrap();
    let table = format!(
        "\
ATTRIBUTE  {title:width$}  FINDINGS  VALUE
name       {name:width$}  ok        Nicolò
gender     {gender:width$}  invalid   (left out) \\u{{1b}}[2J
ivaCode    {vat:width$}  repaired  VATIT-12345670587
名\\n       {none:width$}  unknown   (left out) x
"
    );
    let checked = run("check", input);
    assert!(checked.status == 1 && checked.out.contains(&table), "{}", checked.out);
    let report = run("check --format json", input.replace('名', "\u{9b}"));
    assert!(
        !report.out.contains("Nicol")
            && !report.out.contains("12345")
            && !report.out.contains('\u{9b}')
    );
    assert_eq!(report.findings(), ["gender invalid", "ivaCode repaired", "\u{9b}\n unknown"]);
}

#[test]
fn colour_needs_a_terminal_and_honours_no_color() {
    let coloured = |variables: &[&str]| {
        let child =
            command("check response.xml").envs(variables.iter().map(|name| (name, "1"))).spawn();
        finish(child.unwrap(), b"").out.contains('\u{1b}')
    };
    assert_eq!(
        [&[][..], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]].map(coloured),
        [false, true, false]
    );
}

#[test]
fn check_goes_on_after_a_bad_file_and_exits_with_the_worst() {
    let checked = run("check absent.xml flat.json --format json", "");
    assert_eq!((checked.status, checked.out.lines().count()), (2, 2));
    assert!(checked.err.contains("absent.xml: cannot read it"));
}

#[test]
fn check_compares_with_a_request_or_a_version() {
    let input = r#"{"familyName": "Prova", "domicileNation": "IT"}"#;
    let findings = |flags: &str| run(&format!("check --format json {flags}"), input).findings();
    assert_eq!(
        findings("--requested familyName,email"),
        ["email missing", "domicileNation unrequested"]
    );
    assert_eq!(
        findings("--metadata metadata.xml --index 0"),
        ["fiscalNumber missing", "name not-provided", "domicileNation unrequested"]
    );
    assert_eq!(findings("--metadata metadata.xml")[1], "email not-provided");
    assert_eq!(findings("--table-version 1.1"), ["domicileNation not-in-version"]);
    run("check --metadata metadata.xml --index 5", input).assert_refused("its indexes are [0, 1]");
}

#[test]
fn check_tests_metadata() {
    let report = run("check metadata.xml --format json", "").json();
    assert_eq!(
        [&report["services"][0]["category"], &report["services"][1]["category"]],
        [class_of("name familyName fiscalNumber"), class_of("fiscalNumber email")]
    );
    let misspelt = run(
        "check",
        include_str!("../../../samples/metadata.xml").replace("familyName", "familyname"),
    );
    assert!(
        misspelt.status == 1 && misspelt.out.contains("did you mean familyName?"),
        "{misspelt:?}"
    );
}

#[test]
fn request_names_its_class() {
    let profile = run("request --scope profile --table-version 1.3 --to json", "").json();
    assert_eq!(profile["attributes"], json!(["name", "familyName", "dateOfBirth", "fiscalNumber"]));
    assert_eq!(profile["category"], "anagrafica");
    assert_eq!(
        run("request --scope profile --scope email --table-version 1.3 --to json", "").json()["category"],
        "extra"
    );
    assert_eq!(
        run("request address --required gender --to oidc", "").json(),
        json!({"userinfo": {"address": null, "gender": {"essential": true}}})
    );
    let service = run("request --set eidas-full --to saml --index 100 --service-name A&B", "").out;
    let class = class_of("spidCode name familyName dateOfBirth placeOfBirth address gender");
    assert!(run("check", service).out.contains(&format!("service 100 \"A&B\": {class}")));
    let eidas = run("check --strict", run("request --set eidas-minimum --to saml", "").out).out;
    assert!(
        eidas.contains("service 99 \"eIDAS Natural Person Minimum Attribute Set\"")
            && eidas.contains("0 notes")
    );
    run("request --set eidas-full --to oidc", "").assert_refused("domicileStreetAddress");
    run("request", "").assert_refused("nothing is requested");
}

#[test]
fn table_lists_explains_and_compares() {
    let rows = |flags: &str| {
        run(&format!("table --format json {flags}"), "").json().as_array().unwrap().clone()
    };
    let count = |version| rows(&format!("--table-version {version}")).len();
    assert_eq!(["1.0", "1.1", "1.2", "1.3"].map(count), [17, 18, 23, 23]);
    let changes: Vec<_> =
        rows("--since 1.1 --table-version 1.3").iter().map(|row| row["change"].clone()).collect();
    assert_eq!(changes, ["deprecated", "added", "added", "added", "added", "added"]);
    assert_eq!(rows("birthdate")[0]["xsi_type"], "xs:date");
    assert!(run("table ivaCode", "").out.contains("VATIT-[0-9]{11}"));
    run("table --table-version 0.1", "").assert_refused("1.0, 1.1");
}

#[test]
fn a_thousand_samples_pass_strictly() {
    for form in ["saml", "oidc", "json"] {
        let samples = run(&format!("sample --seed 5 --count 1000 --to {form}"), "").out;
        let checked = run("check --strict", samples);
        assert_eq!(
            (checked.status, checked.out.as_str()),
            (0, "-: 1000 documents, 1000 ok, 0 failed, 0 unreadable\n")
        );
    }
}

#[test]
fn every_command_has_examples_and_completions() {
    let completions = run("completions bash", "").out;
    for name in ["convert", "check", "request", "table", "place", "schema", "sample", "completions"]
    {
        assert!(
            run(&format!("{name} --help"), "")
                .out
                .contains(&format!("Examples:\n  spid-attrs {name}"))
        );
        assert!(completions.contains(name));
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let mut child = command("sample --count 100000000").spawn().unwrap();
    drop(child.stdout.take());
    let closed = finish(child, b"");
    assert_eq!((closed.status, closed.err.as_str()), (0, ""));
}

#[test]
fn a_report_has_values_only_when_asked() {
    let report = run("check --format json --values", r#"{"sub": "x", "gender": "female"}"#).json();
    assert_eq!([&report["form"], &report["attributes"]], [&json!("oidc"), &json!({"gender": "F"})]);
}

#[test]
fn with_values_every_refusal_has_a_kind() {
    for (more, input, kind) in [
        ("", "{", "malformed"),
        ("", "junk", "input"),
        (" --lines", "junk\n", "input"),
        (" no-such-file", "", "input"),
    ] {
        let report = run(&format!("check --format json --values{more}"), input).json();
        assert_eq!(report["error_kind"], kind, "{more} {input}");
    }
    assert!(run("check --format json", "junk").json().get("error_kind").is_none());
}

#[test]
fn the_table_gives_programs_its_rules_and_aliases() {
    let row = &run("table ivaCode --format json", "").json()[0];
    assert_eq!(
        [&row["regex"], &row["checksum"], &row["field"]],
        ["VATIT-[0-9]{11}", "luhn", "iva_code"]
    );
    assert_eq!(row["aliases"][0], "https://attributes.spid.gov.it/ivaCode");
}

#[test]
fn the_binary_names_its_table_and_warns_of_one_that_it_ignores() {
    assert!(run("--version", "").out.lines().nth(1).unwrap().starts_with("table: built-in"));
    let with_table = |path| {
        crate::finish(crate::command("sample").env("SPID_ATTRS_TABLE", path).spawn().unwrap(), b"")
    };
    let ignored = with_table("../tests/tests/extension.toml");
    assert!(ignored.status == 0 && ignored.err.contains("SPID_ATTRS_TABLE is ignored"));
    assert_eq!(with_table("../attributes.toml").err, "");
}

#[test]
fn rows_from_outside_agids_table_are_listed_on_request() {
    let count = |call| run(call, "").json().as_array().unwrap().len();
    assert_eq!(count("table --table-version 1.3 --format json"), 23);
    assert_eq!(count("table --all --format json"), spid_attrs::Attribute::ALL.len());
}

#[test]
fn typed_values_are_checked_together() {
    let values = "--value fiscalNumber=rssmra80a01h501u --value gender=F --value email_verified=false \
                  --value companyName=a=\"b --value nationalities=IT --value nationalities=FR";
    let checked = run(&format!("check --format json --values {values}"), "");
    assert_eq!(checked.findings(), ["fiscalNumber repaired", "fiscalNumber mismatch"]);
    assert_eq!(
        checked.json()["attributes"],
        serde_json::json!({"gender": "F", "companyName": "a=\"b", "fiscalNumber": "TINIT-RSSMRA80A01H501U",
            "email_verified": false, "nationalities": ["IT", "FR"]})
    );
    assert_eq!(run("check --value gender=F --value gender=M", "").status, 1);
    let refused = run("check --value Segreto", "");
    refused.assert_refused("expected NAME=TEXT");
    assert!(!refused.err.contains("Segreto"));
}

#[test]
fn flat_and_json_name_the_same_form() {
    for call in [
        "convert flat.json --from @ --to @",
        "schema --for @",
        "sample --to @",
        "request name --to @",
    ] {
        let [flat, json] = ["flat", "json"].map(|word| run(&call.replace('@', word), ""));
        assert!(flat.status == 0 && flat.out == json.out, "{call}");
    }
}
