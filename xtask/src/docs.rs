//! Writes the generated files, or checks them: one path for both.

use std::fs;
use std::path::Path;

use spid_attrs::operation::Gateway;
use spid_attrs::{flat, oidc};

use crate::{Result, generated, reference};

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
