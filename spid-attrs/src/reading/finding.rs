//! Findings: what a reader or a writer reports about an attribute or a document.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use compact_str::CompactString;
use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use crate::table::suggestion;
use crate::vocabulary::{Printable, Words, shown_key};
use crate::{Attribute, Code, Form, Severity, Version};

const LONGEST_MESSAGE: usize = 1000;

/// One error, warning or note about an attribute or a document.
///
/// `Display`, `Debug` and `Serialize` never show a value, so a finding is safe to log.
#[derive(Clone)]
pub struct Finding {
    code: Code,
    subject: Subject,
    cause: Cause,
    /// The cause in words. It is worked out on first use, since most findings are never read.
    message: OnceLock<String>,
    pub(crate) sent: Vec<String>,
}

#[derive(Clone)]
enum Cause {
    Words(Words),
    /// A name that the table lacks, with the number of such names before it in the document. Only
    /// the first few get a "did you mean", which is slow to find.
    Unknown(Form, usize),
    /// What was seen, and the setting that would read it.
    Advice(String, Box<Remedy>),
    Deprecated(Attribute, Version),
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Subject {
    Document,
    Known(Attribute),
    Unknown(CompactString),
}

impl Finding {
    pub(crate) fn about(attribute: Attribute, code: Code, message: impl Into<Words>) -> Self {
        Self { subject: Subject::Known(attribute), ..Self::whole(code, message) }
    }

    pub(crate) fn about_name(name: &str, code: Code, message: impl Into<Words>) -> Self {
        Self { subject: Subject::Unknown(name.into()), ..Self::whole(code, message) }
    }

    pub(crate) fn whole(code: Code, message: impl Into<Words>) -> Self {
        Self::new(code, Subject::Document, Cause::Words(message.into()))
    }

    /// The note on a name that the table lacks, after `earlier` others in its document.
    pub(crate) fn unknown(name: &str, form: Form, earlier: usize) -> Self {
        Self::new(Code::Unknown, Subject::Unknown(name.into()), Cause::Unknown(form, earlier))
    }

    /// Says what was seen and, if its keys may be shown, how to read it.
    pub(crate) fn advice(
        attribute: Option<Attribute>,
        code: Code,
        seen: String,
        remedy: Remedy,
    ) -> Self {
        let cause = match remedy.can_be_shown() {
            true => Cause::Advice(seen, remedy.into()),
            false => Cause::Words(seen.into()),
        };
        Self::new(code, attribute.map_or(Subject::Document, Subject::Known), cause)
    }

    fn new(code: Code, subject: Subject, cause: Cause) -> Self {
        Self { code, subject, cause, message: OnceLock::new(), sent: Vec::new() }
    }

    /// The note on a deprecated attribute.
    pub(crate) fn deprecation(attribute: Attribute) -> Option<Self> {
        let cause = Cause::Deprecated(attribute, attribute.deprecated()?);
        Some(Self::new(Code::Deprecated, Subject::Known(attribute), cause))
    }

    /// Appends this text to the message, unless the message already has it or would grow too long.
    pub(crate) fn extend_message(&mut self, more: &Words) {
        let Cause::Words(words) = &mut self.cause else { return };
        if words != more && words.cause.len() < LONGEST_MESSAGE {
            let (said, more) = (words.to_string(), more.to_string());
            if !said.contains(&more) {
                *words = format!("{said}; {more}").into();
                self.message.take();
            }
        }
    }

    /// Its kind.
    pub fn code(&self) -> Code {
        self.code
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        match (self.code, &self.subject) {
            // On an admitted login, a `holder` finding is about one attribute, and is only a warning.
            (Code::Holder, Subject::Known(_)) => Severity::Warning,
            (code, _) => code.severity(),
        }
    }

    /// The attribute that it is about, if the attribute table has that name.
    pub fn attribute(&self) -> Option<Attribute> {
        match self.subject {
            Subject::Known(attribute) => Some(attribute),
            _ => None,
        }
    }

    /// The attribute's name, or the name as sent if it is unknown. A finding about the whole
    /// document has none. A name that holds a tax code or an email address is replaced.
    pub fn name(&self) -> Option<&str> {
        self.attribute().map(Attribute::name).or_else(|| self.name_as_sent().map(shown_key))
    }

    pub(crate) fn remedy(&self) -> Option<&Remedy> {
        if let Cause::Advice(_, remedy) = &self.cause { Some(remedy) } else { None }
    }

    pub(crate) fn name_as_sent(&self) -> Option<&str> {
        match &self.subject {
            Subject::Document => None,
            Subject::Known(attribute) => Some(attribute.name()),
            Subject::Unknown(name) => Some(name),
        }
    }

    /// What was expected and, where it is known, the likely fix. The wording may change.
    pub fn message(&self) -> &str {
        self.message.get_or_init(|| match &self.cause {
            Cause::Words(words) => words.to_string(),
            Cause::Advice(seen, remedy) => format!("{seen}; if that can be trusted, {remedy}"),
            Cause::Deprecated(row, version) => {
                format!("deprecated in table {version}{}", row.instead())
            }
            Cause::Unknown(form, earlier) => {
                suggestion::why_unknown(self.name().unwrap_or_default(), *form, *earlier)
            }
        })
    }

    /// The values that it is about, as they were sent. **They are personal data.**
    pub fn sent(&self) -> &[String] {
        &self.sent
    }

    fn key(&self) -> (Code, &Subject, &str, &[String]) {
        (self.code, &self.subject, self.message(), &self.sent)
    }
}

impl PartialEq for Finding {
    fn eq(&self, other: &Self) -> bool {
        self.code == other.code && self.key() == other.key()
    }
}

impl Eq for Finding {}

impl Hash for Finding {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.severity(), self.code)?;
        if let Some(name) = self.name() {
            write!(f, " {}", Printable::key(name))?;
        }
        write!(f, ": {}", self.message())
    }
}

impl fmt::Debug for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Finding({self})")
    }
}

/// An object with `severity`, `code`, `attribute` and `message`.
impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("Finding", 4)?;
        object.serialize_field("severity", &self.severity())?;
        object.serialize_field("code", &self.code)?;
        object.serialize_field("attribute", &self.name())?;
        object.serialize_field("message", self.message())?;
        object.end()
    }
}

/// What a message advises, as data. The command line turns it into flags.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Remedy {
    /// Map this name, or this path of keys, to the attribute.
    Map(String, Attribute),
    /// Read what is under these keys.
    At(Vec<String>),
}

impl Remedy {
    /// Whether a message can show its keys in full. Advice with a hidden or cut key would not work.
    pub(crate) fn can_be_shown(&self) -> bool {
        let is_shown = |key: &String| Printable::key(key).to_string() == *key;
        match self {
            Self::Map(theirs, _) => !theirs.is_empty() && is_shown(theirs),
            Self::At(keys) => keys.iter().all(is_shown),
        }
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // Such a key is not read by default, since OpenID Connect gives it another meaning.
            Self::Map(theirs, ours) if theirs == ours.name() => {
                write!(f, "list `{ours}` in the map, so that it is read as in SAML")
            }
            Self::Map(theirs, ours) => write!(f, "map `{}` to `{ours}`", Printable::key(theirs)),
            Self::At(keys) => {
                let keys: Vec<_> =
                    keys.iter().map(|key| format!("`{}`", Printable::key(key))).collect();
                write!(f, "read it at {}", keys.join(", then "))
            }
        }
    }
}
