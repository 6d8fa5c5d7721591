//! The counts that end a batch.

use std::collections::BTreeMap;
use std::io::{self, Write};

use spid_attrs::Code;
use spid_attrs::operation::{Printable, Report};
use spid_attrs::person::LoginFailure;

use crate::columns::{self, Cell};
use crate::output::{Buffer, Count, Status, severity_style};

/// Past this many names, unknown ones are counted together, so that memory stays constant.
const MOST_NAMES: usize = 200;

#[derive(Default)]
pub struct Tally {
    pub documents: usize,
    failed: usize,
    unreadable: usize,
    findings: BTreeMap<String, BTreeMap<Code, usize>>,
    /// Failed logins by code. They count as unreadable too.
    logins: BTreeMap<(Option<u16>, String), (LoginFailure, usize)>,
}

impl Tally {
    pub fn add(&mut self, report: &Report, is_ok: bool) {
        self.documents += 1;
        if let Some(failure) = report.failure() {
            self.logins.entry((failure.code(), failure.to_string())).or_insert((failure, 0)).1 += 1;
        }
        match report.error() {
            Some(_) => self.unreadable += 1,
            None => self.failed += usize::from(!is_ok),
        }
        for finding in report.findings() {
            let mut name = Printable::short(finding.name().unwrap_or("(document)")).to_string();
            let unknown = finding.name().is_some() && finding.attribute().is_none();
            if unknown && self.findings.len() >= MOST_NAMES && !self.findings.contains_key(&name) {
                name = "(other names)".to_owned();
            }
            *self.findings.entry(name).or_default().entry(finding.code()).or_default() += 1;
        }
    }

    pub fn status(&self) -> Status {
        match (self.unreadable, self.failed) {
            (1.., _) => Status::Unusable,
            (_, 1..) => Status::Findings,
            _ => Status::Clean,
        }
    }

    pub fn write(&self, source: &str, out: &mut Buffer) -> io::Result<()> {
        let Self { documents, failed, unreadable, findings, logins } = self;
        let ok = documents - failed - unreadable;
        let total = Count(*documents, "document");
        let source = Printable::whole(source);
        out.prose(format_args!(
            "{source}: {total}, {ok} ok, {failed} failed, {unreadable} unreadable"
        ))?;
        if !logins.is_empty() {
            writeln!(out)?;
            let row = |(failure, count): &(LoginFailure, usize)| {
                [&failure.to_string(), failure.cause().as_str(), &count.to_string()]
                    .map(Cell::plain)
            };
            let head = ["FAILED LOGIN", "CAUSE", "COUNT"].map(Cell::bold);
            columns::write(
                out,
                &Vec::from_iter([head].into_iter().chain(logins.values().map(row))),
            )?;
        }
        let mut rows = vec![["ATTRIBUTE", "CODE", "COUNT"].map(Cell::bold)];
        for (name, codes) in findings {
            rows.extend(codes.iter().map(|(code, count)| {
                let code = Cell::styled(code.as_str(), severity_style(code.severity()));
                [Cell::plain(name), code, Cell::plain(&count.to_string())]
            }));
        }
        if findings.is_empty() {
            return Ok(());
        }
        if !logins.is_empty() {
            writeln!(out)?;
        }
        columns::write(out, &rows)
    }
}
