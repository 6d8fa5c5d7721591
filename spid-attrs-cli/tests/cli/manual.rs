//! The manual's values are read as it says, and its links lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::json;

use crate::run;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn pages() -> Vec<(PathBuf, String)> {
    let files =
        [root(), root().join("docs")].into_iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    let paths = files.map(|entry| entry.unwrap().path());
    let pages = paths.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap().replace("\r\n", "\n")))
        .collect()
}

#[test]
fn every_value_is_read_as_its_table_shows() {
    let page = include_str!("../../../docs/reading.md").replace("\r\n", "\n");
    let tables = page.split("| Attribute | Sent | You get | Finding |\n").skip(1);
    let rows: Vec<_> =
        tables.flat_map(|table| table.lines().skip(1).take_while(|row| !row.is_empty())).collect();
    assert!(rows.len() > 20);
    for row in rows {
        let cells: Vec<_> = row.split('|').map(|cell| cell.trim().trim_matches('`')).collect();
        let [_, name, sent, held, code, _] = cells[..] else { unreachable!("{row}") };
        let report =
            run("check --from flat --format json --values", json!({ name: sent }).to_string());
        let value = &report.json()["attributes"][name];
        let text =
            value.as_str().map(str::to_owned).or(value.as_bool().map(|flag| flag.to_string()));
        assert_eq!(text.unwrap_or_default(), held, "{row}");
        let expected = (!code.is_empty()).then(|| format!("{name} {code}"));
        // A later table may deprecate any attribute.
        let mut findings = report.findings();
        findings.retain(|found| code == "deprecated" || !found.ends_with(" deprecated"));
        assert_eq!(findings, Vec::from_iter(expected), "{row}");
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let is_kept = |mark: &char| mark.is_alphanumeric() || " _-".contains(*mark);
        heading.trim().to_lowercase().chars().filter(is_kept).collect::<String>().replace(' ', "-")
    };
    for (page, text) in pages() {
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = |text: String| {
                text.lines().any(|line| {
                    line.starts_with('#') && anchor(line.trim_start_matches('#')) == wanted
                })
            };
            let is_sound = target.exists()
                && (wanted.is_empty() || has_heading(fs::read_to_string(target).unwrap()));
            assert!(is_sound, "{}: {link}", page.display());
        }
    }
}
