//! Standard output and error, buffered, with colour, progress and the exit status.

use std::fmt::{self, Display};
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use indicatif::ProgressBar;
use serde::Serialize;
use spid_attrs::operation::{Printable, remedies_of_finding};
use spid_attrs::{Finding, Severity};

use crate::{flags, wrap};

const BUFFER_BYTES: usize = 64 << 10;
/// A batch is long once it has taken this much time.
const LONG: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Clean = 0,
    Findings = 1,
    Unusable = 2,
}

/// Why a command ends early.
pub enum Stop {
    Failure(String),
    /// Whoever read the output has had enough.
    ClosedPipe,
}

impl<E: std::error::Error> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Failure(error.to_string())
    }
}

/// Text on its way to one stream.
pub struct Buffer {
    bytes: Vec<u8>,
    coloured: bool,
    /// The columns of its terminal. A pipe or a file has none.
    pub width: Option<usize>,
}

pub struct Output {
    pub out: Buffer,
    pub err: Buffer,
    status: Status,
    started: Instant,
    progress: Option<ProgressBar>,
}

impl Output {
    pub fn new() -> Self {
        Self {
            out: Buffer::new(AutoStream::choice(&io::stdout()), wrap::stdout_width()),
            err: Buffer::new(AutoStream::choice(&io::stderr()), wrap::stderr_width()),
            status: Status::Clean,
            started: Instant::now(),
            progress: None,
        }
    }

    pub fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    /// Reports something that could not be done at all.
    pub fn fail(&mut self, message: impl Display) {
        self.raise(Status::Unusable);
        let style = self.err.style(severity_style(Severity::Error));
        _ = self.err.prose(format_args!("{style}error{style:#}: {message}"));
    }

    /// Shows on a terminal how far a long batch has come.
    pub fn show_progress(&mut self, documents: usize) {
        if self.progress.is_none() && self.started.elapsed() > LONG && io::stderr().is_terminal() {
            self.progress = Some(ProgressBar::new_spinner());
        }
        if let Some(progress) = &self.progress {
            progress.set_message(format!("{documents} documents"));
        }
    }

    pub fn end_progress(&mut self) {
        self.progress.take().inspect(|progress| progress.finish_and_clear());
    }

    pub fn is_full(&self) -> bool {
        self.out.bytes.len() + self.err.bytes.len() >= BUFFER_BYTES
    }

    pub fn flush_if_full(&mut self) -> Result<(), Stop> {
        if self.is_full() { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<(), Stop> {
        let pending = !(self.out.bytes.is_empty() && self.err.bytes.is_empty());
        let mut write = || {
            let written = self.out.drain(AutoStream::always(io::stdout().lock()));
            // If standard error is closed, the data must still be written.
            _ = self.err.drain(AutoStream::always(io::stderr().lock()));
            written
        };
        let written = match &self.progress {
            Some(progress) if pending => progress.suspend(write),
            _ => write(),
        };
        written.map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Stop::ClosedPipe,
            _ => Stop::Failure(format!("cannot write the output: {error}")),
        })
    }

    pub fn finish(mut self) -> Status {
        self.end_progress();
        if let Err(Stop::Failure(message)) = self.flush() {
            self.fail(message);
            _ = self.flush();
        }
        self.status
    }
}

impl Buffer {
    pub fn new(colour: ColorChoice, width: Option<usize>) -> Self {
        Self { bytes: Vec::new(), coloured: colour != ColorChoice::Never, width }
    }

    /// One line for people. A terminal gets it wrapped, with the later lines indented.
    pub fn prose(&mut self, line: impl Display) -> io::Result<()> {
        let Some(width) = self.width else { return writeln!(self, "{line}") };
        let line = line.to_string();
        let indent = if line.starts_with(' ') { "    " } else { "  " };
        wrap::lines(&line, width, indent).iter().try_for_each(|line| writeln!(self, "{line}"))
    }

    /// The style, or none if this stream has no colour.
    pub fn style(&self, style: Style) -> Style {
        if self.coloured { style } else { Style::new() }
    }

    pub fn finding(&mut self, place: impl Display, finding: &Finding) -> io::Result<()> {
        let style = self.style(severity_style(finding.severity()));
        let (severity, code, message) = (finding.severity(), finding.code(), finding.message());
        let flags = flags::for_remedies(remedies_of_finding(finding));
        let gap = if finding.name().is_some() { " " } else { "" };
        let name = Printable::short(finding.name().unwrap_or_default());
        self.prose(format_args!(
            "{place}{style}{severity}[{code}]{style:#}{gap}{name}: {message}{flags}"
        ))
    }

    /// One line of JSON, with nothing in it that a terminal would obey.
    pub fn json_line(&mut self, value: &impl Serialize) -> io::Result<()> {
        let text = serde_json::to_string(value)?;
        let mut rest = text.as_str();
        while let Some((at, character)) =
            rest.char_indices().find(|(_, character)| Printable::escapes(*character))
        {
            write!(self, "{}\\u{:04x}", &rest[..at], u32::from(character))?;
            rest = &rest[at + character.len_utf8()..];
        }
        writeln!(self, "{rest}")
    }

    /// Hands over what it holds.
    pub fn drain(&mut self, mut stream: impl Write) -> io::Result<()> {
        let written = stream.write_all(&self.bytes).and_then(|()| stream.flush());
        self.bytes.clear();
        written
    }
}

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.bytes.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn severity_style(severity: Severity) -> Style {
    match severity {
        Severity::Error => AnsiColor::Red.on_default().bold(),
        Severity::Warning => AnsiColor::Yellow.on_default(),
        Severity::Note => AnsiColor::Cyan.on_default(),
    }
}

/// A number with its noun.
pub struct Count(pub usize, pub &'static str);

impl Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}{}", self.0, self.1, if self.0 == 1 { "" } else { "s" })
    }
}
