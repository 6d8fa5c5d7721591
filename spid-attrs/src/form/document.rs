//! A document as bytes, whose encoding and form are still to be found.

use std::borrow::Cow;
use std::fmt;

use super::gateway::Reader;
use super::json::{self, Choice};
use super::saml::{self, Metadata};
use crate::syntax::encoding;
use crate::{Code, Finding, Form, MAX_METADATA_BYTES, ReadError, ReadErrorKind, Reading};

/// A file's text, decoded. Use it for what people save and paste; to decide a login, use a
/// [`LoginPolicy`](crate::LoginPolicy).
///
/// ```
/// use spid_attrs::{Code, Document};
///
/// let reading = Document::decode(b"{\"given_name\": \"Nicol\xF2\"}")?.read_detected()?;
/// assert_eq!(reading.findings()[0].code(), Code::Encoding);
/// assert_eq!(reading.accept()?.name.unwrap().as_str(), "Nicolò");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Document<'a> {
    pub(crate) text: Cow<'a, str>,
    /// What there is to say about the file itself. Every reading starts with these.
    pub(crate) findings: Vec<Finding>,
    is_token: bool,
}

impl<'a> Document<'a> {
    /// Decodes UTF-8, UTF-16, or the encoding that an XML declaration names. Undeclared bytes that
    /// are not UTF-8 are taken as Windows-1252, and the reading will say so.
    pub fn decode(bytes: &'a [u8]) -> Result<Self, ReadError> {
        // UTF-16 takes up to twice the room of the text that the limits apply to.
        if bytes.len() > 2 * MAX_METADATA_BYTES + 2 {
            return Err(ReadError::too_large(MAX_METADATA_BYTES));
        }
        let (text, finding) = encoding::decode(bytes)?;
        Ok(Self { text, findings: finding.into_iter().collect(), is_token: false })
    }

    #[cfg(feature = "operation")]
    pub(crate) fn of_text(text: &'a str) -> Self {
        Self {
            text: text.trim_start_matches('\u{feff}').into(),
            findings: Vec::new(),
            is_token: false,
        }
    }

    /// The name of the encoding that a stream's first four bytes show, if it is not compatible with
    /// ASCII. Such a stream must be decoded before it is split into lines.
    pub fn wide_encoding(start: &[u8]) -> Result<Option<&'static str>, ReadError> {
        let shown = encoding::sniff(start)?.map(|(encoding, _)| encoding);
        Ok(shown.filter(|encoding| !encoding.is_ascii_compatible()).map(|wide| wide.name()))
    }

    /// Adds the note that it was taken out of a token or a form, with no check of any signature.
    #[must_use]
    pub fn unverified(mut self) -> Self {
        let message = "it was unwrapped, and no signature was checked";
        self.findings.push(Finding::whole(Code::Unverified, message));
        self
    }

    /// Marks it as [`unverified`](Self::unverified), and as a JWT's claims: keys that fit both JSON
    /// forms are then OIDC.
    #[must_use]
    pub fn token(self) -> Self {
        Self { is_token: true, ..self.unverified() }
    }

    /// Whether it is SAML metadata, for [`read_metadata`](Self::read_metadata).
    pub fn is_metadata(&self) -> bool {
        self.is_xml() && saml::is_metadata(&self.text)
    }

    /// The same as [`Self::read_with`] with no mapping.
    #[doc(hidden)]
    pub fn read(&self, form: Form) -> Result<Reading, ReadError> {
        self.read_with(&Reader::new(), Some(form))
    }

    /// Reads it as the form that its first character and its keys show.
    pub fn read_detected(&self) -> Result<Reading, ReadError> {
        self.read_with(&Reader::new(), None)
    }

    /// Reads it with a gateway's names, as a stated form or as the one that it shows.
    pub fn read_with(&self, reader: &Reader, form: Option<Form>) -> Result<Reading, ReadError> {
        let text = self.text.trim_start();
        let refusal = |cause| {
            ReadError::new(ReadErrorKind::Malformed, cause)
                .at(&self.text, self.text.len() - text.len())
        };
        let choice =
            if self.is_token && reader.path.is_empty() { Choice::Token } else { Choice::Detected };
        let mut reading = match (form, text.chars().next()) {
            (Some(form), _) => reader.read(form, &self.text),
            (None, Some('<')) => reader.read(Form::Saml, &self.text),
            (None, Some('{' | '[')) => {
                json::read(&self.text, &reader.path, &reader.mapping, choice)
            }
            (None, Some(_)) => Err(refusal("expected SAML (XML) or a JSON object")),
            (None, None) => Err(refusal("the input is empty")),
        }?;
        reading.findings.splice(..0, self.findings.iter().cloned());
        Ok(reading)
    }

    /// Reads it as a service provider's metadata.
    pub fn read_metadata(&self) -> Result<Metadata, ReadError> {
        let mut metadata = saml::read_metadata(&self.text)?;
        metadata.prepend(&self.findings);
        Ok(metadata)
    }

    fn is_xml(&self) -> bool {
        self.text.trim_start().starts_with('<')
    }
}

/// Never shows the text.
impl fmt::Debug for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("findings", &self.findings).finish_non_exhaustive()
    }
}
