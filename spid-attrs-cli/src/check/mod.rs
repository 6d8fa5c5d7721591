//! `check`: each document's findings, for people or for programs.

mod text;

use std::io::{self, Write};
use std::path::Path;

use serde_json::Value;
use spid_attrs::places::Places;
use spid_attrs::report::{Printable, Report};
use spid_attrs::saml::Metadata;
use spid_attrs::{Attribute, Document, ReadError, Reading, Request, Severity};

use crate::args::{Check, Format, Names};
use crate::input::{self, Input};
use crate::origin::Origin;
use crate::output::{Buffer, Output, Stop};
use crate::run::{Handler, Job, Run};
use crate::tally::Tally;

pub fn run(args: &Check, output: &mut Output) -> Result<(), Stop> {
    args.metadata.iter().try_for_each(|path| input::refuse_pasted(path))?;
    let requested = match &args.metadata {
        Some(path) => Some(service(path, args.index, output)?.into()),
        None => Names::parse(&args.requested)?,
    };
    let checker = Checker { args, requested, places: args.places.load()?, tables: 0 };
    let run = Run::new(&args.reading, checker, output)?;
    if args.value.is_empty() {
        run.files_and_folders(&args.files)
    } else {
        run.typed("--value", typed(&args.value)?)
    }
}

/// The values of `--value` as a JSON object, in which a key may repeat. An error quotes none.
fn typed(pairs: &[String]) -> Result<String, Stop> {
    let member = |(index, pair): (usize, &String)| {
        let refusal = || Stop::Failure(format!("--value number {}: expected NAME=TEXT", index + 1));
        let (name, text) =
            pair.split_once('=').filter(|(name, _)| !name.is_empty()).ok_or_else(refusal)?;
        let is_boolean = |_: &bool| {
            name.parse().is_ok_and(|row: Attribute| row.describe().rule.kind == "boolean")
        };
        let value = text.parse().ok().filter(is_boolean).map_or_else(|| text.into(), Value::Bool);
        Ok(format!("{}:{value}", Value::from(name)))
    };
    let members = pairs.iter().enumerate().map(member).collect::<Result<Vec<_>, Stop>>()?;
    Ok(format!("{{{}}}", members.join(",")))
}

/// What the chosen service of some metadata asks for.
fn service(path: &Path, index: Option<u16>, output: &mut Output) -> Result<Request, Stop> {
    let source = format!("{}: ", Printable::whole(&path.to_string_lossy()));
    let load = || -> Result<Metadata, Box<dyn std::error::Error>> {
        let mut input = Input::open(path, false)?;
        let entry = if input.is_batch() { None } else { input.next()? };
        let bytes = entry.ok_or("expected metadata, not a batch")?.bytes?;
        Ok(Document::decode(&bytes)?.read_metadata()?)
    };
    let metadata = load().map_err(|error| Stop::Failure(format!("{source}{error}")))?;
    let service = metadata.service(index).ok_or_else(|| {
        let indexes: Vec<_> =
            metadata.services().iter().take(20).filter_map(|service| Some(service.index()?.to_string())).collect();
        let wanted = index.map(|index| format!(" with index {index}")).unwrap_or_default();
        Stop::Failure(format!(
            "{source}expected one provider with one AttributeConsumingService{wanted}; its indexes are [{}]",
            indexes.join(", ")
        ))
    })?;
    // A misspelt name would otherwise show only as a puzzling `unrequested`.
    for finding in service.findings().iter().filter(|finding| finding.severity() == Severity::Error)
    {
        output.err.finding(&source, finding)?;
    }
    Ok(service.request())
}

struct Checker<'a> {
    args: &'a Check,
    requested: Option<Names>,
    places: Option<Places>,
    /// How many tables for people have been written.
    tables: usize,
}

impl Handler for Checker<'_> {
    fn read(&self, job: &Job<'_>) -> Result<Report, ReadError> {
        let version = self.args.table_version.into_iter();
        if job.document.is_metadata() {
            return Ok(version.fold(job.document.read_metadata()?, Metadata::check_version).into());
        }
        let mut reading = version.fold(job.read()?, Reading::check_version);
        if let Some(requested) = self.requested {
            let request = requested.for_form(reading.form());
            reading = reading.compare(request);
        }
        Ok(self.places.iter().fold(reading, Reading::check_places).into())
    }

    /// People get a table for a single document, and only the findings of one in a batch.
    fn write(
        &mut self,
        origin: Origin<'_>,
        report: Report,
        output: &mut Output,
        tally: &mut Tally,
    ) -> io::Result<()> {
        tally.add(&report, &[], false);
        let out = &mut output.out;
        if self.args.format == Format::Json {
            return out.json_line(&origin.stamp(report).with_values(self.args.values));
        }
        if origin.in_batch() {
            report.findings().iter().try_for_each(|finding| out.finding(origin, finding))?;
            if self.args.reading.lines {
                text::verdict(origin, &report, out)?;
            }
        } else if report.error().is_none() || report.failure().is_some() {
            if self.tables > 0 {
                writeln!(out)?;
            }
            self.tables += 1;
            text::report(origin, &report, self.places.as_ref(), out)?;
        }
        Ok(())
    }

    fn end<'a>(&mut self, output: &'a mut Output) -> io::Result<&'a mut Buffer> {
        if self.tables > 0 {
            writeln!(output.out)?;
        }
        Ok(if self.args.format == Format::Json { &mut output.err } else { &mut output.out })
    }
}
