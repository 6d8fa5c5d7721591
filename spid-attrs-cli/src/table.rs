//! `table`: AgID's table, one attribute, or the changes after a version.

use std::io::{self, Write};

use serde::Serialize;
use spid_attrs::operation::{Fact, Printable};
use spid_attrs::report::{Change, Description};
use spid_attrs::{Attribute, AttributeSet, Scope, Version};

use crate::args::{Format, Table};
use crate::columns::{self, Cell};
use crate::output::{Buffer, Output, Stop};

#[derive(Serialize)]
struct Row {
    #[serde(flatten)]
    about: Description,
    #[serde(skip_serializing_if = "Option::is_none")]
    change: Option<&'static str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    changes: Vec<Change>,
}

pub fn run(args: &Table, output: &mut Output) -> Result<(), Stop> {
    let version = args.table_version.unwrap_or(Version::LATEST);
    let mut chosen = AttributeSet::ALL - version.added_after();
    if let Some(name) = &args.name {
        chosen = chosen & name.parse()?;
        if chosen.is_empty() {
            return Err(Stop::Failure(format!(
                "table {version} does not have `{}`",
                Printable::short(name)
            )));
        }
    }
    let mut rows: Vec<_> =
        chosen.iter().map(|attribute| row(attribute, version, args.since)).collect();
    rows.retain(|row| args.since.is_none() || row.change.is_some());
    let mut set_aside = |is_minor: fn(&Description) -> bool| -> AttributeSet {
        let is_hidden = |row: &mut Row| is_minor(&row.about) && !args.all && args.name.is_none();
        rows.extract_if(.., is_hidden).map(|row| row.about.name).collect()
    };
    let outside = set_aside(|row| !row.agid);
    let members = set_aside(|row| row.saml.is_none() && row.member.is_some());
    let out = &mut output.out;
    if args.format == Format::Json {
        return Ok(writeln!(out, "{}", serde_json::to_string_pretty(&rows)?)?);
    }
    if args.name.is_some() {
        return Ok(explain(chosen, version, out)?);
    }
    match args.since {
        Some(since) => changes(&rows, since, version, members.is_empty(), out)?,
        None => list(&rows, version, out)?,
    }
    if !members.is_empty() {
        writeln!(out)?;
        out.prose(format_args!("Members that only OIDC has (see --all): {members}"))?;
    }
    if !outside.is_empty() {
        writeln!(out)?;
        out.prose(format_args!("From outside AgID's table (see --all): {outside}"))?;
    }
    Ok(())
}

fn row(attribute: Attribute, version: Version, since: Option<Version>) -> Row {
    let (about, mut changes) = (attribute.describe_in(version), attribute.changes());
    changes.retain(|it| since.is_some_and(|since| since < it.version && it.version <= version));
    let change = match since {
        Some(_) if about.deprecated > since => Some("deprecated"),
        Some(since) if attribute.since() > since => Some("added"),
        _ => (!changes.is_empty()).then_some("changed"),
    };
    Row { about, change, changes }
}

/// In a terminal, a mark stands for the URI that many claims start with.
fn list(rows: &[Row], version: Version, out: &mut Buffer) -> io::Result<()> {
    const MARK: &str = "…";
    let claim = |row: &Row| row.about.oidc.filter(|_| version.has_claims());
    let uri = rows.iter().find_map(|row| Some(claim(row)?.rsplit_once('/')?.0));
    let uri = uri.filter(|_| out.width.is_some());
    let line = |row: &Row| {
        let about = &row.about;
        let mut path = match (claim(row), about.member) {
            (Some(claim), Some(member)) => format!("{claim}.{member}"),
            (claim, _) => claim.unwrap_or("-").to_owned(),
        };
        if let Some(rest) = uri.and_then(|uri| path.strip_prefix(uri)) {
            path = format!("{MARK}{rest}");
        }
        path.extend(about.deprecated.map(|when| format!(" (deprecated in {when})")));
        let of_agid = |word| if about.agid { word } else { "-" };
        [
            about.saml.unwrap_or(about.name.name()),
            of_agid(about.category.as_str()),
            of_agid(about.since.as_str()),
            &path,
        ]
        .map(Cell::plain)
    };
    let head = ["ATTRIBUTE", "CATEGORY", "SINCE", "OIDC CLAIM"].map(Cell::bold);
    columns::write(out, &Vec::from_iter([head].into_iter().chain(rows.iter().map(line))))?;
    uri.map_or(Ok(()), |uri| {
        writeln!(out)?;
        out.prose(format_args!("{MARK} stands for {uri}"))
    })
}

/// Lists what happened after `since`, up to `version`. `is_all` says that no attribute was set aside.
fn changes(
    rows: &[Row],
    since: Version,
    version: Version,
    is_all: bool,
    out: &mut Buffer,
) -> io::Result<()> {
    let mut lines = vec![["CHANGE", "IN", "NAME", "DETAILS"].map(Cell::bold)];
    let mut add = |change: &str, when: Version, name: &str, details: &str| {
        if since < when && when <= version {
            lines.push([change, when.as_str(), name, details].map(Cell::plain));
        }
    };
    for Row { about, changes, .. } in rows {
        let name = about.name.name();
        add("added", about.since, name, about.name.category_in(about.since).as_str());
        for Change { version, key, old, new, .. } in changes {
            let [old, new] = [old, new].map(|value| value.unwrap_or("none"));
            match *key {
                "choices" => add("changed", *version, name, &format!("{new} is a new choice")),
                _ => add("changed", *version, name, &format!("{key} was {old}, and is now {new}")),
            }
        }
        if let Some(when) = about.deprecated {
            let others = Some(about.replaced_by).filter(|others| !others.is_empty());
            add(
                "deprecated",
                when,
                name,
                &others.map(|it| format!("replaced by {it}")).unwrap_or_default(),
            );
        }
    }
    for scope in Scope::ALL {
        add("added", scope.since(), &format!("scope {scope}"), &scope.attributes().to_string());
    }
    match lines.len() {
        1 if is_all => out.prose(format_args!("Nothing changed after {since}.")),
        _ => columns::write(out, &lines),
    }
}

fn explain(attributes: AttributeSet, version: Version, out: &mut Buffer) -> io::Result<()> {
    for (index, attribute) in attributes.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        out.prose(format_args!("{attribute}: {}", Printable::whole(attribute.label_en())))?;
        if !attribute.description().is_empty() {
            columns::write(out, &[[Cell::plain(attribute.description())]])?;
        }
        let mut lines = vec![["", ""].map(Cell::plain)];
        let about = attribute.describe_in(version);
        let mut facts = Vec::from_iter(
            Fact::of_attribute(&about)
                .into_iter()
                .map(|fact| (fact.heading.to_owned(), fact.texts)),
        );
        for part in &about.parts {
            let of_part =
                Fact::of_rule(&part.rule).into_iter().map(|fact| (fact.heading, fact.texts));
            for (heading, texts) in of_part.chain([("Member", Vec::from_iter(part.member))]) {
                facts.push((format!("{}: {}", part.name, heading.to_lowercase()), texts));
            }
        }
        for (mut heading, texts) in facts {
            for text in texts {
                lines.push([Cell::bold(&std::mem::take(&mut heading)), Cell::plain(text)]);
            }
        }
        columns::write(out, &lines)?;
    }
    Ok(())
}
