//! Writes the generated files, or checks them: one path for both.

use std::fs;
use std::path::Path;

use spid_attrs::{flat, oidc};

use crate::{Result, reference};

const START: &str = "<!-- start of the table that `cargo xtask docs` writes -->";
const END: &str = "<!-- end of the table -->";

pub fn run(root: &Path, out: Option<&Path>, check: bool) -> Result<()> {
    let docs = out.map_or_else(|| root.join("docs"), Path::to_owned);
    let mut files = vec![
        (docs.join("attributes.md"), reference::page()?),
        (docs.join("schemas/oidc.schema.json"), format!("{:#}\n", oidc::schema())),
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
    if out.is_none() {
        let path = root.join("README.md");
        let text = with_table(&read(&path)).ok_or_else(|| {
            format!("{} needs the line {START} and, after it, {END}", path.display())
        })?;
        files.push((path, text));
    }

    files.retain(|(path, text)| read(path) != *text);
    let name = |path: &Path| path.strip_prefix(root).unwrap_or(path).display().to_string();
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

/// A file that is absent is empty, and so stale.
fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_default().replace("\r\n", "\n")
}

fn with_table(readme: &str) -> Option<String> {
    let (before, rest) = readme.split_once(START)?;
    let (_, after) = rest.split_once(END)?;
    Some(format!("{before}{START}\n\n{}\n{END}{after}", reference::short_table()))
}
