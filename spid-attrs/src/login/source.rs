//! The ways in which a verified login reaches a service.

use crate::Form;

/// Where a login's attributes come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Source {
    /// A verified Assertion, or the map of names to values that a SAML library hands over.
    Saml,
    /// Verified OpenID Connect claims.
    Oidc,
    /// The verified claims of a wallet's credential, with its type among them.
    Wallet,
    /// The variables that Shibboleth sets, among all the others. Prefer it to headers.
    Environment,
    /// Request headers, whose names match in any letter case. **This is safe only if the gateway
    /// stops a client from sending each name that the policy reads.**
    Headers,
}

impl Source {
    /// Every source.
    pub const ALL: &'static [Self] =
        &[Self::Saml, Self::Oidc, Self::Wallet, Self::Environment, Self::Headers];

    /// Its word in calls.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Saml => "saml",
            Self::Oidc => "oidc",
            Self::Wallet => "wallet",
            Self::Environment => "environment",
            Self::Headers => "headers",
        }
    }

    /// The format whose names and values it has.
    pub(crate) fn form(self) -> Form {
        match self {
            Self::Oidc => Form::Oidc,
            Self::Wallet => Form::Wallet,
            Self::Saml | Self::Environment | Self::Headers => Form::Saml,
        }
    }

    /// Whether a gateway has put the attributes among variables or headers.
    pub(super) fn has_variables(self) -> bool {
        matches!(self, Self::Environment | Self::Headers)
    }
}

listed_traits!(Source, as_str, "source");
