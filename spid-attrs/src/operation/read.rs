//! `read`: decode a document, find its format, read it, and compare it with what was expected.

use serde_json::Value;
#[cfg(feature = "places")]
use std::sync::Arc;

use super::host::has_shortened_text;
use super::{At, Entry, Input, Remedy, Report, Unreadable};
use crate::MAX_DOCUMENT_BYTES;
use crate::gateway::Reader;
use crate::paste::{self, Cause, Unwrapped, under_key};
use crate::rule::Kind;
use crate::saml::Metadata;
use crate::table::names;
use crate::{
    Code, Document, Finding, Form, Position, ReadError, Reading, Request, UnknownName, Version,
};

/// How to read documents.
#[derive(Clone, Debug, Default)]
pub struct Read {
    /// A gateway's names, and the keys that lead to the attributes.
    pub reader: Reader,
    /// The format, unless it is to be detected.
    pub from: Option<Form>,
    /// Whether a warning fails a document too.
    pub strict: bool,
    /// Whether a service provider's metadata is refused. It also is under `from` or `requested`.
    pub needs_login: bool,
    /// What the service asked for.
    pub requested: Option<Names>,
    /// An older table to check against.
    pub version: Option<Version>,
    /// The place files to check against.
    #[cfg(feature = "places")]
    pub places: Option<Arc<crate::places::Places>>,
}

impl Read {
    /// Reads one document.
    pub fn run(&self, input: Input<'_>) -> Report {
        let read = |document: Document<'_>, from| self.document(&document, &self.reader, from);
        let result = match input {
            Input::Object(json) if has_shortened_text(json) => {
                Err(ReadError::too_large(MAX_DOCUMENT_BYTES))
            }
            Input::Text(text) | Input::Object(text) => read(Document::of_text(text), self.from),
            Input::Bytes(bytes) => {
                Document::decode(bytes).and_then(|document| read(document, self.from))
            }
            Input::Pairs(pairs) => {
                read(Document::of_text(&typed_object(pairs)), self.from.or(Some(Form::Flat)))
            }
        };
        Report::from(result).strict(self.strict)
    }

    /// Reads one pasted document of a batch. An error names its place in the stream.
    pub fn run_entry(&self, entry: Entry) -> Report {
        match entry.bytes {
            Ok(bytes) => self.pasted(&paste::unwrap(&bytes, &self.reader.path), entry.at),
            Err(cause) => cause.report(entry.at),
        }
    }

    pub(super) fn pasted(&self, paste: &Result<Unwrapped<'_>, Cause>, at: At) -> Report {
        let paste = match paste {
            Ok(paste) => paste,
            Err(cause) => {
                return Report::refused(at.locate(Some(Position::START), cause.message), None);
            }
        };
        let report = self.unwrapped(paste).unwrap_or_else(|error| {
            let why = match error.position() {
                _ if error.failure().is_some() => at.named(error.message()),
                Some(_) if paste.was_wrapped => at.locate(None, &format!("once decoded, {error}")),
                position => at.locate(position, error.message()),
            };
            Report::refused(why, Some(error))
        });
        report.strict(self.strict)
    }

    fn unwrapped(&self, paste: &Unwrapped<'_>) -> Result<Report, ReadError> {
        let mut document = Document::decode(&paste.bytes)?;
        if paste.was_wrapped {
            document = if paste.is_token { document.token() } else { document.unverified() };
        }
        document
            .findings
            .extend(paste.faults.iter().map(|fault| Finding::whole(Code::Nonconforming, *fault)));
        let rest = (paste.keys.len() < self.reader.path.len())
            .then(|| Reader { path: paste.keys.to_vec(), ..self.reader.clone() });
        let mut result = self.document(&document, rest.as_ref().unwrap_or(&self.reader), self.from);

        // With no attribute in sight, a JSON string may hold the real document.
        let pointer = || {
            let keys = under_key::find(paste::content(&paste.bytes), paste.keys)?;
            let seen = "a string in it holds SAML or a token".to_owned();
            Some(Finding::advice(None, Code::Misnamed, seen, Remedy::At(keys)))
        };
        match &mut result {
            Ok(report)
                if report.findings().iter().any(|finding| finding.code() == Code::NoAttributes) =>
            {
                report.add_findings(pointer())
            }
            Err(error) if error.failure().is_none() && error.remedies.is_empty() => {
                pointer().iter().for_each(|finding| error.advise(finding))
            }
            _ => {}
        }
        result
    }

    fn document(
        &self,
        document: &Document<'_>,
        reader: &Reader,
        from: Option<Form>,
    ) -> Result<Report, ReadError> {
        let reading = match document.read_with(reader, from) {
            Err(_) if document.is_metadata() => return self.metadata(document),
            result => self.version.into_iter().fold(result?, Reading::check_version),
        };
        let request = self.requested.map(|names| names.for_form(reading.form()));
        let reading = request.into_iter().fold(reading, Reading::compare);
        #[cfg(feature = "places")]
        let reading = self.places.as_deref().into_iter().fold(reading, Reading::check_places);
        Ok(reading.into())
    }

    fn metadata(&self, document: &Document<'_>) -> Result<Report, ReadError> {
        if self.needs_login || self.from.is_some() || self.requested.is_some() {
            return Err(ReadError::unsupported(
                "expected a login; this is a service provider's metadata",
            ));
        }
        Ok(self.version.into_iter().fold(document.read_metadata()?, Metadata::check_version).into())
    }
}

impl Unreadable {
    /// The report on a document that a batch could not give.
    pub fn report(self, at: At) -> Report {
        match self {
            Self::Limit(error) => Report::refused(at.locate(None, error.message()), Some(error)),
            Self::Damaged(cause) => Report::refused(at.locate(None, cause), None),
        }
    }
}

/// Typed-in values as a JSON object, in which a key may repeat. Someone who types `true` for a
/// boolean has made no slip, so it is written as JSON's own.
fn typed_object(pairs: &[(String, String)]) -> String {
    let member = |(name, text): &(String, String)| {
        let is_boolean = |_: &bool| {
            names::attribute(name)
                .is_some_and(|row| matches!(row.row().rule.item().kind, Kind::Boolean))
        };
        let value =
            text.parse().ok().filter(is_boolean).map_or_else(|| text.as_str().into(), Value::Bool);
        format!("{}:{value}", Value::from(name.as_str()))
    };
    format!("{{{}}}", Vec::from_iter(pairs.iter().map(member)).join(","))
}

/// A list of names in both of its meanings, since a word can be a SAML name and a claim.
#[derive(Clone, Copy, Debug)]
pub struct Names {
    oidc: Request,
    other: Request,
}

impl Names {
    /// Each entry may list several names, with commas.
    pub fn parse(lists: &[String]) -> Result<Self, UnknownName> {
        let meaning = |form: Form| Request::from_names(&lists.join(","), form);
        Ok(Self { oidc: meaning(Form::Oidc)?, other: meaning(Form::Saml)? })
    }

    pub(super) fn for_form(self, form: Form) -> Request {
        if form == Form::Oidc { self.oidc } else { self.other }
    }
}

impl From<Request> for Names {
    fn from(request: Request) -> Self {
        Self { oidc: request, other: request }
    }
}
