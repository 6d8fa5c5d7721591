//! The formats that attributes come in.

/// A way in which attributes come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// SAML 2.0 XML.
    Saml,
    /// A JSON object of OpenID Connect claims.
    Oidc,
    /// A JSON object keyed by SAML name.
    Flat,
    /// A JSON object of the claims that a wallet has disclosed. It is read, and never written.
    Wallet,
}

impl Form {
    /// Every form.
    pub const ALL: &'static [Self] = &[Self::Saml, Self::Oidc, Self::Flat, Self::Wallet];

    /// Its word in reports.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Saml => "saml",
            Self::Oidc => "oidc",
            Self::Flat => "flat",
            Self::Wallet => "wallet",
        }
    }
}

listed_traits!(Form, as_str, "form");
