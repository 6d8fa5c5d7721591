//! The report for programs: one line for each document, and never a value.

use std::io;

use serde::Serialize;
use spid_attrs::saml::{Metadata, Service};
use spid_attrs::{AttributeSet, Category, Finding};

use crate::input::At;
use crate::output::{Buffer, Status};
use crate::run::{Origin, Outcome};

#[derive(Default, Serialize)]
struct Report<'a> {
    source: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    ok: bool,
    findings: &'a [Finding],
    #[serde(skip_serializing_if = "Option::is_none")]
    services: Option<Vec<ServiceReport<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
}

#[derive(Serialize)]
struct ServiceReport<'a> {
    entity_id: Option<String>,
    index: Option<u16>,
    name: Option<&'a str>,
    category: Category,
    attributes: AttributeSet,
    required: AttributeSet,
    findings: &'a [Finding],
}

pub fn report(
    origin: Origin<'_>,
    outcome: &Outcome,
    metadata: Option<&Metadata>,
    out: &mut Buffer,
) -> io::Result<()> {
    out.json_line(&Report {
        ok: outcome.status == Status::Clean,
        findings: &outcome.findings,
        services: metadata.map(|metadata| metadata.services().iter().map(service).collect()),
        ..about(origin)
    })
}

pub fn refusal(origin: Origin<'_>, why: &str, out: &mut Buffer) -> io::Result<()> {
    out.json_line(&Report { error: Some(why), ..about(origin) })
}

fn about(origin: Origin<'_>) -> Report<'static> {
    let (source, line) = match origin.at {
        At::Whole => (origin.source.to_owned(), None),
        At::Line(line) => (format!("{}:{line}", origin.source), Some(line)),
        At::Item { number, line, .. } => (format!("{}:{number}", origin.source), Some(line)),
    };
    Report { source, line, ..Report::default() }
}

fn service(service: &Service) -> ServiceReport<'_> {
    ServiceReport {
        // SAML allows 1,024 characters; more, repeated for each service, would be quadratic.
        entity_id: service.entity_id().map(|id| id.chars().take(1024).collect()),
        index: service.index(),
        name: service.name(),
        category: service.request().category(),
        attributes: service.request().requested(),
        required: service.request().required(),
        findings: service.findings(),
    }
}
