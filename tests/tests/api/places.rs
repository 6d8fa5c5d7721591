//! The place files, on made-up rows.

use std::fs;

use serde_json::json;
use spid_attrs::places::{LoadError, Places};
use spid_attrs::saml::read_pairs;

use crate::found;

const TOWNS: &str = include_str!("../../../samples/places/made-up-towns.csv");

fn samples() -> Places {
    Places::load(concat!(env!("CARGO_MANIFEST_DIR"), "/../samples/places")).unwrap()
}

fn load(files: &[&[u8]]) -> Result<Places, LoadError> {
    let folder = tempfile::tempdir().unwrap();
    for (number, bytes) in files.iter().enumerate() {
        fs::write(folder.path().join(number.to_string()), bytes).unwrap();
    }
    Places::load(folder.path())
}

#[test]
fn a_date_chooses_the_nearest_period() {
    let places = samples();
    for (day, name) in [
        ("1800-01-01", "BORGO PROVA, MI"),
        ("1949-12-31", "BORGO PROVA, MI"),
        ("1951-01-01", "BORGO PROVA, MI"),
        ("1959-01-01", "CITTÀ DI PROVA, MB"),
        ("", "CITTÀ DI PROVA, MB"),
    ] {
        assert_eq!(places.by_code("y001", day.parse().ok()).unwrap().to_string(), name);
    }
    assert_eq!((places.by_code("Y999", None), places.by_code("ND", None)), (None, None));
}

#[test]
fn states_have_their_iso_code() {
    let places = samples();
    let former = json!({"code": "Z992", "name": "Unione di Prova", "other_name": null, "province": "EE", "country": null});
    assert_eq!(json!(places.by_name("unione di prova", None)), json!([former]));
    assert_eq!(
        ["Z990", "Z991"].map(|code| places.by_code(code, None).unwrap().country()),
        [Some("GB"), Some("NA")]
    );
}

#[test]
fn a_name_gives_every_place_that_has_had_it() {
    let places = samples();
    let codes = |name| Vec::from_iter(places.by_name(name, None).iter().map(|place| place.code()));
    assert_eq!(codes("Sant’Esempio"), ["Y002", "Y003"]);
    assert_eq!(
        [codes("citta' di prova"), codes("Probestadt"), codes("Borgo Prova")],
        [["Y001"]; 3]
    );
}

#[test]
fn a_reading_gets_notes_and_never_more() {
    let places = samples();
    for (code, province, findings) in [
        ("Y001", "MI", &[][..]),
        ("Z992", "EE", &[]),
        ("Y001", "TN", &["countyOfBirth mismatch"]),
        ("Y999", "TN", &["placeOfBirth unknown-place"]),
    ] {
        let reading =
            read_pairs([("placeOfBirth", code), ("countyOfBirth", province)]).check_places(&places);
        assert_eq!(found(reading.findings()), findings);
        assert!(reading.accept_strict().is_ok());
    }
    let by_cie = read_pairs([("fiscalNumber", "TINIT-RRLMVN45T63F205Y")]).salvage();
    assert_eq!(places.birthplace(&by_cie).unwrap().name(), "MILANO");
}

#[test]
fn a_file_that_was_saved_again_reads_the_same() {
    for bytes in [
        format!("\u{feff}sep=;\r\n{};;;;;\r\n", TOWNS.replace(',', ";").replace('\n', "\r\n"))
            .into_bytes(),
        TOWNS
            .replace('\n', "\r")
            .replace("CODCATASTALE", "\"Cod. catastale\"")
            .chars()
            .map(|letter| letter as u8)
            .collect(),
        format!("\u{feff}{}", TOWNS.replace(',', "\t"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
    ] {
        let places = load(&[&bytes, b"PK\x03\x04\xc3\xa0\xff", b"a,b\n1,2"]).unwrap();
        assert_eq!(places.by_code("Y001", None), samples().by_code("Y001", None));
    }
}

#[test]
fn a_damaged_file_is_refused_with_its_line_and_cause() {
    for (old, new, line, cause) in [
        ("1949-12-31", "31/12/1949", 3, "spreadsheet"),
        ("CITTÀ", "CITT?", 4, "encoding"),
        ("CITTÀ", "CITTÃ€", 4, "encoding"),
        (",NA,", ",,", 5, "2 capitals"),
        ("Y002", "Y02", 5, "cadastral code"),
        ("Y003,", "", 6, "5 columns"),
        ("BORGO", "\"BORGO", 3, "2 columns"),
        ("SIGLAPROVINCIA", "PROV", 1, "SIGLAPROVINCIA"),
    ] {
        for end in ["\n", "\r\n", "\r"] {
            let error = load(&[TOWNS.replace(old, new).replace('\n', end).as_bytes()]).unwrap_err();
            assert!(error.line() == Some(line) && error.to_string().contains(cause), "{error}");
        }
    }
    assert!(load(&[TOWNS.as_bytes(); 2]).unwrap_err().to_string().contains("the same list"));
    assert!(load(&[]).unwrap_err().to_string().contains("ISTAT"));
}

#[test]
fn a_place_of_birth_in_words_falls_back_to_the_tax_code() {
    let places = Places::load("../samples/places").unwrap();
    let sent = [("placeOfBirth", "Milano"), ("fiscalNumber", "TINIT-RRLMVN45T63F205Y")];
    let person = spid_attrs::saml::read_pairs(sent).salvage();
    assert_eq!(places.birthplace(&person).unwrap().name(), "MILANO");
}
