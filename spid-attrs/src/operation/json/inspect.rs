//! `inspect`: all that a page shows to the person who pasted a login. Nothing here is verified.

use std::collections::BTreeMap;
use std::io::Cursor;

use serde::Serialize;
use serde_json::value::RawValue;

use super::call::{Answer, Call, output};
use super::documents::{READING, settings};
use crate::operation::{self, Admission, Batch, Beside, Entry, Input, Read, Remedy, Report, Split};
use crate::{Attribute, Finding, Form, LoginPolicy, Source, paste};

/// One document of a paste.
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
    /// What was pasted in place of a login.
    mistake: Option<&'static str>,
}

/// A policy, and what the person has said about the logins that it is to decide.
struct Trial {
    policy: LoginPolicy,
    source: Option<Source>,
    acr: Option<String>,
    id_token: Option<String>,
}

pub fn inspect(call: &Call<'_>) -> Answer {
    call.takes(&[READING, &["requested", "policy", "source", "acr", "id_token"]].concat())?;
    let mut read = settings(call)?;
    let trial = match call.optional::<&RawValue>("policy")? {
        None => None,
        Some(settings) => Some(Trial {
            policy: super::policy(settings.get())?,
            source: call.optional::<String>("source")?.map(|name| name.parse()).transpose()?,
            acr: call.optional("acr")?,
            id_token: call.optional("id_token")?,
        }),
    };
    for (theirs, ours) in trial.iter().flat_map(|trial| &trial.policy.rules.mapping) {
        read.reader = read.reader.map(theirs.clone(), *ours);
    }
    let bytes = call.with_input(|input| match input {
        Input::Text(text) | Input::Object(text) => text.as_bytes().to_vec(),
        Input::Bytes(bytes) => bytes.to_vec(),
        Input::Pairs(_) => Vec::new(),
    })?;
    let mut batch = Batch::new(Box::new(Cursor::new(bytes)), Split::Detected)?;
    let mut documents = Vec::new();
    while let Some(entry) = batch.next_entry()? {
        if !entry.is_blank_line() {
            documents.push(Inspected::of(entry, &read, trial.as_ref())?);
        }
    }
    output(documents)
}

impl Inspected {
    /// The error is for a wrong call.
    fn of(entry: Entry, read: &Read, trial: Option<&Trial>) -> Result<Self, &'static str> {
        let (mut decision, mut mistake) = (None, None);
        let report = match entry.bytes {
            Err(cause) => cause.report(entry.at),
            Ok(pasted) => {
                let paste = paste::unwrap(&pasted, &read.reader.path);
                let report = read.pasted(&paste, entry.at);
                match (paste, trial) {
                    (Err(cause), _) => mistake = cause.mistake(&pasted),
                    (Ok(login), Some(trial)) => decision = trial.decide(&report, &login.bytes)?,
                    (Ok(_), None) => {}
                }
                report
            }
        }
        .with_values(true);
        let attributes = report.findings().iter().filter_map(Finding::attribute);
        let left_out = attributes
            .map(|attribute| (attribute, report.left_out(attribute).to_vec()))
            .filter(|(_, sent)| !sent.is_empty())
            .collect();
        Ok(Self { report, place: entry.at.name(), left_out, decision, mistake })
    }
}

impl Trial {
    /// What `admit` would give, if the paste is a login. The error is for a wrong call.
    fn decide(
        &self,
        report: &Report,
        login: &[u8],
    ) -> Result<Option<(Source, Admission)>, &'static str> {
        let Some(source) = self.source(report, login) else { return Ok(None) };
        // A token that cannot be unwrapped goes in as it is, and the policy refuses it.
        let token = self.id_token.as_ref().filter(|_| source == Source::Oidc).map(String::as_bytes);
        let claims = token.map(|it| paste::unwrap(it, &[]).map_or(it.into(), |token| token.bytes));
        let beside =
            Beside { acr: self.acr.as_deref(), id_token: claims.as_deref().map(Input::Bytes) };
        let decision = operation::admit(&self.policy, source, Input::Bytes(login), beside)?;
        Ok(Some((source, decision)))
    }

    /// The source that the person named, or else the one that the login's form suggests.
    fn source(&self, report: &Report, login: &[u8]) -> Option<Source> {
        // A reader refuses a map in which every name is a gateway's own, but a policy decides it.
        let remedies = report.cause().map_or(&[][..], operation::remedies_of_error);
        let is_misnamed = remedies.iter().any(|remedy| matches!(remedy, Remedy::Map(..)));
        let has_prefix = !self.policy.rules.settings.prefix.is_empty();
        let is_named_map =
            (has_prefix || self.source.is_some()) && paste::content(login).starts_with(b"{");
        let form = report.form().or((is_misnamed || is_named_map).then_some(Form::Flat))?;
        let flat = match self.id_token {
            Some(_) => Source::Oidc,
            None if has_prefix => Source::Environment,
            None => Source::Saml,
        };
        let usual = Source::ALL.iter().copied().find(|source| source.form() == form);
        Some(self.source.or(usual).unwrap_or(flat))
    }
}
