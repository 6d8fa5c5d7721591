//! Real builds of edited tables. They start from the stored table, so they also show that a table
//! of format 1 still builds, and they hold whatever happens to `attributes.toml`.

#![allow(clippy::unwrap_used, reason = "helpers of tests")]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::{Mutex, MutexGuard};

use serde_json::{Value, json};

const STORED: &str = include_str!("../stored/table-format-1.toml");

/// The builds share a target folder, so they take turns.
static TURN: Mutex<()> = Mutex::new(());

struct Build {
    folder: PathBuf,
    table: PathBuf,
    _turn: MutexGuard<'static, ()>,
}

impl Build {
    fn new(name: &str, table: &str) -> Self {
        let _turn = TURN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("edited-tables");
        fs::create_dir_all(&folder).unwrap();
        // Another test's table is no earlier version of this one.
        _ = fs::remove_file(folder.join("docs/table.json"));
        let build = Self { table: folder.join(name), folder, _turn };
        fs::write(&build.table, table).unwrap();
        build
    }

    fn compile(&self) -> Output {
        Command::new(env!("CARGO"))
            .args([
                "build",
                "--locked",
                "--color=never",
                "-p",
                "spid-attrs-cli",
                "-p",
                "xtask",
                "--bins",
                "--examples",
                "--target-dir",
            ])
            .arg(&self.folder)
            .env("SPID_ATTRS_TABLE", &self.table)
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .output()
            .unwrap()
    }

    #[track_caller]
    fn compiled(self) -> Self {
        let log = String::from_utf8(self.compile().stderr).unwrap();
        assert!(log.contains("Finished") && !log.contains("warning"), "{log}");
        self
    }

    fn run(&self, program: &str, arguments: &str) -> Output {
        let mut command = Command::new(self.folder.join("debug").join(program));
        command.args(arguments.split(' ')).current_dir(&self.folder).output().unwrap()
    }

    #[track_caller]
    fn text(&self, arguments: &str, input: &str) -> String {
        fs::write(self.folder.join("in"), input).unwrap();
        let output = self.run("spid-attrs", arguments);
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    fn json(&self, arguments: &str, input: &str) -> Value {
        serde_json::from_str(&self.text(arguments, input)).unwrap()
    }

    /// Asserts that flat → SAML → OIDC gives these claims, and OIDC → SAML → flat the same values.
    #[track_caller]
    fn assert_converts(&self, flat: &Value, claims: &Value) {
        let saml = self.text("convert in --from json --to saml --strict", &flat.to_string());
        assert_eq!(&self.json("convert in --strict", &saml), claims);
        let saml = self.text("convert in --strict", &claims.to_string());
        assert_eq!(&self.json("convert in --to json", &saml), flat);
    }

    /// Also asserts that samples pass both the checks and the schema.
    #[track_caller]
    fn reference(&self) -> String {
        assert!(self.run("xtask", "docs --out docs").status.success());
        let samples = self.text("sample --count 20 --to oidc", "");
        assert!(self.text("check in --strict", &samples).contains("20 ok"));
        let schema = serde_json::from_slice(
            &fs::read(self.folder.join("docs/schemas/oidc.schema.json")).unwrap(),
        )
        .unwrap();
        assert_eq!(schema, self.json("schema --for oidc", ""));
        let schema = jsonschema::draft202012::new(&schema).unwrap();
        samples
            .lines()
            .for_each(|line| schema.validate(&serde_json::from_str(line).unwrap()).unwrap());
        fs::read_to_string(self.folder.join("docs/attributes.md")).unwrap()
    }
}

/// The manual's example that has this line.
fn from_the_manual(line: &str) -> &'static str {
    let blocks = include_str!("../../docs/editing-the-table.md").split("```toml").skip(1);
    blocks.map(|rest| rest.split("```").next().unwrap()).find(|block| block.contains(line)).unwrap()
}

#[test]
fn the_manuals_extension_works() {
    let clash =
        "[[attribute]]\nsaml = 'position'\nlabel = { it = 'A', en = 'B' }\nexamples = ['x']";
    let build = Build::new("manual.toml", &[from_the_manual("extends"), clash].concat()).compiled();
    let said = String::from_utf8(build.run("xtask", "docs --out docs").stdout).unwrap();
    assert!(said.contains("spid_attrs::Position is another type of ours"), "{said}");
    let sent = json!({"tenant_roles": ["reader"], "codice_utente": "TINIT-RSSMRA80A01H501U"});
    assert_eq!(
        build.json("convert in --to flat", &sent.to_string()),
        json!({"tenant_roles": ["reader"], "fiscalNumber": "TINIT-RSSMRA80A01H501U"})
    );
    assert_eq!(build.json("sample --who reader", "")["tenant_roles"], json!(["reader"]));
    // Two built-in entries share this path, and both are still there.
    for (number, name) in [("TINIT-RSSMRA80A01H501U", "fiscalNumber"), ("ZZ00001ZZ", "anpr_id")] {
        let sent = json!({"vct": "urn:it-wallet:eid:1", "personal_administrative_number": number});
        assert_eq!(build.json("convert in --to flat", &sent.to_string()), json!({ name: number }));
    }
}

/// Applies one of the manual's `diff` blocks. Blank lines divide it into pieces.
fn patched(table: &str, diff: &str) -> String {
    diff.trim_matches('\n').split("\n\n").fold(table.to_owned(), |table, piece| {
        let side = |other: char| {
            let lines = piece.lines().filter(|line| !line.starts_with(other));
            String::from_iter(lines.map(|line| format!("{}\n", &line[1..])))
        };
        let (old, new) = (side('+'), side('-'));
        assert!(table.contains(&old), "{old}");
        if old.is_empty() { table + &new } else { table.replacen(&old, &new, 1) }
    })
}

#[test]
fn the_manuals_new_version_gives_its_output_and_old_data_loads_once_the_advice_is_followed() {
    let blocks = |language: &str| {
        let rests = include_str!("../../docs/editing-the-table.md").split(language).skip(1);
        Vec::from_iter(rests.map(|rest| rest.split("```").next().unwrap()))
    };
    let (diffs, outputs) = (blocks("```diff\n"), blocks("```text\n$ cargo xtask docs\n"));
    let mut table = include_str!("../stored/table-levels.toml").to_owned();
    let mut build = Build::new("bump.toml", &table).compiled();
    assert!(!build.reference().contains("faxNumber"));
    let stored = build.text("sample --count 20", "")
        + "{\"mobilePhone\":\"0\",\"digitalAddress\":\"prova@pec.example.org\"}\n"
        + "{\"mobilePhone\":\"+0\"}\nfiscal-number:TINIT-12345679000\n";
    fs::write(build.folder.join("stored"), stored).unwrap();

    assert_eq!((diffs.len(), outputs.len()), (3, 3));
    for ((diff, shown), passes) in diffs.into_iter().zip(outputs).zip([false, true, false]) {
        table = patched(&table, diff);
        fs::write(&build.table, &table).unwrap();
        build = build.compiled();
        let described = fs::read(build.folder.join("docs/table.json")).unwrap();
        assert!(!build.run("xtask", "docs --check --out docs").status.success());
        let done = build.run("xtask", "docs --out docs");
        let said = String::from_utf8([done.stdout, done.stderr].concat()).unwrap();
        // The manual shows … for what it leaves out.
        let mut rest = &*said;
        for piece in shown.split('…').map(str::trim).filter(|piece| !piece.is_empty()) {
            assert!(rest.contains(piece), "{piece}\nis not in\n{said}");
            rest = rest.split_once(piece).unwrap().1;
        }
        assert_eq!(done.status.code(), Some(i32::from(!passes)));
        assert_eq!(described != fs::read(build.folder.join("docs/table.json")).unwrap(), passes);
        assert_eq!(build.run("examples/load", "stored").status.success(), passes);
    }
    assert!(build.run("xtask", "docs --out docs --allow-breaking").status.success());
    assert!(build.reference().contains("### faxNumber"));
    build.assert_converts(
        &json!({"faxNumber": "0612345678"}),
        &json!({"https://attributes.eid.gov.it/fax_number": "0612345678"}),
    );
    assert_has_history(&build);

    fs::write(build.folder.join("docs/table.json"), "{").unwrap();
    let damaged = build.run("xtask", "docs --out docs --allow-breaking").stderr;
    assert!(String::from_utf8(damaged).unwrap().starts_with("error: docs/table.json is damaged"));
}

/// Version 1.3 still looks as it did, and a provider that is on it can still be asked and understood.
fn assert_has_history(build: &Build) {
    let changed = build.json("table --since 1.3 --format json", "");
    let names = Value::from_iter(changed.as_array().unwrap().iter().map(|row| row["saml"].clone()));
    assert_eq!(names, json!(["mobilePhone", "pecAddress", "expirationDate", "faxNumber"]));
    assert!(
        build
            .text("table --since 1.3", "")
            .contains("oidc was phone_number, and is now mobile_number")
    );
    let old = build.json("table pecAddress --table-version 1.3 --format json", "");
    assert_eq!(old[0]["saml"], "digitalAddress");
    let request = |rest: &str| build.text(&format!("request mobilePhone pecAddress {rest}"), "");
    assert!(request("--table-version 1.3 --to saml").contains(r#"Name="digitalAddress""#));
    assert!(request("--table-version 1.3 --to oidc").contains(r#""phone_number""#));
    assert!(request("--to oidc").contains(r#""mobile_number""#));
    assert_eq!(
        build.run("spid-attrs", "request faxNumber --table-version 1.3").status.code(),
        Some(2)
    );
    let sent =
        r#"{"fiscalNumber": "TINIT-RSSMRA80A01H501U", "digitalAddress": "prova@pec.example.org"}"#;
    for (source, is_read) in [("saml", true), ("environment", true), ("headers", false)] {
        let person =
            build.json(&format!("admit in --from {source} --optional digitalAddress"), sent);
        assert_eq!(person["attributes"]["pecAddress"].is_string(), is_read, "{source}");
    }
}

#[test]
fn every_kind_of_edit_builds_and_works() {
    let filler = |n| {
        format!(
            "[[attribute]]\nsaml = 'extra{n}'\noidc = 'extra_{n}'\ncategory = 'extra'\nsince = '2.0'\n\
             label = {{ it = 'A', en = 'B' }}\nexamples = ['x']\n"
        )
    };
    let mut rows: Vec<_> = STORED.split("[[attribute]]").collect();
    rows.retain(|row| !row.contains(r#""expirationDate""#));
    let table = rows
        .join("[[attribute]]")
        .replace(r#""mobilePhone""#, "'cellPhone'\nformerly = ['mobilePhone']")
        .replace(r#""companyName""#, "'companyName'\ndeprecated = '2.0'")
        .replace(r#""portoArmi","#, "'portoArmi', { value = 'permessoSoggiorno', since = '2.0' },")
        .replace(r#""postal_code""#, "'postcode'\nwas = [{ until = '1.3', member = 'postal_code', category = 'anagrafica' }]")
        + include_str!("additions.toml")
        + &(0..40).map(filler).collect::<String>();
    let build =
        Build::new("edits.toml", &format!("\u{feff}{}", table.replace('\n', "\r\n"))).compiled();

    build.assert_converts(
        &json!({
            "type": "legal person", "option": "2020-02-29", "petTag": "tin 12", "result": "B 2021-03-04",
            "domicileStreetAddress": "Via Prova 1", "domicileFloor": "2", "cellPhone": "300", "extra39": "last",
            "idCard": "permessoSoggiorno A1 questura 2020-01-02 2030-01-02",
        }),
        &json!({
            "holder_type": "legal person", "exam": "B 2021-03-04", "phone_number": "300", "extra_39": "last",
            "https://example.org/pet": {"born": {"on": "2020-02-29"}, "tag": {"metal": "tin", "number": "12"}},
            "address": {"street_address": "Via Prova 1", "floor": "2"},
            "document_details": {
                "type": "permessoSoggiorno", "document_number": "A1", "issuer": {"name": "questura"},
                "date_of_issuance": "2020-01-02", "date_of_expiry": "2030-01-02",
            },
        }),
    );
    let old = r#"{"mobilePhone": "300", "piano": "2", "companyName": "A", "expirationDate": "2030-01-02"}"#;
    let report = build.json("check in --format json", old);
    let codes: Vec<_> =
        report["findings"].as_array().unwrap().iter().map(|finding| &finding["code"]).collect();
    assert_eq!(codes, ["alias", "alias", "deprecated", "unknown"]);
    assert_eq!(
        build.json("convert in --to json", r#"{"sub": "x", "nickname": "T"}"#),
        json!({"nickname": "T"})
    );
    assert_eq!(
        build.json("request --scope pet extra39 --to oidc", ""),
        json!({"userinfo": {"https://example.org/pet": null, "extra_39": null}})
    );
    let old = build.json("convert in --to json", r#"{"address": {"postal_code": "00144"}}"#);
    assert_eq!(old, json!({"domicilePostalCode": "00144"}));
    let class = |rest: &str| {
        build.json(&format!("request domicilePostalCode{rest}"), "")["category"].clone()
    };
    assert_eq!([class(""), class(" --table-version 1.3")], ["extra", "anagrafica"]);
    assert!(build.text("table --since 1.3", "").contains("permessoSoggiorno is a new choice"));
    let schema = build.json("schema --for oidc", "");
    let valid =
        |details| jsonschema::draft202012::is_valid(&schema, &json!({"document_details": details}));
    assert!(valid(json!({"issuer": {"country": "IT"}})) && !valid(json!({"type": "passaporto"})));
    for gateway in ["shibboleth", "pysaml2", "satosa"] {
        let map = build.text(&format!("export {gateway}"), "");
        let quoted = map.matches("\"#{odd}:*name\"").count();
        assert!(quoted > 0 && quoted == map.matches("odd").count(), "{map}");
    }
    assert!(build.reference().contains(r"[Type \| \<b\>of\</b\> \*holder\*](#type)"));
}

#[test]
fn an_extension_brings_lists_and_booleans_to_every_form() {
    let build =
        Build::new("extension.toml", include_str!("../stored/table-extends.toml")).compiled();
    let values = json!({"visits": ["2020-01-02", "2021-03-04"], "levels": ["H", "L"], "answers": [false, true], "resident": false});
    let with = |key: &str| {
        let mut object = values.clone();
        object[key] = "Esempio".into();
        object
    };
    build.assert_converts(&with("familyName"), &with("family_name"));
    let saml = build.text("convert in --to saml", &values.to_string());
    assert_eq!(saml.matches("<saml:AttributeValue").count(), 7);
    assert!(saml.contains(r#"xsi:type="xs:boolean">false<"#));
    assert_eq!(
        build.json("convert in --to oidc --dialect oidc-rules", r#"{"levels": ["L"]}"#),
        json!({"levels": ["low"]})
    );
    for schema in ["schema --for oidc", "schema --for json", "schema --for oidc --tolerant"] {
        let schema = build.json(schema, "");
        let valid = |document| jsonschema::draft202012::is_valid(&schema, document);
        let wrong = [json!({"resident": "maybe"}), json!({"levels": ["X"]})];
        assert!(valid(&values) && !wrong.iter().any(valid));
    }

    let sent = json!({
        "sub": "x", "tenant_roles": ["a;b", {}, "c", "c"], "visits": "2020-01-02;never;2021-03-04",
        "resident": "True", "codice_utente": "TINIT-RSSMRA80A01H501U", "mobilePhone": "300x1",
    });
    fs::write(build.folder.join("in"), sent.to_string()).unwrap();
    let report: Value =
        serde_json::from_slice(&build.run("spid-attrs", "check in --format json --values").stdout)
            .unwrap();
    assert_eq!(
        report["attributes"],
        json!({
            "tenant_roles": ["a;b", "c"], "visits": ["2020-01-02", "2021-03-04"], "resident": true,
            "fiscalNumber": "TINIT-RSSMRA80A01H501U", "mobilePhone": "300x1",
        })
    );
    let mut codes = Vec::from_iter(
        report["findings"]
            .as_array()
            .unwrap()
            .iter()
            .map(|finding| finding["code"].as_str().unwrap()),
    );
    codes.retain(|code| *code != "deprecated");
    codes.sort_unstable();
    assert_eq!(
        codes,
        ["alias", "alias", "duplicate", "invalid", "invalid", "nonconforming", "repaired"]
    );
    assert_eq!(
        build.json("convert in --to json", r#"{"mobilePhone": "+39300"}"#)["mobilePhone"],
        "+39300"
    );

    let class = |names: &str| build.json(&format!("request {names}"), "")["category"].clone();
    assert_eq!(class("name tenant_roles"), class("name"));
    assert!(!build.text("table --format json", "").contains("tenant_roles"));
    assert!(build.text("table --all", "").contains("tenant_roles"));
    assert!(!build.text("sample", "").contains("resident"));
    assert!(build.reference().contains("Source: The town's register"));
    assert!(
        build.text("--version", "").contains(&format!("extended by {}", build.table.display()))
    );
}

#[test]
fn a_table_of_one_row_builds() {
    let table = "format = 1\nversion = [{ id = '1' }]\n[[attribute]]\nsaml = 'only'\noidc = 'one'\n\
                 category = 'extra'\nsince = '1'\nlabel = { it = 'A', en = 'B' }\nexamples = ['x']";
    Build::new("one.toml", table)
        .compiled()
        .assert_converts(&json!({"only": "y"}), &json!({"one": "y"}));
}

#[test]
fn a_wrong_table_fails_with_its_faults_and_no_others() {
    let table = STORED.replacen("category ", "catgory ", 1).replacen("'[A-Z]{2}'", "'[A-Z'", 1);
    let log = String::from_utf8(Build::new("wrong.toml", &table).compile().stderr).unwrap();
    let starts = ["error", "warning"];
    let is_shown =
        |line: &&str| line.contains("wrong.toml") || starts.iter().any(|it| line.starts_with(it));
    let lines: Vec<_> = log.lines().filter(is_shown).collect();
    assert_eq!(lines.len(), 4, "{log}");
    assert!(lines[1].ends_with("wrong.toml:41:1: unknown key `catgory`; did you mean `category`?"));
    assert!(lines[2].contains("wrong.toml:118:16: bad regex"), "{log}");
    assert!(lines[3].contains("due to 1 previous error"), "{log}");
}
