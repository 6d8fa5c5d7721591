//! `check`: each document's findings, for people or for programs.

mod text;

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use spid_attrs::operation::{At, Printable, Read, Report, Split};
use spid_attrs::places::Places;
use spid_attrs::saml::Metadata;
use spid_attrs::{Document, Request, Severity};

use crate::args::{self, Check, Format};
use crate::files;
use crate::origin::Origin;
use crate::output::{Buffer, Output, Stop};
use crate::run::{Handler, Run};
use crate::tally::Tally;

pub fn run(args: &Check, output: &mut Output) -> Result<(), Stop> {
    args.metadata.iter().try_for_each(|path| files::refuse_pasted(path))?;
    let requested = match &args.metadata {
        Some(path) => Some(service(path, args.index, output)?.into()),
        None => args::names(&args.requested)?,
    };
    let places = args.places.load()?;
    let read = Read {
        requested,
        version: args.table_version,
        places: places.clone(),
        ..args.reading.call()?
    };
    let run = Run::new(read, args.reading.lines, Checker { args, places, tables: 0 }, output);
    if args.value.is_empty() {
        run.files_and_folders(&args.files)
    } else {
        run.typed("--value", &typed(&args.value)?)
    }
}

/// The names and values of `--value`. An error quotes none.
fn typed(arguments: &[String]) -> Result<Vec<(String, String)>, Stop> {
    let pair = |(index, argument): (usize, &String)| {
        let refusal = || Stop::Failure(format!("--value number {}: expected NAME=TEXT", index + 1));
        let (name, text) =
            argument.split_once('=').filter(|(name, _)| !name.is_empty()).ok_or_else(refusal)?;
        Ok((name.to_owned(), text.to_owned()))
    };
    arguments.iter().enumerate().map(pair).collect()
}

/// What the chosen service of some metadata asks for.
fn service(path: &Path, index: Option<u16>, output: &mut Output) -> Result<Request, Stop> {
    let source = format!("{}: ", Printable::whole(&path.to_string_lossy()));
    let load = || -> Result<Metadata, Box<dyn std::error::Error>> {
        let mut input = files::open(path, Split::Detected)?;
        let entry = if input.has_several() { None } else { input.next_entry()? };
        let bytes = entry.ok_or("expected metadata, not a batch")?.bytes;
        let bytes = bytes
            .map_err(|cause| cause.report(At::Whole).error().unwrap_or_default().to_owned())?;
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
    places: Option<Arc<Places>>,
    /// How many tables for people have been written.
    tables: usize,
}

impl Handler for Checker<'_> {
    /// People get a table for a single document, and only the findings of one in a batch.
    fn write(
        &mut self,
        origin: Origin<'_>,
        report: Report,
        output: &mut Output,
        tally: &mut Tally,
    ) -> io::Result<()> {
        tally.add(&report, report.is_ok());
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
            text::report(origin, &report, self.places.as_deref(), out)?;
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
