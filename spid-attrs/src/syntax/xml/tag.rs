//! The attributes in a start tag. quick-xml's own iterator goes byte by byte, which is slower.

use std::borrow::Cow;

use memchr::{memchr, memchr3};
use quick_xml::escape::{resolve_xml_entity, unescape_with};

use super::namespaces::{Namespace, XML};
use crate::vocabulary::Printable;

/// The bytes that an attribute's name may have.
const IN_NAME: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < 256 {
        table[byte] = matches!(byte as u8, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b':' | b'_' | b'-' | b'.' | 0x80..);
        byte += 1;
    }
    table
};

type Attribute<'a> = (&'a str, Cow<'a, str>);

/// The attributes of the last two tags. Every other tag in a statement is an AttributeValue like
/// the one before, and need not be read again.
#[derive(Default)]
pub(super) struct Tags<'a> {
    last: Tag<'a>,
    earlier: Tag<'a>,
}

#[derive(Default)]
struct Tag<'a> {
    text: &'a str,
    attributes: Vec<Attribute<'a>>,
    declarations: Vec<(&'a str, Namespace)>,
}

impl<'a> Tags<'a> {
    /// Reads what follows a tag's name. The error is the cause.
    pub fn read(&mut self, mut text: &'a str) -> Result<(), String> {
        std::mem::swap(&mut self.last, &mut self.earlier);
        if std::mem::replace(&mut self.last.text, text) == text {
            return Ok(());
        }
        let Tag { attributes, declarations, .. } = &mut self.last;
        attributes.clear();
        declarations.clear();
        while !text.trim_ascii_start().is_empty() {
            let cause = "an XML attribute lacks its = or its quotes, or holds a bare < or &";
            attributes.push(take(&mut text).ok_or(cause)?);
        }
        attributes.sort_unstable_by_key(|(name, _)| (name.len(), *name));
        if let Some(pair) = attributes.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(format!("the XML attribute {} is repeated", Printable::key(pair[0].0)));
        }
        if !attributes.iter().any(|(name, _)| name.starts_with("xmlns")) {
            return Ok(());
        }
        if attributes
            .iter()
            .any(|(name, uri)| *name == "xmlns:" || (*name == "xmlns:xml" && uri != XML))
        {
            return Err("xmlns: needs a prefix after it, and cannot change `xml`".to_owned());
        }
        attributes.retain(|(name, uri)| {
            let prefix = name.strip_prefix("xmlns:").or((*name == "xmlns").then_some(""));
            prefix.inspect(|prefix| declarations.push((prefix, Namespace::of(uri)))).is_none()
        });
        Ok(())
    }

    /// The prefixes that the last tag binds.
    pub fn declarations(&self) -> &[(&'a str, Namespace)] {
        &self.last.declarations
    }

    /// Its other attributes.
    pub fn attributes(&self) -> &[Attribute<'a>] {
        &self.last.attributes
    }
}

fn take<'a>(text: &mut &'a str) -> Option<Attribute<'a>> {
    let rest = text.trim_ascii_start();
    let length = rest.bytes().position(|byte| !IN_NAME[usize::from(byte)])?;
    let (name, rest) = rest.split_at_checked(length).filter(|_| length > 0)?;
    let rest = rest.trim_ascii_start().strip_prefix('=')?.trim_ascii_start();
    let quote = rest.bytes().next().filter(|byte| matches!(byte, b'"' | b'\''))?;
    let rest = &rest[1..];

    let mut end = memchr3(quote, b'&', b'<', rest.as_bytes())?;
    let mut value = rest[..end].into();
    if rest.as_bytes()[end] != quote {
        end = memchr(quote, rest.as_bytes())?;
        // Plain `unescape` takes HTML's entities too if any crate turns on `escape-html`.
        value = unescape_with(&rest[..end], resolve_xml_entity)
            .ok()
            .filter(|_| !rest[..end].contains('<'))?;
    }
    *text = &rest[end + 1..];
    Some((name, value))
}
