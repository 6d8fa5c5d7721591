//! `check`: each document's findings, for people or for programs.

mod text;

use std::io;
use std::path::Path;

use spid_attrs::report::{Printable, Report};
use spid_attrs::saml::Metadata;
use spid_attrs::{Document, ReadError, Reading, Request, Severity, Version};

use crate::args::{Check, Format, Names};
use crate::input::{self, Input};
use crate::output::{Buffer, Output, Stop};
use crate::run::{self, Failure, Handler, Job, Origin, Outcome};

pub fn run(args: &Check, output: &mut Output) -> Result<(), Stop> {
    args.files.iter().chain(&args.metadata).try_for_each(|path| input::refuse_pasted(path))?;
    let requested = match &args.metadata {
        Some(path) => Some(service(path, args.index, output)?.into()),
        None => Names::parse(&args.requested)?,
    };
    let mut checker =
        Checker { requested, version: args.table_version, format: args.format, tables: 0 };
    args.files
        .iter()
        .try_for_each(|path| run::each_document(path, &args.reading, &mut checker, output))
}

/// What the chosen service of some metadata asks for.
fn service(path: &Path, index: Option<u16>, output: &mut Output) -> Result<Request, Stop> {
    let source = format!("{}: ", Printable::whole(&path.to_string_lossy()));
    let load = || -> Result<Metadata, Box<dyn std::error::Error>> {
        let mut input = Input::open(path)?;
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

struct Checker {
    requested: Option<Names>,
    version: Option<Version>,
    format: Format,
    /// How many tables for people have been written.
    tables: usize,
}

impl Checker {
    fn examine(&self, job: &Job<'_>) -> Result<Report, ReadError> {
        if job.document.is_metadata() {
            let metadata = job.document.read_metadata()?;
            return Ok(self.version.into_iter().fold(metadata, Metadata::check_version).into());
        }
        let mut reading = self.version.into_iter().fold(job.read()?, Reading::check_version);
        if let Some(requested) = self.requested {
            let request = requested.for_form(reading.form());
            reading = reading.compare(request);
        }
        Ok(reading.into())
    }

    /// People get a table for a single document, and only the findings of one in a batch.
    fn write(&mut self, origin: Origin<'_>, report: &Report, out: &mut Buffer) -> io::Result<()> {
        if self.format == Format::Json {
            return out.json_line(report);
        }
        if origin.in_batch() {
            return report.findings().iter().try_for_each(|finding| out.finding(origin, finding));
        }
        if self.tables > 0 {
            io::Write::write_all(out, b"\n")?;
        }
        self.tables += 1;
        text::report(origin, report, out)
    }
}

impl Handler for Checker {
    fn document(&mut self, job: &Job<'_>, output: &mut Output) -> Result<Outcome, Failure> {
        let report = job.origin.stamp(self.examine(job)?).strict(job.strict);
        self.write(job.origin, &report, &mut output.out)?;
        Ok(job.outcome(report.findings().to_vec()))
    }

    fn gap(&mut self, origin: Origin<'_>, why: Option<&str>, out: &mut Buffer) -> io::Result<()> {
        match why {
            Some(why) if self.format == Format::Json => {
                out.json_line(&origin.stamp(Report::refused(why, None)))
            }
            _ => Ok(()),
        }
    }

    fn end_batch<'a>(&mut self, output: &'a mut Output) -> io::Result<&'a mut Buffer> {
        Ok(if self.format == Format::Json { &mut output.err } else { &mut output.out })
    }
}
