//! Recognises input that cannot be read, such as CSV or a log line, and says what to do.

use memchr::memmem;

use super::{Cause, field, lines, unwrap};

pub const LOG: Cause = Cause::known(
    "log",
    "a log's prefix, or other text, stands before the document; \
        cut it from each line, so that the line starts with the document",
);
const CSV: Cause = Cause::known(
    "csv",
    "this looks like CSV, which is not read; \
        write each row as a JSON object on a line of its own, keyed by attribute name",
);
const UNKNOWN: &str =
    "expected SAML (XML), JSON, a base64 SAMLResponse, a form body, a JWT or an SD-JWT";
/// How JSON, a JWT and SAML in base64 start.
const STARTS: [&[u8]; 7] = [b"{\"", b"{ \"", b"{\\\"", b" eyJ", b"=eyJ", b" PD94", field::NAME];

/// Why text that holds no known wrapping is refused.
pub fn cause(text: &[u8]) -> Cause {
    let mut lines = lines(text);
    let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    let separates = |mark: &u8| {
        let count = memchr::memchr_iter(*mark, first).count();
        count > 1 || (count == 1 && second.contains(mark))
    };
    if has_later_document(first) {
        LOG
    } else if b";,\t".iter().any(separates) || first.starts_with(b"sep=") {
        CSV
    } else {
        UNKNOWN.into()
    }
}

fn has_later_document(line: &[u8]) -> bool {
    let has_element = memchr::memchr_iter(b'<', line)
        .any(|at| line.get(at + 1).is_some_and(u8::is_ascii_alphabetic));
    let rest = line.get(1..).unwrap_or_default();
    has_element
        || line.ends_with(b" {")
        || STARTS.iter().any(|start| memmem::find(rest, start).is_some())
}

/// Whether it starts as `[2026-01-02 10:00] …` or syslog's `<14>…`, and not as JSON or XML.
pub fn has_bracketed_prefix(text: &[u8]) -> bool {
    let close = match text {
        [b'<', b'0'..=b'9', ..] => b'>',
        [b'[', ..] => b']',
        _ => return false,
    };
    let line = lines(text).next().unwrap_or_default();
    let end = line[1..].iter().position(|byte| *byte == close || b"{[\"".contains(byte));
    end.is_some_and(|end| line[end + 1] == close && !line[end + 2..].trim_ascii().is_empty())
}

/// Whether text that was given as a file's name is really a document, and so must not be echoed.
pub fn is_pasted(name: &str) -> bool {
    name.len() > 255
        || name.contains(['<', '{', '\n'])
        || name.starts_with("eyJ")
        || name.contains("SAMLResponse=")
        || unwrap(name.as_bytes(), &[])
            .is_ok_and(|paste| paste.was_wrapped && paste.bytes.len() > 16)
}
