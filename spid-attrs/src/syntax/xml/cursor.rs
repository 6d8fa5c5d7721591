//! Walks XML element by element, and refuses damage to its structure.
//!
//! Its messages quote no tag: in a damaged document, a tag's name may be part of a value.

use std::borrow::Cow;

use quick_xml::errors::IllFormedError;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::Event;
use quick_xml::{Error, Reader};

use super::namespaces::{self, Namespace, Prefixes};
use super::tag::Tags;
use crate::reading::MAX_DEPTH;
use crate::syntax::TooDeep;
use crate::vocabulary::Printable;
use crate::{Code, Finding, ReadError, ReadErrorKind};

pub(crate) struct Cursor<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    prefixes: Prefixes<'a>,
    tags: Tags<'a>,
    depth: usize,
    pub too_deep: TooDeep,
    /// Where the last event started, or the white space before it.
    offset: usize,
    /// The element entered last has no end tag.
    is_empty: bool,
    /// The root has no namespace, as in a pasted fragment, so its descendants need none.
    root_is_bare: bool,
    /// Something was matched without its namespace.
    assumed: bool,
    /// Where each Assertion that was entered or skipped starts, encrypted or not.
    pub assertions: Vec<usize>,
}

/// The name of an element that has just been entered.
#[derive(Clone, Copy)]
pub(crate) struct Element<'a>(&'a str);

impl<'a> Element<'a> {
    pub fn local(self) -> &'a str {
        namespaces::split(self.0).1
    }

    /// Its prefix, if it has this local name.
    fn prefix_before(self, local: &str) -> Option<&'a str> {
        let rest = self.0.strip_suffix(local)?;
        if rest.is_empty() { Some(rest) } else { rest.strip_suffix(':') }
    }
}

enum Step<'a> {
    Start(Element<'a>),
    Text(Cow<'a, str>),
    /// The end of an element, or of the document.
    End,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        // Indentation is half of all events, and matters only within `text`.
        reader.config_mut().trim_text_start = true;
        Self {
            text,
            reader,
            prefixes: Prefixes::default(),
            tags: Tags::default(),
            depth: 0,
            too_deep: TooDeep::Refuse,
            offset: 0,
            is_empty: false,
            root_is_bare: false,
            assumed: false,
            assertions: Vec::new(),
        }
    }

    /// Enters the next child of the current element, or leaves the element if it has no more.
    pub fn child(&mut self) -> Result<Option<Element<'a>>, ReadError> {
        self.child_after(|_| {})
    }

    /// The same, and passes each piece of text before that child to `skipped`.
    #[inline]
    pub fn child_after(
        &mut self,
        mut skipped: impl FnMut(&str),
    ) -> Result<Option<Element<'a>>, ReadError> {
        loop {
            match self.step()? {
                Step::Start(element) => return Ok(Some(element)),
                Step::Text(text) if self.depth == 0 && !text.trim().is_empty() => {
                    return Err(self.malformed("there is text outside the root element"));
                }
                Step::Text(text) => skipped(&text),
                Step::End => return Ok(None),
            }
        }
    }

    /// Enters the first element of the document.
    pub fn root(&mut self) -> Result<Element<'a>, ReadError> {
        self.child()?.ok_or_else(|| self.malformed("there is no element"))
    }

    /// Leaves the current element.
    pub fn skip(&mut self) -> Result<(), ReadError> {
        let depth = self.depth;
        while self.depth >= depth.max(1) {
            self.step()?;
        }
        Ok(())
    }

    /// Leaves the current element with all its text, and says whether it had child elements.
    pub fn text(&mut self) -> Result<(Cow<'a, str>, bool), ReadError> {
        let depth = self.depth;
        let (mut text, mut nested) = (Cow::default(), false);
        self.reader.config_mut().trim_text_start = false;
        while self.depth >= depth.max(1) {
            match self.step()? {
                Step::Text(more) => text += more,
                Step::Start(_) => nested = true,
                Step::End => {}
            }
        }
        self.reader.config_mut().trim_text_start = true;
        Ok((text, nested))
    }

    /// Whether the element just entered has this name. One whose namespace was lost when it was
    /// pasted matches too.
    pub fn is(&mut self, element: Element<'_>, namespace: Namespace, local: &str) -> bool {
        let Some(prefix) = element.prefix_before(local) else { return false };
        let found = self.prefixes.resolve(prefix);
        if found != Namespace::Unbound {
            return found == namespace;
        }
        self.root_is_bare |= self.depth == 1;
        let matches = self.root_is_bare || !prefix.is_empty();
        self.assumed |= matches;
        matches
    }

    pub fn resolve(&self, prefix: &str) -> Namespace {
        self.prefixes.resolve(prefix)
    }

    /// An attribute of the element just entered, by its name as written.
    pub fn attribute(&self, name: &str) -> Option<Cow<'a, str>> {
        self.tags.attributes().iter().find(|(key, _)| *key == name).map(|(_, value)| value.clone())
    }

    /// An attribute, in the XML Schema instance namespace, of the element just entered.
    pub fn xsi_attribute(&mut self, name: &str) -> Option<Cow<'a, str>> {
        self.tags.attributes().iter().find_map(|(key, value)| {
            let prefix = key.strip_suffix(name)?.strip_suffix(':')?;
            match self.prefixes.resolve(prefix) {
                Namespace::Xsi => {}
                Namespace::Unbound => self.assumed = true,
                _ => return None,
            }
            Some(value.clone())
        })
    }

    /// The warning that is due if a namespace was assumed.
    pub fn finding(&self) -> Option<Finding> {
        let message = "expected its namespaces to be declared; SAML's were assumed";
        self.assumed.then(|| Finding::whole(Code::Namespace, message))
    }

    /// An error at the last thing read.
    pub fn error(&self, kind: ReadErrorKind, message: impl Into<String>) -> ReadError {
        self.place(ReadError::new(kind, message))
    }

    /// Refuses a root. It is named only if it is SAML's, since any other name could be a value.
    pub fn wrong_root(&self, root: Element<'_>, expected: &str) -> ReadError {
        let found = match self.prefixes.resolve(namespaces::split(root.0).0) {
            Namespace::Assertion | Namespace::Protocol => Printable::key(root.local()).to_string(),
            Namespace::Metadata => format!("{}, which is metadata", Printable::key(root.local())),
            Namespace::Saml1 => "SAML 1.x, which is not read: SPID uses SAML 2.0".to_owned(),
            Namespace::Unbound => "another element".to_owned(),
            _ => "an element of another namespace".to_owned(),
        };
        self.error(
            ReadErrorKind::Unsupported,
            format!("expected {expected} as the root, not {found}"),
        )
    }

    pub fn malformed(&self, cause: &str) -> ReadError {
        self.error(ReadErrorKind::Malformed, format!("malformed XML: {cause}"))
    }

    /// Places an error at the last thing read.
    pub fn place(&self, error: ReadError) -> ReadError {
        self.place_at(self.offset, error)
    }

    /// Places an error at what starts after this offset.
    pub fn place_at(&self, offset: usize, error: ReadError) -> ReadError {
        let rest = self.text.get(offset..).unwrap_or_default();
        error.at(self.text, self.text.len() - rest.trim_ascii_start().len())
    }

    #[inline(always)]
    fn step(&mut self) -> Result<Step<'a>, ReadError> {
        if std::mem::take(&mut self.is_empty) {
            return Ok(self.leave());
        }
        loop {
            self.offset = self.reader.buffer_position() as usize;
            return match self.reader.read_event() {
                Ok(Event::Start(tag)) => self.enter(tag.len(), tag.name().0.len()),
                Ok(Event::Empty(tag)) => {
                    self.is_empty = true;
                    self.enter(tag.len(), tag.name().0.len())
                }
                Ok(Event::End(_)) => Ok(self.leave()),
                Ok(Event::Text(text)) => Ok(Step::Text(text.into_inner())),
                Ok(Event::CData(text)) => Ok(Step::Text(text.into_inner())),
                Ok(Event::GeneralRef(name)) => reference(&name)
                    .map(Step::Text)
                    .ok_or_else(|| self.malformed("an entity is unknown; write & as &amp;")),
                Ok(Event::Comment(_) | Event::PI(_)) => continue,
                Ok(Event::Decl(_)) if self.text[..self.offset].trim().is_empty() => continue,
                Ok(Event::Decl(_)) => Err(self.malformed("an XML declaration is not at the start")),
                Ok(Event::DocType(_)) => {
                    Err(self.error(ReadErrorKind::Unsupported, "a DOCTYPE is not allowed in SAML"))
                }
                Ok(Event::Eof) if self.depth == 0 => Ok(Step::End),
                Ok(Event::Eof) => Err(self.malformed("it is cut short")),
                Err(error) => Err(self.malformed(&cause(&error))),
            };
        }
    }

    fn enter(&mut self, length: usize, name_length: usize) -> Result<Step<'a>, ReadError> {
        self.depth += 1;
        if self.depth > MAX_DEPTH && self.too_deep == TooDeep::Refuse {
            return Err(self.place(ReadError::too_deep()));
        }
        // The event's text does not live long enough, so the same text is cut from the document.
        let end = self.reader.buffer_position() as usize - 1 - usize::from(self.is_empty);
        let (name, rest) = (self.text.get(end - length..end))
            .and_then(|tag| tag.split_at_checked(name_length))
            .unwrap_or_default();
        if !name.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            return Err(self.malformed("a tag has no name; write < as &lt;"));
        }
        self.tags.read(rest).map_err(|cause| self.malformed(&cause))?;
        for (prefix, namespace) in self.tags.declarations() {
            self.prefixes.declare(self.depth, prefix, *namespace);
        }
        if name.ends_with("Assertion")
            && let (prefix, "Assertion" | "EncryptedAssertion") = namespaces::split(name)
            && matches!(self.prefixes.resolve(prefix), Namespace::Assertion | Namespace::Unbound)
        {
            self.assertions.push(self.offset);
        }
        Ok(Step::Start(Element(name)))
    }

    fn leave(&mut self) -> Step<'a> {
        self.prefixes.leave(self.depth);
        self.depth = self.depth.saturating_sub(1);
        Step::End
    }
}

/// The text of an entity. A number that is no character becomes NUL, which spoils only its value.
fn reference(name: &str) -> Option<Cow<'static, str>> {
    let Some(number) = name.strip_prefix('#') else {
        return resolve_xml_entity(name).map(Cow::Borrowed);
    };
    let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |hex| (hex, 16));
    let code = u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
    Some(char::from_u32(code).unwrap_or('\0').to_string().into())
}

/// quick-xml's own words, where they quote nothing.
fn cause(error: &Error) -> String {
    match error {
        Error::Syntax(cause) if cause.to_string().contains("end of input") => {
            format!("it is cut short: {cause}")
        }
        Error::Syntax(cause) => cause.to_string(),
        Error::IllFormed(IllFormedError::UnclosedReference) => {
            "an entity is not closed; write & as &amp;".to_owned()
        }
        Error::IllFormed(
            IllFormedError::MismatchedEndTag { .. } | IllFormedError::UnmatchedEndTag(_),
        ) => "an end tag does not match its start tag".to_owned(),
        _ => "it breaks the rules of XML".to_owned(),
    }
}
