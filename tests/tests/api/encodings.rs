//! Bytes as people save them.

use spid_attrs::{Document, ReadErrorKind};

use crate::{ASSERTION, assert_reading};

const JSON: &str = r#"{"given_name": "Nicolò"}"#;

fn xml(encoding: &str) -> String {
    format!(
        r#"<?xml version="1.0" encoding="{encoding}"?><Attribute xmlns="{ASSERTION}" Name="name"><AttributeValue>Nicolò</AttributeValue></Attribute>"#
    )
}

fn latin(text: &str) -> Vec<u8> {
    text.chars().map(|character| character as u8).collect()
}

fn wide(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn accents_survive_every_ordinary_encoding() {
    for (bytes, findings) in [
        (format!("\u{feff}{JSON}").into_bytes(), &[][..]),
        (wide(&format!("\u{feff}{JSON}"), u16::to_be_bytes), &[]),
        (wide(JSON, u16::to_le_bytes), &[]),
        (wide(&xml("UTF-8"), u16::to_be_bytes), &[]),
        (xml("UTF-16").into_bytes(), &[]),
        (latin(&xml("windows-1252")), &[]),
        (latin(JSON), &["* encoding"]),
        (xml("ISO-8859-1").into_bytes(), &["* encoding"]),
    ] {
        let reading = Document::decode(&bytes).unwrap().read_detected().unwrap();
        assert_reading(&reading, r#"{"name": "Nicolò"}"#, findings);
    }
}

#[test]
fn no_character_is_silently_replaced() {
    for bytes in [
        latin(&xml("UTF-8")),
        xml("klingon").into_bytes(),
        [JSON.as_bytes(), &latin(JSON)].concat(),
        [&wide(JSON, u16::to_le_bytes)[..], &[0x00, 0xd8]].concat(),
        JSON.chars().flat_map(|character| (character as u32).to_le_bytes()).collect(),
    ] {
        assert_eq!(Document::decode(&bytes).unwrap_err().kind(), ReadErrorKind::Encoding);
    }
}
