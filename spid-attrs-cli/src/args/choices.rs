//! The words that flags choose between.

use clap::ValueEnum;
use spid_attrs::Form;
use spid_attrs::oidc::Dialect;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum AnyForm {
    Saml,
    Oidc,
    #[value(alias = "json")]
    Flat,
    Wallet,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum WrittenForm {
    Saml,
    Oidc,
    #[value(alias = "json")]
    Flat,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum JsonForm {
    Oidc,
    #[value(alias = "json")]
    Flat,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Spelling {
    Table,
    OidcRules,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

impl From<AnyForm> for Form {
    fn from(form: AnyForm) -> Self {
        match form {
            AnyForm::Saml => Self::Saml,
            AnyForm::Oidc => Self::Oidc,
            AnyForm::Flat => Self::Flat,
            AnyForm::Wallet => Self::Wallet,
        }
    }
}

impl From<WrittenForm> for Form {
    fn from(form: WrittenForm) -> Self {
        match form {
            WrittenForm::Saml => Self::Saml,
            WrittenForm::Oidc => Self::Oidc,
            WrittenForm::Flat => Self::Flat,
        }
    }
}

impl From<JsonForm> for Form {
    fn from(form: JsonForm) -> Self {
        match form {
            JsonForm::Oidc => Self::Oidc,
            JsonForm::Flat => Self::Flat,
        }
    }
}

impl From<Spelling> for Dialect {
    fn from(spelling: Spelling) -> Self {
        match spelling {
            Spelling::Table => Self::Table,
            Spelling::OidcRules => Self::OidcRules,
        }
    }
}
