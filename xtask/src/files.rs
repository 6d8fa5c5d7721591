//! Copies files into packages, with errors that name the file.

use std::path::{Path, PathBuf};
use std::{fs, io};

use walkdir::WalkDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::Result;

pub const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

/// Makes an empty folder, in place of any that is there.
pub fn fresh(folder: PathBuf) -> Result<PathBuf> {
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// The files at or under a path, in order.
pub fn under(path: &Path) -> Result<Vec<PathBuf>> {
    let entries = WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter();
    let paths = entries.map(|entry| Ok(entry?.into_path())).collect::<Result<Vec<_>>>()?;
    Ok(paths.into_iter().filter(|path| path.is_file()).collect())
}

/// Copies files and folders from one folder to another, under the same names.
pub fn copy(from: &Path, names: &[&str], to: &Path) -> Result<()> {
    for name in names {
        for file in under(&from.join(name))? {
            let copy = to.join(file.strip_prefix(from)?);
            fs::create_dir_all(copy.parent().unwrap_or(to))?;
            fs::copy(&file, &copy).map_err(|error| format!("{}: {error}", copy.display()))?;
        }
    }
    Ok(())
}

/// Writes all that is in a folder into a zip file.
pub fn zip(folder: &Path, to: &Path) -> Result<()> {
    let mut archive = ZipWriter::new(fs::File::create(to)?);
    for file in under(folder)? {
        archive.start_file_from_path(file.strip_prefix(folder)?, SimpleFileOptions::default())?;
        io::copy(&mut fs::File::open(&file)?, &mut archive)?;
    }
    Ok(archive.finish().map(drop)?)
}

/// Fails if a crate's link to the table or to a licence is a stub, as it is in a clone that was made
/// without symbolic links. A package would then hold one line in place of that file.
pub fn check_links(root: &Path) -> Result<()> {
    let is_source = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !["target", "node_modules"].iter().any(|it| entry.file_name() == *it)
    };
    for entry in WalkDir::new(root).max_depth(3).into_iter().filter_entry(is_source) {
        let path = entry?.into_path();
        let is_linked =
            LICENCES.iter().chain(&["attributes.toml"]).any(|name| path.ends_with(name));
        if is_linked && fs::read(&path)?.starts_with(b"../") {
            let advice = "clone again with `git clone -c core.symlinks=true`";
            return Err(format!("{} is a link's stub: {advice}", path.display()).into());
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stub_in_place_of_a_link_stops_packaging() {
        let root = tempfile::tempdir().unwrap();
        let licence = fresh(root.path().join("bindings/python")).unwrap().join(LICENCES[1]);
        fs::write(&licence, "Permission is granted").unwrap();
        assert!(check_links(root.path()).is_ok());
        fs::write(&licence, "../../LICENSE-MIT").unwrap();
        assert!(
            check_links(root.path()).unwrap_err().to_string().contains("LICENSE-MIT is a link")
        );
    }
}
