//! Reads the file into the model, recording the faults that one entry shows by itself.

mod cross_check;
mod extension;
mod fields;
mod person;
mod row;
mod rule;
mod wallet;

use heck::ToShoutySnakeCase;
use toml::de::DeValue;

use self::fields::{Fields, Value};
use crate::fault::Faults;
use crate::model::{Group, Level, Oidc, Table, Text, Version, last_segment};
use crate::pattern::Patterns;

/// The layout of the file that this release reads.
const FORMAT: usize = 1;

/// The names that entries refer to each other by, in the model's order.
struct Names<'a> {
    versions: Vec<&'a str>,
    rows: Vec<&'a str>,
    /// The built-in rows that a user's row has replaced, each with that row's position.
    replaced: &'a [(Text, usize)],
}

impl Names<'_> {
    fn row(&self, fields: &Fields<'_>, key: &str) -> Option<usize> {
        self.position(&fields.text(key)?, fields.faults)
    }

    fn rows(&self, fields: &Fields<'_>, key: &str) -> Vec<usize> {
        fields.texts(key).iter().filter_map(|name| self.position(name, fields.faults)).collect()
    }

    fn position(&self, name: &Text, faults: &Faults) -> Option<usize> {
        let replaced = self.replaced.iter().find(|(former, _)| former.value == name.value);
        replaced.map(|(_, row)| *row).or_else(|| faults.position(name, "attribute", &self.rows))
    }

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

#[rustfmt::skip]
const KEYS: &[&str] = &[
    "format", "extends", "version", "attribute", "scope", "set", "cross_check", "oidc", "values",
    "person", "identifier", "wallet", "credential", "wallet_claim", "level", "test_person",
];

const SET_KEYS: &[&str] = &["name", "description", "attributes", "service", "exhaustive"];

pub fn table(text: &str, built_in: &str, faults: &Faults) -> Table {
    let Some(root) = document(text, faults) else { return Table::default() };
    let Some(root) = Fields::new(&root, KEYS, faults) else { return Table::default() };
    let required = [("format", &*FORMAT.to_string()), ("version", "[…]"), ("attribute", "[…]")];
    root.require(if root.has("extends") { &required[..1] } else { &required });
    if !root.has("extends") {
        return entries(&root);
    }
    root.one_of("extends", "table", &["built-in"]);
    // The padding moves the built-in table's offsets past those of the user's file.
    let built_in = " ".repeat(text.len() + 1) + built_in;
    let built_in = document(&built_in, faults);
    let Some(base) = built_in.as_ref().and_then(|base| Fields::new(base, KEYS, faults)) else {
        return Table::default();
    };
    let extends = Some(root.place("extends"));
    let mut table = Table { extends, ..entries(&base.under(root)) };
    extension::give_way(&mut table, faults);
    table
}

fn document<'a>(text: &'a str, faults: &Faults) -> Option<Value<'a>> {
    let root = match toml::de::DeTable::parse(text) {
        Ok(root) => Value::new(root.span(), DeValue::Table(root.into_inner())),
        Err(error) => {
            let at = error.span().map_or(0, |span| span.start);
            let mend = match error.message().contains("escape") {
                true => "to keep a backslash, as a regex needs, put the text in single quotes",
                false => "correct the TOML syntax here",
            };
            faults.add(at, error.message(), mend);
            return None;
        }
    };
    if let Some(format) = root.get_ref().get("format")
        && let Some(number) = format.get_ref().as_integer()
        && number.as_str().parse() != Ok(FORMAT)
    {
        let mend = format!("this release reads format {FORMAT}, so upgrade spid-attrs");
        faults.add(format.span().start, format!("unknown format {number}"), mend);
        return None;
    }
    Some(root)
}

fn entries(root: &Fields<'_>) -> Table {
    root.number("format");
    root.at_least("version", 1);
    root.at_least("attribute", 1);

    let versions = versions(root);
    let (row_fields, replaced) = extension::rows(root);
    let row_names: Vec<_> = row_fields.iter().map(row::name).collect();
    let names = Names {
        versions: versions.iter().map(|version| version.id.value.as_str()).collect(),
        rows: row_names.iter().map(|name| name.value.as_str()).collect(),
        replaced: &replaced,
    };
    let patterns = Patterns::default();
    let mut table = Table {
        rows: row_fields.iter().map(|fields| row::row(fields, &names, &patterns)).collect(),
        scopes: groups(root, "scope", &["name", "since", "description", "attributes"], &names),
        sets: groups(root, "set", SET_KEYS, &names),
        oidc: oidc(root, &names).unwrap_or_default(),
        absent: root
            .table("values", &["absent"])
            .map(|values| values.texts("absent"))
            .unwrap_or_default(),
        person: person::person(root, &names, &patterns),
        wallet: wallet::wallet(root, &names, &patterns),
        test_people: person::test_people(root, &names),
        level: level(root).unwrap_or_default(),
        ..Table::default()
    };
    row::keep_old_names(&mut table.rows);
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
    for fields in root.named_tables("version", "id", &["id", "summary"]) {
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
        let rows = names.rows(fields, "attributes");
        let name = fields.text("name")?;
        let of_service = fields.table("service", &["index", "name", "also"]);
        Some(Group {
            constant: name.derive(last_segment(&name.value).to_shouty_snake_case()),
            name,
            since: names.version(fields, "since").unwrap_or(0),
            description: fields.prose("description"),
            rows,
            service: of_service.as_ref().and_then(service),
            also: of_service.map(|service| names.rows(&service, "also")).unwrap_or_default(),
            exhaustive: fields.flag("exhaustive"),
        })
    };
    root.named_tables(key, "name", keys).iter().filter_map(group).collect()
}

fn service(fields: &Fields<'_>) -> Option<(u16, String)> {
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

fn level(root: &Fields<'_>) -> Option<Level> {
    let fields = root.table("level", &["saml", "oidc", "variable", "values"])?;
    let mut values = Vec::<(u8, Text)>::new();
    for entry in fields.tables("values", &["number", "acr"]) {
        entry.require(&[("number", "1"), ("acr", "\"…\"")]);
        let (Some(number), Some(acr)) = (entry.number("number"), entry.text("acr")) else {
            continue;
        };
        match u8::try_from(number) {
            Ok(0) | Err(_) => {
                root.faults.add(entry.place("number"), "no level has this number", "use 1 to 255")
            }
            _ if acr.value.is_empty() || acr.value.trim() != acr.value => {
                root.faults.add(
                    acr.at,
                    format!("{acr} would never match"),
                    "write the value, with no space around it",
                );
            }
            _ if values.iter().any(|(_, known)| known.value == acr.value) => {
                root.faults.add(acr.at, format!("{acr} is listed twice"), "remove one of them");
            }
            Ok(number) => values.push((number, acr)),
        }
    }
    let (oidc, variable) = (fields.text("oidc"), fields.text("variable"));
    Some(Level { saml: fields.string("saml"), oidc, variable, values })
}
