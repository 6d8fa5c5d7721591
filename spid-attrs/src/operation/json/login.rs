//! The operations of a login: what to ask for (`request`, `policy`, `preview`), and what to make of the answer
//! (`compare`, `admit`).

use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::call::{Answer, Call, Result, noted, output};
use crate::operation::{Beside, Input, RequestWords, Settings};
use crate::syntax::TooDeep;
use crate::syntax::json::Tokens;
use crate::{AttributeSet, Form, Source, operation};

/// Refuses any key but a policy's settings and these.
pub fn takes_settings(call: &Call<'_>, others: &[&str]) -> Result<()> {
    call.takes(&[Settings::KEYS, &["fields"], others].concat())
}

pub fn settings(call: &Call<'_>) -> Result<Settings> {
    let mut settings =
        Settings { fields: call.list("fields")?.unwrap_or_default(), ..Settings::default() };
    for key in Settings::KEYS {
        if let Some(value) = call.optional::<&RawValue>(key)? {
            settings.set(key, Tokens::parse(value.get(), TooDeep::Refuse)?.root())?;
        }
    }
    Ok(settings)
}

/// Reads a policy file if there is an input, and gives the settings both as JSON and as such a file.
pub fn policy_file(call: &Call<'_>) -> Answer {
    let settings = if call.has("input") || call.has("input_base64") {
        call.takes(&["input", "input_base64"])?;
        call.with_input(operation::settings_in)??
    } else {
        takes_settings(call, &[])?;
        settings(call)?
    };
    output(json!({"settings": settings.to_value(), "text": settings.build()?.to_json()}))
}

/// Checks a policy's settings, and says what it asks for.
pub fn policy(call: &Call<'_>) -> Answer {
    takes_settings(call, &[])?;
    let policy = settings(call)?.build()?;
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
    takes_settings(call, &[])?;
    noted(settings(call)?.build()?.preview(), &[], true)
}

pub fn admit(call: &Call<'_>) -> Answer {
    takes_settings(call, &["from", "acr", "id_token", "input", "input_base64", "too_large"])?;
    let source: Source =
        call.required::<String>("from")?.parse().map_err(|error| format!("`from`: {error}"))?;
    let (policy, acr) = (settings(call)?.build()?, call.optional::<String>("acr")?);
    let id_token =
        call.optional::<&RawValue>("id_token")?.map(|claims| Input::Object(claims.get()));
    let beside = Beside { acr: acr.as_deref(), id_token };
    beside.check(&policy, source)?;
    if call.flag("too_large")? {
        return Ok(serde_json::to_string(&operation::too_large())?);
    }
    let admit = |input: Input<'_>| operation::admit(&policy, source, input, beside);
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
        version: call.optional::<String>("table_version")?.map(|it| it.parse()).transpose()?,
    })
}

pub fn request(call: &Call<'_>) -> Answer {
    call.takes(
        &[WORDS, &["to", "index", "service_name", "credential", "simple", "table_version"]]
            .concat(),
    )?;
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
