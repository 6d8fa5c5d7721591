//! The operations of a login: what to ask for (`request`, `policy`, `preview`), and what to make of the answer
//! (`compare`, `admit`).

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::call::{Answer, Call, Result, noted};
use crate::operation::{Input, RequestWords, Settings};
use crate::{AttributeSet, Form, LoginPolicy, Source, operation};

pub const SETTINGS: &[&str] =
    &["required", "optional", "key", "map", "prefix", "level", "holders", "fields"];

pub fn build(call: &Call<'_>) -> Result<LoginPolicy> {
    let settings = Settings {
        required: call.list("required")?.unwrap_or_default(),
        optional: call.list("optional")?.unwrap_or_default(),
        key: call.list("key")?,
        map: call.optional::<BTreeMap<_, _>>("map")?.into_iter().flatten().collect(),
        prefix: call.optional("prefix")?.unwrap_or_default(),
        level: call.optional("level")?,
        holders: call.list("holders")?,
        fields: call.list("fields")?.unwrap_or_default(),
    };
    Ok(settings.build()?)
}

/// Checks a policy's settings, and says what it asks for.
pub fn policy(call: &Call<'_>) -> Answer {
    call.takes(SETTINGS)?;
    let policy = build(call)?;
    let (request, names) =
        (policy.request(), |rows: AttributeSet| rows.iter().map(|row| row.to_string()).collect());
    let optional = request.requested() - request.required();
    let mut output = json!({ "required": request.required(), "optional": optional });
    let words = RequestWords {
        required: names(request.required()),
        names: names(optional),
        ..RequestWords::default()
    };
    if words.request(Form::Oidc)? != request {
        output["exact"] = true.into();
    }
    let (acr, reads) = (policy.acr_to_request(), operation::keys_read(&policy));
    Ok(json!({ "ok": true, "findings": [], "output": output, "acr_to_request": acr, "reads": reads }).to_string())
}

pub fn preview(call: &Call<'_>) -> Answer {
    call.takes(SETTINGS)?;
    noted(build(call)?.preview(), &[], true)
}

pub fn admit(call: &Call<'_>) -> Answer {
    call.takes(&[SETTINGS, &["from", "acr", "input", "input_base64", "too_large"]].concat())?;
    let source: Source =
        call.required::<String>("from")?.parse().map_err(|error| format!("`from`: {error}"))?;
    let (policy, acr) = (build(call)?, call.optional::<String>("acr")?);
    if call.flag("too_large")? {
        return Ok(serde_json::to_string(&operation::too_large())?);
    }
    let admit = |input: Input<'_>| operation::admit(&policy, source, input, acr.as_deref());
    Ok(serde_json::to_string(&call.with_input(admit)??)?)
}

const WORDS: &[&str] = &["names", "required", "scope", "set", "exact"];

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
        exact: call.flag("exact")?,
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
