//! `place`: load the place files once, and look places up.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use crate::Date;
use crate::places::{LoadError, Place, Places};

/// The environment variable in which a front end finds the folder, if a call names none.
pub const PLACES_VARIABLE: &str = "SPID_ATTRS_PLACES";

/// Each file in a folder, with when it last changed.
type Edition = Vec<(PathBuf, Option<SystemTime>)>;

/// The last folder that was loaded. Loading takes far longer than a login should.
static LOADED: Mutex<Option<(Edition, Arc<Places>)>> = Mutex::new(None);

/// The places in a folder. Its files are read again only when one of them has changed.
pub fn load_places(folder: &Path) -> Result<Arc<Places>, LoadError> {
    let files = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let changed = |path: &PathBuf| fs::metadata(path).and_then(|about| about.modified()).ok();
    let edition: Edition = files.map(|path| (path.clone(), changed(&path))).collect();
    let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, places)) = loaded.as_ref().filter(|(known, _)| *known == edition) {
        return Ok(Arc::clone(places));
    }
    Ok(Arc::clone(&loaded.insert((edition, Arc::new(Places::load(folder)?))).1))
}

/// The place with this cadastral code or, if there is none, those with this name.
pub fn find_places<'a>(places: &'a Places, code_or_name: &str, on: Option<Date>) -> Vec<&'a Place> {
    places
        .by_code(code_or_name, on)
        .map_or_else(|| places.by_name(code_or_name, on), |place| vec![place])
}
