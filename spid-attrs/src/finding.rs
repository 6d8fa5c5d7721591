//! What a reader or writer has to say.

use std::fmt;

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use crate::Attribute;
use crate::echo::Echo;

/// How much a finding matters. An error compares as the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Nothing is broken.
    Note,
    /// The table is broken, and the value is usable.
    Warning,
    /// The value was left out, or is required and absent.
    Error,
}

impl Severity {
    /// Every severity, the least first.
    pub const ALL: &'static [Self] = &[Self::Note, Self::Warning, Self::Error];

    /// Its word in reports.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

listed_traits!(Severity, as_str, "severity");

macro_rules! codes {
    ($($(#[$doc:meta])* $variant:ident = $word:literal, $severity:ident;)*) => {
        /// The kind of a finding. Codes are stable, so programs can match on them.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $($(#[$doc])* $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// Its word in reports.
            pub const fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)*
                }
            }

            /// The severity of every finding with this code.
            pub const fn severity(self) -> Severity {
                match self {
                    $(Self::$variant => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    /// The value breaks its rule beyond safe repair.
    Invalid = "invalid", Error;
    /// It was given more than once, with different values.
    Conflict = "conflict", Error;
    /// A SAML Attribute has no AttributeValue.
    NoValue = "no-value", Error;
    /// It is required and absent.
    Missing = "missing", Error;
    /// The value was corrected, where its meaning is certain.
    Repaired = "repaired", Warning;
    /// The value breaks its rule, and is kept.
    Nonconforming = "nonconforming", Warning;
    /// The check character is wrong, and the value is kept.
    Checksum = "checksum", Warning;
    /// It was sent with no content.
    Empty = "empty", Warning;
    /// It was given more than once, with the same value.
    Duplicate = "duplicate", Warning;
    /// It was sent under another name.
    Alias = "alias", Warning;
    /// Its `xsi:type` is not the table's.
    XsiType = "xsi-type", Warning;
    /// Its NameFormat is not the basic one.
    NameFormat = "name-format", Warning;
    /// The XML does not declare a namespace that it uses.
    Namespace = "namespace", Warning;
    /// The document's encoding had to be inferred.
    Encoding = "encoding", Warning;
    /// A structured claim lacks a mandatory member.
    MissingMember = "missing-member", Warning;
    /// The version of the table that was checked against does not have it.
    NotInVersion = "not-in-version", Warning;
    /// It was not asked for.
    Unrequested = "unrequested", Warning;
    /// It is optional and absent.
    NotProvided = "not-provided", Warning;
    /// The table has no such name.
    Unknown = "unknown", Note;
    /// The table has deprecated it.
    Deprecated = "deprecated", Note;
    /// It disagrees with another value.
    Mismatch = "mismatch", Note;
    /// The form being written has no name for it.
    NotMapped = "not-mapped", Note;
    /// It was read from a token whose signature was not checked.
    Unverified = "unverified", Note;
    /// The document could be in either JSON form, and was read as flat.
    Assumed = "assumed", Note;
}

listed_traits!(Code, as_str, "finding code");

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
            write!(f, " {}", Echo::short(name))?;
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
