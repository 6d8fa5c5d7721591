//! `convert`: the usable attributes, in another form.

use std::io::{self, Write};

use spid_attrs::oidc::{self, Dialect};
use spid_attrs::saml::{self};
use spid_attrs::{Attributes, Code, Finding, Form, WriteError};

use crate::args::{Convert, Names};
use crate::output::{Buffer, Output, Status, Stop};
use crate::run::{self, Failure, Handler, Job, Origin, Outcome};

pub fn run(args: &Convert, output: &mut Output) -> Result<(), Stop> {
    let mut converter = Converter {
        to: args.to.map(Form::from),
        last: None,
        waiting: 0,
        dialect: args.dialect.into(),
        only: Names::parse(&args.only)?,
    };
    run::each_document(&args.file, &args.reading, &mut converter, output)
}

struct Converter {
    to: Option<Form>,
    /// The form of the last document written.
    last: Option<Form>,
    /// Gaps before the first readable document, which decides how they are written.
    waiting: usize,
    dialect: Dialect,
    only: Option<Names>,
}

impl Handler for Converter {
    fn document(&mut self, job: &Job<'_>, output: &mut Output) -> Result<Outcome, Failure> {
        let reading = job.read()?;
        let natural = if reading.form() == Form::Saml { Form::Oidc } else { Form::Saml };
        let to = *self.last.insert(self.to.unwrap_or(natural));
        for _ in 0..std::mem::take(&mut self.waiting) {
            self.gap(job.origin, Some(""), &mut output.out)?;
        }
        let mut findings = reading.findings().to_vec();
        let mut attributes = reading.salvage();
        if let Some(only) = self.only {
            attributes = attributes.only(only.for_form(to).requested());
        }

        let indent = !job.origin.in_batch();
        let written = write(&attributes, to, self.dialect, indent, &mut output.out)?;
        for finding in written.iter().flatten() {
            // The reader may have said so already.
            if finding.code() != Code::MissingMember || !findings.contains(finding) {
                findings.push(finding.clone());
            }
        }
        for finding in &findings {
            output.err.finding(job.origin, finding)?;
        }
        let mut outcome = job.outcome(findings);
        if let Err(error) = written {
            writeln!(output.err, "{}error: {error}", job.origin)?;
            self.gap(job.origin, None, &mut output.out)?;
            outcome.status = Status::Findings;
        }
        Ok(outcome)
    }

    /// Keeps output lines matched to input lines, and JSON lines valid.
    fn gap(&mut self, origin: Origin<'_>, why: Option<&str>, out: &mut Buffer) -> io::Result<()> {
        match (self.last, why) {
            _ if !origin.in_batch() => {}
            (None, _) if why.is_some() || self.waiting > 0 => self.waiting += 1,
            (Some(Form::Oidc | Form::Flat), Some(_)) => writeln!(out, "null")?,
            _ => writeln!(out)?,
        }
        Ok(())
    }

    fn end_batch<'a>(&mut self, output: &'a mut Output) -> io::Result<&'a mut Buffer> {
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
