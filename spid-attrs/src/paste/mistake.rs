//! Names what someone pasted in place of a login, so that a page can explain it in any language.

use super::content;
use crate::CodiceFiscale;

/// Why a paste holds no document that can be read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cause {
    /// Says what the input is instead, and what to do. It quotes nothing.
    pub message: &'static str,
    mistake: Option<&'static str>,
}

impl From<&'static str> for Cause {
    fn from(message: &'static str) -> Self {
        Self { message, mistake: None }
    }
}

impl Cause {
    /// A cause that is a well-known mistake, with the word that names the mistake.
    pub(super) const fn known(mistake: &'static str, message: &'static str) -> Self {
        Self { message, mistake: Some(mistake) }
    }

    /// One word for the paste that failed with this cause, if it is a well-known mistake.
    pub fn mistake(self, pasted: &[u8]) -> Option<&'static str> {
        let text = String::from_utf8_lossy(content(pasted));
        let starts =
            |word: &str| text.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
        // A prefix ends with a hyphen.
        let code = text.rsplit('-').next().unwrap_or_default().to_ascii_uppercase();
        if text.contains(|it: char| it.is_control() && !it.is_whitespace()) {
            Some("binary")
        } else if starts("curl ") || starts("curl.exe ") {
            Some("curl")
        } else if starts("bearer ") || starts("authorization:") {
            Some("bearer")
        } else if text.len() < 24 && CodiceFiscale::decode(&code).is_some() {
            Some("tax-code")
        } else {
            self.mistake
        }
    }
}
