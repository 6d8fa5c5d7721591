//! The formats that attributes come in.

/// One of the three ways to write attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// SAML 2.0 XML.
    Saml,
    /// A JSON object of OpenID Connect claims.
    Oidc,
    /// A JSON object keyed by SAML name.
    Flat,
}

impl Form {
    /// Every form.
    pub const ALL: &'static [Self] = &[Self::Saml, Self::Oidc, Self::Flat];

    /// Its word in reports.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Saml => "saml",
            Self::Oidc => "oidc",
            Self::Flat => "flat",
        }
    }
}

listed_traits!(Form, as_str, "form");
