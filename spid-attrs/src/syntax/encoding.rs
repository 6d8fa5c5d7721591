//! From bytes to text, with no character silently replaced.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use quick_xml::Reader;
use quick_xml::events::Event;

use crate::vocabulary::Printable;
use crate::{Code, Finding, ReadError, ReadErrorKind};

pub(crate) fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<Finding>), ReadError> {
    let warning = |message: String| Some(Finding::whole(Code::Encoding, message));
    if let Some((encoding, mark)) = sniff(bytes)? {
        return Ok((strictly(encoding, &bytes[mark..])?, None));
    }
    // Bytes that can be read as a declaration are not UTF-16, whatever it says.
    let declared = declared(bytes)?.filter(|encoding| ![UTF_16LE, UTF_16BE].contains(encoding));
    match (declared, str::from_utf8(bytes)) {
        // Text in an older encoding is almost never valid UTF-8. So an editor has saved this file as
        // UTF-8, and left the declaration as it was.
        (Some(encoding), Ok(text)) if encoding != UTF_8 && !text.is_ascii() => {
            let name = encoding.name();
            Ok((
                text.into(),
                warning(format!("expected {name}, as declared; it was read as UTF-8")),
            ))
        }
        (Some(encoding), _) => Ok((strictly(encoding, bytes)?, None)),
        (None, Ok(text)) => Ok((text.into(), None)),
        (None, Err(_)) if has_utf8(bytes) => strictly(UTF_8, bytes).map(|text| (text, None)),
        (None, Err(_)) => {
            let message = "expected UTF-8; it was read as Windows-1252";
            Ok((strictly(WINDOWS_1252, bytes)?, warning(message.to_owned())))
        }
    }
}

/// The encoding that the first bytes show, and the length of its byte order mark.
pub(crate) fn sniff(bytes: &[u8]) -> Result<Option<(&'static Encoding, usize)>, ReadError> {
    Ok(match bytes {
        [0xff, 0xfe, 0, 0, ..]
        | [0, 0, 0xfe, 0xff, ..]
        | [1..=0x7f, 0, 0, 0, ..]
        | [0, 0, 0, 1..=0x7f, ..] => {
            let message = "the encoding UTF-32 is not supported; save it as UTF-8";
            return Err(ReadError::new(ReadErrorKind::Encoding, message));
        }
        [1..=0x7f, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=0x7f, ..] => Some((UTF_16BE, 0)),
        _ => Encoding::for_bom(bytes),
    })
}

/// Whether some characters are UTF-8. With others that are not, either reading would garble some.
fn has_utf8(bytes: &[u8]) -> bool {
    // Other pairs occur in Windows-1252: `Ò’` is one.
    let is_latin = |character: char| matches!(character, '\u{c0}'..='\u{17f}');
    bytes.utf8_chunks().any(|chunk| chunk.valid().contains(is_latin))
}

fn declared(bytes: &[u8]) -> Result<Option<&'static Encoding>, ReadError> {
    let bytes = bytes.trim_ascii_start();
    if !bytes.starts_with(b"<?xml") {
        return Ok(None);
    }
    let head = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let Ok(Event::Decl(declaration)) = Reader::from_str(head).read_event() else { return Ok(None) };
    let Some(Ok(label)) = declaration.encoding() else { return Ok(None) };
    Encoding::for_label_no_replacement(label.as_bytes()).map(Some).ok_or_else(|| {
        let message = format!("the declared encoding {} is unknown", Printable::key(&label));
        ReadError::new(ReadErrorKind::Encoding, message).at("", 0)
    })
}

fn strictly<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>, ReadError> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or_else(|| {
        let (text, _) = encoding.decode_without_bom_handling(bytes);
        let message = format!("these bytes are not valid in the encoding {}", encoding.name());
        ReadError::new(ReadErrorKind::Encoding, message)
            .at(&text, text.find('\u{fffd}').unwrap_or(0))
    })
}

/// One value's bytes as text, by the rule for a document. The flag says that they were not UTF-8,
/// and were read as Windows-1252. In a mix of the two, the bad bytes become U+FFFD.
pub(crate) fn decode_value(bytes: &[u8]) -> (Cow<'_, str>, bool) {
    match str::from_utf8(bytes) {
        Ok(text) => (text.into(), false),
        Err(_) if has_utf8(bytes) => (String::from_utf8_lossy(bytes), false),
        Err(_) => (WINDOWS_1252.decode_without_bom_handling(bytes).0, true),
    }
}
