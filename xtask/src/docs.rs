//! Writes the generated files, or checks them: one path for both.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use serde_json::Value;
use spid_attrs::operation::{Gateway, TABLE_FILE, policy_schema};
use spid_attrs::{flat, oidc};

use crate::changes::Breaks;
use crate::{Result, changes, console, generated, reference};

pub fn run(root: &Path, out: Option<&Path>, check: bool, allow_breaking: bool) -> Result<()> {
    let docs = out.map_or_else(|| root.join("docs"), Path::to_owned);
    let name = |path: &Path| path.strip_prefix(root).unwrap_or(path).display().to_string();
    let table =
        changes::describe(str::from_utf8(TABLE_FILE)?, include_str!("../../attributes.toml"))?;
    let described = docs.join("table.json");
    let breaks = report_changes(root, &described, &name(&described), &table)?;
    if breaks.contains(&Breaks::History) {
        return Err("a new version must not rewrite the old ones, so nothing was written; add each `was` above".into());
    } else if !breaks.is_empty() && !allow_breaking {
        return Err("this edit can break users, so nothing was written; follow the advice above, or pass --allow-breaking".into());
    }
    let mut files = vec![
        (docs.join("attributes.md"), reference::page()?),
        (docs.join("schemas/oidc.schema.json"), format!("{:#}\n", oidc::schema())),
        (docs.join("schemas/policy.schema.json"), format!("{:#}\n", policy_schema())),
        (docs.join("schemas/flat.schema.json"), format!("{:#}\n", flat::schema())),
        (
            docs.join("schemas/oidc.tolerant.schema.json"),
            format!("{:#}\n", oidc::tolerant_schema()),
        ),
        (
            docs.join("schemas/flat.tolerant.schema.json"),
            format!("{:#}\n", flat::tolerant_schema()),
        ),
    ];
    for (gateway, name) in [
        (Gateway::Shibboleth, "attribute-map.xml"),
        (Gateway::Pysaml2, "spid.py"),
        (Gateway::Satosa, "internal_attributes.yaml"),
    ] {
        files.push((docs.join("gateways").join(name), gateway.export()));
    }
    if out.is_none() {
        files.extend(
            generated::files()
                .into_iter()
                .map(|(path, text)| (root.join("bindings").join(path), text)),
        );
        files.extend(console::pages(root)?);
    }

    // It comes last, so that a run which fails part of the way reports the same changes again.
    files.push((described, by_entry(&table)));

    files.retain(|(path, text)| read(path) != *text);
    if check && !files.is_empty() {
        let names: Vec<_> = files.iter().map(|(path, _)| name(path)).collect();
        return Err(format!("stale: {}; run `cargo xtask docs`", names.join(", ")).into());
    }
    for (path, text) in &files {
        path.parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| fs::write(path, text))
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        println!("wrote {}", name(path));
    }
    if files.is_empty() {
        println!("the docs are up to date");
    }
    Ok(())
}

/// Prints a line for each change since the description in this file, and gives what they break.
fn report_changes(root: &Path, file: &Path, name: &str, table: &Value) -> Result<Vec<Breaks>> {
    let bytes = match fs::read(file) {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            println!("{name} is absent, so there is no earlier table to compare with");
            // A user's first run still says what their attributes add to the built-in table.
            if let Ok(built_in) = serde_json::from_str(&read(&root.join("docs/table.json"))) {
                let notes = changes::notes_on_new_attributes(&built_in, table);
                notes.iter().for_each(|note| println!("{note}"));
            }
            return Ok(Vec::new());
        }
        read => read.map_err(|error| format!("cannot read {name}: {error}"))?,
    };
    let earlier =
        serde_json::from_slice(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes));
    let with_notes = |earlier: Value| {
        let mut changes = changes::compare(&earlier, table)?;
        if changes.iter().all(|change| change.breaks != Some(Breaks::History)) {
            changes.extend(changes::notes_on_new_attributes(&earlier, table));
        }
        Ok(changes)
    };
    let changes = (earlier.map_err(|error| error.to_string()))
        .and_then(with_notes)
        .map_err(|cause| format!("{name} is damaged: {cause}; restore it from version control"))?;
    changes.iter().for_each(|change| println!("{change}"));
    Ok(changes.iter().filter_map(|change| change.breaks).collect())
}

/// The description with a line for each entry, so that its diff is as short as the edit.
fn by_entry(table: &Value) -> String {
    let section = |(key, value): (&String, &Value)| match value.as_array() {
        Some(entries) => {
            let lines = Vec::from_iter(entries.iter().map(|entry| format!("\n    {entry}")));
            format!("  \"{key}\": [{}\n  ]", lines.join(","))
        }
        None => format!("  \"{key}\": {value}"),
    };
    let sections = Vec::from_iter(table.as_object().into_iter().flatten().map(section));
    format!("{{\n{}\n}}\n", sections.join(",\n"))
}

/// A file that is absent is empty, and so stale.
fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_default().replace("\r\n", "\n")
}
