//! The notices that other people's licences ask a package to carry.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::toolchain::Toolchain;
use crate::{Result, output};

pub const FILE: &str = "THIRD-PARTY";
const PREAMBLE: &str = "spid-attrs is built with Rust's standard library (MIT OR Apache-2.0, copyright \
    The Rust Project Contributors), and with the crates below. Each text follows the crates that \
    ship it.\n";
const NAMES: [&str; 5] = ["license", "licence", "copying", "copyright", "notice"];

/// Writes the notices for what is built from these folders, by their lock files.
pub fn write(toolchain: &Toolchain, folders: &[&str], to: &Path) -> Result<()> {
    // Each text with its white space evened out, as it was first seen, and with its crates.
    let mut texts = BTreeMap::<String, (String, BTreeSet<String>)>::new();
    for folder in folders {
        for package in dependencies(toolchain, folder)? {
            let field = |key: &str| package[key].as_str().unwrap_or_default();
            let title = format!("{} {} ({})", field("name"), field("version"), field("license"));
            let mut found = licence_texts(Path::new(field("manifest_path")))?;
            if found.is_empty() {
                let authors = package["authors"].as_array().into_iter().flatten();
                let authors = Vec::from_iter(authors.filter_map(Value::as_str)).join(", ");
                found.push(format!("It ships no text of its licence. Its authors: {authors}"));
            }
            for text in found {
                let evened = Vec::from_iter(text.split_whitespace()).join(" ");
                texts.entry(evened).or_insert((text, BTreeSet::new())).1.insert(title.clone());
            }
        }
    }
    let mut sections = Vec::from_iter(texts.into_values());
    sections.sort_by(|(_, first), (_, second)| first.cmp(second));
    let section = |(text, crates): (String, BTreeSet<String>)| {
        format!(
            "\n{}\n{}\n\n{}\n",
            "=".repeat(80),
            Vec::from_iter(crates).join("\n"),
            text.trim_end()
        )
    };
    let notices = PREAMBLE.to_owned() + &String::from_iter(sections.into_iter().map(section));
    Ok(fs::write(to.join(FILE), notices)?)
}

/// The metadata of each published crate that this folder's crate uses, on any platform.
fn dependencies(toolchain: &Toolchain, folder: &str) -> Result<Vec<Value>> {
    let cargo = |words: &str| output(toolchain.command("cargo", folder).args(words.split(' ')));
    let tree = cargo("tree --locked --edges normal --target all --prefix none")?;
    let used: BTreeSet<_> =
        tree.lines().map(|line| Vec::from_iter(line.split(' ').take(2))).collect();
    let mut metadata: Value =
        serde_json::from_str(&cargo("metadata --locked --format-version 1")?)?;
    let mut packages: Vec<Value> = serde_json::from_value(metadata["packages"].take())?;
    packages.retain(|package| {
        let (name, version) = (package["name"].as_str(), package["version"].as_str());
        let version = format!("v{}", version.unwrap_or_default());
        !package["source"].is_null() && used.contains(&vec![name.unwrap_or_default(), &version])
    });
    Ok(packages)
}

fn licence_texts(manifest: &Path) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for entry in fs::read_dir(manifest.parent().unwrap_or(manifest))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if NAMES.iter().any(|known| name.starts_with(known)) {
            for file in crate::files::under(&entry.path())? {
                texts.push(String::from_utf8_lossy(&fs::read(file)?).replace('\r', ""));
            }
        }
    }
    Ok(texts)
}
