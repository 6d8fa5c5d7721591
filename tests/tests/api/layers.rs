//! Each folder of the library uses only the folders that docs/architecture.md allows it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

const SOURCE: &str = "../spid-attrs/src";

/// The rows of the manual's table: each folder, with those that it may use.
fn allowed() -> BTreeMap<String, BTreeSet<String>> {
    let page = include_str!("../../../docs/architecture.md");
    let rows = page.split("| Folder | Holds | May use |").nth(1).unwrap().lines().skip(2);
    let quoted = |cell: &str| Vec::from_iter(cell.split('`').skip(1).step_by(2).map(str::to_owned));
    let mut allowed = BTreeMap::<_, BTreeSet<_>>::new();
    for row in rows.take_while(|row| row.starts_with('|')) {
        let cells: Vec<_> = row.split('|').collect();
        let inherited = quoted(cells[3])
            .into_iter()
            .flat_map(|used| allowed[&used].iter().cloned().chain([used]).collect::<Vec<_>>());
        let all = inherited.collect();
        allowed.insert(quoted(cells[1]).remove(0), all);
    }
    allowed
}

/// Every path that starts with `crate::` or `super::`, with `{…}` groups written out.
fn paths(code: &str) -> Vec<Vec<String>> {
    let code = String::from_iter(
        code.lines().map(|line| line.split("//").next().unwrap()).flat_map(|line| [line, " "]),
    );
    let starts = code.match_indices("crate::").chain(code.match_indices("super::"));
    let mut found = Vec::new();
    for (start, _) in starts.filter(|(at, _)| !code[..*at].ends_with("::")) {
        let (mut groups, mut path) = (Vec::new(), vec![String::new()]);
        for mark in code[start..].replace("::", ":").chars().chain([';']) {
            match mark {
                _ if mark.is_alphanumeric() || mark == '_' => path.last_mut().unwrap().push(mark),
                ':' => path.push(String::new()),
                '{' if path.last().unwrap().is_empty() => groups.push(path.clone()),
                ' ' if !groups.is_empty() => {}
                _ => {
                    found.extend(Some(path).filter(|path| !path.last().unwrap().is_empty()));
                    groups.truncate(groups.len() - usize::from(mark == '}' && !groups.is_empty()));
                    let Some(group) = groups.last() else { break };
                    path = group.clone();
                }
            }
        }
    }
    found
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// The uses in one file, as `folder uses folder`, that are not allowed.
fn faults(file: &str, code: &str) -> BTreeSet<String> {
    let allowed = allowed();
    // What the root re-exports belongs to the folder that it comes from.
    let exports = paths(&fs::read_to_string(format!("{SOURCE}/lib.rs")).unwrap());
    let folder_of = |path: &[String]| {
        let path = path.join("/") + "/";
        allowed
            .keys()
            .filter(|folder| path.starts_with(&format!("{folder}/")))
            .max_by_key(|folder| folder.len())
    };
    let module = Vec::from_iter(
        file.trim_end_matches(".rs").trim_end_matches("/mod").split('/').map(str::to_owned),
    );
    let own = folder_of(&module).unwrap_or_else(|| panic!("the manual lacks the folder of {file}"));
    let used = paths(code).into_iter().filter_map(|path| {
        let ups = path.iter().take_while(|step| *step == "super").count();
        let export = exports.iter().find(|export| ups == 0 && export.last() == path.get(1));
        match export {
            Some(export) => folder_of(&[&export[1..], &path[2..]].concat()),
            None if ups == 0 => folder_of(&path[1..]),
            None => {
                folder_of(&[&module[..module.len().saturating_sub(ups)], &path[ups..]].concat())
            }
        }
    });
    used.filter(|used| *used != own && !allowed[own].contains(*used))
        .map(|used| format!("{own} uses {used}"))
        .collect()
}

#[test]
fn no_folder_uses_one_that_it_may_not() {
    for path in files(Path::new(SOURCE)).into_iter().filter(|path| !path.ends_with("src/lib.rs")) {
        let file = path.strip_prefix(SOURCE).unwrap().to_str().unwrap().replace('\\', "/");
        assert_eq!(faults(&file, &fs::read_to_string(&path).unwrap()), BTreeSet::new(), "{file}");
    }
}

#[test]
fn a_forbidden_use_is_found_however_it_is_written() {
    for (file, code, fault) in [
        ("value/templates.rs", "crate::reading::lenient::parse(text)", "value uses reading"),
        ("value/typed.rs", "use crate::{\n    Code,\n    Finding,\n};", "value uses reading"),
        ("form/json/keys.rs", "use super::super::gateway::Reader;", "form/json uses form"),
        ("form/json/mod.rs", "use super::{saml::{read, write}};", "form/json uses form/saml"),
    ] {
        assert_eq!(faults(file, code), BTreeSet::from([fault.to_owned()]));
    }
}
