//! The kinds of finding, and how much each matters.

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

    /// The rule for passing: an error fails a document, and a warning does so in a strict check.
    pub(crate) fn fails(self, strict: bool) -> bool {
        self >= if strict { Self::Warning } else { Self::Error }
    }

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

            /// The severity of a finding with this code. On a login that was admitted, `holder` is
            /// only a warning.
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
    /// The document's encoding had to be inferred, or a value's letters were garbled.
    Encoding = "encoding", Warning;
    /// A structured claim lacks a mandatory member.
    MissingMember = "missing-member", Warning;
    /// The version of the table that was checked against does not have it.
    NotInVersion = "not-in-version", Warning;
    /// It was not asked for.
    Unrequested = "unrequested", Warning;
    /// It is optional and absent.
    NotProvided = "not-provided", Warning;
    /// The table has no such name, or no such level.
    Unknown = "unknown", Note;
    /// The table has deprecated it.
    Deprecated = "deprecated", Note;
    /// It disagrees with another value.
    Mismatch = "mismatch", Note;
    /// The form being written has no name for it, or the table has no value for its code.
    NotMapped = "not-mapped", Note;
    /// It was unwrapped from something pasted, and no signature was checked.
    Unverified = "unverified", Note;
    /// The document could be in either JSON form, and was read as flat.
    Assumed = "assumed", Note;
    /// It has no value, while a name that the table lacks probably holds it.
    Misnamed = "misnamed", Warning;
    /// The document sends none of the table's attributes.
    NoAttributes = "no-attributes", Warning;
    /// The place files do not have its code. Some real codes are missing from them.
    UnknownPlace = "unknown-place", Note;
    /// The login's level is absent, unknown, or lower than the policy's.
    Level = "level", Error;
    /// The identity's holder is not one that the policy lists, or cannot be told for certain.
    Holder = "holder", Error;
    /// The ID token and the userinfo are not about the same person.
    Subject = "subject", Error;
}

listed_traits!(Code, as_str, "finding code");
