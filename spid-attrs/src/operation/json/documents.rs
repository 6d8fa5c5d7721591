//! The operations on documents: reading, converting and making them up.

use std::collections::BTreeMap;

use serde_json::json;
use serde_json::value::{RawValue, to_raw_value};

use super::call::{Answer, Call, Result, noted, output};
use crate::gateway::Reader;
use crate::oidc::Dialect;
use crate::operation::{self, Conversion, Convert, Input, Read, Report};
use crate::{Attribute, Document, Form, Severity};

pub const READING: &[&str] = &["input", "input_base64", "from", "map", "at", "strict"];

pub fn settings(call: &Call<'_>) -> Result<Read> {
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
