//! Reads one `[[attribute]]`.

use heck::{ToSnakeCase, ToUpperCamelCase};

use super::Names;
use super::fields::Fields;
use super::rule::{self, XS_DATE};
use crate::model::{Kind, Row, Rule, Text, Was, last_segment};
use crate::pattern::Patterns;

#[rustfmt::skip]
pub const KEYS: &[&str] = &[
    "saml", "xsi_type", "oidc", "member", "mandatory", "flat", "rust", "category", "since",
    "deprecated", "replaced_by", "label", "description", "aliases", "oidc_aliases", "formerly",
    "examples", "counterexamples", "sample_with", "part", "hints", "text_of", "multiple", "source",
    "verifies", "was",
];
const CATEGORIES: &[&str] = &["anagrafica", "extra"];
const XS_STRING: &str = "xs:string";
const XS_BOOLEAN: &str = "xs:boolean";
const XSI_TYPES: &[&str] =
    &[XS_STRING, XS_DATE, "xs:token", "xs:anyURI", "xs:integer", XS_BOOLEAN, "xs:dateTime"];

/// The SAML name, or else the path among the claims without the claim's URI prefix.
pub fn name(fields: &Fields<'_>) -> Text {
    let path = || {
        let claim = fields.text("oidc")?;
        let short = last_segment(&claim.value);
        Some(match fields.text("member") {
            Some(member) => member.derive(format!("{short}.{}", member.value)),
            None => claim.derive(short),
        })
    };
    let name = fields.text("saml").or_else(|| fields.text("flat")).or_else(path);
    name.unwrap_or(Text { value: String::new(), at: fields.at })
}

/// The words that its Rust names are made from.
fn rust_name(fields: &Fields<'_>) -> Text {
    let name = name(fields);
    fields.text("rust").unwrap_or_else(|| name.derive(last_segment(&name.value)))
}

pub fn type_name(fields: &Fields<'_>) -> Text {
    let rust = rust_name(fields);
    rust.derive(rust.value.to_upper_camel_case())
}

/// Only AgID's rows have a cost class and a version.
pub fn is_agid(fields: &Fields<'_>) -> bool {
    fields.has("category") || fields.has("since")
}

pub fn row(fields: &Fields<'_>, names: &Names<'_>, patterns: &Patterns) -> Row {
    check_keys(fields);
    let (rust, type_name) = (rust_name(fields), type_name(fields));
    let rule = rule::rule(fields, &type_name, names, patterns);
    if fields.flag("multiple") && !rule.parts().is_empty() {
        fields.forbid(&["multiple"], "does not apply to the kind `record`");
    }
    let label = fields.table("label", &["it", "en"]);
    label.iter().for_each(|label| label.require(&[("it", "\"…\""), ("en", "\"…\"")]));
    let label_in =
        |language: &str| label.as_ref().map(|label| label.prose(language)).unwrap_or_default();

    let since = names.version(fields, "since");
    let deprecated = names.version(fields, "deprecated");
    if deprecated.is_some() && deprecated < since {
        let problem = "the row is deprecated before it was added";
        fields.faults.add(fields.place("deprecated"), problem, "name a later version");
    }
    Row {
        name: name(fields),
        in_saml: fields.has("saml"),
        xsi_type: xsi_type(fields, &rule).to_owned(),
        claim: fields.text("oidc"),
        member: fields.text("member"),
        mandatory: fields.flag("mandatory"),
        field_name: rust.derive(rust.value.to_snake_case()),
        type_name,
        multiple: fields.flag("multiple"),
        category: fields.one_of("category", "category", CATEGORIES).map(|index| CATEGORIES[index]),
        source: fields.prose("source"),
        since: since.unwrap_or(0),
        deprecated,
        replaced_by: names.rows(fields, "replaced_by"),
        label_it: label_in("it"),
        label_en: label_in("en"),
        description: fields.prose("description"),
        aliases: fields.texts("aliases"),
        oidc_aliases: fields.texts("oidc_aliases"),
        formerly: fields.texts("formerly"),
        was: history(fields, names),
        hints: fields.texts("hints"),
        text_of: fields.text("text_of"),
        examples: fields.texts("examples"),
        counterexamples: fields.texts("counterexamples"),
        sample_with: names.row(fields, "sample_with"),
        verifies: names.row(fields, "verifies"),
        rule,
    }
}

fn history(fields: &Fields<'_>, names: &Names<'_>) -> Vec<Was> {
    const CHANGING: [&str; 4] = ["category", "saml", "oidc", "member"];
    let mut history = Vec::<Was>::new();
    for entry in fields.tables("was", &[&["until"][..], &CHANGING].concat()) {
        entry.require(&[("until", "\"…\"")]);
        let Some(until) = names.version(&entry, "until") else { continue };
        let fault = if !is_agid(fields) {
            Some(("an attribute of your own is in no version", "use `formerly` or an alias"))
        } else if until + 1 == names.versions.len() {
            Some((
                "this is the latest version",
                "name the last version in which the old value held",
            ))
        } else if Some(until) < names.version(fields, "since") {
            Some(("the attribute was added after this version", "name a later version"))
        } else if history.iter().any(|other| other.until == until) {
            Some(("two entries have this version", "join them"))
        } else {
            let has_none = !CHANGING.iter().any(|key| entry.has(key));
            has_none.then_some((
                "this entry has no old value",
                "give `category`, `saml`, `oidc` or `member`",
            ))
        };
        fault.inspect(|(problem, mend)| fields.faults.add(entry.place("until"), problem, mend));
        history.push(Was {
            until,
            category: entry.one_of("category", "category", CATEGORIES).map(|at| CATEGORIES[at]),
            saml: entry.text("saml"),
            claim: entry.text("oidc"),
            member: entry.text("member"),
        });
    }
    history.sort_by_key(|was| was.until);
    history
}

/// Makes each attribute's old names its aliases, so that they are still read and stored data still
/// loads. An old claim that is still in use, or is already an alias, needs none.
pub fn keep_old_names(rows: &mut [Row]) {
    for index in 0..rows.len() {
        let old = |pick: fn(&Was) -> &Option<Text>| {
            let names = rows[index].was.iter().filter_map(|was| pick(was).clone());
            Vec::from_iter(names.filter(|name| !name.value.is_empty()))
        };
        let (saml_names, claims) = (old(|was| &was.saml), old(|was| &was.claim));
        for name in saml_names {
            if rows[index].formerly.iter().all(|known| known.value != name.value) {
                rows[index].formerly.push(name);
            }
        }
        for claim in claims {
            let mut taken = rows.iter().flat_map(|row| row.other_names().chain(&row.claim));
            if !taken.any(|known| known.value == claim.value) {
                drop(taken);
                rows[index].oidc_aliases.push(claim);
            }
        }
    }
}

fn check_keys(fields: &Fields<'_>) {
    let name_key = ["oidc", "flat"].into_iter().find(|key| fields.has(key)).unwrap_or("saml");
    let label = "{ it = \"…\", en = \"…\" }";
    fields.require(&[(name_key, "\"…\""), ("label", label), ("examples", "[\"…\"]")]);
    // Adding the other key makes a row AgID's, which can change a request's class: offer both ways.
    let pairs =
        [("category", "since", "\"…\""), ("since", "category", "\"anagrafica\" or \"extra\"")];
    for (present, absent, example) in pairs {
        if fields.has(present) && !fields.has(absent) {
            let mend = format!(
                "add `{absent} = {example}` for a row of AgID's, or remove `{present}` from a row of your own"
            );
            fields.faults.add(fields.at, format!("missing key `{absent}`"), mend);
        }
    }
    fields.at_least("examples", 1);
    if fields.has("saml") {
        fields.forbid(&["flat"], "is only for a row with no SAML name");
    }
    if !fields.has("oidc") {
        fields.forbid(&["member"], "needs the claim in `oidc`");
    }
    if !fields.has("member") {
        fields.forbid(&["mandatory"], "is only for a `member` of a claim");
    }
}

fn xsi_type(fields: &Fields<'_>, rule: &Rule) -> &'static str {
    let is_date = matches!(rule.kind, Kind::Date);
    let Some(index) = fields.one_of("xsi_type", "xsi_type", XSI_TYPES) else {
        return match rule.kind {
            Kind::Date => XS_DATE,
            Kind::Boolean => XS_BOOLEAN,
            _ => XS_STRING,
        };
    };
    let given = XSI_TYPES[index];
    let fits = given == XS_STRING || (given == XS_DATE) == is_date;
    if !fits && !matches!(rule.kind, Kind::Faulty) {
        let problem = format!("`{given}` does not fit the row's kind");
        fields.faults.add(
            fields.place("xsi_type"),
            problem,
            format!("use {}", if is_date { XS_DATE } else { XS_STRING }),
        );
    }
    given
}
