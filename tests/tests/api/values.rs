//! The five steps, for each kind of value.

use spid_attrs::saml::read_pairs;

use crate::found;

/// Each case is what was sent, what is held (empty for nothing), and the codes.
#[track_caller]
pub fn assert_values(name: &str, cases: &[(&str, &str, &str)]) {
    for (sent, held, codes) in cases {
        let reading = read_pairs([(name, sent)]);
        let found = found(reading.findings()).join(" ").replace(&format!("{name} "), "");
        let kept = reading.attributes().get(name.parse().unwrap()).unwrap_or_default();
        assert_eq!((kept, found.as_str()), (*held, *codes), "{sent:?}");
    }
}

pub fn message(name: &str, sent: &str) -> String {
    read_pairs([(name, sent)]).findings()[0].message().to_owned()
}

#[test]
fn white_space_is_trimmed_or_repaired_and_controls_are_invalid() {
    let longest = "x".repeat(1024);
    assert_values(
        "companyName",
        &[
            ("\t Prova\r\n", "Prova", ""),
            ("\u{a0}Prova\u{a0}", "Prova", ""),
            ("Prova \n\t Due", "Prova Due", "repaired"),
            ("Prova\u{a0}Due", "Prova Due", "repaired"),
            (" - ", "", "empty"),
            (" \n", "", "empty"),
            ("Prova\u{1b}[0m", "", "invalid"),
            ("Prova\u{85}", "", "invalid"),
            ("Pro\u{7f}va", "", "invalid"),
            ("Prova\u{ffff}", "", "invalid"),
            (&format!(" {longest} "), &longest, ""),
            (&"è".repeat(513), "", "invalid"),
        ],
    );
}

#[test]
fn the_case_of_names_and_mailboxes_never_changes() {
    assert_values(
        "familyName",
        &[
            ("D'Arco", "D'Arco", ""),
            ("Élodie", "Élodie", ""),
            ("de  Prova", "de Prova", "nonconforming"),
        ],
    );
    assert_values(
        "email",
        &[
            ("Tizia.Prova+x@Example.ORG", "Tizia.Prova+x@Example.ORG", ""),
            ("nicolò@example.org", "nicolò@example.org", "nonconforming"),
            ("a b@example.org", "", "invalid"),
            ("a@b@example.org", "", "invalid"),
            ("a@example", "", "invalid"),
        ],
    );
}

#[test]
fn a_code_is_uppercased_and_a_places_name_is_not() {
    assert_values(
        "countyOfBirth",
        &[
            ("mi", "MI", "repaired"),
            ("Milano", "Milano", "nonconforming"),
            ("ß", "ß", "nonconforming"),
        ],
    );
}

#[test]
fn dates_are_repaired_only_where_the_day_is_certain() {
    let repaired = [
        "1980-1-24",
        "19800124",
        "1980/01/24",
        "1980.1.24",
        "24/01/1980",
        "01/24/1980",
        "24-1-1980",
        "1980-01-24Z",
        "1980-01-24-05:00",
        "1980-01-24T00:00:00",
        "1980-01-24T00:00:00.000+01:00",
        "24.01.1980 00:00",
    ];
    assert_values("dateOfBirth", &repaired.map(|sent| (sent, "1980-01-24", "repaired")));
    let invalid = [
        "1900-02-29",
        "0000-01-01",
        "1980-24-01",
        "24/01/80",
        "24011980",
        "1980-01/24",
        "1980-01",
        "1980-01-24-02",
        "1980-01-24T23:00:00Z",
        "1980-01-24T00:00:00.001",
        "1980-01-24T24:00:00",
        "1980-01-24+25:00",
        "1980-01-24 circa",
        "１９８０-01-24",
    ];
    assert_values("dateOfBirth", &invalid.map(|sent| (sent, "", "invalid")));
    assert_values(
        "dateOfBirth",
        &[("2000-02-29", "2000-02-29", ""), ("5/5/1980", "1980-05-05", "repaired")],
    );
    assert!(message("dateOfBirth", "03/04/1980").contains("ambiguous"));
}

#[test]
fn a_repair_never_invents_an_identifier() {
    assert_values(
        "fiscalNumber",
        &[
            ("rss mra 80a01 h501u", "TINIT-RSSMRA80A01H501U", "repaired"),
            ("RSS MRA 80A01 H501A", "", "invalid"),
            ("RSSMRA80A01H501A", "TINIT-RSSMRA80A01H501A", "repaired checksum"),
            ("abcxyz00w00z000z", "TINIT-ABCXYZ00W00Z000Z", "nonconforming"),
            ("RSSMRAULALMHRLMD", "TINIT-RSSMRAULALMHRLMD", "repaired"),
            ("rssmraulalmhrlmd", "", "invalid"),
            ("RSSMRA ULALM HRLMD", "", "invalid"),
            ("TINIT-99999999999", "", "invalid"),
            ("TINIT-XXXXXX00X00X000X", "", "invalid"),
            ("rssmraulalmhrlme", "", "invalid"),
            ("codice utente sunt", "", "invalid"),
            ("codiceutentesunt", "", "invalid"),
            ("XXXXXX00X00X000X", "", "invalid"),
            ("TINIT-00000000000", "", "invalid"),
            ("99999999999", "", "invalid"),
            ("TINIT-TINIT-RSSMRA80A01H501U", "", "invalid"),
            ("RſſMRA80A01H501U", "", "invalid"),
        ],
    );
    assert_values(
        "ivaCode",
        &[
            ("it 12345670587", "VATIT-12345670587", "repaired"),
            ("VATIT-12345679000", "VATIT-12345679000", ""),
            ("123 456 789 01", "", "invalid"),
            ("DE12345670587", "", "invalid"),
            ("00000000000", "", "invalid"),
        ],
    );
    assert!(message("fiscalNumber", "RSSMRA80A01H501U").ends_with("the prefix TINIT- is missing"));
}

#[test]
fn a_phone_number_keeps_its_digits() {
    assert_values(
        "mobilePhone",
        &[
            ("300 000.00-00", "3000000000", "repaired"),
            ("+39 300 0000000", "+393000000000", "nonconforming"),
            ("00393000000000", "00393000000000", ""),
            ("(06) 000/0000", "", "invalid"),
            ("300/0000000", "3000000000", "repaired"),
            ("(300) 000 0000", "3000000000", "repaired"),
            ("+39 (06) 0000000", "+39060000000", "nonconforming"),
            ("+39 (0) 6 0000000", "", "invalid"),
            ("0039(0)60000000", "", "invalid"),
            ("3000000000/3000000001", "", "invalid"),
            ("3000000000 - 3000000001", "", "invalid"),
            ("--", "", "invalid"),
            ("nessuno", "", "invalid"),
        ],
    );
}

#[test]
fn a_document_is_split_from_both_ends() {
    let good = "cartaIdentita CA00000AA comuneProva 2019-05-22 2029-01-31";
    let spaced = "passaporto YA0000000 Questura di Prova 2019-05-22 2029-01-31";
    assert_values(
        "idCard",
        &[
            ("CARTAIDENTITA' CA00000AA comuneProva 22/05/2019 20290131", good, "repaired"),
            ("cartaIdentita\u{300}  CA00000AA comuneProva 2019-05-22 2029-01-31", good, "repaired"),
            (spaced, spaced, "nonconforming"),
            ("carta identita CA00000AA comuneProva 2019-05-22 2029-01-31", "", "invalid"),
            ("cartaIdentita CA 00000 comuneProva 2019-05-22 2029-01-31", "", "invalid"),
            ("cartaIdentita CA00000AA comuneProva 02/05/2019 2029-01-31", "", "invalid"),
            ("cartaIdentita CA00000AA - 2019-05-22 2029-01-31", "", "invalid"),
        ],
    );
    assert!(message("idCard", spaced).contains("uncertain"));
}

#[test]
fn disagreement_is_a_note_that_names_the_other_attribute() {
    let code = ("fiscalNumber", "TINIT-RSSMRA80A01H5L1F");
    for (name, agrees, disagrees) in [
        ("familyName", "Ròssi", "Verdi"),
        ("name", "MARIO", "Mario Alberto"),
        ("dateOfBirth", "1880-01-01", "1980-02-01"),
        ("gender", "M", "F"),
        ("placeOfBirth", "H501", "F205"),
    ] {
        assert_eq!(found(read_pairs([code, (name, agrees)]).findings()), [""; 0]);
        let reading = read_pairs([code, (name, disagrees)]);
        assert_eq!(found(reading.findings()), ["fiscalNumber mismatch"]);
        assert!(reading.findings().iter().any(|finding| finding.message().ends_with(name)));
        assert!(reading.accept_strict().is_ok());
    }
    let unknowable = read_pairs([code, ("placeOfBirth", "Milano"), ("familyName", "Росси")]);
    assert_eq!(found(unknowable.findings()), ["placeOfBirth nonconforming"]);
    let expired = "passaporto YA0000000 questura 2029-01-31 2019-05-22";
    assert_values("idCard", &[(expired, expired, "mismatch")]);
}

#[test]
fn the_reader_never_picks_one_of_two_values() {
    for (values, held, findings) in [
        (&["F", "female"][..], "F", &["gender repaired", "gender duplicate"][..]),
        (&["F", "M"], "", &["gender conflict"]),
        (&["F", "F", "M", "F"], "", &["gender conflict"]),
        (&["F", "X"], "", &["gender invalid", "gender conflict"]),
        (&["X", "F"], "", &["gender invalid", "gender conflict"]),
        (&["", "F"], "F", &["gender empty"]),
    ] {
        let reading = read_pairs(values.iter().map(|value| ("gender", value)));
        assert_eq!(
            reading.attributes().gender.map_or(String::new(), |gender| gender.to_string()),
            held
        );
        assert_eq!(found(reading.findings()), findings);
    }
    assert_eq!(read_pairs([("gender", "F"), ("gender", "M")]).findings()[0].sent(), ["F", "M"]);
}

#[test]
fn other_names_are_aliases_or_stay_available() {
    let reading = read_pairs([(" FAMILYNAME ", "Prova"), ("familyNmae", "A"), ("familyNmae", "B")]);
    crate::assert_reading(
        &reading,
        r#"{"familyName": "Prova"}"#,
        &["familyName alias", "familyNmae unknown"],
    );
    assert!(reading.findings().last().unwrap().message().ends_with("did you mean familyName?"));
    let unknown: Vec<_> = reading.unknown().collect();
    assert_eq!(unknown, [("familyNmae", &["A".to_owned(), "B".to_owned()][..])]);
}

#[test]
fn messages_name_the_cause() {
    for (name, sent, ending) in [
        ("ivaCode", "VATDE-123456789", "it is a foreign number"),
        ("ivaCode", "fr 12345678901", "it is a foreign number"),
        ("fiscalNumber", "TINDE-12345678901", "it is a foreign number"),
        ("ivaCode", "12345", "VATIT- and 11 digits"),
        (
            "fiscalNumber",
            "RSS MRA 80A01 H501A",
            "the check character is wrong, so it is not repaired",
        ),
    ] {
        assert!(message(name, sent).ends_with(ending), "{}", message(name, sent));
    }
    assert!(
        message("fiscalNumber", "TINIT-RSSMRA80A01H501A")
            .starts_with("the check character is wrong")
    );
}

#[test]
fn umlauts_agree_with_a_tax_code_plain_or_spelt_out() {
    for (surname, letters, agrees) in [
        ("Öz", "ZOE", true),
        ("Öz", "ZOX", true),
        ("Weiß", "WSS", true),
        ("Weiß", "WSE", true),
        ("Weiß", "RSS", false),
    ] {
        let code = format!("TINIT-{letters}MRA80A01H501A");
        let findings =
            found(read_pairs([("familyName", surname), ("fiscalNumber", &code)]).findings());
        assert_eq!(!findings.contains(&"fiscalNumber mismatch".to_owned()), agrees, "{letters}");
    }
}

#[test]
fn a_number_exported_as_text_is_judged_as_that_number() {
    for (name, number) in [
        ("mobilePhone", 3000000914_u64),
        ("domicilePostalCode", 20121),
        ("domicilePostalCode", 144),
        ("landline_number", 600000000),
        ("anpr_id", 123456789),
    ] {
        let read =
            |value: String| spid_attrs::flat::read(&format!(r#"{{"{name}": {value}}}"#)).unwrap();
        let (text, number) = (read(format!(r#""{number}.0""#)), read(format!("{number}.0")));
        assert_eq!(text.attributes(), number.attributes());
        assert_eq!(crate::found(text.findings()), crate::found(number.findings()));
    }
    let held = |name: &str, text| {
        spid_attrs::saml::read_pairs([(name, text)])
            .salvage()
            .get(name.parse().unwrap())
            .map(str::to_owned)
    };
    assert_eq!(held("mobilePhone", "3000000914.0").unwrap(), "3000000914");
    assert_eq!(held("mobilePhone", "300.0000000").unwrap(), "3000000000");
    assert_eq!(held("companyName", "4.0").unwrap(), "4.0");
}

#[test]
fn a_platforms_no_date_is_no_birthday() {
    let today = spid_attrs::Date::new(2026, 1, 1).unwrap();
    for text in ["0001-01-01", "1753-01-01T00:00:00", "30/12/1899", "19000101", "9999-12-31"] {
        crate::assert_reading(
            &spid_attrs::saml::read_pairs([("dateOfBirth", text)]),
            "{}",
            &["dateOfBirth empty"],
        );
    }
    assert_eq!(
        spid_attrs::saml::read_pairs([("dateOfBirth", "1970-01-01")]).salvage().age_on(today),
        Some(56)
    );
    assert!(
        spid_attrs::saml::read_pairs([("expirationDate", "9999-12-31")]).accept_strict().is_ok()
    );
    let stored: spid_attrs::Attributes =
        serde_json::from_str(r#"{"dateOfBirth": "1900-01-01"}"#).unwrap();
    assert_eq!(stored.age_on(today), None);
}

#[test]
fn a_tax_codes_message_says_which_part_is_wrong() {
    for (code, cause) in [
        (
            "RRLMVN45T63F2O5Y",
            "position 14, in the place of birth, has a letter where a digit belongs",
        ),
        (
            "rrlmvn4ot63f205y",
            "position 8, in the year of birth, has a letter where a digit belongs",
        ),
        ("RRLMVN45Z63F205Y", "position 9, in the month of birth, is not the letter of a month"),
        ("RRLMVN45T35F205Y", "positions 10 and 11 are not a possible day of birth"),
        ("RR1MVN45T63F205Y", "position 3, in the surname, should be a capital letter"),
        ("1234567900O", "position 11 should be a digit"),
        ("RRLMVN45T63F205", "it has 15 characters"),
    ] {
        let reading = spid_attrs::saml::read_pairs([("fiscalNumber", code)]);
        assert!(reading.findings()[0].message().ends_with(cause), "{}", reading.findings()[0]);
    }
}
