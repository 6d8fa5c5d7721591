//! Takes each document of each input through a command, and keeps the counts and the exit status.

use std::io;
use std::path::Path;

use spid_attrs::gateway::Reader;
use spid_attrs::report::{Printable, Report};
use spid_attrs::{Document, Form, ReadError, Reading};

use crate::args;
use crate::input::{self, At, Entry, Input};
use crate::origin::Origin;
use crate::output::{Buffer, Output, Stop};
use crate::paste::{self, Unwrapped};
use crate::tally::Tally;

/// What a command does with each document.
pub trait Handler {
    /// Reads it.
    fn read(&self, job: &Job<'_>) -> Result<Report, ReadError> {
        job.read().map(Report::from)
    }

    /// Writes its result, which may be a refusal, and counts it.
    fn write(
        &mut self,
        origin: Origin<'_>,
        report: Report,
        output: &mut Output,
        tally: &mut Tally,
    ) -> io::Result<()>;

    /// Writes what stands for a blank line in a batch.
    fn blank(&mut self, _out: &mut Buffer) -> io::Result<()> {
        Ok(())
    }

    /// Writes what is still due, and says where the counts go.
    fn end<'a>(&mut self, output: &'a mut Output) -> io::Result<&'a mut Buffer>;
}

pub struct Job<'a> {
    pub document: Document<'a>,
    reader: &'a Reader,
    from: Option<Form>,
}

impl Job<'_> {
    pub fn read(&self) -> Result<Reading, ReadError> {
        self.document.read_with(self.reader, self.from)
    }
}

pub struct Run<'a, H> {
    args: &'a args::Reading,
    reader: Reader,
    handler: H,
    output: &'a mut Output,
    tally: Tally,
    met_batch: bool,
}

impl<'a, H: Handler> Run<'a, H> {
    pub fn new(args: &'a args::Reading, handler: H, output: &'a mut Output) -> Result<Self, Stop> {
        Ok(Self {
            args,
            reader: args.reader()?,
            handler,
            output,
            tally: Tally::default(),
            met_batch: false,
        })
    }

    /// Goes through the files, and ends a batch or several files with one tally.
    pub fn files(mut self, paths: &[impl AsRef<Path>]) -> Result<(), Stop> {
        paths.iter().try_for_each(|path| input::refuse_pasted(path.as_ref()))?;
        paths.iter().try_for_each(|path| self.file(path.as_ref()))?;
        self.output.end_progress();
        let source = match paths {
            [_] if !self.met_batch => return Ok(()),
            [path] => path.as_ref().to_string_lossy(),
            _ => format!("{} files", paths.len()).into(),
        };
        Ok(self.tally.write(&source, self.handler.end(self.output)?)?)
    }

    fn file(&mut self, path: &Path) -> Result<(), Stop> {
        let source = &path.to_string_lossy();
        let unreadable = |run: &mut Self, error| {
            let report = Report::refused(format!("cannot read it: {error}"), None);
            run.answer(Origin { source, at: At::Whole }, report)
        };
        let mut input = match Input::open(path, self.args.lines) {
            Ok(input) => input,
            Err(error) => return unreadable(self, error),
        };
        self.met_batch |= input.is_batch();
        loop {
            match input.next() {
                Ok(Some(entry)) => self.entry(source, entry)?,
                Ok(None) => return Ok(()),
                Err(error) => return unreadable(self, error),
            }
            if self.args.lines || input.is_drained() || self.output.is_full() {
                self.output.flush()?;
            }
            // A program that holds the pipe open wants no spinner.
            if input.is_batch()
                && !self.args.lines
                && (input.is_drained() || self.tally.documents.is_multiple_of(1024))
            {
                self.output.show_progress(self.tally.documents);
            }
        }
    }

    fn entry(&mut self, source: &str, Entry { bytes, at }: Entry) -> Result<(), Stop> {
        let origin = Origin { source, at };
        // Under --lines, whoever wrote even a blank line waits for an answer.
        let may_be_blank = matches!(at, At::Line(_)) && !self.args.lines;
        let report = match bytes {
            Ok(line) if may_be_blank && paste::content(&line).is_empty() => {
                return Ok(self.handler.blank(&mut self.output.out)?);
            }
            Ok(bytes) => self.read(origin, &bytes),
            Err(cause) => Report::refused(origin.locate(None, &cause), None),
        };
        self.answer(origin, report)
    }

    fn read(&self, origin: Origin<'_>, bytes: &[u8]) -> Report {
        let Unwrapped { bytes, was_wrapped, is_token } = match paste::unwrap(bytes) {
            Ok(unwrapped) => unwrapped,
            Err(cause) => return Report::refused(origin.locate(Some((1, 1)), cause), None),
        };
        let read = |document: Document<'_>| {
            let document = if is_token { document.token() } else { document };
            self.handler.read(&Job {
                document,
                reader: &self.reader,
                from: self.args.from.map(Form::from),
            })
        };
        Document::decode(&bytes).and_then(read).unwrap_or_else(|error| {
            let why = match error.position() {
                _ if error.failure().is_some() => origin.named(error.message()),
                Some(_) if was_wrapped => origin.locate(None, &format!("once decoded, {error}")),
                position => origin.locate(position.map(|at| (at.line, at.column)), error.message()),
            };
            Report::refused(why, Some(error))
        })
    }

    fn answer(&mut self, origin: Origin<'_>, report: Report) -> Result<(), Stop> {
        if let Some(why) = report.error() {
            self.output.fail(format_args!("{}: {why}", Printable::whole(origin.source)));
        }
        let report = report.strict(self.args.strict);
        self.handler.write(origin, report, self.output, &mut self.tally)?;
        self.output.raise(self.tally.status());
        Ok(())
    }
}
