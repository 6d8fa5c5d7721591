//! What people paste, and the limits.

use std::io::Write;

use base64::prelude::*;

use crate::{command, run};

const RESPONSE: &str = include_str!("../../../samples/response.xml");

fn deflated(text: &str) -> String {
    BASE64_STANDARD.encode(miniz_oxide::deflate::compress_to_vec(text.as_bytes(), 6))
}

#[test]
fn a_final_plus_that_became_a_space_is_found() {
    let encoded = (0..3)
        .map(|pad| {
            format!(
                "<Attribute Name='name'{:pad$}><AttributeValue>Tizia</AttributeValue></Attribute>",
                ""
            )
        })
        .map(|xml| BASE64_STANDARD.encode(xml))
        .find(|encoded| encoded.ends_with('+'));
    assert_eq!(
        run("convert --to json", encoded.unwrap().replace('+', " ")).json()["name"],
        "Tizia"
    );
}

#[test]
fn a_document_given_as_a_file_name_is_not_echoed() {
    let encoded = BASE64_STANDARD.encode(r#"{"name":"Segreto","gender":"F"}"#);
    for pasted in [r#"{"name":"Segreto"}"#, "<a>Segreto</a>", &encoded] {
        for call in ["convert", "check --format json", "check flat.json --metadata"] {
            let refused = run(&format!("{call} {pasted}"), "");
            refused.assert_refused("not a file's name");
            assert!(!refused.err.contains(pasted));
        }
    }
}

#[test]
fn a_wrong_map_or_key_is_refused_by_name() {
    for (flags, cause) in [
        ("--map cognome", "expected THEIRS=OURS"),
        ("--map cognome=familyname", "did you mean familyName?"),
        ("--map a=name --map a=email", "already mapped"),
        ("--at data", "`data`; there is no such key"),
    ] {
        run(&format!("convert flat.json {flags}"), "").assert_refused(cause);
    }
}

#[test]
fn browser_forms_give_what_the_xml_does() {
    let expected = run("convert", RESPONSE).out;
    let plain = BASE64_STANDARD.encode(RESPONSE);
    let lines: Vec<_> =
        plain.as_bytes().chunks(76).map(|line| str::from_utf8(line).unwrap()).collect();
    let escaped = lines.join("%0D%0A").replace('+', "%2B").replace('/', "%2f");
    for input in [
        format!("\u{feff}{plain}\n"),
        lines.join("\r\n"),
        BASE64_URL_SAFE_NO_PAD.encode(RESPONSE),
        format!("RelayState=https://sp.example.org/?a&SAMLResponse={escaped}\n"),
        format!("SAMLResponse={plain}&RelayState=x"),
        format!(
            "SAMLResponse={}",
            lines.iter().map(|line| line.replace('+', "%2B")).collect::<Vec<_>>().join("+")
        ),
        plain.replace('+', " "),
        lines.join(" "),
        format!("SAMLResponse: {plain}\nRelayState: https://sp.example.org/?a=b\n"),
        format!("RelayState: x\nSAMLResponse: \"{plain}\"\n"),
        format!("SAMLResponse\n{}\nRelayState\nhome", lines.join("\n")),
        format!(
            "https://sp.example.org/acs?SAMLResponse={}&SigAlg=x",
            deflated(RESPONSE).replace('+', "%2B")
        ),
        deflated(RESPONSE),
        format!(
            "<?xml version='1.0'?>\n<!DOCTYPE html>\n<HTML><script>'<input name=SAMLResponse value=x>'</script>\n<!-- <input name=SAMLResponse value=x> -->\n<INPUT Value='{}'\nname=SAMLResponse></HTML>",
            plain.replace('+', "&#x2B;")
        ),
        serde_json::to_string(RESPONSE).unwrap(),
        format!("```xml\n{RESPONSE}\n```\n"),
        format!("~~~\r\n{}\r\n~~~", serde_json::to_string(&plain).unwrap()),
        escaped,
    ] {
        assert_eq!(run("convert", input).out, expected);
    }
}

#[test]
fn what_cannot_be_unwrapped_is_refused_by_name() {
    for (input, cause) in [
        ("eyJhbGciOiJSU0EtT0FFUCJ9.a2V5.aXY.dGV4dA.dGFn", "encrypted JWT"),
        ("SAMLResponse=PGEvPg&SAMLResponse=PGEvPg", "more than one SAMLResponse"),
        ("SAMLResponse=!", "not valid base64"),
        (&BASE64_STANDARD.encode(&RESPONSE[..900]), "cut short"),
        ("Mevia Noè", "expected SAML"),
        ("word", "expected SAML"),
        ("\n", "empty"),
        ("<html><body>Errore</body></html>", "posts no SAMLResponse"),
        ("nome,cognome\r\nTizia,Esempio\r\n", "CSV"),
        ("\"nome\";\"cognome\"\n\"Tizia\";\"Esempio\"", "CSV"),
        ("nome\tcognome\tcf", "CSV"),
        (
            "2026-01-02 10:00:00,123 INFO {\"name\": \"Tizia\"}\n2026-01-02 10:00:01,456 INFO {}",
            "log's prefix",
        ),
        (
            "[2026-01-02 10:00] app.INFO: {\"name\": \"Tizia\"}\n[2026-01-02 10:01] x",
            "log's prefix",
        ),
        ("<14>Jan 2 sp: <Attribute Name='name'/>", "log's prefix"),
        ("DEBUG got <Attribute Name='name'/>", "log's prefix"),
        (&deflated(&format!("<a>{}", " ".repeat(2 << 20))), "1 MiB"),
        (r#"{"codiceFiscale": "RSSMRA80A01H501U"}"#, "--map codiceFiscale=fiscalNumber"),
        (r#"{"a": {"b": {"familyName": "Prova"}}}"#, "--at a --at b"),
    ] {
        run("convert", input).assert_refused(cause);
    }
}

#[test]
fn broken_utf16_is_refused() {
    let units =
        "\u{feff}{\"given_name\": \"A".encode_utf16().chain([0xd800]).chain("\"}".encode_utf16());
    run("convert", units.flat_map(u16::to_le_bytes).collect::<Vec<u8>>()).assert_refused("UTF-16");
}

#[test]
fn an_endless_document_is_refused_without_reading_it_all() {
    for (start, limit) in [("{\"name\": \"", "1 MiB"), ("<EntityDescriptor>", "16 MiB")] {
        let mut child = command("check").spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        stdin.write_all(start.as_bytes()).unwrap();
        let megabytes = (0..64).take_while(|_| stdin.write_all(&[b'a'; 1 << 20]).is_ok()).count();
        drop(stdin);
        let output = child.wait_with_output().unwrap();
        assert!(
            megabytes < 20 && String::from_utf8_lossy(&output.stderr).contains(limit),
            "{output:?}"
        );
    }
}

#[test]
fn metadata_may_be_larger_than_a_document() {
    let padding = format!("<!--{}-->", " ".repeat(5 << 20));
    assert_eq!(
        run("check", include_str!("../../../samples/metadata.xml").to_owned() + &padding).status,
        0
    );
}

#[test]
fn a_login_pasted_after_a_form_post_is_not_dropped() {
    use base64::prelude::*;
    let xml = include_str!("../../../samples/assertion.xml").replace('\n', "");
    let encoded = BASE64_STANDARD.encode(&xml).replace('+', "%2B");
    let form = format!("SAMLResponse={encoded}&RelayState=");
    for second in [&xml, &encoded, r#"{"name": "Caia"}"#] {
        run("check", format!("{form}abc{second}")).assert_refused("paste only one login");
    }
    for state in ["abc", r#"{"next":{"page":1}}"#, "eyJhbGciOiJub25lIn0.e30."] {
        assert_eq!(run("check", format!("{form}{state}")).status, 0, "{state}");
    }
}
