//! A request: as people spell it, and in short.

use std::error::Error;

use serde::Serialize;

use crate::Version;
use crate::reading::drop_later_deprecations;
use crate::{
    AttributeSet, Category, Code, Finding, Form, NamedSet, Request, Scope, UnknownName, oidc, saml,
    wallet,
};

/// A request in words, as a front end receives it. An entry may list several, with commas.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RequestWords {
    /// SAML names or claims that are optional.
    pub names: Vec<String>,
    /// Those that are required.
    pub required: Vec<String>,
    /// OIDC scopes, whose attributes are optional.
    pub scopes: Vec<String>,
    /// Named sets, whose attributes are optional.
    pub sets: Vec<NamedSet>,
    /// The index of the SAML service. A named set may have one, and otherwise it is 0.
    pub index: Option<u16>,
    /// The name of the SAML service. A named set may have one.
    pub service_name: Option<String>,
    /// The type of the wallet's credential, if not the table's first.
    pub credential: Option<String>,
    /// Whether to write the wallet's query as [`wallet::write_simple_request`] does.
    pub simple: bool,
    /// Whether a word that is both a SAML name and a claim is the SAML name in every format, as it is
    /// in a policy.
    pub exact: bool,
    /// The version of the table whose names to write, if not the latest.
    pub version: Option<Version>,
}

impl RequestWords {
    /// What they ask for. A word that is both a SAML name and a claim depends on the form.
    pub fn request(&self, form: Form) -> Result<Request, UnknownName> {
        let form = if self.exact { Form::Saml } else { form };
        let named = Request::from_names(&self.names.join(","), form)?.requested();
        let scoped = Scope::expand(&self.scopes.join(" ").replace(',', " "))?;
        let optional = self.sets.iter().fold(named | scoped, |all, set| all | set.attributes());
        Ok(Request::from_names(&self.required.join(","), form)?.union(optional.into()))
    }

    /// The request as text, with its findings: XML for SAML, and otherwise JSON. For flat JSON that
    /// is its [`RequestSummary`].
    pub fn write(
        &self,
        form: Form,
    ) -> Result<(String, Vec<Finding>), Box<dyn Error + Send + Sync>> {
        let request = self.request(form)?;
        if request.requested().is_empty() {
            return Err("nothing is requested: give a name, a scope or a set".into());
        }
        if (self.credential.is_some() || self.simple) && form != Form::Wallet {
            return Err("a credential or a simple query can be asked only of a wallet".into());
        }
        if let Some(version) = self.version {
            return self.write_for(request, form, version);
        }
        let text = match form {
            Form::Saml => {
                let (index, name) = self.default_service();
                let name = self.service_name.as_deref().unwrap_or(name);
                saml::write_service(request, self.index.unwrap_or(index), name)?
            }
            Form::Oidc => oidc::write_request(request)?.to_string(),
            Form::Flat => serde_json::to_string_pretty(&request.summary())?,
            Form::Wallet => {
                let query = match &self.credential {
                    credential if self.simple => {
                        wallet::write_simple_request(request, credential.as_deref())
                    }
                    Some(credential) => wallet::write_request_for(request, credential),
                    None => wallet::write_request(request),
                }?;
                return Ok((query.to_string(), query.findings()));
            }
        };
        Ok((text, [request.findings(form), self.surplus(request)].concat()))
    }

    fn write_for(
        &self,
        request: Request,
        form: Form,
        version: Version,
    ) -> Result<(String, Vec<Finding>), Box<dyn Error + Send + Sync>> {
        let scopes = self.scopes.join(" ").replace(',', " ");
        let is_later = |scope: &&Scope| {
            scope.since() > version && scopes.split(' ').any(|it| it == scope.name())
        };
        if let Some(scope) = Scope::ALL.iter().find(is_later) {
            return Err(format!("table {version} does not have the scope {scope}").into());
        }
        let (old, (index, name)) = (request.for_version(version)?, self.default_service());
        let text = match form {
            Form::Saml => old.to_saml(
                self.index.unwrap_or(index),
                self.service_name.as_deref().unwrap_or(name),
            )?,
            Form::Oidc if !version.has_claims() => {
                return Err(format!("table {version} has no OIDC claims").into());
            }
            Form::Oidc => old.to_oidc()?.to_string(),
            Form::Flat => serde_json::to_string_pretty(&old.summary())?,
            Form::Wallet => {
                return Err("a wallet does not follow the versions of AgID's table".into());
            }
        };
        let mut findings = [old.request.findings(form), self.surplus(old.request)].concat();
        drop_later_deprecations(&mut findings, version);
        Ok((text, findings))
    }

    /// A warning for each attribute that is outside a set which is all that its provider sends.
    fn surplus(&self, request: Request) -> Vec<Finding> {
        let named = self.sets.iter().fold(AttributeSet::EMPTY, |all, set| all | set.attributes());
        let Some(set) = self.sets.iter().find(|set| set.exhaustive) else { return Vec::new() };
        let never_sent = |row| {
            let message =
                format!("it is not in the set {set}, which is all that its provider sends");
            Finding::about(row, Code::NotProvided, message)
        };
        (request.requested().without_side_members() - named).iter().map(never_sent).collect()
    }

    /// The index and name of a named set, when the request is for exactly that set.
    fn default_service(&self) -> (u16, &'static str) {
        let requested = self.request(Form::Saml).map(Request::requested);
        let mut exact = self.sets.iter().filter(|set| requested == Ok(set.attributes()));
        exact.find_map(|set| set.index().zip(set.service_name())).unwrap_or((0, "Servizio"))
    }
}

/// What a request asks for, and what it costs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RequestSummary {
    /// What it asks for, without the members that only come along with a SAML attribute.
    pub attributes: AttributeSet,
    /// The OIDC claims that carry them.
    pub claims: Vec<&'static str>,
    /// Its cost class.
    pub category: Category,
    /// The attributes that make it extra.
    pub extra: AttributeSet,
    /// What the service cannot do without.
    pub required: AttributeSet,
}

impl Request {
    /// What it asks for, and what it costs.
    pub fn summary(self) -> RequestSummary {
        let attributes = self.requested().without_side_members();
        RequestSummary {
            attributes,
            claims: attributes.claims().collect(),
            category: self.category(),
            extra: attributes.extra(),
            required: self.required(),
        }
    }

    /// `deprecated` for each attribute that it should no longer ask for, and `not-mapped` for each
    /// that is left out when it is written in this form.
    pub fn findings(self, form: Form) -> Vec<Finding> {
        let unmapped = |row| {
            Finding::about(row, Code::NotMapped, format!("left out: {form} cannot ask for it"))
        };
        let deprecated = self.requested().iter().filter_map(Finding::deprecation);
        deprecated.chain(self.unmapped(form).iter().map(unmapped)).collect()
    }
}
