//! Finds the document in what people copy from a browser, a log or a chat, and splits batches.
//!
//! It is for looking into a login. Nothing that comes through here has been verified.

mod base64;
pub(crate) mod batch;
mod capture;
mod field;
mod jwt;
mod mistake;
mod raw;
mod refusal;
pub(crate) mod under_key;
mod well_formed;

use std::borrow::Cow;
use std::collections::BTreeSet;

pub(crate) use self::mistake::Cause;
pub use self::refusal::is_pasted;

/// A code fence around a capture, around a JSON string, around a form body is as deep as pastes go.
const MOST_LAYERS: usize = 5;
const FENCE: &[u8] = b"```";

/// The document in a paste.
pub(crate) struct Unwrapped<'a> {
    pub bytes: Cow<'a, [u8]>,
    /// The part of the `at` path that unwrapping has not consumed.
    pub keys: &'a [String],
    /// Whether it had to be taken out of anything.
    pub was_wrapped: bool,
    /// Whether it is a token's payload.
    pub is_token: bool,
    /// Why a verifier would reject that token.
    pub faults: BTreeSet<&'static str>,
}

/// Takes off one wrapping after another. `keys` may lead to a string that holds the document.
pub(crate) fn unwrap<'a>(bytes: &'a [u8], keys: &'a [String]) -> Result<Unwrapped<'a>, Cause> {
    let mut paste = Unwrapped {
        bytes: bytes.into(),
        keys,
        was_wrapped: false,
        is_token: false,
        faults: BTreeSet::new(),
    };
    for _ in 0..MOST_LAYERS {
        let text = content(&paste.bytes);
        let in_string =
            (!paste.keys.is_empty()).then(|| under_key::text(text, paste.keys)).flatten();
        let inner = if refusal::has_bracketed_prefix(text) {
            return Err(refusal::LOG);
        } else if field::is_page(text) {
            field::in_page(text)?
        } else if let Some((inner, rest)) = in_string {
            (paste.keys, paste.is_token) = (rest, false);
            inner
        } else if let Some(logins) = capture::logins(text).filter(|_| !paste.is_token) {
            let [login] = logins?
                .try_into()
                .map_err(|_| "it holds several logins; give it as a file of its own")?;
            login
        } else if matches!(text.first(), None | Some(b'<' | b'{' | b'['))
            || (paste.was_wrapped && is_wide(text))
            || paste.is_token
        {
            break;
        } else if let Some(inner) = unfenced(text).or_else(|| unquoted(text)) {
            inner
        } else if let Some(document) = field::in_text(text) {
            document?
        } else if let Some(error) = oauth_error(text) {
            error
        } else if let Some(token) = jwt::claims(text) {
            let claims;
            (claims, paste.faults) = token?;
            paste.is_token = true;
            claims
        } else {
            base64::document(text).ok_or_else(|| refusal::cause(text))?
        };
        (paste.bytes, paste.was_wrapped) = (inner.into(), true);
    }
    Ok(paste)
}

/// Whether it starts with UTF-16's byte order mark.
fn is_wide(text: &[u8]) -> bool {
    matches!(text, [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
}

/// A redirect such as `…?error=access_denied`, as the JSON object of the same answer.
fn oauth_error(text: &[u8]) -> Option<Vec<u8>> {
    let value =
        |name| field::value(text, name).map(|value| String::from_utf8_lossy(&value).into_owned());
    let answer = serde_json::json!({"error": value("error")?, "error_description": value("error_description")});
    Some(answer.to_string().into_bytes())
}

/// Whether more lines may belong to the paste on the first one, even if that is complete.
fn may_go_on(text: &[u8]) -> bool {
    let mut lines = lines(content(text)).map(<[u8]>::trim_ascii);
    let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    field::starts_list(first) || jwt::goes_on(first, second)
}

fn without_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}

/// The bytes without a byte order mark or white space around them.
pub(crate) fn content(bytes: &[u8]) -> &[u8] {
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

/// What a JSON string holds. Text in plain quotes counts too, even with raw line ends in it.
fn unquoted(text: &[u8]) -> Option<Vec<u8>> {
    let inside = text.strip_prefix(b"\"")?.strip_suffix(b"\"")?;
    let as_it_is = || memchr::memchr2(b'"', b'\\', inside).is_none().then(|| inside.to_vec());
    serde_json::from_slice(text).map(String::into_bytes).ok().or_else(as_it_is)
}
