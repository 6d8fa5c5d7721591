//! XML or a token that a log or an API has put in a JSON string, as in `{"response_xml": "<…"}`.

use serde_json::value::RawValue;

use super::{content, raw, unwrap, well_formed};

/// How many objects deep such a string is looked for.
const MOST_LEVELS: usize = 4;

/// The string under the first of these keys that has one, with the keys that remain. JSON within a
/// string is left for the reader, which opens it too.
pub fn text<'k>(json: &[u8], keys: &'k [String]) -> Option<(Vec<u8>, &'k [String])> {
    let mut value: &RawValue = serde_json::from_slice(json).ok()?;
    for (index, key) in keys.iter().enumerate() {
        value = raw::at(value, &[key])?;
        if let Some(text) = raw::string(value) {
            return is_login(&text).then(|| (text.into_bytes(), &keys[index + 1..]));
        }
    }
    None
}

/// The keys that lead to the first such string, after the keys that have already been followed.
pub fn find(json: &[u8], followed: &[String]) -> Option<Vec<String>> {
    search(raw::at(serde_json::from_slice(json).ok()?, followed)?, MOST_LEVELS)
}

fn search(object: &RawValue, levels: usize) -> Option<Vec<String>> {
    raw::members(object).into_iter().filter(|_| levels > 0).find_map(|(key, value)| {
        let below = match raw::string(value) {
            Some(text) => is_login(&text).then(Vec::new),
            None => search(value, levels - 1),
        };
        Some([vec![key], below?].concat())
    })
}

/// Whether the text is SAML or a token. An access token looks the same as an ID token.
fn is_login(text: &str) -> bool {
    let is_saml = |xml: &[u8]| {
        let roots = ["Response", "Assertion", "AttributeStatement", "Attribute"];
        xml.starts_with(b"<")
            && well_formed::root(xml).is_some_and(|root| roots.contains(&root.name.as_str()))
    };
    unwrap(text.as_bytes(), &[]).is_ok_and(|paste| paste.is_token || is_saml(content(&paste.bytes)))
}
