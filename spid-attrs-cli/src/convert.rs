//! `convert`: the usable attributes, in another form.

use std::io::{self, Write};

use spid_attrs::oidc::{self, Dialect};
use spid_attrs::report::Report;
use spid_attrs::{Attributes, Code, Finding, Form, Severity, WriteError, saml};

use crate::args::{Convert, Names};
use crate::origin::Origin;
use crate::output::{Buffer, Output, Stop};
use crate::run::{Handler, Run};
use crate::tally::Tally;

pub fn run(args: &Convert, output: &mut Output) -> Result<(), Stop> {
    let to = args.to.map(Form::from);
    // Under --lines nothing may wait, so a stated form decides from the start.
    let last = to.filter(|_| args.reading.lines);
    let converter = Converter { args, to, last, waiting: 0, only: Names::parse(&args.only)? };
    Run::new(&args.reading, converter, output)?.one_file(&args.file)
}

struct Converter<'a> {
    args: &'a Convert,
    to: Option<Form>,
    /// The form of the last document written.
    last: Option<Form>,
    /// Gaps before the first readable document, which decides how they are written.
    waiting: usize,
    only: Option<Names>,
}

impl Converter<'_> {
    /// Keeps output lines matched to input lines, and JSON lines valid.
    fn gap(&mut self, out: &mut Buffer) -> io::Result<()> {
        match self.last {
            None if !self.args.reading.lines => self.waiting += 1,
            None | Some(Form::Saml) => writeln!(out)?,
            Some(_) => writeln!(out, "null")?,
        }
        Ok(())
    }
}

impl Handler for Converter<'_> {
    fn write(
        &mut self,
        origin: Origin<'_>,
        report: Report,
        output: &mut Output,
        tally: &mut Tally,
    ) -> io::Result<()> {
        let Some((form, attributes)) = report.form().zip(report.attributes()) else {
            tally.add(&report, &[], false);
            return if origin.in_batch() { self.gap(&mut output.out) } else { Ok(()) };
        };
        let natural = if form == Form::Saml { Form::Oidc } else { Form::Saml };
        let to = *self.last.insert(self.to.unwrap_or(natural));
        for _ in 0..std::mem::take(&mut self.waiting) {
            self.gap(&mut output.out)?;
        }
        let released = self.only.map(|only| attributes.clone().only(only.for_form(to).requested()));
        let attributes = released.as_ref().unwrap_or(attributes);
        let written =
            write(attributes, to, self.args.dialect.into(), !origin.in_batch(), &mut output.out)?;

        // The reader may have said so already.
        let is_new = |finding: &&Finding| {
            finding.code() != Code::MissingMember || !report.findings().contains(finding)
        };
        let more: Vec<_> = written.iter().flatten().filter(is_new).cloned().collect();
        for finding in report.findings().iter().chain(&more) {
            output.err.finding(origin, finding)?;
        }
        if let Err(error) = &written {
            output.err.prose(format_args!("{origin}error: {error}"))?;
            if origin.in_batch() {
                writeln!(output.out)?;
            }
        }
        let warns = more.iter().any(|finding| finding.severity() >= Severity::Warning);
        tally.add(&report, &more, written.is_err() || (warns && self.args.reading.strict));
        Ok(())
    }

    fn blank(&mut self, out: &mut Buffer) -> io::Result<()> {
        if self.waiting > 0 { self.gap(out) } else { writeln!(out) }
    }

    fn end<'a>(&mut self, output: &'a mut Output) -> io::Result<&'a mut Buffer> {
        (0..self.waiting).try_for_each(|_| writeln!(output.out))?;
        Ok(&mut output.err)
    }
}

/// Writes one document, and gives the writer's findings.
pub fn write(
    attributes: &Attributes,
    to: Form,
    dialect: Dialect,
    indent: bool,
    out: &mut Buffer,
) -> io::Result<Result<Vec<Finding>, WriteError>> {
    fn json(value: &impl serde::Serialize, indent: bool, out: &mut Buffer) -> io::Result<()> {
        match indent {
            true => serde_json::to_writer_pretty(&mut *out, value)?,
            false => serde_json::to_writer(&mut *out, value)?,
        }
        writeln!(out)
    }
    match to {
        Form::Saml => {
            let statement = saml::write(attributes);
            match statement {
                Ok(statement) if indent => writeln!(out, "{statement:#}")?,
                Ok(statement) => writeln!(out, "{statement}")?,
                Err(_) => {}
            }
            Ok(statement.map(|statement| statement.findings()))
        }
        Form::Oidc => {
            let claims = oidc::write(attributes).dialect(dialect);
            json(&claims, indent, out).map(|()| Ok(claims.findings()))
        }
        _ => json(attributes, indent, out).map(|()| Ok(Vec::new())),
    }
}
