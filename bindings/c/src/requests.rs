//! `request` and `compare`.

use serde_json::Value;
use spid_attrs::report::RequestWords;
use spid_attrs::{Form, Severity};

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
    call.takes(&[WORDS, &["to", "index", "service_name", "credential"]].concat())?;
    let (mut words, to) = (words(call)?, call.form("to")?.unwrap_or(Form::Flat));
    (words.index, words.service_name) = (call.optional("index")?, call.optional("service_name")?);
    words.credential = call.optional("credential")?;
    let (text, findings) = words.write(to).map_err(|error| error.to_string())?;
    match to {
        Form::Saml => noted(text, &findings, true),
        _ => noted(serde_json::from_str::<Value>(&text)?, &findings, true),
    }
}

pub fn compare(call: &Call<'_>) -> Answer {
    call.takes(&[WORDS, &["attributes", "from"]].concat())?;
    let form = call.form("from")?.unwrap_or(Form::Flat);
    let findings = words(call)?.request(form)?.compare(&call.attributes()?, form);
    noted((), &findings, findings.iter().all(|finding| finding.severity() < Severity::Error))
}
