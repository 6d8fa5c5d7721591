//! `convert`: the usable attributes, in another form.

use std::io::{self, Write};

use spid_attrs::Form;
use spid_attrs::operation::{Convert, Read, Report};

use crate::args;
use crate::origin::Origin;
use crate::output::{Buffer, Output, Stop};
use crate::run::{Handler, Run};
use crate::tally::Tally;

pub fn run(args: &args::Convert, output: &mut Output) -> Result<(), Stop> {
    let (to, lines) = (args.to.map(Form::from), args.reading.lines);
    let convert =
        Convert { to, dialect: args.dialect.into(), only: args::names(&args.only)?, indent: false };
    // Under --lines nothing may wait, so a stated form decides from the start.
    let converter = Converter { convert, lines, last: to.filter(|_| lines), waiting: 0 };
    let read = Read { needs_login: true, ..args.reading.call()? };
    Run::new(read, lines, converter, output).one_file(&args.file)
}

struct Converter {
    convert: Convert,
    lines: bool,
    /// The form of the last document written.
    last: Option<Form>,
    /// Gaps before the first readable document, which decides how they are written.
    waiting: usize,
}

impl Converter {
    /// Keeps output lines matched to input lines, and JSON lines valid.
    fn gap(&mut self, out: &mut Buffer) -> io::Result<()> {
        match self.last {
            None if !self.lines => self.waiting += 1,
            None | Some(Form::Saml) => writeln!(out)?,
            Some(_) => writeln!(out, "null")?,
        }
        Ok(())
    }
}

impl Handler for Converter {
    fn write(
        &mut self,
        origin: Origin<'_>,
        report: Report,
        output: &mut Output,
        tally: &mut Tally,
    ) -> io::Result<()> {
        let conversion = Convert { indent: !origin.in_batch(), ..self.convert }.run(report);
        tally.add(&conversion.report, conversion.is_ok());
        let Some((to, written)) = conversion.output else {
            return if origin.in_batch() { self.gap(&mut output.out) } else { Ok(()) };
        };
        self.last = Some(to);
        for _ in 0..std::mem::take(&mut self.waiting) {
            self.gap(&mut output.out)?;
        }
        for finding in conversion.report.findings() {
            output.err.finding(origin, finding)?;
        }
        match written {
            Ok(text) => writeln!(output.out, "{text}"),
            Err(error) => {
                output.err.prose(format_args!("{origin}error: {error}"))?;
                if origin.in_batch() { writeln!(output.out) } else { Ok(()) }
            }
        }
    }

    fn blank(&mut self, out: &mut Buffer) -> io::Result<()> {
        if self.waiting > 0 { self.gap(out) } else { writeln!(out) }
    }

    fn end<'a>(&mut self, output: &'a mut Output) -> io::Result<&'a mut Buffer> {
        (0..self.waiting).try_for_each(|_| writeln!(output.out))?;
        Ok(&mut output.err)
    }
}
