//! Reads the file into the model, recording the faults that one entry shows by itself.

mod cross_check;
mod fields;
mod person;
mod row;
mod rule;

use heck::ToShoutySnakeCase;
use toml::de::DeValue;

use self::fields::{Fields, Value};
use crate::fault::Faults;
use crate::model::{Group, Oidc, Table, Text, Version, last_segment};
use crate::pattern::Patterns;

/// The layout of the file that this release reads.
const FORMAT: usize = 1;

/// The names that entries refer to each other by, in the model's order.
struct Names<'a> {
    versions: Vec<&'a str>,
    rows: Vec<&'a str>,
}

impl Names<'_> {
    fn version(&self, fields: &Fields<'_>, key: &str) -> Option<usize> {
        let id = fields.text(key)?;
        let found = self.versions.iter().position(|known| *known == id.value);
        // With no version at all, that one fault has been reported.
        if found.is_none() && !self.versions.is_empty() {
            let known = self.versions.join(", ");
            let mend = format!("add a [[version]] with this id, or use one of: {known}");
            fields.faults.add(id.at, format!("unknown version {id}"), mend);
        }
        found
    }
}

pub fn table(text: &str, faults: &Faults) -> Table {
    let root = match toml::de::DeTable::parse(text) {
        Ok(root) => Value::new(root.span(), DeValue::Table(root.into_inner())),
        Err(error) => {
            let at = error.span().map_or(0, |span| span.start);
            faults.add(at, error.message(), "correct the TOML syntax here");
            return Table::default();
        }
    };
    if let Some(format) = root.get_ref().get("format")
        && let Some(number) = format.get_ref().as_integer()
        && number.as_str().parse() != Ok(FORMAT)
    {
        let mend = format!("this release reads format {FORMAT}, so upgrade spid-attrs");
        faults.add(format.span().start, format!("unknown format {number}"), mend);
        return Table::default();
    }
    let keys = &[
        "format",
        "version",
        "attribute",
        "scope",
        "set",
        "cross_check",
        "oidc",
        "values",
        "person",
        "identifier",
    ];
    Fields::new(&root, keys, faults).map(|root| entries(&root)).unwrap_or_default()
}

fn entries(root: &Fields<'_>) -> Table {
    root.require(&[("format", &FORMAT.to_string()), ("version", "[…]"), ("attribute", "[…]")]);
    root.number("format");
    root.at_least("version", 1);
    root.at_least("attribute", 1);

    let versions = versions(root);
    let row_fields = root.tables("attribute", &[row::KEYS, rule::KEYS].concat());
    let row_names: Vec<_> = row_fields.iter().map(row::name).collect();
    let names = Names {
        versions: versions.iter().map(|version| version.id.value.as_str()).collect(),
        rows: row_names.iter().map(|name| name.value.as_str()).collect(),
    };
    let patterns = Patterns::default();
    let mut table = Table {
        rows: row_fields.iter().map(|fields| row::row(fields, &names, &patterns)).collect(),
        scopes: groups(root, "scope", &["name", "since", "description", "attributes"], &names),
        sets: groups(root, "set", &["name", "description", "attributes", "service"], &names),
        oidc: oidc(root, &names).unwrap_or_default(),
        absent: root
            .table("values", &["absent"])
            .map(|values| values.texts("absent"))
            .unwrap_or_default(),
        person: person::person(root, &names, &patterns),
        ..Table::default()
    };
    table.cross_checks = cross_check::all(root, &table.rows, &names);
    Table { versions, ..table }
}

/// Oldest first, wherever they stand in the file.
fn versions(root: &Fields<'_>) -> Vec<Version> {
    let numbers = |id: &Text| -> Option<Vec<u32>> {
        let digits = |number: &str| number.bytes().all(|byte| byte.is_ascii_digit());
        id.value.split('.').map(|number| number.parse().ok().filter(|_| digits(number))).collect()
    };
    let mut versions = Vec::new();
    for fields in root.tables("version", &["id", "summary"]) {
        fields.require(&[("id", "\"…\"")]);
        let Some(id) = fields.text("id") else { continue };
        if numbers(&id).is_none() {
            root.faults.add(id.at, format!("{id} is not a version"), "write numbers and dots");
        }
        versions.push(Version { id, summary: fields.prose("summary") });
    }
    versions.sort_by_key(|version| numbers(&version.id));
    versions
}

fn groups(root: &Fields<'_>, key: &str, keys: &[&'static str], names: &Names<'_>) -> Vec<Group> {
    let group = |fields: &Fields<'_>| {
        fields.require(&[("name", "\"…\""), ("attributes", "[\"…\"]")]);
        fields.at_least("attributes", 1);
        let rows = fields.all_of("attributes", "attribute", &names.rows);
        let name = fields.text("name")?;
        Some(Group {
            constant: name.derive(last_segment(&name.value).to_shouty_snake_case()),
            name,
            since: names.version(fields, "since").unwrap_or(0),
            description: fields.prose("description"),
            rows,
            service: service(fields),
        })
    };
    root.tables(key, keys).iter().filter_map(group).collect()
}

fn service(set: &Fields<'_>) -> Option<(u16, String)> {
    let fields = set.table("service", &["index", "name"])?;
    fields.require(&[("index", "0"), ("name", "\"…\"")]);
    let too_large = |_| {
        fields.faults.add(fields.place("index"), "this index is too large", "use 0 to 65535");
    };
    Some((fields.number("index")?.try_into().map_err(too_large).ok()?, fields.prose("name")))
}

fn oidc(root: &Fields<'_>, names: &Names<'_>) -> Option<Oidc> {
    let keys = &["since", "subject", "protocol_claims", "protocol_scopes", "unrelated_claims"];
    let fields = root.table("oidc", keys)?;
    Some(Oidc {
        since: names.version(&fields, "since").unwrap_or(0),
        subject: fields.text("subject"),
        protocol_claims: fields.texts("protocol_claims"),
        protocol_scopes: fields.texts("protocol_scopes"),
        unrelated_claims: fields.texts("unrelated_claims"),
    })
}
