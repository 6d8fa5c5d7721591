//! `request` and `compare`.

use serde_json::Value;

use super::call::{Answer, Call, Result, noted};
use crate::Form;
use crate::operation::RequestWords;

const WORDS: &[&str] = &["names", "required", "scope", "set"];

fn words(call: &Call<'_>) -> Result<RequestWords> {
    let list = |key| call.list(key).map(Option::unwrap_or_default);
    let sets = list("set")?.iter().map(|set| set.parse()).collect::<std::result::Result<_, _>>()?;
    Ok(RequestWords {
        names: list("names")?,
        required: list("required")?,
        scopes: list("scope")?,
        sets,
        index: call.optional("index")?,
        service_name: call.optional("service_name")?,
        credential: call.optional("credential")?,
        simple: call.flag("simple")?,
    })
}

pub fn request(call: &Call<'_>) -> Answer {
    call.takes(&[WORDS, &["to", "index", "service_name", "credential", "simple"]].concat())?;
    let (words, to) = (words(call)?, call.form("to")?.unwrap_or(Form::Flat));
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
    noted((), &findings, !findings.iter().any(|finding| finding.severity().fails(false)))
}
