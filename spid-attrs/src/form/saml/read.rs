//! Reads Response/Assertion/AttributeStatement/Attribute and the level, and nothing off those paths.

use std::borrow::Cow;
use std::ops::Range;

use super::BASIC_FORMAT;
use crate::generated::LEVEL;
use crate::reading::{Collector, Mapping, within_limit};
use crate::syntax::TooDeep;
use crate::syntax::xml::namespaces::{self, Namespace};
use crate::syntax::xml::{Cursor, Element};
use crate::vocabulary::LoginFailure;
use crate::{
    Attribute, Code, Finding, Form, MAX_DOCUMENT_BYTES, ReadError, ReadErrorKind, Reading, rule,
};

const UNSPECIFIED_FORMAT: &str = "urn:oasis:names:tc:SAML:2.0:attrname-format:unspecified";
const SUCCESS: &str = "urn:oasis:names:tc:SAML:2.0:status:Success";
/// The statuses that a message may name. Anything else is the provider's free text.
const FAILURES: [&str; 5] =
    ["Requester", "Responder", "VersionMismatch", "AuthnFailed", "RequestDenied"];
const ONE_ASSERTION: &str = "there is more than one Assertion; pass the one that was verified";

/// Reads a Response, an Assertion, an AttributeStatement, or one or more Attribute elements.
///
/// The error is only for a document that is unusable as a whole: a bad attribute is a finding.
pub fn read(xml: &str) -> Result<Reading, ReadError> {
    read_xml(xml, &Mapping::new())
}

pub(crate) fn read_xml(xml: &str, mapping: &Mapping) -> Result<Reading, ReadError> {
    Reader::new(xml, &mut Collector::for_reader(Form::Saml, mapping), TooDeep::Refuse)?.read()
}

/// An Attribute's Name and FriendlyName, and the positions of its values.
type UnreadAttribute<'a> = (Cow<'a, str>, Option<Cow<'a, str>>, Range<usize>);

/// The Attributes that a policy did not read.
#[derive(Default)]
pub(crate) struct Unread<'a> {
    attributes: Vec<UnreadAttribute<'a>>,
    /// Each value's text, or `None` if it has the wrong shape, as when it holds an element.
    values: Vec<Option<Cow<'a, str>>>,
}

impl Unread<'_> {
    /// Each Attribute's Name, FriendlyName and values.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Option<&str>, &[Option<Cow<'_, str>>])> {
        let attributes = self.attributes.iter();
        attributes
            .map(|(name, friendly, at)| (&**name, friendly.as_deref(), &self.values[at.clone()]))
    }
}

/// Reads what the collector selects, and gives the other Attributes too. No Attribute can fail the
/// whole login by its depth, since its name may not have been asked for.
pub(crate) fn read_for_policy<'x>(
    xml: &'x str,
    collector: &mut Collector<'_>,
) -> Result<(Reading, Unread<'x>), ReadError> {
    let mut reader = Reader::new(xml, collector, TooDeep::Skip)?;
    let reading = reader.read()?;
    // The caller's library may have verified the other Assertion, and not the one that was read.
    match reader.cursor.assertions.first() {
        Some(offset) => Err(reader.cursor.place_at(*offset, ReadError::unsupported(ONE_ASSERTION))),
        None => Ok((reading, reader.unread)),
    }
}

/// Reads names and values that a SAML library has already parsed. Repeat a name for each value.
///
/// **Never pass it request headers.** It reads aliases too, and a client can send a header under an
/// alias that the gateway does not guard. Use a [`LoginPolicy`](crate::LoginPolicy) for those.
///
/// ```
/// let reading = spid_attrs::saml::read_pairs([("familyName", "Esempio"), ("gender", "f")]);
/// assert_eq!(reading.accept()?.gender, Some(spid_attrs::Gender::Female));
/// # Ok::<(), spid_attrs::Rejected>(())
/// ```
pub fn read_pairs(pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>) -> Reading {
    read_mapped_pairs(pairs, &Mapping::new())
}

pub(crate) fn read_mapped_pairs(
    pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    mapping: &Mapping,
) -> Reading {
    let mut collector = Collector::for_reader(Form::Saml, mapping);
    collector.came_in_map(true);
    for (name, value) in pairs {
        collector.came_in_map(false);
        match collector.saml_attribute(name.as_ref()) {
            Some(attribute) => collector.value(attribute, value.as_ref()),
            None => collector.unknown(name.as_ref(), [value.as_ref().to_owned()], false),
        }
    }
    collector.finish()
}

struct Reader<'x, 'a, 'c> {
    cursor: Cursor<'x>,
    collector: &'a mut Collector<'c>,
    /// It applies within an Attribute. Anywhere else, too many levels are always refused.
    too_deep: TooDeep,
    lacks_status: bool,
    unread: Unread<'x>,
}

impl<'x, 'a, 'c> Reader<'x, 'a, 'c> {
    fn new(
        xml: &'x str,
        collector: &'a mut Collector<'c>,
        too_deep: TooDeep,
    ) -> Result<Self, ReadError> {
        let cursor = Cursor::new(within_limit(xml, MAX_DOCUMENT_BYTES)?);
        Ok(Self { cursor, collector, too_deep, lacks_status: false, unread: Unread::default() })
    }

    fn read(&mut self) -> Result<Reading, ReadError> {
        self.document()?;
        let mut reading = self.collector.finish();
        let no_status =
            || Finding::whole(Code::Nonconforming, "expected the Response to have a Status");
        let on_document =
            self.cursor.finding().into_iter().chain(self.lacks_status.then(no_status));
        reading.findings.splice(..0, on_document);
        Ok(reading)
    }

    fn is(&mut self, element: Element<'_>, local: &str) -> bool {
        self.cursor.is(element, Namespace::Assertion, local)
    }

    fn refuse(&self, message: &str) -> Result<(), ReadError> {
        Err(self.cursor.error(ReadErrorKind::Unsupported, message))
    }

    fn refuse_encrypted(&mut self, element: Element<'_>) -> Result<(), ReadError> {
        if self.is(element, "EncryptedAssertion") || self.is(element, "EncryptedAttribute") {
            let message = format!("an {} must be decrypted first", element.local());
            return Err(self.cursor.error(ReadErrorKind::Encrypted, message));
        }
        Ok(())
    }

    /// Refuses a second Assertion, or anything encrypted.
    fn refuse_another(&mut self, element: Element<'_>) -> Result<(), ReadError> {
        self.refuse_encrypted(element)?;
        if self.is(element, "Assertion") { self.refuse(ONE_ASSERTION) } else { Ok(()) }
    }

    /// Skips an element that holds no attributes.
    fn pass(&mut self, element: Element<'_>) -> Result<(), ReadError> {
        self.refuse_another(element)?;
        self.cursor.skip()
    }

    fn document(&mut self) -> Result<(), ReadError> {
        let root = self.cursor.root()?;
        let pasted = self.is(root, "Attribute");
        if pasted {
            self.attribute()?;
        } else if self.cursor.is(root, Namespace::Protocol, "Response") {
            self.response()?;
        } else if self.is(root, "Assertion") {
            self.assertion()?;
        } else if self.is(root, "AttributeStatement") {
            self.statement()?;
        } else {
            self.refuse_encrypted(root)?;
            let expected = "a SAML Response, Assertion, AttributeStatement or Attribute";
            return Err(self.cursor.wrong_root(root, expected));
        }
        while let Some(element) = self.cursor.child()? {
            if !(pasted && self.is(element, "Attribute")) {
                let error = self.cursor.malformed("there is a second root element");
                return self.pass(element).and(Err(error));
            }
            self.attribute()?;
        }
        Ok(())
    }

    fn response(&mut self) -> Result<(), ReadError> {
        let mut found = false;
        self.lacks_status = true;
        while let Some(element) = self.cursor.child()? {
            if self.cursor.is(element, Namespace::Protocol, "Status") {
                self.lacks_status = false;
                self.status()?;
            } else if !found && self.is(element, "Assertion") {
                found = true;
                self.assertion()?;
            } else {
                self.pass(element)?;
            }
        }
        if found { Ok(()) } else { self.refuse("the Response has no Assertion") }
    }

    fn status(&mut self) -> Result<(), ReadError> {
        let mut codes = Vec::new();
        let mut reason = String::new();
        while let Some(element) = self.cursor.child()? {
            if self.cursor.is(element, Namespace::Protocol, "StatusMessage") {
                reason = self.cursor.text()?.0.trim().to_owned();
                continue;
            }
            if self.cursor.is(element, Namespace::Protocol, "StatusCode") {
                codes.push(self.cursor.attribute("Value").unwrap_or_default());
            }
            self.cursor.skip()?;
        }
        let status = match codes.iter().map(|code| code.trim()).find(|code| *code != SUCCESS) {
            None if !codes.is_empty() => return Ok(()),
            None | Some("") => "missing",
            Some(code) => FAILURES
                .into_iter()
                .find(|word| code.rsplit(':').next() == Some(word))
                .unwrap_or("another"),
        };
        // The StatusMessage is free text, and may hold a tax code. Only its ErrorCode is passed on.
        let failure = LoginFailure::from_status_message(&reason);
        Err(self.cursor.place(ReadError::login_failed(
            &format!("its status is {status}, not Success"),
            failure,
        )))
    }

    fn assertion(&mut self) -> Result<(), ReadError> {
        self.cursor.assertions.pop();
        while let Some(element) = self.cursor.child()? {
            if self.is(element, "AttributeStatement") {
                self.statement()?
            } else if let [first, rest @ ..] = LEVEL.saml
                && self.is(element, first)
            {
                self.level(rest)?
            } else if self.is(element, "Advice") {
                self.advice()?
            } else {
                self.pass(element)?
            }
        }
        Ok(())
    }

    /// Gateways put the provider's own Assertion directly in the Advice, so it is allowed there.
    fn advice(&mut self) -> Result<(), ReadError> {
        let mut others = self.cursor.assertions.len();
        while self.cursor.child()?.is_some() {
            self.cursor.assertions.truncate(others);
            self.cursor.skip()?;
            others = self.cursor.assertions.len();
        }
        Ok(())
    }

    /// Follows the rest of the path to the login's level.
    fn level(&mut self, path: &[&str]) -> Result<(), ReadError> {
        let [next, rest @ ..] = path else {
            match self.cursor.text()? {
                (text, false) => {
                    self.collector.level.add(&text, self.collector.selection.spellings)
                }
                (_, true) => self.collector.level.add_unknown("an element"),
            }
            return Ok(());
        };
        while let Some(element) = self.cursor.child()? {
            if self.is(element, next) { self.level(rest)? } else { self.cursor.skip()? }
        }
        Ok(())
    }

    fn statement(&mut self) -> Result<(), ReadError> {
        let mut found = false;
        while let Some(element) = self.cursor.child()? {
            if self.is(element, "Attribute") {
                found = true;
                self.attribute()?;
            } else {
                self.pass(element)?;
            }
        }
        if found { Ok(()) } else { self.refuse("the AttributeStatement has no Attribute") }
    }

    fn attribute(&mut self) -> Result<(), ReadError> {
        self.cursor.too_deep = self.too_deep;
        let result = self.name_and_values();
        self.cursor.too_deep = TooDeep::Refuse;
        result
    }

    fn name_and_values(&mut self) -> Result<(), ReadError> {
        let name = self.cursor.attribute("Name").unwrap_or_default();
        let Some(attribute) = self.collector.saml_attribute(&name) else {
            return self.other_attribute(name);
        };
        // A name that the caller has mapped is the gateway's own, and may have any NameFormat.
        let is_ours = !self.collector.selection.mapping.contains_key(&*name);
        let format = self.cursor.attribute("NameFormat").filter(|_| is_ours);
        if format
            .is_some_and(|format| !matches!(format.trim_ascii(), BASIC_FORMAT | UNSPECIFIED_FORMAT))
        {
            let message = format!("expected the NameFormat {BASIC_FORMAT}");
            self.collector.say(attribute, Code::NameFormat, message);
        }
        let (mut found, mut stray) = (false, String::new());
        while self.next_value(&mut stray)? {
            found = true;
            self.value(attribute)?;
        }
        if !rule::is_absent(stray.trim()) {
            self.misshapen(attribute, "it is outside an AttributeValue", &stray);
        } else if !found {
            self.collector.say(attribute, Code::NoValue, "expected an AttributeValue");
        }
        Ok(())
    }

    /// Passes an Attribute that is not read to a reader's advice, or keeps it for a policy.
    fn other_attribute(&mut self, name: Cow<'x, str>) -> Result<(), ReadError> {
        let (mut texts, mut stray) = (Vec::new(), String::new());
        if self.collector.advice.is_some() {
            while self.next_value(&mut stray)? {
                texts.push(self.cursor.text()?.0.into_owned());
            }
            self.collector.unknown(&name, texts, false);
            return Ok(());
        }
        let (friendly_name, start) =
            (self.cursor.attribute("FriendlyName"), self.unread.values.len());
        if start == 0 {
            // There is room for every attribute of a usual login.
            self.unread.attributes.reserve(16);
            self.unread.values.reserve(16);
        }
        while self.next_value(&mut stray)? {
            let (text, has_element) = self.cursor.text()?;
            self.unread.values.push((!has_element).then_some(text));
        }
        if !stray.is_empty() && !rule::is_absent(stray.trim()) {
            self.unread.values.push(None);
        }
        self.unread.attributes.push((name, friendly_name, start..self.unread.values.len()));
        Ok(())
    }

    fn misshapen(&mut self, attribute: Attribute, cause: &'static str, sent: &str) {
        self.collector.misshapen = self.collector.misshapen.with(attribute);
        self.collector.unusable(
            attribute,
            attribute.row().rule.remark(Code::Invalid, cause),
            &sent,
        );
    }

    /// Enters the Attribute's next AttributeValue, if it has one. Any text before that, bare or in
    /// another element, is added to `stray`.
    fn next_value(&mut self, stray: &mut String) -> Result<bool, ReadError> {
        while let Some(element) = self.cursor.child_after(|text| stray.push_str(text))? {
            if self.is(element, "AttributeValue") {
                return Ok(true);
            }
            self.refuse_another(element)?;
            stray.push_str(&self.cursor.text()?.0);
        }
        Ok(false)
    }

    fn value(&mut self, attribute: Attribute) -> Result<(), ReadError> {
        let expected = attribute.row().xsi_type;
        if self.cursor.xsi_attribute("type").is_some_and(|sent| !self.is_type(&sent, expected)) {
            self.collector.say(
                attribute,
                Code::XsiType,
                format!("expected the xsi:type {expected}"),
            );
        }
        let nil =
            self.cursor.xsi_attribute("nil").is_some_and(|nil| matches!(nil.trim(), "true" | "1"));
        let (text, nested) = self.cursor.text()?;
        if nested {
            self.misshapen(attribute, "it holds an element", &text);
        } else if nil && !rule::is_absent(text.trim()) {
            self.misshapen(attribute, "it is xsi:nil, and has text too", &text);
        } else if nil {
            let remark = attribute.row().rule.remark(Code::Empty, "it is xsi:nil");
            self.collector.unusable(attribute, remark, &text);
        } else {
            self.collector.value(attribute, &text);
        }
        Ok(())
    }

    /// Whether an `xsi:type` is the expected one. Its prefix need not be declared: signing can drop
    /// the declaration of a prefix that is used only inside a value, as `xs` is in `xs:string`.
    fn is_type(&self, sent: &str, expected: &str) -> bool {
        let (prefix, local) = namespaces::split(sent.trim_ascii());
        local == namespaces::split(expected).1
            && match self.cursor.resolve(prefix) {
                Namespace::Xs => true,
                Namespace::Unbound => !prefix.is_empty(),
                _ => false,
            }
    }
}
