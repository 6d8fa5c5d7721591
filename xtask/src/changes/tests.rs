use std::collections::BTreeSet;
use std::sync::LazyLock;

use serde_json::{Value, json};

use super::keys::{CHOICE, PART, TOP};
use super::value::items;
use super::{compare, describe};

/// A table that is never edited, so that these tests hold whatever happens to the built-in one.
const TABLE: &str = include_str!("../../../tests/stored/table-levels.toml");
static BEFORE: LazyLock<Value> = LazyLock::new(|| describe(TABLE, "").unwrap());

/// The lines that an edit gives. Each pair is a text of the table, and what takes its first place.
fn lines(edits: &[(&str, &str)]) -> Vec<String> {
    let edited = edits.iter().fold(TABLE.to_owned(), |table, (old, new)| {
        assert!(table.contains(old), "{old}");
        table.replacen(old, new, 1)
    });
    let changes = compare(&BEFORE, &describe(&edited, "").unwrap()).unwrap();
    changes.iter().map(|it| Vec::from_iter(it.to_string().split_whitespace()).join(" ")).collect()
}

fn is_stopped(line: &str) -> bool {
    ["breaks", "changes logins", "rewrites history"].iter().any(|start| line.starts_with(start))
}

#[track_caller]
fn assert_passes(edits: &[(&str, &str)]) {
    let lines = lines(edits);
    assert!(!lines.is_empty() && !is_stopped(&lines[0]), "{edits:?}: {lines:?}");
}

/// Asserts the start of some line, and that the edit passes once `advice` is followed too.
#[track_caller]
fn assert_breaks(edit: (&str, &str), start: &str, advice: &[(&str, &str)]) {
    let lines = lines(&[edit]);
    assert!(lines.iter().any(|line| line.starts_with(&format!("breaks {start}"))), "{lines:#?}");
    if !advice.is_empty() {
        assert_passes(&[&[edit], advice].concat());
    }
}

#[test]
fn every_key_is_described_and_either_compared_or_listed_as_harmless() {
    // The parser lists a section's keys when it meets an unknown one.
    let keys_in = |header: &str| {
        let error = describe(&format!("{header}\nzzzzzzzzzzzz = 1"), "").unwrap_err();
        let line = error.lines().find(|line| line.contains("zzzzzzzzzzzz")).expect(header);
        BTreeSet::from_iter(
            line.split_once("use one of: ").unwrap().1.split(", ").map(str::to_owned),
        )
    };
    let top = TOP.iter().map(|section| section.path).chain(["format", "extends", "cross_check"]);
    assert_eq!(keys_in(""), top.map(str::to_owned).collect());
    for section in TOP.iter().chain(&[PART, CHOICE]) {
        let header = match section.path.split_once('.') {
            Some((outer, _)) => format!("[[{outer}]]\n[[{}]]", section.path),
            None if section.identity.is_empty() => format!("[{}]", section.path),
            None => format!("[[{}]]", section.path),
        };
        let header =
            format!("wallet = {{ }}\n{header}").replace("wallet = { }\n[wallet]", "[wallet]");
        let listed = BTreeSet::from_iter(section.keys().map(|(key, _)| key.to_owned()));
        assert_eq!(keys_in(&header), listed, "{}", section.path);
        let entries = section.path.split('.').fold(vec![&*BEFORE], |entries, key| {
            entries.into_iter().flat_map(|entry| items(&entry[key])).collect()
        });
        assert_eq!(listed, entries[0].as_object().unwrap().keys().cloned().collect());
    }
    // These are compared whole, with the entry that holds them.
    for (header, keys) in [
        ("[[set]]\nname = 'a'\n[set.service]", json!(["also", "index", "name"])),
        (
            "[[attribute]]\n[[attribute.was]]",
            json!(["category", "member", "oidc", "saml", "until"]),
        ),
        ("[level]\n[[level.values]]", json!(["acr", "number"])),
        (
            "wallet = { }\n[[wallet_claim]]\npath = 'a'\nattribute = 'a'\n[[wallet_claim.codes]]",
            json!(["sent", "value"]),
        ),
    ] {
        assert_eq!(json!(keys_in(header)), keys);
    }
}

#[test]
fn an_unchanged_table_gives_no_line_and_a_harmless_edit_breaks_nothing() {
    assert_eq!(lines(&[]), [""; 0]);
    for edit in [
        ("'[0-9]+'", r"'\d|[0-9][0-9]+'"),
        ("'[A-Z][0-9]{3}'", "'[A-Z][0-9]{4}'"),
        (r#"category     = "extra""#, r#"category = "anagrafica""#),
        (r#""fiscal_number","#, r#""fiscal_number", "cf","#),
        (r#"attributes  = ["email"]"#, r#"attributes = ["email", "gender"]"#),
        (r#""portoArmi","#, r#""permesso","#),
        (r#"["sesso", "#, r#"["sesso", "genere", "#),
        (r#""mobile", "#, ""),
        (r#"saml         = "gender""#, "saml = \"gender\"\ndeprecated = \"1.3\""),
    ] {
        assert_passes(&[edit]);
    }
}

#[test]
fn a_narrower_rule_shows_a_shortest_lost_value_and_its_advice_works() {
    let tolerate = r"tolerate     = '\+[0-9]+'";
    for (edit, lost, place) in [
        (("'[0-9]+'", "'3[0-9]{8,9}'"), "mobilePhone: `0`", tolerate),
        ((tolerate, r"tolerate = '\+39[0-9]+'"), "mobilePhone: `+0`", r"tolerate = '\+39[0-9]+'"),
        (("regex       = '[^ ]+'", "regex = '[^ é]+'\n#T"), "idCard.number: `é`", "#T"),
        (
            (r#"examples    = ["Roma"]"#, "examples = ['Roma']\nregex = '.{2,}'\n#T"),
            "domicileMunicipality: `0`",
            "#T",
        ),
    ] {
        let line = lines(&[edit]).remove(0);
        assert!(
            line.starts_with(&format!("breaks stored data {lost} was kept, and now is not")),
            "{line}"
        );
        assert_passes(&[edit, (place, line.split_once("`tolerate`: ").unwrap().1)]);
    }
    let gone =
        (r#"{ value = "F", oidc_rules = "female", rust = "Female" },"#, r#"{ value = "X" },"#);
    let advice = [
        (r#"hints        = ["sesso""#, "tolerate = 'F|M'\nhints = [\"sesso\""),
        (r#"female     = "F""#, r#"female = "X""#),
    ];
    let lines = lines(&[gone, advice[1]]);
    assert!(
        lines[0].starts_with("breaks stored data gender: `F`") && lines[0].ends_with("'F|M'"),
        "{lines:?}"
    );
    assert_passes(&[gone, advice[0], advice[1]]);
    let recent = (
        r#"examples        = ["2032-09-24"]"#,
        "examples = ['2032-09-24']\nregex = '.*([^9]|[^2]9|[^2]-29|12-29)'",
    );
    assert_breaks(recent, "stored data expirationDate: `0004-02-29`", &[]);
    assert_breaks(("'.*[0-9].*'", "'.*[1-9].*'"), "stored data idCard.number: `0`", &[]);
}

#[test]
fn a_name_that_is_no_longer_read_breaks_until_it_is_kept() {
    let claim = (r#"oidc         = "phone_number""#, r#"oidc = "mobile_number""#);
    let alias = (
        r#"["https://attributes.eid.gov.it/phone_number""#,
        r#"["phone_number", "https://attributes.eid.gov.it/phone_number""#,
    );
    assert_breaks(claim, "logins mobilePhone: `phone_number` is no longer read", &[alias]);
    assert_breaks((r#"  "fiscal_number","#, ""), "logins fiscalNumber: `fiscal_number`", &[]);
    let name = (r#"saml         = "digitalAddress""#, r#"saml = "pecAddress""#);
    let formerly = (name.1, "saml = 'pecAddress'\nformerly = ['digitalAddress']");
    let rust = ("saml = 'pecAddress'", "saml = 'pecAddress'\nrust = \"digital_address\"");
    assert_breaks(name, "stored data digitalAddress is gone", &[formerly, rust]);
    assert!(lines(&[name, formerly])[0].ends_with(r#"add rust = "digital_address""#));
    let path = (r#"path      = "email""#, r#"path = "email_address""#);
    let both = (
        path.1,
        "path = 'email'\nattribute = 'email'\nasked_of = ['eu-pid']\n[[wallet_claim]]\npath = 'email_address'",
    );
    assert_breaks(path, "logins wallet claim email for email is gone", &[both]);
    let version = (r#"type        = "urn:eudi:pid:it:1""#, r#"type = "urn:eudi:pid:it:2""#);
    assert!(
        lines(&[version])[0]
            .starts_with("changes logins credential pid: the type `urn:eudi:pid:it:2`")
    );
    assert_breaks(
        (r"|urn:it-wallet:pid:1(\..+)?", ""),
        "logins credential pid: the type `urn:it-wallet:pid:1`",
        &[],
    );
}

#[test]
fn tolerate_does_not_save_an_account_key() {
    let tolerate = (
        "'TINIT-[A-Z]{6}[0-9]{2}[A-Z0-9]{8}'",
        "'TINIT-[A-Z]{6}[0-9]{2}[A-Z0-9]{8}|TINIT-[0-9]{11}'",
    );
    let lines = lines(&[("|[0-9]{11})'", ")'"), tolerate]);
    assert!(
        lines.iter().any(|line| line
            .starts_with("breaks account keys identifier fiscal-number: `TINIT-00000000018` gave")),
        "{lines:?}"
    );
    assert!(lines.iter().all(|line| !line.starts_with("breaks stored data")), "{lines:?}");
}

#[test]
fn each_other_kind_of_break_is_found() {
    let first = "[[identifier]]\nkind = 'mail'\nattribute = 'email'\n[[identifier]]";
    for (edit, start) in [
        (("[[identifier]]", first), "account keys the first kind"),
        ((r#"kind        = "anpr""#, "kind = 'registry'"), "account keys identifier anpr is gone"),
        (
            ("when        = '[A-Z]{2}/[A-Z]{2}/", "when = '[A-Z]{2}/IT/"),
            "account keys identifier eidas: with another `when`",
        ),
        (("longest     = 256", "longest = 7"), "account keys identifier eidas: `AA/AA/01`"),
        (("|nil|", "|nil|x|"), "account keys identifier eidas: `AA/AA/X`"),
        (("tolerated   = true", "tolerated = false"), "account keys identifier eidas: `AA/AA/1`"),
        (("|PTIT.*'", "'"), "account keys identifier spid-code: `PTIT000000000A`"),
        (
            (r#"prefix       = "TINIT-""#, "prefix = 'TINIT'"),
            "account keys identifier fiscal-number: fiscalNumber has another `prefix`",
        ),
        (
            (r#"tax_code       = "fiscalNumber""#, "tax_code = 'ivaCode'"),
            "account keys [person]: `tax_code`",
        ),
        (("multiple    = true", ""), "programs nationalities: `multiple`"),
        ((r#"rust = "Female""#, "rust = 'Woman'"), "programs gender.F: `rust`"),
        ((r#"name        = "cie""#, "name = 'card'"), "programs set cie is gone"),
        (("gov.it/SpidL2", "gov.it/SpidL2b"), "logins [level]: `values` lost"),
        (("number = 1,", "number = 4,"), "logins [level]: `values` lost"),
        ((r#"oidc     = "acr""#, "oidc = 'loa'"), "logins [level]: `oidc`"),
        (
            (r#"absent = ["null","#, r#"absent = ["null", "None","#),
            "logins [values]: `absent` gained `None`",
        ),
        ((r#"repair       = ["phone"]"#, ""), "logins mobilePhone: `repair` lost `phone`"),
        ((r#"member       = "region""#, "member = 'province'"), "logins countyOfBirth: `member`"),
        ((r#""picture","#, r#""picture", "sex","#), "logins [wallet]: `sex`"),
        (("spaces = true", ""), "stored data idCard.issuer: `spaces`"),
    ] {
        assert_breaks(edit, start, &[]);
    }
}

#[test]
fn a_damaged_description_is_an_error() {
    let with = |pointer: &str, value: Value| {
        let mut damaged = BEFORE.clone();
        *damaged.pointer_mut(pointer).unwrap() = value;
        damaged
    };
    for damaged in [
        json!([]),
        json!({"format": 1}),
        with("/attribute", json!([])),
        with("/attribute/0", json!({"flat": "spidCode"})),
        with("/attribute/0/aliases", json!(5)),
        with("/attribute/0/regex", json!("(")),
        with("/level", json!(null)),
    ] {
        assert!(compare(&damaged, &BEFORE).is_err());
    }
}

#[test]
fn an_edit_that_a_decision_depends_on_is_stopped_with_its_old_and_new_value() {
    let level = "{ number = 3, acr = 'password' },\n{ number = 1,";
    let greedy = "[[attribute]]\nsaml = 'Cognome'\nlabel = { it = 'A', en = 'B' }\nexamples = ['x']\n[[attribute]]";
    for (edit, start) in [
        (("{ number = 1,", level), "[level]: `values` gained"),
        (("placeholder = '[A-Z]{2}/", "# '"), "identifier eidas: `AA/AA/NIL` gave no key"),
        (("verbatim    = true", ""), "identifier eidas:"),
        (
            (r#"checksum     = "codice-fiscale""#, ""),
            "fiscalNumber: `checksum` was `codice-fiscale`, and is now unset",
        ),
        (
            (
                r#""name", "familyName", "dateOfBirth", "placeOfBirth", "countyOfBirth", "gender", "idCard","#,
                r#""name", "familyName", "dateOfBirth", "placeOfBirth", "countyOfBirth", "gender", "idCard", "email","#,
            ),
            "[person]: `personal` gained `email`",
        ),
        (
            (r#"organisation = ["#, r#"organisation = ["email", "#),
            "[person]: `organisation` gained `email`",
        ),
        ((r#"absent = ["null", "#, "absent = ["), "[values]: `absent` lost `null`"),
        ((r#""cognome", "#, ""), "familyName: `hints` lost `cognome`"),
        (("[[attribute]]\nsaml", &format!("{greedy}\nsaml")), "`cognome` was a sign of familyName"),
        (
            (r#""dateOfBirth", "fiscalNumber"]"#, r#""dateOfBirth"]"#),
            "scope profile: `attributes` lost `fiscalNumber`",
        ),
        (("longest     = 256", "longest = 300"), "identifier eidas:"),
        (("'[A-Z0-9]{9}'", "'[A-Z0-9]{9,10}'"), "identifier anpr: `0000000001` gave no key"),
    ] {
        let lines = lines(&[edit]);
        let line = lines.iter().find(|line| line.starts_with(&format!("changes logins {start}")));
        assert!(line.is_some_and(|line| line.contains("now")), "{start}: {lines:#?}");
    }
}

#[test]
fn a_new_version_must_say_what_it_changes_and_the_line_that_it_is_given_works() {
    let version = ("[[version]]\nid", "[[version]]\nid = '1.4'\n[[version]]\nid");
    for (old, new) in [
        (r#"category     = "extra""#, "category = 'anagrafica'\n#W"),
        (r#"oidc         = "phone_number""#, "oidc = 'mobile_number'\n#W"),
        (r#"member       = "region""#, "member = 'province'\n#W"),
        (r#"saml         = "digitalAddress""#, "saml = 'pecAddress'\nrust = 'digital_address'\n#W"),
    ] {
        let line = lines(&[version, (old, new)]).remove(0);
        assert!(line.starts_with("rewrites history"), "{line}");
        assert_passes(&[version, (old, new), ("#W", line.split_once("; add ").unwrap().1)]);
    }
}

#[test]
fn a_new_attribute_may_be_listed_under_person_and_a_new_choice_says_what_it_changes() {
    let row = "[[attribute]]\nsaml = 'nationality'\nlabel = { it = 'A', en = 'B' }\nexamples = ['x']\n[[attribute]]\nsaml";
    assert_passes(&[
        ("[[attribute]]\nsaml", row),
        (r#"organisation = ["#, r#"organisation = ["nationality", "#),
    ]);
    let lines = lines(&[(r#""portoArmi","#, r#""portoArmi", "permesso","#)]);
    assert_eq!(
        lines[2],
        "widened idCard.document_type: `permesso` was only tolerated, and now conforms"
    );
}
