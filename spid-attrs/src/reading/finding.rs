//! What a reader or writer has to say.

use std::fmt;

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use crate::vocabulary::Printable;
use crate::{Attribute, Code, Severity};

/// One thing to say about an attribute or a document.
///
/// `Display`, `Debug` and `Serialize` never show a value, so a finding is safe to log.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Finding {
    code: Code,
    subject: Subject,
    message: String,
    pub(crate) sent: Vec<String>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Subject {
    Document,
    Known(Attribute),
    Unknown(String),
}

impl Finding {
    pub(crate) fn about(attribute: Attribute, code: Code, message: impl Into<String>) -> Self {
        Self { subject: Subject::Known(attribute), ..Self::whole(code, message) }
    }

    pub(crate) fn about_name(name: &str, code: Code, message: impl Into<String>) -> Self {
        Self { subject: Subject::Unknown(name.to_owned()), ..Self::whole(code, message) }
    }

    pub(crate) fn whole(code: Code, message: impl Into<String>) -> Self {
        Self { code, subject: Subject::Document, message: message.into(), sent: Vec::new() }
    }

    /// The note on a deprecated attribute.
    pub(crate) fn deprecation(attribute: Attribute) -> Option<Self> {
        let message =
            format!("deprecated in table {}{}", attribute.deprecated()?, attribute.instead());
        Some(Self::about(attribute, Code::Deprecated, message))
    }

    pub(crate) fn extend_message(&mut self, more: &str) {
        if !self.message.contains(more) {
            self.message.push_str("; ");
            self.message.push_str(more);
        }
    }

    /// Its kind.
    pub fn code(&self) -> Code {
        self.code
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.code.severity()
    }

    /// The row that it is about, if the table has one.
    pub fn attribute(&self) -> Option<Attribute> {
        match self.subject {
            Subject::Known(attribute) => Some(attribute),
            _ => None,
        }
    }

    /// The attribute's name, or the name as sent if it is unknown. A finding about the whole
    /// document has none.
    pub fn name(&self) -> Option<&str> {
        match &self.subject {
            Subject::Document => None,
            Subject::Known(attribute) => Some(attribute.name()),
            Subject::Unknown(name) => Some(name),
        }
    }

    /// What was expected and, where it is known, the likely mend. The wording may change.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The values that it is about, as they were sent. **They are personal data.**
    pub fn sent(&self) -> &[String] {
        &self.sent
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.severity(), self.code)?;
        if let Some(name) = self.name() {
            write!(f, " {}", Printable::short(name))?;
        }
        write!(f, ": {}", self.message)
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
        object.serialize_field("message", &self.message)?;
        object.end()
    }
}
