//! Reading what comes through a gateway, which has its own names for things.

use serde::Serialize;

use super::{is_json, json, saml};
use crate::reading::Mapping;
use crate::{Attribute, Form, ReadError, Reading, UnknownName};

/// The readers, told what a gateway calls the attributes and where it puts them.
///
/// Build one at start-up, and share it between logins and threads. Map only names whose values the
/// gateway's users cannot edit.
///
/// ```
/// use spid_attrs::{Attribute, Form, gateway::Reader};
///
/// let reader = Reader::new().at("data").map("cognome", Attribute::FamilyName);
/// let reading = reader.read(Form::Flat, r#"{"data": {"cognome": "Esempio"}}"#)?;
/// assert_eq!(reading.accept_strict()?.family_name.unwrap().as_str(), "Esempio");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Reader {
    pub(crate) mapping: Mapping,
    pub(crate) path: Vec<String>,
}

impl Reader {
    /// A reader that knows only the table's names.
    pub const fn new() -> Self {
        Self { mapping: Mapping::new(), path: Vec::new() }
    }

    /// Reads exactly this name as that row, with no finding, whatever the table says of the name.
    /// A nested key is written `outer.inner`. A key that has the dot in it wins over such a path.
    pub fn map(mut self, theirs: impl Into<String>, ours: Attribute) -> Self {
        self.mapping.insert(theirs.into(), ours);
        self
    }

    /// The same for settings that are text: `ours` is an attribute's name, its getter's, or a claim
    /// that holds only that attribute.
    pub fn map_name(self, theirs: impl Into<String>, ours: &str) -> Result<Self, UnknownName> {
        Ok(self.map(theirs, Attribute::in_setting(ours)?))
    }

    /// Reads the JSON object under this key. Call it again to go deeper. XML and pairs ignore it.
    pub fn at(mut self, key: impl Into<String>) -> Self {
        self.path.push(key.into());
        self
    }

    /// Reads text in a stated format. For SAML, that is XML or a SAML library's map as JSON.
    /// [`Document::read_with`](crate::Document::read_with) can detect the format.
    pub fn read(&self, form: Form, text: &str) -> Result<Reading, ReadError> {
        match form {
            Form::Saml if !is_json(text) => saml::read_xml(text, &self.mapping),
            _ => json::read(text, &self.path, &self.mapping, json::Choice::Stated(form)),
        }
    }

    /// Reads an object that is already parsed, such as a `serde_json::Value` or a map. For
    /// [`Form::Saml`], that is the map of names to lists of values that SAML libraries hand over.
    pub fn read_value(
        &self,
        form: Form,
        value: &(impl Serialize + ?Sized),
    ) -> Result<Reading, ReadError> {
        json::read(&json::text_of(value)?, &self.path, &self.mapping, json::Choice::Stated(form))
    }

    /// Reads names and values from a SAML library. Repeat a name for each value.
    ///
    /// **Never pass it request headers:** see [`saml::read_pairs`].
    pub fn read_pairs(
        &self,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Reading {
        saml::read_mapped_pairs(pairs, &self.mapping)
    }
}
