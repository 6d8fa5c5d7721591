//! The files that an argument stands for.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use spid_attrs::MAX_DOCUMENT_BYTES;
use spid_attrs::operation::{Batch, Split, is_pasted};
use walkdir::{DirEntry, WalkDir};

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn is_folder(path: &Path) -> bool {
    !is_stdin(path) && path.is_dir()
}

/// The path itself, or every file in and below a folder, by name. Hidden ones are left out, and so
/// are pipes and devices, which could keep a reader waiting.
pub fn within(path: &Path) -> Vec<Result<PathBuf, (PathBuf, io::Error)>> {
    if !is_folder(path) {
        return vec![Ok(path.to_owned())];
    }
    let is_shown = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let file = |entry: walkdir::Result<DirEntry>| match entry {
        // A broken link stays, to be reported.
        Ok(entry) => {
            Some(entry.into_path()).filter(|path| path.is_file() || !path.exists()).map(Ok)
        }
        Err(error) => {
            let place = error.path().unwrap_or(path).to_owned();
            Some(Err((place, error.into_io_error()?)))
        }
    };
    let walk = WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_shown);
    let files: Vec<_> = walk.filter_map(file).collect();
    if files.is_empty() {
        return vec![Err((path.to_owned(), io::Error::other("the folder has no files")))];
    }
    files
}

/// The documents in a file, or on standard input.
pub fn open(path: &Path, split: Split) -> io::Result<Batch> {
    match is_stdin(path) {
        true => Batch::new(Box::new(io::stdin()), split),
        false => Batch::new(Box::new(File::open(path)?), split),
    }
}

/// Refuses a document that was given in place of its file's name, without echoing it.
pub fn refuse_pasted(path: &Path) -> io::Result<()> {
    let message = "an argument is a document, not a file's name; save it to a file, or pipe it in";
    let is_document = !path.exists() && is_pasted(&path.to_string_lossy());
    if is_document { Err(io::Error::other(message)) } else { Ok(()) }
}

/// All of a file that a flag names. Reading stops soon after the limit on a document, so that an
/// endless file is refused as too large.
pub fn read_small(flag: &str, path: &Path) -> io::Result<Vec<u8>> {
    refuse_pasted(path)?;
    let mut bytes = Vec::new();
    let most = 2 * MAX_DOCUMENT_BYTES as u64 + 3;
    let outcome = File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes));
    outcome
        .map(|_| bytes)
        .map_err(|error| io::Error::other(format!("cannot read the file for {flag}: {error}")))
}
