//! Names what someone pasted in place of a login, so that a page can explain it in any language.

use super::refusal::{CSV, LOG};
use super::{content, field, jwt, unwrap};
use crate::CodiceFiscale;

/// One word for an input that could not be read, if it is a well-known mistake.
pub fn mistake(bytes: &[u8]) -> Option<&'static str> {
    let cause = unwrap(bytes, &[]).err()?;
    let text = String::from_utf8_lossy(content(bytes));
    let starts =
        |word: &str| text.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    // A prefix ends with a hyphen.
    let code = text.rsplit('-').next().unwrap_or_default().to_ascii_uppercase();
    Some(match cause {
        _ if text.contains(|it: char| it.is_control() && !it.is_whitespace()) => "binary",
        _ if starts("curl ") || starts("curl.exe ") => "curl",
        _ if starts("bearer ") || starts("authorization:") => "bearer",
        _ if text.len() < 24 && CodiceFiscale::decode(&code).is_some() => "tax-code",
        jwt::ENCRYPTED => "encrypted-token",
        field::SEVERAL | field::GOES_ON => "several",
        LOG => "log",
        CSV => "csv",
        _ => return None,
    })
}
