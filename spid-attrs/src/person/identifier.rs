//! What can key an account.

use std::fmt;
use std::str::FromStr;

use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::rule::{Remark, Usable};
use crate::table::{Holder, IdentifierKind};
use crate::{Attributes, Code, Form, rule};

/// A value that names one person or organisation, and is no placeholder.
///
/// `Display` gives `kind:value`. That text is stable and parses back, so store it as the account's
/// key. It is personal data, and `Debug` does not show it.
///
/// ```
/// use spid_attrs::person::Identifier;
///
/// let person = spid_attrs::saml::read_pairs([("fiscalNumber", "rssmra80a01h501u")]).salvage();
/// let key = person.identifiers()[0].to_string();
/// assert_eq!(key, "fiscal-number:TINIT-RSSMRA80A01H501U");
/// assert_eq!(key.parse::<Identifier>()?, person.identifiers()[0]);
/// # Ok::<(), spid_attrs::person::InvalidIdentifier>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Identifier {
    kind: IdentifierKind,
    value: Box<str>,
}

impl Attributes {
    /// The sound identifiers, strongest first. A tax code with a wrong check character is not one.
    pub fn identifiers(&self) -> Vec<Identifier> {
        let sound = |kind: &IdentifierKind| Identifier::new(*kind, self.get(kind.attribute())?);
        IdentifierKind::ALL.iter().filter_map(sound).collect()
    }
}

impl Identifier {
    /// The identifier that a login with this value has.
    pub(crate) fn new(kind: IdentifierKind, value: &str) -> Option<Self> {
        Self::of_login(kind, value, kind.attribute().row().rule.judge(value, Form::Flat).ok()?)
    }

    /// The same for a value that is known to conform, which spares judging it again.
    pub(crate) fn of_conforming(kind: IdentifierKind, value: &str) -> Option<Self> {
        Self::of_login(kind, value, Usable { text: value.into(), remarks: Vec::new() })
    }

    fn of_login(kind: IdentifierKind, value: &str, usable: Usable<'_>) -> Option<Self> {
        let is_sound = !Self::is_placeholder(kind, value) && Self::is_as_due(kind, value);
        Self::of_usable(kind, value, usable).filter(|_| is_sound)
    }

    /// The key of a person who acts for this organisation.
    pub(crate) fn acting_for(self, organisation: Self) -> Self {
        Self { value: format!("{}/{}", self.value, organisation.value).into(), ..organisation }
    }

    fn parse(kind: IdentifierKind, value: &str) -> Option<Self> {
        if kind.rule().holder != Holder::Both {
            return Self::of_stored(kind, value);
        }
        let (person, organisation) = value.split_once('/')?;
        let person = Self::of_stored(IdentifierKind::of_holder(Holder::Person)?, person)?;
        Some(person.acting_for(Self::of_stored(kind, organisation)?))
    }

    /// Takes more than [`Self::new`] does, since a key that an earlier release gave must still parse.
    fn of_stored(kind: IdentifierKind, value: &str) -> Option<Self> {
        let usable = kind.attribute().row().rule.judge_one(value, Form::Flat).ok()?;
        Self::of_usable(kind, value, usable).filter(|_| !rule::is_absent(own_part(value)))
    }

    fn of_usable(kind: IdentifierKind, value: &str, usable: Usable<'_>) -> Option<Self> {
        let rule = kind.rule();
        let is_tolerated = |remark: &Remark| rule.tolerated && remark.code == Code::Nonconforming;
        let fits = usable.text == value
            && usable.remarks.iter().all(is_tolerated)
            && rule.regex.as_ref().is_none_or(|regex| regex.matches(value))
            && rule.longest.is_none_or(|longest| value.chars().count() <= longest);
        fits.then(|| Self { kind, value: value.into() })
    }

    /// Whether this is what a sender writes for no value, as in `DE/IT/null`.
    pub(crate) fn is_placeholder(kind: IdentifierKind, value: &str) -> bool {
        rule::is_absent_in_any_case(own_part(value))
            || kind.rule().placeholder.as_ref().is_some_and(|regex| regex.matches(value))
    }

    /// False for text that is not printable ASCII, if this kind must come as that.
    pub(crate) fn is_as_due(kind: IdentifierKind, sent: &str) -> bool {
        !kind.rule().verbatim || sent.trim().bytes().all(|byte| matches!(byte, b' '..=b'~'))
    }

    /// Its kind.
    pub fn kind(&self) -> IdentifierKind {
        self.kind
    }

    /// The attribute's value. Values of different kinds could be equal, so do not key by this alone.
    pub fn value(&self) -> &str {
        &self.value
    }
}

/// The value, less the two countries that may come before it with a slash each.
fn own_part(value: &str) -> &str {
    value.splitn(3, '/').last().unwrap_or_default()
}

impl fmt::Display for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        [self.kind.as_str(), ":", &self.value].iter().try_for_each(|piece| f.write_str(piece))
    }
}

impl FromStr for Identifier {
    type Err = InvalidIdentifier;

    fn from_str(text: &str) -> Result<Self, InvalidIdentifier> {
        let kind_called = |word| IdentifierKind::every().find(|kind| kind.as_str() == word);
        let known =
            text.split_once(':').and_then(|(word, value)| Some((kind_called(word)?, value)));
        let (kind, value) = known.ok_or(InvalidIdentifier(None))?;
        Self::parse(kind, value).ok_or(InvalidIdentifier(Some(kind)))
    }
}

/// Never shows the value.
impl fmt::Debug for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Identifier({}, ..)", self.kind)
    }
}

/// An object with `kind` and `value`, for reports. An account's column should hold its text.
impl Serialize for Identifier {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("Identifier", 2)?;
        object.serialize_field("kind", &self.kind)?;
        object.serialize_field("value", &self.value)?;
        object.end()
    }
}

/// Text that is not that of a sound identifier. The message never holds the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidIdentifier(Option<IdentifierKind>);

impl fmt::Display for InvalidIdentifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds: Vec<_> = IdentifierKind::every().map(IdentifierKind::as_str).collect();
        match self.0 {
            Some(kind) => write!(f, "the value is not a sound identifier of the kind {kind}"),
            None => {
                write!(f, "expected kind:value, where the kind is one of: {}", kinds.join(", "))
            }
        }
    }
}

impl std::error::Error for InvalidIdentifier {}

/// Takes the object that serialising gives, or the text of a key.
impl<'de> Deserialize<'de> for Identifier {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "expected an identifier's text, or its kind and value")]
        enum Stored {
            Text(String),
            Object { kind: String, value: String },
        }
        let text = match Stored::deserialize(source)? {
            Stored::Text(text) => text,
            Stored::Object { kind, .. } if kind.contains(':') => String::new(),
            Stored::Object { kind, value } => format!("{kind}:{value}"),
        };
        text.parse().map_err(serde::de::Error::custom)
    }
}
