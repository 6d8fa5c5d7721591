//! The report for people. It is the only one that shows values.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use spid_attrs::__private::Echo;
use spid_attrs::saml::{Metadata, Service};
use spid_attrs::{Attribute, AttributeSet, Finding, Form, Reading, Severity};

use crate::columns::{self, Cell};
use crate::output::{Buffer, Count, Status, severity_style};
use crate::run::{Origin, Outcome};

const GOOD: Style = AnsiColor::Green.on_default();

pub fn reading(origin: Origin<'_>, reading: &Reading, out: &mut Buffer) -> io::Result<()> {
    let present: AttributeSet = reading.attributes().present();
    let form: &str = match reading.form() {
        Form::Saml => "SAML",
        Form::Oidc => "OIDC",
        _ => "flat JSON",
    };
    let count: Count = Count(present.len(), "usable attribute");
    writeln!(out, "{}: {form}, {count}", Echo::whole(origin.source))?;

    let mut rows: Vec<[Cell; 4]> =
        vec![["ATTRIBUTE", "CATEGORY", "FINDINGS", "VALUE"].map(Cell::bold)];
    let mentioned: AttributeSet =
        reading.findings().iter().filter_map(Finding::attribute).collect();
    for attribute in present | mentioned {
        let findings: Vec<&Finding> =
            reading.findings().iter().filter(|one| one.attribute() == Some(attribute)).collect();
        let value: Cell =
            reading.attributes().get(attribute).map_or_else(|| left_out(&findings), Cell::plain);
        let category: Cell = Cell::plain(attribute.category().as_str());
        rows.push([Cell::plain(attribute.name()), category, codes(&findings), value]);
    }
    for finding in reading.findings().iter().filter(|one| one.attribute().is_none()) {
        if let Some(name) = finding.name() {
            let name: Cell = Cell::plain(&Echo::short(name).to_string());
            rows.push([name, Cell::plain(""), codes(&[finding]), left_out(&[finding])]);
        }
    }
    if rows.len() > 1 {
        writeln!(out)?;
        columns::write(out, &rows)?;
    }
    writeln!(out)?;
    reading.findings().iter().try_for_each(|finding| out.finding("", finding))
}

fn codes(findings: &[&Finding]) -> Cell {
    let words: Vec<&str> = findings.iter().map(|finding| finding.code().as_str()).collect();
    match findings.iter().map(|finding| finding.severity()).max() {
        Some(worst) => Cell::styled(&words.join(", "), severity_style(worst)),
        None => Cell::styled("ok", GOOD),
    }
}

/// What was sent for an attribute that has no usable value.
fn left_out(findings: &[&Finding]) -> Cell {
    let fullest: Option<&[String]> =
        findings.iter().map(|one| one.sent()).max_by_key(|sent| sent.len());
    let sent: String = fullest.unwrap_or_default().join(" | ");
    let text: String = match sent.trim() {
        "" => String::new(),
        sent => format!("(left out) {}", Echo::short(sent)),
    };
    Cell::styled(&text, Style::new().dimmed())
}

pub fn metadata(origin: Origin<'_>, metadata: &Metadata, out: &mut Buffer) -> io::Result<()> {
    let count: Count = Count(metadata.services().len(), "service");
    writeln!(out, "{}: metadata, {count}\n", Echo::whole(origin.source))?;
    let mut entity: Option<&str> = None;
    for service in metadata.services() {
        if let Some(id) = service.entity_id()
            && entity.replace(id).is_none_or(|last| !std::ptr::eq(last, id))
        {
            writeln!(out, "{}", Echo::short(id))?;
        }
        self::service(service, out)?;
    }
    metadata.findings().iter().try_for_each(|finding| out.finding("", finding))
}

fn service(service: &Service, out: &mut Buffer) -> io::Result<()> {
    let requested: AttributeSet = service.request().requested();
    let bold: Style = out.style(Style::new().bold());
    let index: String = service.index().map_or("?".to_owned(), |index| index.to_string());
    let name: Echo<'_> = Echo::short(service.name().unwrap_or_default());
    write!(
        out,
        "{bold}service {index}{bold:#} \"{name}\": {bold}{}{bold:#}",
        requested.category()
    )?;
    if !requested.extra().is_empty() {
        write!(out, ", because of {}", requested.extra())?;
    }
    let shown = |attribute: Attribute| -> String {
        let required: bool = service.request().required().contains(attribute);
        format!("{attribute}{}", if required { " (required)" } else { "" })
    };
    writeln!(
        out,
        "\n  asks for: {}",
        requested.iter().map(shown).collect::<Vec<String>>().join(", ")
    )?;
    service.findings().iter().try_for_each(|finding| out.finding("  ", finding))?;
    writeln!(out)
}

pub fn verdict(outcome: &Outcome, out: &mut Buffer) -> io::Result<()> {
    let [errors, warnings, notes]: [Count; 3] =
        [Severity::Error, Severity::Warning, Severity::Note].map(|severity| {
            let count: usize =
                outcome.findings.iter().filter(|one| one.severity() == severity).count();
            Count(count, severity.as_str())
        });
    let (word, style): (&str, Style) = match outcome.status {
        Status::Clean => ("ok", out.style(GOOD)),
        _ => ("failed", out.style(severity_style(Severity::Error))),
    };
    writeln!(out, "{style}{word}{style:#}: {errors}, {warnings}, {notes}")
}
