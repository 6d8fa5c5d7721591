//! Batches: lines and arrays.

use std::io::{BufRead, BufReader, Write};

use crate::{command, run};

const GOOD: &str = r#"{"familyName":"Provà"}"#;

#[test]
fn output_lines_match_input_lines_with_any_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        let converted = run(
            "convert --to json",
            [GOOD, "{\"name\": ", "", r#"{"ivaCode":"x"}"#, GOOD].join(end),
        );
        assert_eq!(
            (converted.status, converted.out),
            (2, format!("{GOOD}\nnull\n\n{{}}\n{GOOD}\n"))
        );
        for expected in [
            "-: line 2, column 10: the JSON is cut short",
            "-: line 4: error[invalid] ivaCode",
            "4 documents, 2 ok, 1 failed, 1 unreadable",
            "ivaCode    invalid  1",
        ] {
            assert!(converted.err.contains(expected), "{}", converted.err);
        }
    }
}

#[test]
fn a_bad_first_line_or_an_oversized_one_costs_only_itself() {
    for bad in
        ["{\"name\": \"A", "a heading", "[1]", &format!("{{\"a\":\"{}\"}}", "x".repeat(2 << 20))]
    {
        assert_eq!(
            run("convert --to json", format!("{bad}\n{GOOD}\n")).out,
            format!("null\n{GOOD}\n")
        );
    }
    let huge = run("convert --to json", format!("{GOOD}\n{}\n{GOOD}\n", "x".repeat(5 << 20)));
    assert_eq!(huge.out, format!("{GOOD}\nnull\n{GOOD}\n"));
}

#[test]
fn a_document_on_several_lines_is_not_a_batch() {
    let value = "<Attribute Name='name'><AttributeValue>A</AttributeValue></Attribute>";
    let statement = format!("<AttributeStatement>{value}</AttributeStatement>");
    for input in [
        "{\"place_of_birth\":\n{\"region\":\"MI\"}\n}".to_owned(),
        format!("{value}\n{value}"),
        format!("<?xml version='1.0'?>\n{statement}\n"),
        format!("{statement}\n<!-- end -->\n"),
        format!("{statement}\n<?xml-stylesheet href='a'?>\n"),
    ] {
        assert_eq!(run("check --format json", &input).json()["source"], "-", "{input}");
    }
    run("convert", format!("<Assertion>\n{statement}\n")).assert_refused("cut short");
}

#[test]
fn utf16_lines_are_a_batch_too() {
    let text = format!("\u{feff}{GOOD}\r\n{GOOD}\r\n");
    let bytes: Vec<_> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(run("convert --to json", bytes).out, format!("{GOOD}\n{GOOD}\n"));
}

#[test]
fn an_array_is_a_batch() {
    let tricky = r#"{"companyName":"a], \"{"}"#;
    let converted =
        run("convert --to json", format!("[\n  {tricky},\n  {{\"a\" 1}}, 5,\n  {GOOD}\n]\n"));
    assert_eq!(converted.out, format!("{tricky}\nnull\nnull\n{GOOD}\n"));
    assert!(
        converted.err.contains("item 2, line 3, column 8: malformed JSON"),
        "{}",
        converted.err
    );
    assert_eq!((run("convert", " [ ] ").status, run("convert", "[]").out.as_str()), (0, ""));
    for broken in
        [format!("[{GOOD}"), format!("[{GOOD},"), format!("[{GOOD},]"), format!("[{GOOD}] x")]
    {
        let converted = run("convert --to json", broken);
        assert_eq!((converted.status, converted.out), (2, format!("{GOOD}\nnull\n")));
    }
}

#[test]
fn a_batch_with_nothing_readable_writes_only_blank_lines() {
    assert_eq!(run("convert --to json", "[1, 2]").out, "\n\n");
    let deep = run("convert --to json", "[".repeat(10_000));
    assert!(deep.status == 2 && deep.out == "\n" && deep.err.contains("64 levels"), "{deep:?}");
}

#[test]
fn a_report_has_a_line_for_each_document() {
    let report = run("check --format json", format!("{GOOD}\n\nx\n")).out;
    let lines: Vec<_> = report.lines().collect();
    assert_eq!(lines[0], r#"{"source":"-:1","line":1,"ok":true,"findings":[]}"#);
    assert!(lines[1].starts_with(r#"{"source":"-:3","line":3,"ok":false,"findings":[],"error":"#));
}

#[test]
fn a_batch_answers_before_its_input_ends() {
    let mut child = command("convert --to json").spawn().unwrap();
    write!(child.stdin.as_mut().unwrap(), "{GOOD}\n{GOOD}\n\n").unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(first.unwrap().unwrap(), GOOD);
    child.wait().unwrap();
}

#[test]
fn under_lines_every_line_is_answered_before_the_next_is_written() {
    for (call, answers) in [
        ("convert --to json", ["null", "null", "{}", GOOD]),
        (
            "check --format json --values",
            [r#""error":"line 1"#, "the input is empty", "no-attributes", GOOD],
        ),
        ("check", ["line 1: failed", "line 2: failed", "no-attributes", "line 3: ok"]),
    ] {
        let mut child = command(&format!("{call} --lines")).spawn().unwrap();
        let mut output = BufReader::new(child.stdout.take().unwrap()).lines();
        for (line, answer) in ["x", "", "{}", GOOD].iter().zip(answers) {
            writeln!(child.stdin.as_mut().unwrap(), "{line}").unwrap();
            assert!(output.next().unwrap().unwrap().contains(answer), "{call}: {answer}");
        }
        assert_eq!(child.wait().unwrap().code(), Some(2));
    }
}

#[test]
fn a_folder_is_every_shown_file_in_and_below_it_with_one_tally() {
    let folder = tempfile::tempdir().unwrap();
    let check = || {
        let mut command = crate::command("check --format json");
        crate::finish(command.arg(folder.path()).spawn().unwrap(), b"")
    };
    assert!(check().err.contains("the folder has no files"));

    std::fs::create_dir(folder.path().join("b")).unwrap();
    for (name, text) in [
        ("c", "nothing"),
        ("b/x.json", r#"{"gender": "X"}"#),
        ("a", r#"{"familyName": "Prova"}"#),
        (".hidden", ""),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let checked = check();
    let ok = |line: &str| line.contains(r#""ok":true"#);
    assert_eq!(Vec::from_iter(checked.out.lines().map(ok)), [true, false, false]);
    assert!(
        checked.status == 2 && checked.err.contains("3 documents, 1 ok, 1 failed, 1 unreadable")
    );
}
