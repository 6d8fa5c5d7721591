//! The field `SAMLResponse`: in the page that posts it, a form body, a URL or a browser's tools.

use html5gum::{DefaultEmitter, Token, Tokenizer};
use percent_encoding::percent_decode;

use super::{Cause, base64, lines};

pub const NAME: &[u8] = b"SAMLResponse";
const SEVERAL: Cause =
    Cause::known("several", "there is more than one SAMLResponse; paste only one");
const GOES_ON: Cause =
    Cause::known("several", "another document follows the form's fields; paste only one login");
/// How XML, JSON, a JWT and XML in base64 start.
const STARTS: [&[u8]; 5] = [b"<", b"{", b"eyJhbGci", b"PD94bWw", b"PHNhbWw"];
/// The other fields of SAML's bindings.
const OTHERS: [&[u8]; 3] = [b"RelayState", b"SigAlg", b"Signature"];
const PAGE_TAGS: [&[u8]; 6] = [b"!doctype html", b"html", b"head", b"body", b"form", b"input"];

pub fn is_page(mut text: &[u8]) -> bool {
    // XHTML may start with a declaration, and any page with comments.
    while let Some(end) = [("<?", "?>"), ("<!--", "-->")].iter().find_map(|(open, close)| {
        let rest = text.strip_prefix(open.as_bytes())?;
        Some(open.len() + memchr::memmem::find(rest, close.as_bytes())? + close.len())
    }) {
        text = text[end..].trim_ascii_start();
    }
    let opens = |tag: &&[u8]| match text.get(1..).and_then(|rest| rest.split_at_checked(tag.len()))
    {
        Some((name, [b'>' | b'\t'..=b' ', ..])) => name.eq_ignore_ascii_case(tag),
        _ => false,
    };
    text.starts_with(b"<") && PAGE_TAGS.iter().any(opens)
}

pub fn in_page(page: &[u8]) -> Result<Vec<u8>, Cause> {
    let mut emitter = DefaultEmitter::default();
    // Text inside a script is then not taken for tags.
    emitter.naively_switch_states(true);
    let tokens = Tokenizer::new_with_emitter(page, emitter).flatten();
    let values = tokens.filter_map(|token| {
        let Token::StartTag(tag) = token else { return None };
        let attribute = |name: &[u8]| tag.attributes.get(name).map(|value| value.to_vec());
        attribute(b"value").filter(|_| attribute(b"name").as_deref() == Some(NAME))
    });
    only(&Vec::from_iter(values)).ok_or(
        "this HTML page posts no SAMLResponse; save the page that the identity provider sends last",
    )?
}

/// The document in the field of a form body, a URL or a list. `None` if there is no such field.
pub fn in_text(text: &[u8]) -> Option<Result<Vec<u8>, Cause>> {
    let fields = text.split(|byte| matches!(byte, b'&' | b'?'));
    let value = |field: &[u8]| {
        Some(field.trim_ascii_start().strip_prefix(NAME)?.strip_prefix(b"=")?.to_vec())
    };
    let mut values: Vec<_> = fields.filter_map(value).collect();
    let mut is_open = false;
    for line in lines(text).map(<[u8]>::trim_ascii_start) {
        if starts_list(line) {
            values.push(
                line[NAME.len()..].iter().copied().filter(|byte| !b":\"".contains(byte)).collect(),
            );
            is_open = true;
        } else if line.contains(&b':') || OTHERS.iter().any(|name| line.starts_with(name)) {
            is_open = false;
        } else if let Some(value) = values.last_mut().filter(|_| is_open) {
            value.extend(line);
        }
    }
    // A second post that was pasted straight after the first has no `&` before its field.
    if !values.is_empty() && memchr::memmem::find_iter(text, &[NAME, b"="].concat()).count() > 1 {
        return Some(Err(SEVERAL));
    }
    if !values.is_empty() && ends_with_a_document(text) {
        return Some(Err(GOES_ON));
    }
    only(&values)
}

/// Whether a document was pasted straight after a form, and so became part of its RelayState.
/// That may itself be a token or JSON, so one that starts as a document does is left alone.
fn ends_with_a_document(form: &[u8]) -> bool {
    let states = form.split(|byte| *byte == b'&').filter_map(|it| it.strip_prefix(b"RelayState="));
    states
        .filter(|state| !STARTS.iter().any(|start| state.starts_with(start)))
        .any(|state| STARTS.iter().any(|start| memchr::memmem::find(state, start).is_some()))
}

/// Whether the line starts the field as a browser's tools list it.
pub fn starts_list(line: &[u8]) -> bool {
    matches!(line.strip_prefix(NAME), Some([] | [b':' | b' ' | b'\t', ..]))
}

fn only(values: &[Vec<u8>]) -> Option<Result<Vec<u8>, Cause>> {
    let unreadable = "the SAMLResponse is not valid base64 of a document; copy all of it";
    match values {
        [] => None,
        [value] => Some(base64::document(value.trim_ascii()).ok_or(unreadable.into())),
        _ => Some(Err(SEVERAL)),
    }
}

/// The decoded value of any field of a form body or a URL.
pub fn value(text: &[u8], name: &str) -> Option<Vec<u8>> {
    let mut fields = text.split(|byte| matches!(byte, b'&' | b'?' | b'#'));
    let value = fields.find_map(|field| field.strip_prefix(name.as_bytes())?.strip_prefix(b"="))?;
    let spaced: Vec<_> =
        value.iter().map(|byte| if *byte == b'+' { b' ' } else { *byte }).collect();
    Some(percent_decode(&spaced).collect())
}
