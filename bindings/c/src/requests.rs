//! `request` and `compare`.

use spid_attrs::report::RequestWords;
use spid_attrs::{Form, Severity, oidc, saml};

use crate::call::{Answer, Call, Result, noted};

const WORDS: &[&str] = &["names", "required", "scope", "set"];

fn words(call: &Call<'_>) -> Result<RequestWords> {
    let list = |key| call.list(key).map(Option::unwrap_or_default);
    let mut words = RequestWords::default();
    (words.names, words.required, words.scopes) =
        (list("names")?, list("required")?, list("scope")?);
    for set in list("set")? {
        words.sets.push(set.parse()?);
    }
    Ok(words)
}

pub fn request(call: &Call<'_>) -> Answer {
    call.takes(&[WORDS, &["to", "index", "service_name"]].concat())?;
    let (words, to) = (words(call)?, call.form("to")?.unwrap_or(Form::Flat));
    let request = words.request(to)?;
    if request.requested().is_empty() {
        return Err("nothing is requested: give a name, a scope or a set".into());
    }
    let findings = &request.findings(to);
    match to {
        Form::Saml => {
            let (index, name) = words.default_service();
            let name = call.optional("service_name")?.unwrap_or(name.to_owned());
            noted(
                saml::write_service(request, call.optional("index")?.unwrap_or(index), &name)?,
                findings,
                true,
            )
        }
        Form::Oidc => noted(oidc::write_request(request)?, findings, true),
        _ => noted(request.summary(), findings, true),
    }
}

pub fn compare(call: &Call<'_>) -> Answer {
    call.takes(&[WORDS, &["attributes", "from"]].concat())?;
    let form = call.form("from")?.unwrap_or(Form::Flat);
    let findings = words(call)?.request(form)?.compare(&call.attributes()?, form);
    noted((), &findings, findings.iter().all(|finding| finding.severity() < Severity::Error))
}
