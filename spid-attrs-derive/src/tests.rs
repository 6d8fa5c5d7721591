//! One failing table for each build error, and the expansion of a tiny one.

use std::fs;

use crate::source::Source;
use crate::{compile, emit};

const TINY: &str = r#"format = 1

[[version]]
id = "1.0"

[[attribute]]
saml = "colour"
oidc = "colour"
category = "extra"
since = "1.0"
label = { it = "Colore", en = "Colour" }
choices = ["red", "blue"]
examples = ["red"]
"#;

/// `TINY` and a second row, whose own keys start on line 19.
fn with_row(keys: &str) -> String {
    let common = "category = \"extra\"\nsince = \"1.0\"\nlabel = { it = \"A\", en = \"B\" }\nexamples = [\"1\"]";
    format!("{TINY}[[attribute]]\n{common}\n{keys}\n")
}

fn faults(table: &str) -> Vec<String> {
    compile(table, "t.toml", TINY).err().unwrap_or_default()
}

#[track_caller]
fn assert_fault(table: &str, expected: &str) {
    assert_eq!(faults(table), [format!("t.toml:{expected}")]);
}

#[test]
fn a_tiny_table_expands_to_little() {
    let table = compile(TINY, "t.toml", TINY).ok().unwrap();
    insta::assert_snapshot!(prettyplease::unparse(&syn::parse2(emit::table(&table)).unwrap()));
}

#[test]
fn unknown_words_get_their_place_and_a_mend() {
    for (old, new, expected) in [
        ("category =", "catgory =", "9:1: unknown key `catgory`; did you mean `category`?"),
        ("\"extra\"", "\"extr\"", "9:12: unknown category `extr`; did you mean `extra`?"),
        (
            "oidc = \"colour\"",
            "kind = \"choise\"",
            "8:8: unknown kind `choise`; did you mean `choice`?",
        ),
        (
            "oidc = \"colour\"",
            "repair = [\"upercase\"]",
            "8:11: unknown repair `upercase`; did you mean `uppercase`?",
        ),
        (
            "since = \"1.0\"",
            "since = \"1.4\"",
            "10:9: unknown version `1.4`; add a [[version]] with this id, or use one of: 1.0",
        ),
        (
            "format = 1",
            "format = 2",
            "1:10: unknown format 2; this release reads format 1, so upgrade spid-attrs",
        ),
        (
            "since = \"1.0\"",
            "since = 1.0",
            "10:9: this float is the wrong type; write text in quotes",
        ),
        (
            "since = \"1.0\"\n",
            "",
            "6:1: missing key `since`; add `since = \"…\"` for a row of AgID's, or remove `category` from a row of your own",
        ),
    ] {
        assert_fault(&TINY.replace(old, new), expected);
    }
}

#[test]
fn two_rows_cannot_share_a_name() {
    let rename = "rename or remove one of them";
    for (keys, expected) in [
        ("saml = \"colour\"", format!("19:8: the name `colour` is already used by `colour`; {rename}")),
        (
            "saml = \"size\"\noidc = \"colour\"",
            format!("20:8: the claim `colour` is already used by `colour`; {rename}"),
        ),
        (
            "saml = \"size\"\naliases = [\"Colour\"]",
            format!("20:12: the name `Colour` is already used by `colour`; {rename}"),
        ),
        (
            "saml = \"size\"\nrust = \"Colour\"",
            "20:8: the Rust identifier `Colour` is already used by `Colour`; choose another with `rust = \"…\"`".to_owned(),
        ),
    ] {
        assert_fault(&with_row(keys), &expected);
    }
}

#[test]
fn a_claim_is_a_value_or_an_object() {
    assert_fault(
        &with_row("oidc = \"colour\"\nmember = \"shade\""),
        "20:10: `colour` is used both as a value and as an object, here and by `colour`; give each a `member` of its own, or another claim",
    );
}

#[test]
fn a_scope_names_only_rows_that_exist() {
    assert_fault(
        &format!("{TINY}[[scope]]\nname = \"looks\"\nattributes = [\"color\"]"),
        "16:15: unknown attribute `color`; did you mean `colour`?",
    );
}

#[test]
fn an_example_must_match_its_regex() {
    assert_fault(
        &with_row("saml = \"size\"\nregex = '[a-z]'"),
        "18:13: the example `1` is not a match for the regex `[a-z]`; correct the example or the rule",
    );
}

#[test]
fn a_look_ahead_is_told_to_spell_out_its_values() {
    let found = faults(&with_row("saml = \"size\"\nregex = '(?!0)[0-9]+'"));
    assert!(found[0].ends_with(
        "is not supported; spell out the values that it allows, with | between the cases"
    ));
}

#[test]
fn a_bad_regex_is_one_fault() {
    for regex in ["[a-", "(?=a)", r"\p{L}{1,900}", r"a\b"] {
        let found = faults(&with_row(&format!("saml = \"size\"\nregex = '{regex}'")));
        assert!(
            matches!(&found[..], [fault] if fault.starts_with("t.toml:20:9: bad regex")),
            "{found:?}"
        );
    }
}

#[test]
fn bad_toml_is_one_fault() {
    let found = faults(&TINY.replace("\"extra\"", "extra"));
    assert!(matches!(&found[..], [fault] if fault.starts_with("t.toml:9:12: ")), "{found:?}");
}

#[test]
fn a_name_that_xml_would_escape_is_refused() {
    assert_fault(
        &with_row("saml = \"a<b\""),
        "19:8: `a<b` cannot be a name; use ASCII letters, digits and marks such as _ - . : /",
    );
}

#[test]
fn all_faults_come_at_once_in_the_files_order() {
    let table = with_row("saml = \"size\"\nchecksum = \"lunh\"").replacen("extra", "x", 1);
    let places: Vec<_> =
        faults(&table).iter().map(|fault| fault.split(": ").next().unwrap().to_owned()).collect();
    assert_eq!(places, ["t.toml:9:12", "t.toml:20:12"]);
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    let windows = |table: &str| format!("\u{feff}{}", table.replace('\n', "\r\n"));
    assert_eq!(faults(&windows(TINY)), [""; 0]);
    let faulty = TINY.replace("category =", "catgory =");
    assert_eq!(faults(&windows(&faulty)), faults(&faulty));
}

#[test]
fn no_damage_to_the_table_makes_the_macro_panic() {
    let table = with_row("oidc = \"box\"\nmember = \"size\"\nregex = '[0-9]'");
    let mut still_valid = 0;
    for (at, character) in table.char_indices() {
        for replacement in ["", "\"\"", "9", "é"] {
            let damaged = [&table[..at], replacement, &table[at + character.len_utf8()..]].concat();
            if let Ok(table) = compile(&damaged, "t.toml", TINY) {
                syn::parse2::<syn::File>(emit::table(&table)).unwrap();
                still_valid += 1;
            }
        }
    }
    assert!(still_valid > 0);
}

#[test]
fn a_checkout_without_symlinks_finds_the_table() {
    let root = tempfile::tempdir().unwrap();
    let package = &root.path().join("package");
    fs::create_dir(package).unwrap();
    fs::write(root.path().join("attributes.toml"), TINY).unwrap();
    fs::write(package.join("attributes.toml"), "../attributes.toml").unwrap();
    assert_eq!(Source::bundled(package).unwrap().text, TINY);
}

/// A file that extends `TINY`. Its entries start on line 3.
fn extension(entries: &str) -> String {
    format!("format = 1\nextends = \"built-in\"\n{entries}\n")
}

const OWN_ROW: &str = "[[attribute]]\nlabel = { it = 'A', en = 'Ours' }\nexamples = ['1']";

#[test]
fn an_extension_adds_rows_and_adds_to_built_in_ones() {
    let text = extension(&format!(
        "{OWN_ROW}\noidc = 'size'\nmultiple = true\n\
         [[attribute]]\nsaml = 'colour'\naliases = ['colore']\ntolerate = 'green'\n\
         [[attribute]]\noidc = 'colour'\naliases = ['tinta']\ntolerate = 'gr[ae]y'"
    ));
    let table = compile(&text, "t.toml", TINY).ok().unwrap();
    let [colour, size] = &table.rows[..] else { unreachable!() };
    assert_eq!(
        Vec::from_iter(colour.aliases.iter().map(|alias| &alias.value)),
        ["colore", "tinta"]
    );
    let tolerated = |text| colour.rule.tolerate.as_ref().unwrap().dfa.matches(text);
    assert_eq!(["green", "grey", "pink"].map(tolerated), [true, true, false]);
    assert_eq!((colour.category, size.category, size.multiple), (Some("extra"), None, true));
    assert_eq!(faults(&extension("")), [""; 0]);
}

#[test]
fn an_extensions_faults_point_into_its_own_file() {
    for (entries, expected) in [
        (
            "[[attribute]]\nsaml = 'color'\nhints = ['x']",
            "4:8: no row is called `color`; did you mean `colour`?",
        ),
        (
            "[[attribute]]\nsaml = 'colour'\nregex = 'x'",
            "5:9: `regex` cannot be added to a built-in row",
        ),
        ("[[attribute]]\nsaml = 'colour'\ntolerate = '('", "5:12: bad regex"),
        ("[[attribute]]\nsaml = 'size'", "3:1: missing key `label`, `examples`"),
        (
            &format!("{OWN_ROW}\nsaml = 'hue'\ncategory = 'extra'"),
            "3:1: missing key `since`; add `since = \"…\"` for a row of AgID's, or remove `category` from a row of your own",
        ),
        (
            &format!("{OWN_ROW}\nsaml = 'hue'\nsince = '1.0'"),
            "3:1: missing key `category`; add `category = \"anagrafica\" or \"extra\"` for a row of AgID's, or remove `since` from a row of your own",
        ),
        (
            &format!("{OWN_ROW}\nsaml = 'hue'\noidc = 'colour'"),
            "7:8: the claim `colour` is already used by `colour`",
        ),
        (
            &format!("{OWN_ROW}\nsaml = 'hue'\naliases = ['colour']"),
            "7:12: the name `colour` is already used",
        ),
    ] {
        let faults = faults(&extension(entries));
        assert!(
            faults.len() == 1 && faults[0].starts_with(&format!("t.toml:{expected}")),
            "{faults:?}"
        );
    }
    assert_fault(
        "format = 1\nextends = 'agid'",
        "2:11: unknown table `agid`; use one of: built-in",
    );
}

#[test]
fn a_users_row_wins_when_the_built_in_table_gains_its_like() {
    let gained = format!(
        "{}[[attribute]]\noidc = 'shoe_size'\nlabel = {{ it = 'A', en = 'Built in' }}\nexamples = ['1']\n\
         [[scope]]\nname = 'feet'\nattributes = ['shoe_size', 'colour']",
        TINY.replace("oidc =", "aliases = ['tinta']\noidc =")
    );
    for (keys, labels) in [
        ("oidc = 'shoe_size'", &["Colour", "Ours"][..]),
        ("saml = 'shoeSize'", &["Colour", "Ours"]),
        ("saml = 'piede'\noidc = 'shoe_size'", &["Colour", "Ours"]),
        ("saml = 'Colour'", &["Ours", "Built in"]),
        ("saml = 'tinta'", &["Colour", "Built in", "Ours"]),
    ] {
        let table = compile(&extension(&format!("{OWN_ROW}\n{keys}")), "t.toml", &gained).unwrap();
        assert_eq!(Vec::from_iter(table.rows.iter().map(|row| &row.label_en)), labels, "{keys}");
    }
}

#[test]
fn following_a_faults_advice_mends_it() {
    let wrong = TINY.replace("\"extra\"", "\"free\"");
    assert_fault(&wrong, "9:12: unknown category `free`; use one of: anagrafica, extra");
    let outside = TINY.replace("category = \"extra\"\nsince = \"1.0\"\n", "");
    assert_eq!(faults(&outside), [""; 0]);
}

#[test]
fn the_wallets_entries_must_fit_together() {
    let wallet = "[wallet]\ntype_claim = 't'\nformat = 'f'\n[[credential]]\nid = 'a'\ntype = 'x'\n";
    let claim = "[[wallet_claim]]\nattribute = 'colour'\n";
    for (keys, expected) in [
        ("path = 'a..b'", "22:8: `a..b` cannot be a path"),
        ("path = 'c'\nasked_of = ['b']", "23:13: unknown credential `b`"),
        ("path = 'c'\ncodes = [{ sent = ['1'], value = 'rod' }]", "23:34: unknown choice `rod`"),
        (&format!("path = 'c'\n{claim}path = 'c'"), "25:8: the path `c` is already used"),
        ("path = 'c'\n[[credential]]\nid = 'b'\ntype = 'x'", "25:8: the type `x` is already used"),
    ] {
        let faults = faults(&format!("{TINY}{wallet}{claim}{keys}"));
        assert!(
            faults.len() == 1 && faults[0].starts_with(&format!("t.toml:{expected}")),
            "{faults:?}"
        );
    }
    assert_fault(
        &format!("{TINY}{claim}path = 'c'"),
        "14:1: the table has no [wallet]; add one, or remove this entry",
    );
}

#[test]
fn three_common_slips_get_the_advice_that_mends_them() {
    for (keys, advice) in [
        ("kind = 'date'\nxsi_type = 'xs:dateTime'", "use xs:date"),
        (r#"regex = "\d+""#, "put the text in single quotes"),
        ("[scope]\nname = 'a'\nattributes = ['colour']", "write [[scope]] for each entry"),
    ] {
        let faults = faults(&with_row(&format!("saml = 'size'\n{keys}")));
        assert!(faults.iter().any(|fault| fault.contains(advice)), "{faults:?}");
    }
}
