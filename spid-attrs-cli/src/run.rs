//! Takes each document of each input through a command, and keeps the counts and the exit status.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use spid_attrs::operation::{At, Entry, Input, Printable, Read, Report, Split, remedies_of_error};

use crate::origin::Origin;
use crate::output::{Buffer, Output, Stop};
use crate::tally::Tally;
use crate::{files, flags};

const AWAITED: &str = "waiting for a document on standard input: paste it and press Ctrl-D, or press \
                       Ctrl-C and name a file. A terminal may cut a very long line";

/// What a command does with each document.
pub trait Handler {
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

pub struct Run<'a, H> {
    read: Read,
    /// Whether each line is a document, which is answered at once.
    lines: bool,
    handler: H,
    output: &'a mut Output,
    tally: Tally,
    met_batch: bool,
}

/// Tells someone at a terminal that the command is waiting for them.
pub fn prompt(path: &Path, output: &mut Output) -> Result<(), Stop> {
    if files::is_stdin(path) && io::stdin().is_terminal() {
        output.err.prose(AWAITED)?;
        output.flush()?;
    }
    Ok(())
}

impl<'a, H: Handler> Run<'a, H> {
    pub fn new(read: Read, lines: bool, handler: H, output: &'a mut Output) -> Self {
        Self { read, lines, handler, output, tally: Tally::default(), met_batch: false }
    }

    /// Goes through one file, and ends a batch with a tally.
    pub fn one_file(mut self, path: &Path) -> Result<(), Stop> {
        files::refuse_pasted(path)?;
        self.file(path)?;
        self.end(&path.to_string_lossy(), false)
    }

    /// Goes through each file, and each in a folder, and ends with one tally.
    pub fn files_and_folders(mut self, paths: &[PathBuf]) -> Result<(), Stop> {
        paths.iter().try_for_each(|path| files::refuse_pasted(path))?;
        let mut count = 0;
        for file in paths.iter().flat_map(|path| files::within(path)) {
            count += 1;
            match file {
                Ok(path) => self.file(&path),
                Err((path, error)) => self.unreadable(&path.to_string_lossy(), error),
            }?;
        }
        match paths {
            [path] => self.end(&path.to_string_lossy(), files::is_folder(path)),
            _ => self.end(&format!("{count} files"), true),
        }
    }

    /// Takes names and values from the arguments.
    pub fn typed(mut self, source: &str, pairs: &[(String, String)]) -> Result<(), Stop> {
        self.answer(Origin { source, at: At::Whole }, self.read.run(Input::Pairs(pairs)))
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
        prompt(path, self.output)?;
        let mut input =
            match files::open(path, if self.lines { Split::Lines } else { Split::Detected }) {
                Ok(input) => input,
                Err(error) => return self.unreadable(source, error),
            };
        self.met_batch |= input.has_several();
        loop {
            match input.next_entry() {
                Ok(Some(entry)) => self.entry(source, entry)?,
                Ok(None) => return Ok(()),
                Err(error) => return self.unreadable(source, error),
            }
            if self.lines || input.is_drained() || self.output.is_full() {
                self.output.flush()?;
            }
            // A program that holds the pipe open wants no spinner.
            if input.has_several()
                && !self.lines
                && (input.is_drained() || self.tally.documents.is_multiple_of(1024))
            {
                self.output.show_progress(self.tally.documents);
            }
        }
    }

    fn entry(&mut self, source: &str, entry: Entry) -> Result<(), Stop> {
        // Under --lines, whoever wrote even a blank line waits for an answer.
        if entry.is_blank_line() && !self.lines {
            return Ok(self.handler.blank(&mut self.output.out)?);
        }
        self.answer(Origin { source, at: entry.at }, self.read.run_entry(entry))
    }

    fn answer(&mut self, origin: Origin<'_>, report: Report) -> Result<(), Stop> {
        if let Some(why) = report.error() {
            let flags = flags::for_remedies(report.cause().map_or(&[], remedies_of_error));
            self.output.fail(format_args!("{}: {why}{flags}", Printable::whole(origin.source)));
        }
        self.handler.write(origin, report, self.output, &mut self.tally)?;
        self.output.raise(self.tally.status());
        Ok(())
    }
}
