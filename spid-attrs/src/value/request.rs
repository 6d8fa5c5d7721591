//! What a service asks for.

use std::fmt;
use std::str::FromStr;

use crate::table::{Credential, Node, names, suggestion};
use crate::{Attribute, AttributeSet, Category, Form, UnknownName, Version};

/// The attributes that a service asks for, and those of them that it cannot do without.
///
/// [`FromAttributes`](crate::FromAttributes) derives one from a struct.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Request {
    requested: AttributeSet,
    required: AttributeSet,
}

impl Request {
    /// An attribute in both sets is required.
    pub const fn new(required: AttributeSet, optional: AttributeSet) -> Self {
        Self { requested: required.union(optional), required }
    }

    /// Requires the SAML names and claims in a list, separated by commas or spaces.
    ///
    /// A word that is both means the claim only for [`Form::Oidc`]. A structured claim asks for all
    /// its members, and requires the mandatory ones or, if it has none, those with a SAML name.
    pub fn from_names(names: &str, form: Form) -> Result<Self, UnknownName> {
        let named = |name: &str| {
            let claim = names::claim(name).map(|claim| Self::of_claim(claim, true));
            let attribute =
                names::attribute(name).map(|row| Self::new(row.into(), AttributeSet::EMPTY));
            let found = if form == Form::Oidc { claim.or(attribute) } else { attribute.or(claim) };
            let old = || {
                Attribute::once_called(name).map(|row| Self::new(row.into(), AttributeSet::EMPTY))
            };
            found.or_else(old).ok_or_else(|| suggestion::not_a_row(name))
        };
        names
            .split(|character: char| character == ',' || character.is_whitespace())
            .filter(|name| !name.is_empty())
            .try_fold(Self::default(), |request, name| Ok(request.union(named(name)?)))
    }

    pub(crate) fn of_claim(claim: &Node, essential: bool) -> Self {
        let mandatory = claim.rows.filter(|attribute| attribute.row().mandatory);
        let required = match essential {
            false => AttributeSet::EMPTY,
            true if mandatory.is_empty() => claim.rows.without_side_members(),
            true => mandatory,
        };
        Self::new(required, claim.rows)
    }

    /// Everything that is asked for, required or not.
    pub const fn requested(self) -> AttributeSet {
        self.requested
    }

    /// What the service cannot do without.
    pub const fn required(self) -> AttributeSet {
        self.required
    }

    /// The request's cost class.
    pub const fn category(self) -> Category {
        self.requested.category()
    }

    /// The optional attributes that this format cannot ask for. They are left out, so that one
    /// request serves every way to sign in. In SAML and OIDC, an attribute of AgID's is never left
    /// out: asking for one that has no name there is an error.
    pub(crate) fn unmapped(self, form: Form) -> AttributeSet {
        (self.requested - self.required).filter(|row| match form {
            Form::Saml => !row.is_agid() && row.saml_name().is_none(),
            Form::Oidc => !row.is_agid() && row.claim().is_none(),
            Form::Flat => false,
            Form::Wallet => row.wallet_paths().next().is_none(),
        })
    }

    /// Drops the optional attributes that this format cannot ask for. If none would remain, keeps
    /// them, so that the writer's error can name one.
    pub(crate) fn writable(self, form: Form) -> Self {
        let rest = self.requested - self.unmapped(form);
        if rest.is_empty() { self } else { Self::new(self.required, rest) }
    }

    /// Asks for what either request does.
    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self::new(self.required.union(other.required), self.requested.union(other.requested))
    }
}

/// Asks for the set, and requires none of it.
impl From<AttributeSet> for Request {
    fn from(optional: AttributeSet) -> Self {
        Self::new(AttributeSet::EMPTY, optional)
    }
}

/// Takes SAML names and claims, separated by commas or spaces. A word that is both means the SAML
/// name; [`Request::from_names`] can prefer the claim.
impl FromStr for AttributeSet {
    type Err = UnknownName;

    fn from_str(names: &str) -> Result<Self, UnknownName> {
        Request::from_names(names, Form::Saml).map(Request::requested)
    }
}

/// Why a request, or a statement of attributes, cannot be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WriteError {
    /// There is no attribute to write, and the form does not allow an empty list.
    Empty,
    /// OIDC has no claim for this attribute.
    NoClaim(Attribute),
    /// SAML has no name for this attribute.
    NoSamlName(Attribute),
    /// The service's name is blank, or holds a control character.
    ServiceName,
    /// The type is not that of an identity credential.
    UnknownCredential,
    /// The credential never has this attribute.
    NotInCredential(Attribute),
    /// That version of the table does not have this attribute.
    NotInVersion(Attribute, Version),
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("nothing to write: at least one attribute is needed"),
            Self::NoClaim(row) => write!(f, "{row} has no OIDC claim{}", row.instead()),
            Self::NoSamlName(row) => write!(f, "{row} has no SAML name{}", row.instead()),
            Self::ServiceName => f.write_str("the service needs a name, with no control character"),
            Self::NotInVersion(row, version) => {
                write!(f, "table {version} does not have {row}; it came with {}", row.since())
            }
            Self::UnknownCredential => write!(
                f,
                "expected the type of an identity credential, such as: {}",
                Credential::choices()
            ),
            Self::NotInCredential(row) => {
                write!(f, "the credential never has {row}{}", row.instead())
            }
        }
    }
}

impl std::error::Error for WriteError {}
