//! `convert`: write the usable attributes in another format.

use serde::Serialize;

use super::{Names, Report};
use crate::oidc::{self, Dialect};
use crate::{Attributes, Finding, Form, Reading, saml};

/// How to write attributes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Convert {
    /// The format. By default SAML becomes OIDC, and anything else becomes SAML.
    pub to: Option<Form>,
    /// Whose spelling to use in claims.
    pub dialect: Dialect,
    /// The only attributes to release. A word that is both a name and a claim is read by `to`.
    pub only: Option<Names>,
    /// Whether to write several lines, for people.
    pub indent: bool,
}

/// The answer to a conversion.
#[allow(missing_debug_implementations, reason = "it is personal data")]
pub struct Conversion {
    /// The report on the input, with the writer's findings added.
    pub report: Report,
    /// The format, with the text or why nothing could be written. `None` if the input was unreadable.
    pub output: Option<(Form, Result<String, String>)>,
}

impl Conversion {
    /// Whether it was read and written, with no finding that fails it.
    pub fn is_ok(&self) -> bool {
        self.report.is_ok() && matches!(self.output, Some((_, Ok(_))))
    }
}

impl Convert {
    /// Writes what a document gave.
    pub fn run(&self, mut report: Report) -> Conversion {
        let Some((from, attributes)) = report.form().zip(report.attributes()) else {
            return Conversion { report, output: None };
        };
        let to = self.to.unwrap_or(if from == Form::Saml { Form::Oidc } else { Form::Saml });
        let released = self.only.map(|only| attributes.clone().only(only.for_form(to).requested()));
        let text =
            self.write(released.as_ref().unwrap_or(attributes), to).map(|(text, mut findings)| {
                // The reader may already have said that a member is missing.
                findings.retain(|finding| !report.findings().contains(finding));
                (text, findings)
            });
        let text = text.map(|(text, findings)| {
            report.add_findings(findings);
            text
        });
        Conversion { report, output: Some((to, text)) }
    }

    /// Writes attributes that were stored or made up, and so have no findings of their own.
    pub fn run_stored(&self, attributes: Attributes, strict: bool) -> Conversion {
        self.run(
            Report::from(Reading {
                form: Form::Flat,
                attributes,
                findings: Vec::new(),
                level: Default::default(),
            })
            .strict(strict),
        )
    }

    fn write(&self, attributes: &Attributes, to: Form) -> Result<(String, Vec<Finding>), String> {
        match to {
            Form::Saml => {
                let statement = saml::write(attributes).map_err(|error| error.to_string())?;
                let text =
                    if self.indent { format!("{statement:#}") } else { statement.to_string() };
                Ok((text, statement.findings()))
            }
            Form::Oidc => {
                let claims = oidc::write(attributes).dialect(self.dialect);
                Ok((self.json(&claims)?, claims.findings()))
            }
            Form::Flat => Ok((self.json(attributes)?, Vec::new())),
            Form::Wallet => Err(format!("the form {to} cannot be written")),
        }
    }

    fn json(&self, value: &impl Serialize) -> Result<String, String> {
        let text = if self.indent {
            serde_json::to_string_pretty(value)
        } else {
            serde_json::to_string(value)
        };
        text.map_err(|error| error.to_string())
    }
}
