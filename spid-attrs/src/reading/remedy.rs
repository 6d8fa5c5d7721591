//! A setting that would make the reader find an attribute.

use std::fmt;

use crate::Attribute;
use crate::vocabulary::Printable;

/// What a message advises, as data. The command line turns it into flags.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Remedy {
    /// Map this name, or this path of keys, to the attribute.
    Map(String, Attribute),
    /// Read what is under these keys.
    At(Vec<String>),
}

impl Remedy {
    /// Whether a message can show its keys in full. Advice with a hidden or cut key would not work.
    pub(crate) fn can_be_shown(&self) -> bool {
        let is_shown = |key: &String| Printable::key(key).to_string() == *key;
        match self {
            Self::Map(theirs, _) => !theirs.is_empty() && is_shown(theirs),
            Self::At(keys) => keys.iter().all(is_shown),
        }
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Map(theirs, ours) => write!(f, "map `{}` to `{ours}`", Printable::key(theirs)),
            Self::At(keys) => {
                let keys: Vec<_> =
                    keys.iter().map(|key| format!("`{}`", Printable::key(key))).collect();
                write!(f, "read it at {}", keys.join(", then "))
            }
        }
    }
}
