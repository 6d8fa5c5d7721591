//! What we write, judged by others: xmllint with the OASIS schemas, and Node's regexes.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use spid_attrs::{Attribute, AttributeSet, CompanyName, Request, Scope, flat, oidc, saml, sample};

fn succeeds(command: &mut Command, input: &str) -> bool {
    let mut child = command
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("`.ci/run` installs the validators");
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    eprint!("{}", String::from_utf8_lossy(&output.stderr));
    output.status.success()
}

fn is_valid(schema: &str, xml: &str) -> bool {
    let mut xmllint = Command::new("xmllint");
    // The schemas that SAML's own import.
    xmllint.args(["--path", "/usr/share/xml/xmltooling"]);
    let schema = format!("/usr/share/xml/opensaml/saml-schema-{schema}-2.0.xsd");
    succeeds(xmllint.args(["--noout", "--nonet", "--quiet", "--schema", &schema, "-"]), xml)
}

#[test]
fn statements_are_valid_saml() {
    for person in sample::identities(2).take(5) {
        let person = person.with("<A> & ]]> \"B\"".parse::<CompanyName>().unwrap());
        let statement = saml::write(&person).unwrap();
        assert!(
            is_valid("assertion", &statement.to_string())
                && is_valid("assertion", &format!("{statement:#}"))
        );
        assert!(!is_valid("assertion", &statement.to_string().replace("xs:string", "xs:date")));
    }
}

#[test]
fn services_are_valid_metadata() {
    let everything: AttributeSet =
        AttributeSet::ALL.iter().filter(|row| row.saml_name().is_some()).collect();
    let service = saml::write_service(
        Request::new(Scope::PROFILE.attributes(), everything),
        65535,
        "A & <B>",
    )
    .unwrap();
    assert!(is_valid("metadata", &service));
    assert!(!is_valid("metadata", &service.replace("65535", "65536")));
}

#[test]
fn the_schemas_patterns_are_anchored_and_work_in_javascript() {
    let script = r#"
        const { schemas, examples } = JSON.parse(require("fs").readFileSync(0, "utf8"));
        const assert = require("assert");
        JSON.stringify(schemas, (key, value) => {
            if (key === "pattern") for (const flags of ["u", ""]) assert.match(new RegExp(value, flags).source, /^\^\(\?:.*\)\$$/);
            return value;
        });
        const patterned = Object.entries(schemas[0].properties).filter(([, schema]) => schema.pattern);
        assert(patterned.length > 10);
        for (const [name, { pattern }] of patterned) {
            const regex = new RegExp(pattern, "u");
            for (const example of examples[name]) assert(regex.test(example) && !regex.test(" " + example), name);
        }"#;
    let examples: Value = Attribute::ALL.iter().map(|row| (row.name(), row.examples())).collect();
    let input = json!({"schemas": [flat::schema(), oidc::schema()], "examples": examples});
    assert!(succeeds(Command::new("node").args(["-e", script]), &input.to_string()));
}
