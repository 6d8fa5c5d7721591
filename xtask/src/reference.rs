//! The attribute reference, from the compiled table and the real writers.

use spid_attrs::report::Fact;
use spid_attrs::{Attribute, AttributeSet, Attributes, NamedSet, Scope, Version, oidc, saml};

use crate::Result;
use crate::markdown::{block, code, codes, prose, table};

pub fn page() -> Result<String> {
    let mut sections = vec![
        "<!-- `cargo xtask docs` writes this page from attributes.toml. Edit that instead. -->\n"
            .into(),
        "# Attribute reference\n".into(),
        format!(
            "After AgID's \"Tabella attributi in SPID\", version {}. The JSON Schemas describe the \
             [OIDC](schemas/oidc.schema.json) and [flat](schemas/flat.schema.json) forms.\n",
            Version::LATEST
        ),
        overview(),
        "## Scopes\n".into(),
        groups(
            Scope::ALL.iter().map(|scope| (scope.name(), scope.attributes(), scope.description())),
        ),
        "## Named sets\n".into(),
        groups(NamedSet::ALL.iter().map(|set| (set.name(), set.attributes(), set.description()))),
        "## Versions\n".into(),
        versions(),
        "## Attributes\n".into(),
    ];
    for attribute in Attribute::ALL {
        sections.extend(entry(*attribute)?);
    }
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
        [version.to_string(), prose(version.summary()), added, changed(Attribute::deprecated)]
    };
    table(["Version", "Summary", "Added", "Deprecated"], Version::ALL.iter().map(row))
}

fn entry(attribute: Attribute) -> Result<Vec<String>> {
    let description = attribute.describe();
    let fact = |owner: &str, fact: Fact| {
        let content = if fact.literal { codes(fact.texts) } else { prose(&fact.texts.join("; ")) };
        format!("- {}{}: {content}\n", prose(owner), prose(fact.heading))
    };
    let mut facts = String::from_iter(description.facts().into_iter().map(|own| fact("", own)));
    for part in &description.parts {
        facts.extend(
            part.rule.facts().into_iter().map(|own| fact(&format!("{}, ", part.name), own)),
        );
    }
    let about = format!("{}. {}", attribute.label_en(), attribute.description());
    let mut sections = vec![
        format!("### {}\n", prose(attribute.name())),
        format!("{}\n", prose(about.trim_end())),
        facts,
    ];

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
