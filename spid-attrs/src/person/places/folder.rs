//! Finds the official files in a folder.

use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use super::{Places, file};
use crate::vocabulary::Printable;

/// Which files to download, and from whom.
pub const SOURCES: &str = "download these as CSV into one folder: \
    ANPR_archivio_comuni.csv, the archive of towns, from the Ministero dell'Interno (ANPR); \
    and from ISTAT, \"Elenco codici e denominazioni delle unità territoriali estere\" and \"Elenco Paesi esteri cessati\"";

/// Many times the largest official file.
const MOST_BYTES: u64 = 32 << 20;

/// Why the place files cannot be loaded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadError {
    path: PathBuf,
    line: Option<usize>,
    cause: String,
}

impl LoadError {
    /// The file or the folder.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The damaged line, from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", Printable::whole(&self.path.to_string_lossy()))?;
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        write!(f, "{}", Printable::whole(&self.cause))
    }
}

impl std::error::Error for LoadError {}

impl Places {
    /// Loads the files in a folder, as their publishers issue them. Each is known by its header,
    /// whatever its name, and other files are passed over. One of the three is enough.
    pub fn load(folder: impl AsRef<Path>) -> Result<Self, LoadError> {
        let folder = folder.as_ref();
        let error = |path: &Path, line, cause| LoadError { path: path.to_owned(), line, cause };
        let entries = fs::read_dir(folder).and_then(|entries| {
            entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()
        });
        let mut paths = entries.map_err(|cause| {
            error(folder, None, format!("cannot read the folder: {cause}; {SOURCES}"))
        })?;
        paths.retain(|path| {
            fs::metadata(path).is_ok_and(|about| about.is_file() && about.len() <= MOST_BYTES)
        });
        paths.sort();

        let (mut places, mut loaded) = (Vec::new(), Vec::<(file::Kind, &Path)>::new());
        for path in &paths {
            let bytes = fs::read(path)
                .map_err(|cause| error(path, None, format!("cannot read it: {cause}")))?;
            let kind = file::read(&bytes, &mut places)
                .map_err(|(line, cause)| error(path, line, cause))?;
            if let Some((_, other)) = loaded.iter().find(|(known, _)| Some(*known) == kind) {
                let cause =
                    format!("{} is the same list; keep only the newer edition", other.display());
                return Err(error(path, None, cause));
            }
            loaded.extend(kind.map(|kind| (kind, path.as_path())));
        }
        if loaded.is_empty() {
            return Err(error(
                folder,
                None,
                format!("no file here has the header of a list of places; {SOURCES}"),
            ));
        }
        places
            .sort_by(|place, other| (&place.code, place.period).cmp(&(&other.code, other.period)));
        Ok(Self(places))
    }
}
