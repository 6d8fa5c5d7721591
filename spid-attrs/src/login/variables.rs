//! Reads attributes from environment variables or headers, as Shibboleth sets them.
//!
//! A client can add variables and headers of its own. So each attribute has exactly one name here,
//! and no alias.

use super::Source;
use crate::form::json::value::{collect, collect_level, with_encoding};
use crate::generated::LEVEL;
use crate::reading::{CLIENT_PREFIX, Collector, Mapping, is_from_client};
use crate::rule::MAX_SENT_BYTES;
use crate::syntax::json::Json;
use crate::{Attribute, AttributeSet, Code, Form, ReadError, Reading};

const PERCENT_ENCODED: &str = "it looks percent-encoded, and was not decoded; remove \
    encoding=\"URL\" from Shibboleth's settings";
const IN_ENVIRONMENT: &str = "the usual cause is an attribute map that lacks SPID's names, a path \
    that the gateway does not protect, or a prefix such as REDIRECT_ before each name";
const IN_HEADERS: &str = "the usual cause is an attribute map that lacks SPID's names, a path that \
    the gateway does not protect, or a gateway that sets variables and not headers";

/// The one name of each attribute that was asked for, prefix included.
#[derive(Clone)]
pub(super) struct Variables {
    names: Vec<(String, Attribute)>,
    /// The name that states the level.
    pub level: Option<String>,
    prefix: String,
    /// Whether a client could set one of them as a variable.
    are_forgeable: bool,
}

impl Variables {
    pub fn new(mapping: &Mapping, unmapped: AttributeSet, prefix: &str) -> Self {
        let mapped = mapping.iter().map(|(name, row)| (name.as_str(), *row));
        let own = unmapped.iter().filter_map(|row| Some((row.saml_name()?, row)));
        let names: Vec<_> =
            mapped.chain(own).map(|(name, row)| ([prefix, name].concat(), row)).collect();
        let are_forgeable = names.iter().any(|(name, _)| is_from_client(name));
        let level = LEVEL.variable.map(|name| [prefix, name].concat());
        Self { names, level, prefix: prefix.to_owned(), are_forgeable }
    }

    #[cfg(feature = "operation")]
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|(name, _)| name.as_str())
    }

    /// The attribute that has this name. Mapped names come first, and so win over the table's.
    fn attribute(&self, source: Source, name: &str) -> Option<Attribute> {
        self.names.iter().find(|(known, _)| is_same(source, known, name)).map(|(_, row)| *row)
    }

    pub fn read(
        &self,
        source: Source,
        object: Json<'_>,
        collector: &mut Collector<'_>,
    ) -> Result<Reading, ReadError> {
        if source == Source::Environment && self.are_forgeable {
            return Err(ReadError::unsupported(format!(
                "the policy's prefix or a mapped name has {CLIENT_PREFIX} in it, and a client can set \
                 such variables; if the gateway guards those names, use the source `headers`"
            )));
        }
        let asked = collector.selection.asked;
        collector.usual_cause = if source == Source::Headers { IN_HEADERS } else { IN_ENVIRONMENT };
        for (name, values) in object.members() {
            if self.level.as_ref().is_some_and(|known| is_same(source, known, name)) {
                collect_level(collector, values, |text| text.split(';'));
            }
            match self.attribute(source, name) {
                Some(row) if asked.contains(row) => collect_values(collector, row, values),
                _ => collector.has_other_names = true,
            }
        }
        Ok(collector.finish())
    }

    /// Reads every variable that a client cannot set, under any name that a reader knows.
    pub fn read_all(&self, object: Json<'_>, collector: &mut Collector<'_>) -> Reading {
        for (name, values) in object.members().filter(|(name, _)| !is_from_client(name)) {
            let name = name.strip_prefix(&self.prefix).unwrap_or(name);
            match collector.saml_attribute(name) {
                Some(row) => collect_values(collector, row, values),
                None => collector.unknown(name, values.values().map(Json::text), false),
            }
        }
        collector.finish()
    }

    /// Each attribute whose name came with a value behind another prefix, with that prefix and the value.
    pub fn other_prefixes<'a>(&self, object: Json<'a>) -> Vec<(Attribute, &'a str, &'a str)> {
        let prefix_of = |(known, row): &(String, Attribute)| {
            object.members().find_map(|(name, value)| {
                let prefix = name.strip_suffix(&known[self.prefix.len()..])?;
                let value = value.only().string().filter(|text| !text.is_empty())?;
                let is_other = prefix != self.prefix && !prefix.ends_with(char::is_alphanumeric);
                (is_other && !is_from_client(name)).then_some((*row, prefix, value))
            })
        };
        self.names.iter().filter_map(prefix_of).collect()
    }
}

fn is_same(source: Source, known: &str, name: &str) -> bool {
    if source == Source::Headers { known.eq_ignore_ascii_case(name) } else { known == name }
}

fn collect_values(collector: &mut Collector<'_>, row: Attribute, values: Json<'_>) {
    for value in values.outer_values().filter(|value| !value.is_null()) {
        // A value that is too long is refused whole, since splitting it could take much memory.
        let Some(text) =
            value.string().filter(|text| text.len() <= MAX_SENT_BYTES && !value.is_cut())
        else {
            collect(collector, row, value);
            continue;
        };
        // The gateway sends an empty header for each attribute that it did not get.
        for piece in split(text).iter().filter(|piece| !piece.trim().is_empty()) {
            let judgement = row.row().rule.judge(piece, Form::Saml);
            collector.judged(row, judgement.map(|usable| with_encoding(usable, value)), piece);
        }
        if is_percent_encoded(text) {
            collector.say(row, Code::Encoding, PERCENT_ENCODED);
        }
    }
}

/// Whether the text has `%20`, or the first two bytes of a UTF-8 letter such as `%C3%A8`.
fn is_percent_encoded(text: &str) -> bool {
    let byte = |hex: Option<&str>| u8::from_str_radix(hex?.strip_prefix('%')?, 16).ok();
    text.match_indices('%').any(|(at, _)| {
        let bytes = (byte(text.get(at..at + 3)), byte(text.get(at + 3..at + 6)));
        matches!(bytes, (Some(b' '), _) | (Some(0xc2..=0xf4), Some(0x80..=0xbf)))
    })
}

/// Splits at `;`. Shibboleth writes a `;` within a value as `\;`, and never escapes a backslash.
fn split(text: &str) -> Vec<String> {
    let mut values = Vec::<String>::new();
    for piece in text.split(';') {
        match values.last_mut().filter(|last| last.ends_with('\\')) {
            Some(last) => {
                last.pop();
                last.extend([";", piece]);
            }
            None => values.push(piece.to_owned()),
        }
    }
    values
}
