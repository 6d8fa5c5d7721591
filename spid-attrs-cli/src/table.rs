//! `table`: AgID's table, one attribute, or the changes after a version.

use std::io::{self, Write};

use serde::Serialize;
use spid_attrs::__private::{Echo, Words, facts};
use spid_attrs::{Attribute, AttributeSet, Category, Version};

use crate::args::{Format, Table};
use crate::columns::{self, Cell};
use crate::output::{Buffer, Output, Stop};

#[derive(Serialize)]
struct Row {
    name: Attribute,
    saml: Option<&'static str>,
    oidc: Option<&'static str>,
    member: Option<&'static str>,
    xsi_type: Option<&'static str>,
    category: Category,
    since: Version,
    deprecated: Option<Version>,
    replaced_by: AttributeSet,
    label_it: &'static str,
    label_en: &'static str,
    expected: &'static str,
    examples: &'static [&'static str],
    #[serde(skip_serializing_if = "Option::is_none")]
    change: Option<&'static str>,
}

pub fn run(args: &Table, output: &mut Output) -> Result<(), Stop> {
    let version = args.table_version.unwrap_or(Version::LATEST);
    let mut chosen = version.attributes();
    if let Some(name) = &args.name {
        chosen = chosen & name.parse()?;
        if chosen.is_empty() {
            return Err(Stop::Failure(format!(
                "table {version} does not have `{}`",
                Echo::short(name)
            )));
        }
    }
    let mut rows: Vec<_> =
        chosen.iter().map(|attribute| row(attribute, version, args.since)).collect();
    rows.retain(|row| args.since.is_none() || row.change.is_some());
    let is_minor = |row: &mut Row| {
        row.saml.is_none() && row.member.is_some() && !args.all && args.name.is_none()
    };
    let members: AttributeSet = rows.extract_if(.., is_minor).map(|row| row.name).collect();

    let out = &mut output.out;
    if args.format == Format::Json {
        return Ok(writeln!(out, "{}", serde_json::to_string_pretty(&rows)?)?);
    }
    if args.name.is_some() {
        return Ok(explain(chosen, out)?);
    }
    match args.since {
        Some(since) if rows.is_empty() && members.is_empty() => {
            writeln!(out, "No attribute was added or deprecated after {since}.")?;
        }
        Some(_) => changes(&rows, out)?,
        None => list(&rows, version, out)?,
    }
    if !members.is_empty() {
        writeln!(out, "\nMembers that only OIDC has (see --all): {members}")?;
    }
    Ok(())
}

fn row(attribute: Attribute, version: Version, since: Option<Version>) -> Row {
    let deprecated = attribute.deprecated().filter(|when| *when <= version);
    Row {
        name: attribute,
        saml: attribute.saml_name(),
        oidc: attribute.claim(),
        member: attribute.member(),
        xsi_type: attribute.xsi_type(),
        category: attribute.category(),
        since: attribute.since(),
        deprecated,
        replaced_by: deprecated.map(|_| attribute.replaced_by()).unwrap_or_default(),
        label_it: attribute.label_it(),
        label_en: attribute.label_en(),
        expected: attribute.expected(),
        examples: attribute.examples(),
        change: match since {
            Some(_) if deprecated > since => Some("deprecated"),
            Some(since) if attribute.since() > since => Some("added"),
            _ => None,
        },
    }
}

fn list(rows: &[Row], version: Version, out: &mut Buffer) -> io::Result<()> {
    let line = |row: &Row| {
        let claim = match (row.oidc.filter(|_| version.has_claims()), row.member) {
            (Some(claim), Some(member)) => format!("{claim}.{member}"),
            (claim, _) => claim.unwrap_or("-").to_owned(),
        };
        let deprecated =
            row.deprecated.map(|when| format!(" (deprecated in {when})")).unwrap_or_default();
        [row.name.name(), row.category.as_str(), row.since.as_str(), &(claim + &deprecated)]
            .map(Cell::plain)
    };
    let head = ["ATTRIBUTE", "CATEGORY", "SINCE", "OIDC CLAIM"].map(Cell::bold);
    columns::write(
        out,
        &[head].into_iter().chain(rows.iter().map(line)).collect::<Vec<[Cell; 4]>>(),
    )
}

fn changes(rows: &[Row], out: &mut Buffer) -> io::Result<()> {
    let mut lines = vec![["CHANGE", "IN", "ATTRIBUTE", "REPLACED BY"].map(Cell::bold)];
    for row in rows {
        let when = row.deprecated.filter(|_| row.change != Some("added")).unwrap_or(row.since);
        let change = row.change.unwrap_or_default();
        lines.push(
            [change, when.as_str(), row.name.name(), &row.replaced_by.to_string()].map(Cell::plain),
        );
    }
    columns::write(out, &lines)
}

fn explain(attributes: AttributeSet, out: &mut Buffer) -> io::Result<()> {
    for (index, attribute) in attributes.iter().enumerate() {
        let gap = if index == 0 { "" } else { "\n" };
        writeln!(out, "{gap}{attribute}: {}", Echo::whole(attribute.label_en()))?;
        if !attribute.description().is_empty() {
            writeln!(out, "{}", Echo::whole(attribute.description()))?;
        }
        let mut lines = vec![["", ""].map(Cell::plain)];
        for (mut heading, words) in facts(attribute) {
            let texts = match words {
                Words::Prose(text) => vec![text],
                Words::Literal(texts) => texts,
            };
            for text in texts {
                lines.push([Cell::bold(&std::mem::take(&mut heading)), Cell::plain(&text)]);
            }
        }
        columns::write(out, &lines)?;
    }
    Ok(())
}
