//! Text that a gateway, a web server or a log has damaged.

use spid_attrs::{FamilyName, Name};

use crate::values::assert_values;

fn as_latin1(text: &str) -> String {
    text.bytes().map(char::from).collect()
}

fn as_windows(text: &str) -> String {
    encoding_rs::WINDOWS_1252.decode_without_bom_handling(text.as_bytes()).0.into_owned()
}

#[test]
fn garbled_letters_are_restored_and_sound_ones_left_alone() {
    for name in [
        "Nicolò",
        "Irrealtà",
        "NICOLÒ",
        "IRREALTÀ",
        "María",
        "D’Esempio",
        "Łukasz",
        "Ștefan",
        "Nguyễn",
        "Weiß",
        "Lì",
    ] {
        let (latin, windows) = (as_latin1(name), as_windows(name));
        for garbled in [
            as_latin1(&latin),
            as_windows(&windows),
            as_latin1(&windows),
            format!(" {latin}\n"),
            windows,
        ] {
            assert_values("familyName", &[(&garbled, name, "encoding"), (name, name, "")]);
        }
    }
    for sound in
        ["NICOLÒ’", "NOÈ’", "CAFFÈ™", "JOÃO", "IRMÃ", "São Tomé", "Росси", "علی\u{200c}رضا"]
    {
        assert_values("companyName", &[(sound, sound, "")]);
    }
}

#[test]
fn damage_that_cannot_be_undone_is_kept_and_reported() {
    for damaged in
        ["Nicol\u{fffd}", "IrrealtÃ", "SocietÃ Prova", "NICOLÃ²", "Nicolï¿½", "Forlì NicolÃ²"]
    {
        assert_values("companyName", &[(damaged, damaged, "encoding")]);
    }
}

#[test]
fn invisible_characters_go_and_accents_compose() {
    assert_values(
        "name",
        &[
            ("\u{feff}Ti\u{ad}zi\u{2060}a \u{200f}", "Tizia", "repaired"),
            ("MarÃ\u{ad}a\u{200b}", "María", "encoding repaired"),
            ("tizia\u{202e}", "tizia", "repaired nonconforming"),
            ("\u{200b}", "", "empty"),
            ("Noe\u{300}", "Noè", ""),
        ],
    );
    assert_eq!("Noe\u{300}".parse::<Name>().unwrap().as_str(), "Noè");
    assert!("Irrealt\u{c3}\u{a0}".parse::<FamilyName>().is_err());
}

#[test]
fn a_semicolon_joins_values() {
    assert_values(
        "name",
        &[
            ("Tizia; Tizia;Tizia", "Tizia", "duplicate"),
            ("NoÃ¨;NoÃ¨", "Noè", "encoding duplicate"),
            ("Tizia;Caia", "", "conflict"),
            ("Tizia\u{37e}Caia", "", "conflict"),
            ("Tizia;", "Tizia", "repaired"),
            ("null;null", "", "empty"),
            ("D&#39;Arco", "D&#39;Arco", ""),
            ("No&egrave; Tizio", "No&egrave; Tizio", ""),
            (r"Tizia\;Caia", r"Tizia\;Caia", ""),
        ],
    );
    assert_values(
        "spidCode",
        &[
            ("TEST4414QC9740;TEST3772GI6983", "", "conflict"),
            ("DE/IT/a;b", "DE/IT/a;b", "nonconforming"),
        ],
    );
    assert_values("gender", &[("F;F", "F", "duplicate"), ("F;M", "", "invalid")]);
    assert_values("companyName", &[("A; B", "A; B", ""), ("A;", "A;", "")]);
}

#[test]
fn only_the_listed_words_mean_no_value() {
    let absent = ["null", "undefined", " N/A ", "n/a", "N.D.", "n.d."];
    assert_values("familyName", &absent.map(|word| (word, "", "empty")));
    assert_values("familyName", &["NULL", "Null", "None", "NA"].map(|word| (word, word, "")));
}
