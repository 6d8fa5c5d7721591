//! How much of XML's well-formedness the reader checks, beside libxml2.

use std::io::Write;
use std::process::{Command, Stdio};

use spid_attrs::saml;

const RESPONSE: &str = include_str!("../../samples/response.xml");
const PIECES: [&str; 12] = ["", "<", ">", "&", "\"", "=", " ", "/", "--", "]]>", "\u{1}", "?"];

fn libxml2_accepts(xml: &str) -> bool {
    let mut xmllint = Command::new("xmllint");
    xmllint.args(["--noout", "--nonet", "-"]).stdin(Stdio::piped()).stderr(Stdio::null());
    let mut child = xmllint.spawn().expect("`.ci/run` installs xmllint");
    // It may stop reading at the first error.
    _ = child.stdin.take().unwrap().write_all(xml.as_bytes());
    child.wait().unwrap().success()
}

/// Run it with `--nocapture` for the figures in docs/reading.md.
#[test]
fn damage_that_only_libxml2_refuses_changes_no_value_silently() {
    let sound = saml::read(RESPONSE).unwrap();
    let (mut refused, mut read) = (0, 0);
    for ((at, old), piece) in RESPONSE.char_indices().step_by(3).zip(PIECES.iter().cycle()) {
        let damaged = [&RESPONSE[..at], piece, &RESPONSE[at + old.len_utf8()..]].concat();
        if libxml2_accepts(&damaged) {
            continue;
        }
        refused += 1;
        let Ok(reading) = saml::read(&damaged) else { continue };
        read += 1;
        for (attribute, value) in reading.attributes().iter() {
            // `]]>` is text like any other to us, so it stands in the value as it was sent.
            let is_as_sent =
                sound.attributes().get(attribute) == Some(value) || value.contains("]]>");
            let is_reported =
                reading.findings().iter().any(|finding| finding.attribute() == Some(attribute));
            assert!(is_as_sent || is_reported, "{attribute}, with {piece:?} at {at}");
        }
    }
    println!("libxml2 refuses {refused} documents, of which we read {read}");
    assert!(refused > 1000);
}
