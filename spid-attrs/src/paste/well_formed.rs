//! A quick look at XML or JSON, to tell a whole document from a piece of one.

use quick_xml::Reader;
use quick_xml::events::Event;
use serde::de::IgnoredAny;

/// Whether it is JSON, or XML whose elements are all closed.
pub fn is_well_formed(text: &[u8]) -> bool {
    match text.first() {
        Some(b'<') => root(text).is_some_and(|root| root.count > 0),
        _ => serde_json::from_str::<IgnoredAny>(&String::from_utf8_lossy(text)).is_ok(),
    }
}

pub struct Root {
    /// The first element's local name.
    pub name: String,
    /// How many elements stand at the top, or 0 if the XML is damaged.
    pub count: usize,
}

pub fn root(xml: &[u8]) -> Option<Root> {
    let text = String::from_utf8_lossy(xml);
    let mut reader = Reader::from_str(&text);
    reader.config_mut().expand_empty_elements = true;
    let (mut name, mut count, mut depth) = (None, 0, 0_usize);
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag)) => {
                count += usize::from(depth == 0);
                depth += 1;
                name.get_or_insert_with(|| tag.local_name().into_inner().to_owned());
            }
            Ok(Event::End(_)) => depth = depth.saturating_sub(1),
            Ok(Event::Eof) if depth == 0 => return Some(Root { name: name?, count }),
            Ok(Event::Eof) | Err(_) => return Some(Root { name: name?, count: 0 }),
            Ok(_) => {}
        }
    }
}
