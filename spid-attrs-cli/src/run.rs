//! Takes each document of each input through a command, and keeps the counts and the exit status.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use spid_attrs::gateway::Reader;
use spid_attrs::report::{Printable, Report};
use spid_attrs::{Document, Form, ReadError, Reading};

use crate::args;
use crate::input::{self, At, Entry, Input};
use crate::origin::Origin;
use crate::output::{Buffer, Output, Stop};
use crate::paste::{self, Unwrapped};
use crate::tally::Tally;

const AWAITED: &str = "waiting for a document on standard input: paste it and press Ctrl-D, or press \
                       Ctrl-C and name a file. A terminal may cut a very long line";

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
    from: Option<Form>,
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
            from: args.from.map(Form::from),
            handler,
            output,
            tally: Tally::default(),
            met_batch: false,
        })
    }

    /// Goes through one file, and ends a batch with a tally.
    pub fn one_file(mut self, path: &Path) -> Result<(), Stop> {
        input::refuse_pasted(path)?;
        self.file(path)?;
        self.end(&path.to_string_lossy(), false)
    }

    /// Goes through each file, and each in a folder, and ends with one tally.
    pub fn files_and_folders(mut self, paths: &[PathBuf]) -> Result<(), Stop> {
        paths.iter().try_for_each(|path| input::refuse_pasted(path))?;
        let mut count = 0;
        for file in paths.iter().flat_map(|path| input::files(path)) {
            count += 1;
            match file {
                Ok(path) => self.file(&path),
                Err((path, error)) => self.unreadable(&path.to_string_lossy(), error),
            }?;
        }
        match paths {
            [path] => self.end(&path.to_string_lossy(), input::is_folder(path)),
            _ => self.end(&format!("{count} files"), true),
        }
    }

    /// Takes a JSON object made from the arguments. It is flat unless a form is stated.
    pub fn typed(mut self, source: &str, object: String) -> Result<(), Stop> {
        self.from.get_or_insert(Form::Flat);
        self.entry(source, Entry { bytes: Ok(object.into_bytes()), at: At::Whole })
    }

    fn end(mut self, source: &str, several: bool) -> Result<(), Stop> {
        self.output.end_progress();
        if several || self.met_batch {
            self.tally.write(source, self.handler.end(self.output)?)?;
        }
        Ok(())
    }

    fn unreadable(&mut self, source: &str, error: io::Error) -> Result<(), Stop> {
        let report = Report::refused(format!("cannot read it: {error}"), None);
        self.answer(Origin { source, at: At::Whole }, report)
    }

    fn file(&mut self, path: &Path) -> Result<(), Stop> {
        let source = &path.to_string_lossy();
        if input::is_stdin(path) && io::stdin().is_terminal() {
            self.output.err.prose(AWAITED)?;
            self.output.flush()?;
        }
        let mut input = match Input::open(path, self.args.lines) {
            Ok(input) => input,
            Err(error) => return self.unreadable(source, error),
        };
        self.met_batch |= input.is_batch();
        loop {
            match input.next() {
                Ok(Some(entry)) => self.entry(source, entry)?,
                Ok(None) => return Ok(()),
                Err(error) => return self.unreadable(source, error),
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
            self.handler.read(&Job { document, reader: &self.reader, from: self.from })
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
