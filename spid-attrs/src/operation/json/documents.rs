//! The operations on documents: reading, converting and making them up.

use std::collections::BTreeMap;
use std::io::Cursor;

use serde::Serialize;
use serde_json::json;
use serde_json::value::{RawValue, to_raw_value};

use super::call::{Answer, Call, Result, noted, output};
use crate::gateway::Reader;
use crate::oidc::Dialect;
use crate::operation::{
    self, Admission, Batch, Conversion, Convert, Input, Read, Remedy, Report, Split,
};
use crate::{Attribute, Document, Finding, Form, LoginPolicy, Severity, Source, paste};

const READING: &[&str] = &["input", "input_base64", "from", "map", "at", "strict"];

fn settings(call: &Call<'_>) -> Result<Read> {
    let mut reader = call.list("at")?.into_iter().flatten().fold(Reader::new(), Reader::at);
    for (theirs, ours) in call.optional::<BTreeMap<_, _>>("map")?.unwrap_or_default() {
        reader = reader.map_name(theirs, &ours)?;
    }
    Ok(Read {
        reader,
        from: call.form("from")?,
        strict: call.flag("strict")?,
        requested: call.names("requested")?,
        #[cfg(feature = "places")]
        places: call
            .optional::<String>("places")?
            .map(|folder| operation::load_places(folder.as_ref()))
            .transpose()?,
        ..Read::default()
    })
}

fn with_values(report: Report) -> Answer {
    Ok(serde_json::to_string(&report.with_values(true))?)
}

pub fn read(call: &Call<'_>) -> Answer {
    call.takes(&[READING, &["requested", "places"]].concat())?;
    let read = settings(call)?;
    with_values(call.with_input(|input| read.run(input))?)
}

/// One document of a paste, for a page that shows it to the person who pasted it.
#[derive(Serialize)]
struct Inspected {
    #[serde(flatten)]
    report: Report,
    /// Its name within a batch.
    place: Option<String>,
    /// What was sent for each attribute that has no usable value.
    left_out: BTreeMap<Attribute, Vec<String>>,
    /// What a policy makes of a login, and the source that it was taken to come from.
    decision: Option<(Source, Admission)>,
}

pub fn inspect(call: &Call<'_>) -> Answer {
    call.takes(&[READING, &["requested", "policy"]].concat())?;
    let read = settings(call)?;
    let policy =
        call.optional::<&RawValue>("policy")?.map(|settings| super::policy(settings.get()));
    let policy = policy.transpose()?;
    let bytes = call.with_input(|input| match input {
        Input::Text(text) | Input::Object(text) => text.as_bytes().to_vec(),
        Input::Bytes(bytes) => bytes.to_vec(),
        Input::Pairs(_) => Vec::new(),
    })?;
    let (mut batch, mut documents) =
        (Batch::new(Box::new(Cursor::new(bytes)), Split::Detected)?, Vec::new());
    while let Some(entry) = batch.next_entry()? {
        if !entry.is_blank_line() {
            let place = entry.at.name();
            let pasted = policy.as_ref().zip(entry.bytes.as_ref().ok().cloned());
            let report = read.run_entry(entry).with_values(true);
            let decision = pasted
                .zip(login_form(&report))
                .and_then(|((policy, bytes), form)| decide(policy, form, &bytes));
            let rows = report.findings().iter().filter_map(Finding::attribute);
            let left_out = rows
                .map(|row| (row, report.left_out(row).to_vec()))
                .filter(|(_, sent)| !sent.is_empty())
                .collect();
            documents.push(Inspected { report, place, left_out, decision });
        }
    }
    output(documents)
}

/// The format of a document that is a login. A reader refuses a map in which every name is a
/// gateway's own, but a policy has a verdict on it.
fn login_form(report: &Report) -> Option<Form> {
    let remedies = report.cause().map_or(&[][..], operation::remedies_of_error);
    let is_misnamed = remedies.iter().any(|remedy| matches!(remedy, Remedy::Map(..)));
    report.form().or(is_misnamed.then_some(Form::Flat))
}

/// What `admit` would give for the document in a paste. Flat JSON is taken for a SAML library's map.
fn decide(policy: &LoginPolicy, form: Form, pasted: &[u8]) -> Option<(Source, Admission)> {
    let source =
        Source::ALL.iter().copied().find(|source| source.form() == form).unwrap_or(Source::Saml);
    let document = paste::unwrap(pasted, &[]).ok()?.bytes;
    Some((
        source,
        operation::admit(policy, source, Input::Bytes(&document), operation::Beside::default())
            .ok()?,
    ))
}

/// A file's text, in whichever encoding it has.
pub fn decode(call: &Call<'_>) -> Answer {
    call.takes(&["input_base64"])?;
    call.with_input(|input| match input {
        Input::Bytes(bytes) => output(Document::decode(bytes)?.text),
        _ => Err("expected `input_base64`".into()),
    })?
}

pub fn value(call: &Call<'_>) -> Answer {
    call.takes(&["name", "text"])?;
    let attribute = Attribute::in_setting(&call.required::<String>("name")?)?;
    with_values(
        Read::default().run(Input::Pairs(&[(attribute.to_string(), call.required("text")?)])),
    )
}

/// Says which findings fail a reading that a binding holds as its own objects.
pub fn verdict(call: &Call<'_>) -> Answer {
    call.takes(&["severities", "strict"])?;
    let strict = call.flag("strict")?;
    let fails = |word: &String| word.parse().is_ok_and(|severity: Severity| severity.fails(strict));
    let failing = Vec::from_iter(call.list("severities")?.iter().flatten().map(fails));
    noted(&failing, &[], !failing.contains(&true))
}

pub fn convert(call: &Call<'_>) -> Answer {
    call.takes(&[READING, &["attributes", "to", "dialect", "only"]].concat())?;
    let dialect = match call.optional::<String>("dialect")?.as_deref() {
        None | Some("table") => Dialect::Table,
        Some("oidc-rules") => Dialect::OidcRules,
        Some(_) => return Err("expected `dialect` as table or oidc-rules".into()),
    };
    let convert =
        Convert { to: call.form("to")?, dialect, only: call.names("only")?, indent: false };
    let conversion = match (call.has("attributes"), call.has("input") || call.has("input_base64")) {
        (true, true) => return Err("expected either `attributes` or an input, and not both".into()),
        (true, false) => convert.run_stored(call.attributes()?, call.flag("strict")?),
        (false, _) => {
            let read = Read { needs_login: true, ..settings(call)? };
            convert.run(call.with_input(|input| read.run(input))?)
        }
    };
    let findings = conversion.report.findings();
    match &conversion.output {
        None => with_values(conversion.report),
        Some((_, Err(error))) => Ok(format!(
            r#"{{"ok":false,"error":{},"findings":{}}}"#,
            json!(error),
            serde_json::to_string(findings)?
        )),
        Some((_, Ok(_))) => noted(written(&conversion)?, findings, conversion.is_ok()),
    }
}

/// SAML as a string, and JSON as itself.
fn written(conversion: &Conversion) -> Result<Box<RawValue>> {
    let (to, text) = conversion.output.clone().ok_or("nothing was read")?;
    Ok(if to == Form::Saml { to_raw_value(&text?)? } else { RawValue::from_string(text?)? })
}

pub fn sample(call: &Call<'_>) -> Answer {
    call.takes(&["seed", "count", "to", "who", "born"])?;
    let convert = Convert { to: call.form("to")?.or(Some(Form::Flat)), ..Convert::default() };
    let who = call.optional::<String>("who")?.map(|name| name.parse()).transpose()?;
    let (seed, count) = (call.optional("seed")?, call.optional::<u16>("count")?);
    let people =
        operation::sample(who, call.day("born")?, seed.unwrap_or(0), count.unwrap_or(1).into())?;
    let write = |person: std::result::Result<_, _>| written(&convert.run_stored(person?, false));
    output(people.map(write).collect::<Result<Vec<_>>>()?)
}
