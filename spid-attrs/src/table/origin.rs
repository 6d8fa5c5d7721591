//! Which table the library was built with.

use std::ffi::OsString;
use std::fs;

use crate::generated::ORIGIN;
use crate::vocabulary::Printable;

pub(crate) struct Origin {
    pub words: &'static str,
    /// The environment variable that chooses the table at build time.
    pub variable: &'static str,
    /// The table's file.
    pub bytes: &'static [u8],
}

/// The table that was built in, in words for a log or a version line.
///
/// It starts with `built-in` unless a table of your own has replaced that one.
pub const TABLE: &str = ORIGIN.words;

/// Looks up an environment variable. The library never does so itself: a front end passes this.
pub type Environment<'a> = &'a dyn Fn(&str) -> Option<OsString>;

/// A warning to show at start-up, if `SPID_ATTRS_TABLE` names another table than the one that was
/// built in. The variable has no effect at run time.
pub fn ignored_table(environment: Environment<'_>) -> Option<String> {
    let path = environment(ORIGIN.variable).filter(|path| !path.is_empty())?;
    let is_ours = fs::metadata(&path).is_ok_and(|file| file.len() == ORIGIN.bytes.len() as u64)
        && fs::read(&path).is_ok_and(|bytes| bytes == ORIGIN.bytes);
    (!is_ours).then(|| {
        format!(
            "{} is ignored, since the table is chosen at build time; this build has the table {}",
            ORIGIN.variable,
            Printable::whole(TABLE)
        )
    })
}
