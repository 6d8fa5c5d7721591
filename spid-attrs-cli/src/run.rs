//! Takes each document of an input through a command, and keeps the counts and the exit status.

use std::fmt;
use std::io;
use std::path::Path;

use spid_attrs::gateway::Reader;
use spid_attrs::report::{Printable, Report};
use spid_attrs::{Document, Finding, Form, ReadError, Reading, Severity};

use crate::args;
use crate::input::{self, At, Entry, Input};
use crate::output::{Buffer, Output, Status, Stop};
use crate::paste::{self, Unwrapped};
use crate::tally::Tally;

/// What a command does with each document.
pub trait Handler {
    /// Writes the document's result, and gives what decides the exit status.
    fn document(&mut self, job: &Job<'_>, output: &mut Output) -> Result<Outcome, Failure>;

    /// Writes what stands for a document with no result: `why` is `None` for a blank line.
    fn gap(&mut self, origin: Origin<'_>, why: Option<&str>, out: &mut Buffer) -> io::Result<()>;

    /// Writes what is still due, and says where the counts go.
    fn end_batch<'a>(&mut self, output: &'a mut Output) -> io::Result<&'a mut Buffer>;
}

pub struct Job<'a> {
    pub origin: Origin<'a>,
    pub document: Document<'a>,
    reader: &'a Reader,
    from: Option<Form>,
    pub strict: bool,
}

pub struct Outcome {
    pub status: Status,
    pub findings: Vec<Finding>,
}

pub enum Failure {
    Read(ReadError),
    Write(io::Error),
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::Read(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Write(error)
    }
}

/// Which document this is.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub source: &'a str,
    pub at: At,
}

impl Job<'_> {
    pub fn read(&self) -> Result<Reading, ReadError> {
        self.document.read_with(self.reader, self.from)
    }

    pub fn outcome(&self, findings: Vec<Finding>) -> Outcome {
        let limit = if self.strict { Severity::Warning } else { Severity::Error };
        let failed = findings.iter().any(|finding| finding.severity() >= limit);
        Outcome { status: if failed { Status::Findings } else { Status::Clean }, findings }
    }
}

impl Origin<'_> {
    /// Says in the report which document it is about.
    pub fn stamp(self, report: Report) -> Report {
        match self.at {
            At::Whole => report.with_source(self.source, None),
            At::Line(number @ line) | At::Item { number, line, .. } => {
                report.with_source(format!("{}:{number}", self.source), Some(line))
            }
        }
    }

    pub fn in_batch(self) -> bool {
        !matches!(self.at, At::Whole)
    }
}

/// The start of a line about a document in a batch, and nothing for a single one.
impl fmt::Display for Origin<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let source = Printable::whole(self.source);
        match self.at {
            At::Whole => Ok(()),
            At::Line(line) => write!(f, "{source}: line {line}: "),
            At::Item { number, .. } => write!(f, "{source}: item {number}: "),
        }
    }
}

pub fn each_document(
    path: &Path,
    args: &args::Reading,
    handler: &mut impl Handler,
    output: &mut Output,
) -> Result<(), Stop> {
    input::refuse_pasted(path)?;
    let reader = args.reader()?;
    let source = &path.to_string_lossy();
    let mut input = match Input::open(path) {
        Ok(input) => input,
        Err(error) => {
            let origin = Origin { source, at: At::Whole };
            return refuse(origin, &format!("cannot read it: {error}"), handler, output);
        }
    };
    let mut tally = Tally::default();
    let unreadable = |error: io::Error| {
        Stop::Failure(format!("{}: cannot read it: {error}", Printable::whole(source)))
    };
    while let Some(Entry { bytes, at }) = input.next().map_err(unreadable)? {
        let origin = Origin { source, at };
        if matches!((&bytes, at), (Ok(line), At::Line(_)) if paste::content(line).is_empty()) {
            handler.gap(origin, None, &mut output.out)?;
            output.flush_if_full()?;
            continue;
        }
        let result = match &bytes {
            Ok(bytes) => handle(bytes, origin, &reader, args, handler, output)?,
            Err(cause) => Err(locate(at, None, cause)),
        };
        match result {
            Ok(Outcome { status, findings }) => {
                output.raise(status);
                tally.add(status, &findings);
            }
            Err(why) => {
                refuse(origin, &why, handler, output)?;
                tally.add(Status::Unusable, &[]);
            }
        }
        if input.is_drained() || output.is_full() {
            output.flush()?;
        }
        if input.is_batch() && (input.is_drained() || tally.documents.is_multiple_of(1024)) {
            output.show_progress(tally.documents);
        }
    }
    output.end_progress();
    if input.is_batch() {
        tally.write(source, handler.end_batch(output)?)?;
    }
    Ok(())
}

/// The inner error says why the document cannot be read, and where.
fn handle(
    bytes: &[u8],
    origin: Origin<'_>,
    reader: &Reader,
    args: &args::Reading,
    handler: &mut impl Handler,
    output: &mut Output,
) -> io::Result<Result<Outcome, String>> {
    let Unwrapped { bytes, was_wrapped, is_token } = match paste::unwrap(bytes) {
        Ok(unwrapped) => unwrapped,
        Err(cause) => return Ok(Err(locate(origin.at, Some((1, 1)), cause))),
    };
    let mut attempt = || {
        let mut document = Document::decode(&bytes)?;
        if is_token {
            document = document.token();
        }
        let from = args.from.map(Form::from);
        handler.document(&Job { origin, document, reader, from, strict: args.strict }, output)
    };
    let error = match attempt() {
        Ok(outcome) => return Ok(Ok(outcome)),
        Err(Failure::Write(error)) => return Err(error),
        Err(Failure::Read(error)) => error,
    };
    Ok(Err(match error.position() {
        Some(_) if was_wrapped => locate(origin.at, None, &format!("once decoded, {error}")),
        position => locate(origin.at, position.map(|at| (at.line, at.column)), error.message()),
    }))
}

/// Turns a line and column within a document into those of its input.
fn locate(at: At, within: Option<(usize, usize)>, cause: &str) -> String {
    match (at, within) {
        (At::Whole, None) => cause.to_owned(),
        (At::Whole, Some((line, column))) | (At::Line(line), Some((_, column))) => {
            format!("line {line}, column {column}: {cause}")
        }
        (At::Line(line), None) => format!("line {line}: {cause}"),
        (At::Item { number, line, column }, _) => {
            let (line, column) = match within.unwrap_or((1, 1)) {
                (1, across) => (line, column + across - 1),
                (down, across) => (line + down - 1, across),
            };
            format!("item {number}, line {line}, column {column}: {cause}")
        }
    }
}

fn refuse(
    origin: Origin<'_>,
    why: &str,
    handler: &mut impl Handler,
    output: &mut Output,
) -> Result<(), Stop> {
    output.fail(format_args!("{}: {why}", Printable::whole(origin.source)));
    Ok(handler.gap(origin, Some(why), &mut output.out)?)
}
