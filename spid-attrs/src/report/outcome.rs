//! The result of one document.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::person::LoginFailure;
use crate::saml::{Metadata, Service};
use crate::{AttributeSet, Attributes, Category, Finding, Form, ReadError, Reading};

/// All that came of one document: its format, attributes and findings, or why it was refused.
///
/// It serialises as the report that every front end gives.
#[derive(Clone, Debug)]
#[must_use]
pub struct Report {
    source: Option<String>,
    line: Option<usize>,
    strict: bool,
    values: bool,
    content: Content,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "the large one is the usual one")]
enum Content {
    Reading(Reading),
    /// With its own findings and those of its services.
    Metadata(Metadata, Vec<Finding>),
    Refused(String, Option<ReadError>),
}

impl Report {
    fn of(content: Content) -> Self {
        Self { source: None, line: None, strict: false, values: false, content }
    }

    /// A document that could not be read, in the caller's words. They must not quote a value.
    pub fn refused(why: impl Into<String>, cause: Option<ReadError>) -> Self {
        Self::of(Content::Refused(why.into(), cause))
    }

    /// Says where the document came from and, in a batch, on which line.
    pub fn with_source(self, source: impl Into<String>, line: Option<usize>) -> Self {
        Self { source: Some(source.into()), line, ..self }
    }

    /// Whether a warning fails it too.
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Whether its JSON also has the form, the values and the identifiers. **They are personal data.**
    pub fn with_values(self, values: bool) -> Self {
        Self { values, ..self }
    }

    /// Whether it was read, with no finding that fails it.
    pub fn is_ok(&self) -> bool {
        self.error().is_none()
            && !self.findings().iter().any(|finding| finding.severity().fails(self.strict))
    }

    /// The form that it was read as.
    pub fn form(&self) -> Option<Form> {
        self.reading().map(Reading::form)
    }

    /// The level that the document states.
    pub fn level(&self) -> Option<u8> {
        self.reading()?.level()
    }

    /// What was usable.
    pub fn attributes(&self) -> Option<&Attributes> {
        self.reading().map(Reading::attributes)
    }

    /// The metadata, if that is what the document was.
    pub fn metadata(&self) -> Option<&Metadata> {
        if let Content::Metadata(metadata, _) = &self.content { Some(metadata) } else { None }
    }

    /// Every finding.
    pub fn findings(&self) -> &[Finding] {
        match &self.content {
            Content::Reading(reading) => reading.findings(),
            Content::Metadata(_, findings) => findings,
            Content::Refused(..) => &[],
        }
    }

    /// What was sent for an attribute that has no usable value. **It is personal data.**
    #[cfg(feature = "operation")]
    pub fn left_out(&self, attribute: crate::Attribute) -> &[String] {
        let has_value = self.attributes().is_some_and(|usable| usable.get(attribute).is_some());
        let findings = self
            .findings()
            .iter()
            .filter(|finding| !has_value && finding.attribute() == Some(attribute));
        findings.map(Finding::sent).max_by_key(|sent| sent.len()).unwrap_or_default()
    }

    /// Why it could not be read, in words.
    pub fn error(&self) -> Option<&str> {
        if let Content::Refused(why, _) = &self.content { Some(why) } else { None }
    }

    /// The reader's own error, if it was a reader that refused it.
    pub fn cause(&self) -> Option<&ReadError> {
        if let Content::Refused(_, cause) = &self.content { cause.as_ref() } else { None }
    }

    /// Why the login failed, if that is what the document says.
    pub fn failure(&self) -> Option<LoginFailure> {
        self.cause()?.failure()
    }

    /// Adds findings to a document that was read.
    #[cfg(feature = "operation")]
    pub(crate) fn add_findings(&mut self, findings: impl IntoIterator<Item = Finding>) {
        if let Content::Reading(reading) = &mut self.content {
            reading.findings.extend(findings);
        }
    }

    fn reading(&self) -> Option<&Reading> {
        if let Content::Reading(reading) = &self.content { Some(reading) } else { None }
    }
}

impl From<Reading> for Report {
    fn from(reading: Reading) -> Self {
        Self::of(Content::Reading(reading))
    }
}

impl From<Metadata> for Report {
    fn from(metadata: Metadata) -> Self {
        let of_services = metadata.services().iter().flat_map(Service::findings);
        let findings = metadata.findings().iter().chain(of_services).cloned().collect();
        Self::of(Content::Metadata(metadata, findings))
    }
}

impl<T: Into<Self>> From<Result<T, ReadError>> for Report {
    fn from(result: Result<T, ReadError>) -> Self {
        result.map_or_else(|error| Self::refused(error.to_string(), Some(error)), T::into)
    }
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("source", self.source.as_deref().unwrap_or("-"))?;
        if let Some(line) = self.line {
            object.serialize_entry("line", &line)?;
        }
        object.serialize_entry("ok", &self.is_ok())?;
        object.serialize_entry("findings", self.findings())?;
        if let Some(level) = self.level() {
            object.serialize_entry("level", &level)?;
        }
        match &self.content {
            Content::Reading(reading) if self.values => {
                object.serialize_entry("form", &reading.form())?;
                object.serialize_entry("attributes", reading.attributes())?;
                object.serialize_entry("identifiers", &reading.attributes().identifiers())?;
            }
            Content::Reading(_) => {}
            Content::Metadata(metadata, _) => {
                let services = metadata.services().iter().map(ServiceReport::from);
                object.serialize_entry("services", &Vec::from_iter(services))?;
            }
            Content::Refused(why, cause) => {
                object.serialize_entry("error", why)?;
                if self.values {
                    let kind = cause.as_ref().map_or("input", |cause| cause.kind().as_str());
                    object.serialize_entry("error_kind", kind)?;
                }
                if let Some(failure) = self.failure() {
                    object.serialize_entry("failure", &failure)?;
                }
            }
        }
        object.end()
    }
}

#[derive(Serialize)]
struct ServiceReport<'a> {
    entity_id: Option<String>,
    index: Option<u16>,
    name: Option<&'a str>,
    category: Category,
    attributes: AttributeSet,
    required: AttributeSet,
    findings: &'a [Finding],
}

impl<'a> From<&'a Service> for ServiceReport<'a> {
    fn from(service: &'a Service) -> Self {
        Self {
            // SAML allows 1,024 characters; more, repeated for each service, would be quadratic.
            entity_id: service.entity_id().map(|id| id.chars().take(1024).collect()),
            index: service.index(),
            name: service.name(),
            category: service.request().category(),
            attributes: service.request().requested(),
            required: service.request().required(),
            findings: service.findings(),
        }
    }
}
