//! Tells one document from a batch, by looking ahead no further than one document can reach.

use std::io::{self, Read};

use crate::{Document, MAX_DOCUMENT_BYTES, MAX_METADATA_BYTES};

use super::MAX_ENTRY_BYTES;
use super::split::Nesting;
use crate::paste::{self, capture, content, refusal, well_formed};
use crate::syntax::TooDeep;
use crate::syntax::json::{Json, Tokens, pair};

/// Several of these elements are one pasted fragment and not a batch, even if each has its own line.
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
    let mut chunk = [0; 1 << 16];
    let mut ended = false;
    while !ended && head.len() <= MAX_ENTRY_BYTES && first_line(head).is_none() {
        let length = source.read(&mut chunk)?;
        head.extend_from_slice(&chunk[..length]);
        ended = length == 0;
    }
    if first_line(head).is_some_and(|line| !paste::may_go_on(head) && whole(line).is_some()) {
        return Ok(Shape::Lines);
    }
    if refusal::has_bracketed_prefix(content(head)) {
        return Ok(Shape::Single);
    }
    let is_array = content(head).starts_with(b"[");
    if is_array {
        // Only the first item is waited for, unless it is a name with its values.
        while !ended && head.len() <= MAX_ENTRY_BYTES && first_item(head).is_none() {
            let length = source.read(&mut chunk)?;
            head.extend_from_slice(&chunk[..length]);
            ended = length == 0;
        }
        if !first_item(head).is_some_and(|item| is_json(item, |item| pair(item).is_some())) {
            return Ok(Shape::Array);
        }
    }

    let mut fill = |head: &mut Vec<u8>, limit: usize| -> io::Result<bool> {
        if !ended {
            source.take((limit + 1).saturating_sub(head.len()) as u64).read_to_end(head)?;
            ended = head.len() <= limit;
        }
        Ok(ended)
    };
    let complete = fill(head, MAX_ENTRY_BYTES)?;
    Ok(if is_array {
        if complete && is_json(content(head), |list| list.is_pair_list()) {
            Shape::Single
        } else {
            Shape::Array
        }
    } else if has_whole_line(head) && !(complete && whole(head).is_some()) {
        Shape::Lines
    } else if complete {
        Shape::Single
    } else if !is_metadata(head) && !capture::may_be_one(content(head)) {
        Shape::TooLarge(MAX_DOCUMENT_BYTES)
    } else if fill(head, MAX_METADATA_BYTES)? {
        Shape::Single
    } else {
        Shape::TooLarge(MAX_METADATA_BYTES)
    })
}

/// The first line, once something other than an XML comment or instruction is known to follow it.
fn first_line(head: &[u8]) -> Option<&[u8]> {
    let text = content(head);
    let (line, rest) = text.split_at(memchr::memchr2(b'\n', b'\r', text)?);
    let rest = rest.trim_ascii_start();
    // A declaration starts the next document.
    let is_declaration = matches!(rest, [b'<', b'?', b'x', b'm', b'l', b'\t'..=b' ', ..]);
    let is_trailer =
        rest == b"<" || rest.starts_with(b"<!-") || (rest.starts_with(b"<?") && !is_declaration);
    (!is_trailer).then_some(line)
}

/// Whether a later line is a document, as in a batch whose first line is bad. In XML it must have
/// the first line's root, or it could be a piece of one damaged document.
fn has_whole_line(head: &[u8]) -> bool {
    let text = content(head);
    let root = text.starts_with(b"<").then(|| well_formed::root(text)).flatten();
    text.split(|byte| matches!(byte, b'\n' | b'\r'))
        .skip(1)
        .filter(|line| line.first().is_some_and(|first| !matches!(first, b' ' | b'\t' | b'[')))
        .filter_map(whole)
        .any(|found| root.as_ref().is_none_or(|root| root.name == found))
}

/// `Some` if the bytes are one well-formed document. It holds the name of the XML root, or is empty
/// for JSON.
fn whole(bytes: &[u8]) -> Option<String> {
    let is_object = content(bytes).starts_with(b"{");
    let bytes = if is_object { bytes.into() } else { paste::unwrap(bytes, &[]).ok()?.bytes };
    let text = content(&bytes);
    match text.first()? {
        b'<' => well_formed::root(text)
            .filter(|root| root.count == 1 && !FRAGMENTS.contains(&root.name.as_str()))
            .map(|root| root.name),
        _ => well_formed::is_well_formed(text).then(String::new),
    }
}

/// The first item of a JSON array, once all of it has been read.
fn first_item(head: &[u8]) -> Option<&[u8]> {
    let (items, mut nesting) = (content(head).get(1..)?, Nesting::default());
    let end = items.iter().position(|byte| {
        let is_end = matches!(byte, b',' | b']') && !nesting.is_inside();
        nesting.pass(*byte);
        is_end
    });
    Some(&items[..end?])
}

/// Whether the bytes are JSON that passes the test.
fn is_json(bytes: &[u8], test: impl Fn(Json<'_>) -> bool) -> bool {
    Tokens::parse(&String::from_utf8_lossy(bytes), TooDeep::Skip)
        .is_ok_and(|tokens| test(tokens.root()))
}

fn is_metadata(head: &[u8]) -> bool {
    let start = String::from_utf8_lossy(head);
    Document::decode(start.as_bytes()).is_ok_and(|document| document.is_metadata())
}
