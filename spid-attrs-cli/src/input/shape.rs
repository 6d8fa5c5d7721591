//! Tells one document from a batch, by looking ahead no further than one document can reach.

use std::io::{self, Read};

use quick_xml::Reader;
use quick_xml::events::Event;
use serde::de::IgnoredAny;
use spid_attrs::{Document, MAX_DOCUMENT_BYTES, MAX_METADATA_BYTES};

use super::wrapping::{self, Unwrapped};
use super::{MAX_ENTRY_BYTES, content};

/// Several of these, even one to a line, are one pasted fragment.
const FRAGMENTS: [&str; 2] = ["Attribute", "AttributeConsumingService"];

pub enum Shape {
    Single,
    Lines,
    Array,
    TooLarge(usize),
}

/// Leaves in `head` all that it has read: for a single document, the whole of it.
pub fn find(source: &mut impl Read, head: &mut Vec<u8>) -> io::Result<Shape> {
    // A batch that trickles in must start as soon as its second line does.
    let mut chunk: [u8; 1 << 16] = [0; 1 << 16];
    let mut ended = false;
    while !ended && head.len() <= MAX_ENTRY_BYTES && first_line(head).is_none() {
        let length = source.read(&mut chunk)?;
        head.extend_from_slice(&chunk[..length]);
        ended = length == 0;
    }
    if first_line(head).is_some_and(|line| whole(line).is_some()) {
        return Ok(Shape::Lines);
    }
    if content(head).starts_with(b"[") {
        return Ok(Shape::Array);
    }

    let mut fill = |head: &mut Vec<u8>, limit: usize| -> io::Result<bool> {
        if !ended {
            source.take((limit + 1).saturating_sub(head.len()) as u64).read_to_end(head)?;
            ended = head.len() <= limit;
        }
        Ok(ended)
    };
    let complete = fill(head, MAX_ENTRY_BYTES)?;
    Ok(if has_whole_line(head) && !(complete && whole(head).is_some()) {
        Shape::Lines
    } else if complete {
        Shape::Single
    } else if !is_metadata(head) {
        Shape::TooLarge(MAX_DOCUMENT_BYTES)
    } else if fill(head, MAX_METADATA_BYTES)? {
        Shape::Single
    } else {
        Shape::TooLarge(MAX_METADATA_BYTES)
    })
}

/// The first line, once something other than an XML comment is known to follow it.
fn first_line(head: &[u8]) -> Option<&[u8]> {
    let text = content(head);
    let (line, rest) = text.split_at(memchr::memchr2(b'\n', b'\r', text)?);
    let rest = rest.trim_ascii_start();
    (rest != b"<" && !rest.starts_with(b"<!-")).then_some(line)
}

/// Whether a later line is a document, as in a batch whose first line is bad. In XML it must have
/// the first line's root, or it could be a piece of one damaged document.
fn has_whole_line(head: &[u8]) -> bool {
    let text = content(head);
    let root = text.starts_with(b"<").then(|| scan(text, true)).flatten();
    text.split(|byte| matches!(byte, b'\n' | b'\r'))
        .skip(1)
        .filter(|line| line.first().is_some_and(|first| !matches!(first, b' ' | b'\t' | b'[')))
        .filter_map(whole)
        .any(|found| root.as_ref().is_none_or(|root| *root == found))
}

/// The root's name, or nothing for JSON, if the bytes are one well-formed document.
fn whole(bytes: &[u8]) -> Option<String> {
    let Unwrapped { bytes, .. } = wrapping::unwrap(bytes).ok()?;
    let text = content(&bytes);
    match text.first()? {
        b'<' => scan(text, false).filter(|root| !FRAGMENTS.contains(&root.as_str())),
        b'{' | b'[' => serde_json::from_str::<IgnoredAny>(&String::from_utf8_lossy(text))
            .ok()
            .map(|_| String::new()),
        _ => None,
    }
}

/// The local name of the root, if it is the only one and is closed, or at once if `only_root`.
fn scan(xml: &[u8], only_root: bool) -> Option<String> {
    let text = String::from_utf8_lossy(xml);
    let mut reader = Reader::from_str(&text);
    reader.config_mut().expand_empty_elements = true;
    let (mut root, mut depth): (Option<String>, usize) = (None, 0);
    while !(only_root && root.is_some()) {
        match reader.read_event().ok()? {
            Event::Start(_) if depth == 0 && root.is_some() => return None,
            Event::Start(tag) => {
                depth += 1;
                root.get_or_insert_with(|| tag.local_name().into_inner().to_owned());
            }
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return root.filter(|_| depth == 0),
            _ => {}
        }
    }
    root
}

fn is_metadata(head: &[u8]) -> bool {
    let start = String::from_utf8_lossy(head);
    Document::decode(start.as_bytes()).is_ok_and(|document| document.is_metadata())
}
