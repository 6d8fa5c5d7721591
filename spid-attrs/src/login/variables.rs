//! Reads attributes from environment variables or headers, as Shibboleth sets them.
//!
//! A client can add variables and headers of its own. So each attribute has exactly one name here,
//! and no alias.

use super::Source;
use crate::form::json::value::{collect, with_encoding};
use crate::reading::{CLIENT_PREFIX, Collector, Mapping, is_from_client};
use crate::syntax::json::Json;
use crate::{Attribute, AttributeSet, Form, ReadError, Reading};

const IN_ENVIRONMENT: &str = "the usual cause is an attribute map that lacks SPID's names, a path \
    that the gateway does not protect, or a prefix such as REDIRECT_ before each name";
const IN_HEADERS: &str = "the usual cause is an attribute map that lacks SPID's names, a path that \
    the gateway does not protect, or a gateway that sets variables and not headers";

/// The one name of each attribute that was asked for, prefix included.
#[derive(Clone, Debug)]
pub(super) struct Variables {
    names: Vec<(String, Attribute)>,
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
        Self { names, are_forgeable }
    }

    /// The attribute that has this name. Mapped names come first, and so win over the table's.
    pub fn attribute(&self, source: Source, name: &str) -> Option<Attribute> {
        let is_it = |known: &str| {
            if source == Source::Headers { known.eq_ignore_ascii_case(name) } else { known == name }
        };
        self.names.iter().find(|(known, _)| is_it(known)).map(|(_, row)| *row)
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
            let Some(row) = self.attribute(source, name).filter(|row| asked.contains(*row)) else {
                continue;
            };
            for value in values.values().filter(|value| !value.is_null()) {
                let Some(text) = value.string() else {
                    collect(collector, row, value);
                    continue;
                };
                // The gateway sends an empty header for each attribute that it did not get.
                for piece in split(text).iter().filter(|piece| !piece.trim().is_empty()) {
                    let judgement = row.row().rule.judge(piece, Form::Saml);
                    collector.judged(
                        row,
                        judgement.map(|usable| with_encoding(usable, value)),
                        piece,
                    );
                }
            }
        }
        Ok(collector.finish())
    }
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
