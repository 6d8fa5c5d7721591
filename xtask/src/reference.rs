//! The attribute reference, from the compiled table and the real writers.

use serde_json::json;
use spid_attrs::gateway::Reader;
use spid_attrs::operation::Fact;
use spid_attrs::report::PartDescription;
use spid_attrs::wallet::Credential;
use spid_attrs::{
    Attribute, AttributeSet, Attributes, NamedSet, Scope, Severity, Version, oidc, saml,
};

use crate::Result;
use crate::markdown::{block, cell, code, codes, prose, table};

pub fn page() -> Result<String> {
    let mut sections = vec![
        "<!-- `cargo xtask docs` writes this page from attributes.toml. Edit that instead. -->\n"
            .into(),
        "# Attribute reference\n".into(),
        format!(
            "After AgID's \"Tabella attributi in SPID\", version {}, which has some \
             [errata](#errata-of-agids-document). The JSON Schemas describe \
             [OIDC claims](schemas/oidc.schema.json) and [flat JSON](schemas/flat.schema.json).\n",
            Version::LATEST
        ),
        overview(),
        "## Scopes\n".into(),
        groups(
            Scope::ALL.iter().map(|scope| (scope.name(), scope.attributes(), scope.description())),
        ),
        "## Named sets\n".into(),
        groups(NamedSet::ALL.iter().map(|set| (set.name(), set.attributes(), set.description()))),
        "## Wallet credentials\n".into(),
        credentials(),
        "## Versions\n".into(),
        versions(),
        "## Attributes\n".into(),
    ];
    for attribute in Attribute::ALL {
        sections.extend(entry(*attribute)?);
    }
    sections.push(include_str!("../errata.md").replace("\r\n", "\n"));
    Ok(sections.join("\n"))
}

fn overview() -> String {
    let row = |attribute: &Attribute| {
        let of_agid = |word: &str| if attribute.is_agid() { word } else { "none" }.to_owned();
        let is_kept = |mark: &char| mark.is_ascii_alphanumeric() || "_-".contains(*mark);
        let anchor: String = attribute.name().to_lowercase().chars().filter(is_kept).collect();
        [
            format!("[{}](#{anchor}){}", prose(attribute.label_en()), deprecation(*attribute)),
            saml_name(*attribute),
            claim(*attribute),
            of_agid(attribute.category().as_str()),
            of_agid(attribute.since().as_str()),
        ]
    };
    table(
        ["Attribute", "SAML name", "OIDC claim", "Category", "Since"],
        Attribute::ALL.iter().map(row),
    )
}

fn saml_name(attribute: Attribute) -> String {
    attribute.saml_name().map_or("none".to_owned(), code)
}

fn claim(attribute: Attribute) -> String {
    let path: Vec<_> = attribute.claim().into_iter().chain(attribute.member()).map(code).collect();
    if path.is_empty() { "none".to_owned() } else { path.join(" → ") }
}

fn deprecation(attribute: Attribute) -> String {
    attribute.deprecated().map(|_| " (deprecated)".to_owned()).unwrap_or_default()
}

fn names(set: AttributeSet) -> String {
    codes(set.iter().map(Attribute::name))
}

fn groups<'a>(groups: impl Iterator<Item = (&'a str, AttributeSet, &'a str)>) -> String {
    let row = |(name, set, about): (&str, AttributeSet, &str)| {
        [code(name), names(set), set.category().to_string(), prose(about)]
    };
    table(["Name", "Attributes", "Category", "Meaning"], groups.map(row))
}

fn credentials() -> String {
    let row = |kind: &Credential| {
        let type_name = kind.type_name().map_or("none fixed".to_owned(), cell);
        [type_name, names(kind.attributes()), prose(kind.description())]
    };
    table(["Type", "What it can be asked for", "Meaning"], Credential::ALL.iter().map(row))
}

fn versions() -> String {
    let row = |version: &Version| {
        let changed = |when: fn(Attribute) -> Option<Version>| {
            names(
                AttributeSet::ALL
                    .iter()
                    .filter(|attribute| when(*attribute) == Some(*version))
                    .collect(),
            )
        };
        let added = changed(|attribute| attribute.is_agid().then(|| attribute.since()));
        let edits = AttributeSet::ALL
            .iter()
            .flat_map(|row| row.changes().into_iter().map(move |it| (row, it)));
        let edits = edits.filter(|(_, change)| change.version == *version).map(|(row, change)| {
            let [old, new] =
                [change.old, change.new].map(|value| value.map_or("none".into(), cell));
            format!("{}: {} from {old} to {new}", cell(row.name()), change.key)
        });
        let edits = Vec::from_iter(edits).join("; ");
        [
            version.to_string(),
            prose(version.summary()),
            added,
            edits,
            changed(Attribute::deprecated),
        ]
    };
    table(["Version", "Summary", "Added", "Changed", "Deprecated"], Version::ALL.iter().map(row))
}

fn entry(attribute: Attribute) -> Result<Vec<String>> {
    let mut description = attribute.describe();
    // They get a table of their own.
    description.counterexamples = &[];
    let line = |fact: Fact| format!("- {}: {}\n", prose(fact.heading), content(&fact));
    let about = format!("{}. {}", attribute.label_en(), attribute.description());
    let mut sections = vec![
        format!("### {}\n", prose(attribute.name())),
        format!("{}\n", prose(about.trim_end())),
        Fact::of_attribute(&description).into_iter().map(line).collect(),
    ];
    if !description.parts.is_empty() {
        let head = ["Part", "OIDC member", "Value", "Repairs", "Rule"];
        sections.push(table(head, description.parts.iter().map(part)));
    }
    if !attribute.counterexamples().is_empty() {
        let rows = attribute.counterexamples().iter().map(|sent| outcome(attribute, sent));
        sections.push(table(["If this is sent", "It is", "Findings"], rows));
    }

    let mut person = Attributes::default();
    for example in attribute.examples().iter().rev() {
        person.set(attribute, example).map_err(|error| {
            format!("the example `{example}` in the table does not conform: {error}")
        })?;
    }
    if let Ok(statement) = saml::write(&person) {
        // The statement's own two lines would be the same in every entry.
        let text = format!("{statement:#}");
        let inner: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("  ")).collect();
        sections.push(block("xml", &inner.join("\n")));
    }
    if attribute.claim().is_some() {
        sections.push(block("json", &oidc::write(&person).to_string()));
    }
    Ok(sections)
}

fn content(fact: &Fact) -> String {
    if fact.literal { codes(fact.texts.iter().copied()) } else { prose(&fact.texts.join("; ")) }
}

fn part(part: &PartDescription) -> [String; 5] {
    let rule = &part.rule;
    let spaces = if part.spaces { "; several words are tolerated" } else { "" };
    let tests =
        [("matches", rule.regex), ("checksum", rule.checksum), ("tolerates", rule.tolerate)];
    let tests = tests.iter().filter_map(|(what, text)| Some(format!("{what} {}", cell((*text)?))));
    [
        cell(part.name),
        part.member.map(cell).unwrap_or_default(),
        prose(rule.expected) + spaces,
        codes(rule.repairs.iter().copied()),
        Vec::from_iter(tests).join("; "),
    ]
}

/// What the readers really do with a value that does not conform.
fn outcome(attribute: Attribute, sent: &str) -> [String; 3] {
    let name = attribute.name();
    let reading = Reader::new().map(name, attribute).read_pairs([(name, sent)]);
    let as_sent = if attribute.is_multiple() { json!([sent]).to_string() } else { sent.to_owned() };
    let result = match reading.attributes().get(attribute) {
        None => "left out".to_owned(),
        Some(held) if held == as_sent => "kept".to_owned(),
        Some(held) => format!("repaired to {}", cell(held)),
    };
    let findings = reading.findings().iter().filter(|finding| finding.severity() > Severity::Note);
    [cell(sent), result, codes(findings.map(|finding| finding.code().as_str()))]
}
