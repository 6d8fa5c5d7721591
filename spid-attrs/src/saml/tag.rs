//! The attributes in a start tag. quick-xml's own iterator goes byte by byte, and took a quarter
//! of the whole reading.

use std::borrow::Cow;

use memchr::{memchr, memchr3};
use quick_xml::escape::unescape;

pub(super) type Attribute<'a> = (&'a str, Cow<'a, str>);

/// Replaces `attributes` with those in what follows a tag's name. The error is the cause.
pub(super) fn read<'a>(
    mut text: &'a str,
    attributes: &mut Vec<Attribute<'a>>,
) -> Result<(), &'static str> {
    attributes.clear();
    while !text.trim_ascii_start().is_empty() {
        attributes.push(
            take(&mut text)
                .ok_or("an attribute lacks its = or its quotes, or holds a bare < or &")?,
        );
    }
    attributes.sort_unstable_by_key(|(name, _)| (name.len(), *name));
    if attributes.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        return Err("an attribute is repeated");
    }
    Ok(())
}

fn take<'a>(text: &mut &'a str) -> Option<Attribute<'a>> {
    let rest: &str = text.trim_ascii_start();
    let is_mark =
        |byte: u8| -> bool { matches!(byte, 0..=b' ' | b'=' | b'"' | b'\'' | b'<' | b'&') };
    let (name, rest): (&str, &str) =
        rest.split_at(rest.bytes().position(is_mark).filter(|at| *at > 0)?);
    let rest: &str = rest.trim_ascii_start().strip_prefix('=')?.trim_ascii_start();
    let quote: u8 = rest.bytes().next().filter(|byte| matches!(byte, b'"' | b'\''))?;
    let rest: &str = &rest[1..];

    let mut end: usize = memchr3(quote, b'&', b'<', rest.as_bytes())?;
    let mut value: Cow<'a, str> = rest[..end].into();
    if rest.as_bytes()[end] != quote {
        end = memchr(quote, rest.as_bytes())?;
        value = unescape(&rest[..end]).ok().filter(|_| !rest[..end].contains('<'))?;
    }
    *text = &rest[end + 1..];
    Some((name, value))
}
