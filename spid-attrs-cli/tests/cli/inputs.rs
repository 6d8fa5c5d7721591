//! What people paste, and the limits.

use std::io::Write;

use base64::prelude::*;

use crate::{command, run};

const RESPONSE: &str = include_str!("../../../samples/response.xml");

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
        (r#"{"given_name": "A", "familyName": "B"}"#, "--from"),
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
