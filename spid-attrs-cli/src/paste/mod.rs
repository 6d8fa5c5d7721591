//! What people copy from a browser, a log or a chat, taken back to the document inside.

mod base64;
mod field;
mod jwt;
mod refusal;
mod sd_jwt;
mod syntax;

use std::borrow::Cow;

pub use self::refusal::{has_bracketed_prefix, is_pasted};
pub use self::syntax::{is_well_formed, root};

/// A fence around a JSON string around a form body is as deep as a paste goes.
const MOST_LAYERS: usize = 4;
const FENCE: &[u8] = b"```";

/// The document in a paste.
pub struct Unwrapped<'a> {
    pub bytes: Cow<'a, [u8]>,
    /// Whether positions in it differ from those in the input.
    pub was_wrapped: bool,
    pub is_token: bool,
}

/// The error says what the input is instead, and what to do. It quotes nothing.
pub fn unwrap(bytes: &[u8]) -> Result<Unwrapped<'_>, &'static str> {
    let mut paste = Unwrapped { bytes: bytes.into(), was_wrapped: false, is_token: false };
    for _ in 0..MOST_LAYERS {
        let text = content(&paste.bytes);
        let inner = if refusal::has_bracketed_prefix(text) {
            return Err(refusal::LOG);
        } else if field::is_page(text) {
            return Ok(Unwrapped::of(field::in_page(text)?, false));
        } else if matches!(text.first(), None | Some(b'<' | b'{' | b'[')) {
            break;
        } else if let Some(inner) = unfenced(text).or_else(|| unquoted(text)) {
            inner
        } else if let Some(document) = field::in_text(text) {
            return Ok(Unwrapped::of(document?, false));
        } else if let Some(payload) = sd_jwt::claims(text).or_else(|| jwt::payload(text)) {
            return Ok(Unwrapped::of(payload?, true));
        } else {
            return Ok(Unwrapped::of(
                base64::document(text)?.ok_or_else(|| refusal::cause(text))?,
                false,
            ));
        };
        paste = Unwrapped::of(inner, false);
    }
    Ok(paste)
}

impl Unwrapped<'_> {
    fn of(bytes: Vec<u8>, is_token: bool) -> Self {
        Self { bytes: bytes.into(), was_wrapped: true, is_token }
    }
}

/// Whether more lines may belong to the paste on the first one, even if that is complete.
pub fn may_go_on(text: &[u8]) -> bool {
    let mut lines = lines(content(text)).map(<[u8]>::trim_ascii);
    let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    field::starts_list(first) || sd_jwt::goes_on(first, second)
}

pub fn without_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}

/// The bytes without a byte order mark or white space around them.
pub fn content(bytes: &[u8]) -> &[u8] {
    without_mark(bytes).trim_ascii()
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.trim_ascii().is_empty())
}

/// What a Markdown code fence holds, after the name of its language.
fn unfenced(text: &[u8]) -> Option<Vec<u8>> {
    let mark = *text.first().filter(|_| text.starts_with(FENCE) || text.starts_with(b"~~~"))?;
    let (fence, rest) = text.split_at(text.iter().take_while(|byte| **byte == mark).count());
    let inside = rest.strip_suffix(fence)?;
    let start = memchr::memchr2(b'\n', b'\r', inside).filter(|end| {
        inside[..*end].iter().all(|byte| byte.is_ascii_alphanumeric() || b" -_+".contains(byte))
    });
    Some(inside[start.unwrap_or(0)..].to_vec())
}

/// What a JSON string holds, or quotes with nothing escaped in them.
fn unquoted(text: &[u8]) -> Option<Vec<u8>> {
    let inside = text.strip_prefix(b"\"")?.strip_suffix(b"\"")?;
    let as_it_is = || memchr::memchr2(b'"', b'\\', inside).is_none().then(|| inside.to_vec());
    serde_json::from_slice(text).map(String::into_bytes).ok().or_else(as_it_is)
}
