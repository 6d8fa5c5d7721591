//! Reads attributes from environment variables or headers, as Shibboleth sets them.
//!
//! A client can add variables and headers of its own. So each attribute has exactly one name here,
//! and no alias.

use super::json::failure::check_values;
use super::json::value::{collect, collect_level, with_encoding};
use crate::generated::LEVEL;
use crate::reading::full_name::is_ambiguous_key;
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
pub(crate) struct Variables {
    pub names: Vec<(String, Attribute)>,
    /// Their names in earlier versions. A gateway may not guard those, so they are no headers.
    pub old_names: Vec<(String, Attribute)>,
    /// The name that states the level.
    pub level: Option<String>,
    /// Whether the gateway has names in capitals, as its mapped names show.
    pub maps_capitals: bool,
    prefix: String,
    /// Whether a client could set one of them as a variable.
    are_forgeable: bool,
}

impl Variables {
    pub fn new(
        mapping: &Mapping,
        unmapped: AttributeSet,
        prefix: &str,
        level_name: Option<&str>,
    ) -> Self {
        let mapped = mapping.iter().map(|(name, row)| (name.as_str(), *row));
        let own = unmapped.iter().filter_map(|row| Some((row.saml_name()?, row)));
        let names: Vec<_> =
            mapped.chain(own).map(|(name, row)| ([prefix, name].concat(), row)).collect();
        let are_forgeable = names.iter().any(|(name, _)| is_from_client(name))
            || level_name.is_some_and(|name| is_from_client(&[prefix, name].concat()));
        let level = LEVEL.variable.map(|name| [prefix, name].concat());
        let maps_capitals = mapping
            .keys()
            .map(String::as_str)
            .chain(level_name)
            .any(|name| is_in_capitals(name) && name.contains(char::is_uppercase));
        let old =
            |row: Attribute| row.old_saml_names().map(move |name| ([prefix, name].concat(), row));
        let old_names = unmapped.iter().flat_map(old).collect();
        Self { names, old_names, level, maps_capitals, prefix: prefix.to_owned(), are_forgeable }
    }

    pub fn read(
        &self,
        object: Json<'_>,
        in_headers: bool,
        collector: &mut Collector<'_>,
    ) -> Result<Reading, ReadError> {
        if !in_headers && self.are_forgeable {
            return Err(ReadError::wrong_call(format!(
                "the policy's prefix or a mapped name has {CLIENT_PREFIX} in it, and a client can set \
                 such variables; if the gateway guards those names, use the source `headers`"
            )));
        }
        let asked = collector.selection.asked;
        collector.usual_cause = if in_headers { IN_HEADERS } else { IN_ENVIRONMENT };
        for (name, values) in object.members() {
            let is_it = |known: &String| is_same(known, name, in_headers);
            if self.level.as_ref().is_some_and(is_it) {
                collect_level(&mut collector.level, values, collector.selection.spellings, true);
            }
            // Mapped names come first, and so win over the table's.
            let old_names = self.old_names.iter().filter(|_| !in_headers);
            match self.names.iter().chain(old_names).find(|(known, _)| is_it(known)) {
                Some((_, row)) if asked.contains(*row) => collect_values(collector, *row, values),
                _ => {}
            }
        }
        check_values(object, collector, |name| in_headers || !is_from_client(name))?;
        Ok(collector.finish())
    }

    /// Whether this is the variable or header that has this mapped name.
    pub fn is_called(&self, name: &str, mapped: &str, in_headers: bool) -> bool {
        let own = self.without_prefix(name, in_headers);
        own.len() + self.prefix.len() == name.len() && is_same(mapped, own, in_headers)
    }

    /// A name without the policy's prefix, if it has that.
    pub fn without_prefix<'a>(&self, name: &'a str, in_headers: bool) -> &'a str {
        let parts = name.split_at_checked(self.prefix.len());
        parts.filter(|(start, _)| is_same(&self.prefix, start, in_headers)).map_or(name, |it| it.1)
    }

    /// Whether a name is spelt as a server spells its own variables. Headers have such names
    /// beside them only if they are passed among the variables, behind `HTTP_`.
    pub fn may_be_servers(&self, name: &str, in_headers: bool) -> bool {
        is_in_capitals(name) && (!in_headers || (self.are_forgeable && !is_from_client(name)))
    }

    /// The attribute whose name this is behind another prefix than the policy's, with that prefix.
    /// Many unrelated variables end in the word `name`, so that word needs to stand alone.
    pub fn behind_other_prefix<'a>(&self, name: &'a str) -> Option<(Attribute, &'a str)> {
        self.names.iter().find_map(|(known, row)| {
            let own = &known[self.prefix.len()..];
            let prefix =
                name.strip_suffix(own).filter(|it| it.is_empty() || !is_ambiguous_key(own))?;
            let is_read = || self.names.iter().any(|(known, _)| known == name);
            (!prefix.ends_with(char::is_alphanumeric) && !is_read()).then_some((*row, prefix))
        })
    }
}

fn is_same(known: &str, name: &str, in_headers: bool) -> bool {
    if in_headers { known.eq_ignore_ascii_case(name) } else { known == name }
}

fn is_in_capitals(name: &str) -> bool {
    !name.contains(char::is_lowercase)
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
