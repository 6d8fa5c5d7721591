//! `read`, `convert` and `sample`.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::value::{RawValue, to_raw_value};
use spid_attrs::gateway::Reader;
use spid_attrs::oidc::Dialect;
use spid_attrs::report::Report;
use spid_attrs::{
    Attributes, Document, Finding, Form, ReadError, Reading, Request, Severity, oidc, saml,
};

use crate::call::{Answer, Call, Result, noted, output};
use crate::person;

const READING: &[&str] = &["input", "input_base64", "from", "map", "at", "strict"];

pub fn read(call: &Call<'_>) -> Answer {
    call.takes(&[READING, &["requested", "places"]].concat())?;
    Ok(serde_json::to_string(&report(call)?)?)
}

fn report(call: &Call<'_>) -> Result<Report> {
    let mut reader = call.list("at")?.into_iter().flatten().fold(Reader::new(), Reader::at);
    for (theirs, ours) in call.optional::<BTreeMap<_, _>>("map")?.unwrap_or_default() {
        reader = reader.map_name(theirs, &ours)?;
    }
    let from = call.form("from")?;
    let requested = call.list("requested")?;
    let places =
        call.optional::<String>("places")?.map(|folder| person::load(&folder)).transpose()?;
    let compared = |reading: Reading| -> Result<Report> {
        let reading = places.as_deref().into_iter().fold(reading, Reading::check_places);
        let Some(names) = &requested else { return Ok(reading.into()) };
        let request = Request::from_names(&names.join(","), reading.form())?;
        Ok(reading.compare(request).into())
    };
    let finished = |result: std::result::Result<Reading, ReadError>| match result {
        Ok(reading) => compared(reading),
        refused => Ok(refused.into()),
    };
    let read_bytes = |bytes: &[u8]| match Document::decode(bytes) {
        Ok(document) if from.is_none() && document.is_metadata() => {
            Ok(document.read_metadata().into())
        }
        document => finished(document.and_then(|document| document.read_with(&reader, from))),
    };
    let report = match (
        call.optional::<&RawValue>("input")?,
        call.optional::<String>("input_base64")?,
        from,
    ) {
        (Some(text), None, _) if text.get().starts_with('"') => {
            read_bytes(call.required::<String>("input")?.as_bytes())
        }
        (Some(object), None, Some(form)) => finished(reader.read_value(form, object)),
        (Some(object), None, None) => read_bytes(object.get().as_bytes()),
        (None, Some(text), _) => {
            read_bytes(&BASE64_STANDARD.decode(text).map_err(|_| "`input_base64` is not base64")?)
        }
        _ => Err("expected either `input` or `input_base64`".into()),
    }?;
    Ok(report.strict(call.flag("strict")?).with_values(true))
}

pub fn convert(call: &Call<'_>) -> Answer {
    call.takes(&[READING, &["attributes", "to", "dialect", "only"]].concat())?;
    let (from, mut attributes, mut findings) =
        if call.optional::<&RawValue>("attributes")?.is_some() {
            (Form::Flat, call.attributes()?, Vec::new())
        } else {
            let report = report(call)?;
            match report.form().zip(report.attributes()) {
                Some((form, attributes)) => (form, attributes.clone(), report.findings().to_vec()),
                None if report.error().is_some() => return Ok(serde_json::to_string(&report)?),
                None => return Err("metadata has no attributes to convert".into()),
            }
        };
    let to = call.form("to")?.unwrap_or(if from == Form::Saml { Form::Oidc } else { Form::Saml });
    if let Some(names) = call.list("only")? {
        attributes = attributes.only(Request::from_names(&names.join(","), to)?.requested());
    }
    let dialect = match call.optional::<String>("dialect")?.as_deref() {
        None | Some("table") => Dialect::Table,
        Some("oidc-rules") => Dialect::OidcRules,
        Some(_) => return Err("expected `dialect` as table or oidc-rules".into()),
    };
    let (written, mut more) = write(&attributes, to, dialect)?;
    more.retain(|finding| !findings.contains(finding));
    findings.append(&mut more);
    let limit = if call.flag("strict")? { Severity::Warning } else { Severity::Error };
    noted(written, &findings, findings.iter().all(|finding| finding.severity() < limit))
}

/// SAML as a string, and JSON as itself.
fn write(
    attributes: &Attributes,
    to: Form,
    dialect: Dialect,
) -> Result<(Box<RawValue>, Vec<Finding>)> {
    Ok(match to {
        Form::Saml => {
            let statement = saml::write(attributes)?;
            (to_raw_value(&statement.to_string())?, statement.findings())
        }
        Form::Oidc => {
            let claims = oidc::write(attributes).dialect(dialect);
            (to_raw_value(&claims)?, claims.findings())
        }
        Form::Flat => (to_raw_value(attributes)?, Vec::new()),
        _ => return Err(format!("the form {to} cannot be written").into()),
    })
}

pub fn sample(call: &Call<'_>) -> Answer {
    call.takes(&["seed", "count", "to"])?;
    let to = call.form("to")?.unwrap_or(Form::Flat);
    let people = spid_attrs::sample::identities(call.optional("seed")?.unwrap_or(0));
    let people = people.take(call.optional::<u16>("count")?.unwrap_or(1).into());
    output(
        people
            .map(|person| Ok(write(&person, to, Dialect::Table)?.0))
            .collect::<Result<Vec<_>>>()?,
    )
}
