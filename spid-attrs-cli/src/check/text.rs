//! The report for people. It is the only one that shows values.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use spid_attrs::operation::{Printable, Report};
use spid_attrs::places::{Place, Places};
use spid_attrs::saml::{Metadata, Service};
use spid_attrs::{Attribute, AttributeSet, Attributes, Finding, Form, Severity};

use crate::columns::{self, Cell};
use crate::origin::Origin;
use crate::output::{Buffer, Count, severity_style};

const GOOD: Style = AnsiColor::Green.on_default();

pub fn report(
    origin: Origin<'_>,
    report: &Report,
    places: Option<&Places>,
    out: &mut Buffer,
) -> io::Result<()> {
    if let Some(failure) = report.failure() {
        let source = Printable::whole(origin.source);
        out.prose(format_args!("{source}: a failed login. Tell the citizen:"))?;
        let rows = [["it", failure.message_it()], ["en", failure.message_en()]];
        return columns::write(
            out,
            &rows.map(|[language, text]| [Cell::bold(language), Cell::plain(text)]),
        );
    }
    if let Some(found) = report.metadata() {
        metadata(origin, found, out)?;
    }
    if let Some(attributes) = report.attributes() {
        reading(
            origin,
            report,
            attributes,
            places.and_then(|places| places.birthplace(attributes)),
            out,
        )?;
    }
    verdict(origin, report, out)
}

fn reading(
    origin: Origin<'_>,
    report: &Report,
    attributes: &Attributes,
    birthplace: Option<&Place>,
    out: &mut Buffer,
) -> io::Result<()> {
    let present = attributes.present();
    let form = match report.form() {
        Some(Form::Saml) => "SAML",
        Some(Form::Oidc) => "OIDC",
        Some(Form::Wallet) => "wallet credential",
        _ => "flat JSON",
    };
    let count = Count(present.len(), "usable attribute");
    let level = report.level().map(|level| format!(", level {level}")).unwrap_or_default();
    out.prose(format_args!("{}: {form}{level}, {count}", Printable::whole(origin.source)))?;

    let mut rows = vec![["ATTRIBUTE", "CATEGORY", "FINDINGS", "VALUE"].map(Cell::bold)];
    let mentioned: AttributeSet = report.findings().iter().filter_map(Finding::attribute).collect();
    for attribute in present | mentioned {
        let findings: Vec<_> = report
            .findings()
            .iter()
            .filter(|finding| finding.attribute() == Some(attribute))
            .collect();
        let value = match (attributes.get(attribute), birthplace) {
            (Some(code), Some(place)) if code == place.code() => {
                Cell::plain(&format!("{code} ({place})"))
            }
            (Some(text), _) => Cell::plain(text),
            (None, _) => left_out(report.left_out(attribute)),
        };
        let category =
            Cell::plain(if attribute.is_agid() { attribute.category().as_str() } else { "-" });
        rows.push([Cell::plain(attribute.name()), category, codes(&findings), value]);
    }
    for finding in report.findings().iter().filter(|finding| finding.attribute().is_none()) {
        if let Some(name) = finding.name() {
            let name = Cell::plain(&Printable::short(name).to_string());
            rows.push([name, Cell::plain(""), codes(&[finding]), left_out(finding.sent())]);
        }
    }
    if rows.len() > 1 {
        writeln!(out)?;
        columns::write(out, &rows)?;
    }
    writeln!(out)?;
    report.findings().iter().try_for_each(|finding| out.finding("", finding))
}

fn codes(findings: &[&Finding]) -> Cell {
    let words: Vec<_> = findings.iter().map(|finding| finding.code().as_str()).collect();
    match findings.iter().map(|finding| finding.severity()).max() {
        Some(worst) => Cell::styled(&words.join(", "), severity_style(worst)),
        None => Cell::styled("ok", GOOD),
    }
}

/// What was sent for an attribute that has no usable value.
fn left_out(sent: &[String]) -> Cell {
    let sent = sent.join(" | ");
    let text = match sent.trim() {
        "" => String::new(),
        sent => format!("(left out) {}", Printable::short(sent)),
    };
    Cell::styled(&text, Style::new().dimmed())
}

fn metadata(origin: Origin<'_>, metadata: &Metadata, out: &mut Buffer) -> io::Result<()> {
    let count = Count(metadata.services().len(), "service");
    out.prose(format_args!("{}: metadata, {count}", Printable::whole(origin.source)))?;
    writeln!(out)?;
    let mut entity = None;
    for service in metadata.services() {
        if let Some(id) = service.entity_id()
            && entity.replace(id).is_none_or(|last| !std::ptr::eq(last, id))
        {
            out.prose(Printable::short(id))?;
        }
        self::service(service, out)?;
    }
    metadata.findings().iter().try_for_each(|finding| out.finding("", finding))
}

fn service(service: &Service, out: &mut Buffer) -> io::Result<()> {
    let requested = service.request().requested();
    let bold = out.style(Style::new().bold());
    let index = service.index().map_or("?".to_owned(), |index| index.to_string());
    let name = Printable::short(service.name().unwrap_or_default());
    let (class, extra) = (requested.category(), requested.extra());
    let cause = if extra.is_empty() { String::new() } else { format!(", because of {extra}") };
    out.prose(format_args!(
        "{bold}service {index}{bold:#} \"{name}\": {bold}{class}{bold:#}{cause}"
    ))?;
    let shown = |attribute: Attribute| {
        let required = service.request().required().contains(attribute);
        format!("{attribute}{}", if required { " (required)" } else { "" })
    };
    let names: Vec<_> = requested.iter().map(shown).collect();
    out.prose(format_args!("  asks for: {}", names.join(", ")))?;
    service.findings().iter().try_for_each(|finding| out.finding("  ", finding))?;
    writeln!(out)
}

pub fn verdict(origin: Origin<'_>, report: &Report, out: &mut Buffer) -> io::Result<()> {
    let [errors, warnings, notes] =
        [Severity::Error, Severity::Warning, Severity::Note].map(|severity| {
            let count =
                report.findings().iter().filter(|finding| finding.severity() == severity).count();
            Count(count, severity.as_str())
        });
    let (word, style) = match report.is_ok() {
        true => ("ok", out.style(GOOD)),
        false => ("failed", out.style(severity_style(Severity::Error))),
    };
    out.prose(format_args!("{origin}{style}{word}{style:#}: {errors}, {warnings}, {notes}"))
}
