//! The operations that read no document: questions about a person, a value, a place or the table.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::json;

use super::call::{Answer, Call, Result, output};
use crate::operation::{self, Environment, Gateway, getters_fingerprint, ignored_table};
use crate::person::{self, Identifier, LoginFailure};
use crate::{Attribute, AttributeSet, Attributes, NamedSet, TABLE, Version, rule};

pub fn facts(call: &Call<'_>) -> Answer {
    call.takes(&["attributes", "on"])?;
    let person = call.attributes()?;
    output(json!({
        "identifiers": person.identifiers(),
        "age": call.day("on")?.and_then(|day| person.age_on(day)),
        "holder": person.holder(),
        "home_address": person.home_address(),
    }))
}

pub fn detail(call: &Call<'_>) -> Answer {
    call.takes(&["attributes", "name"])?;
    output(Detail::of(&call.attributes()?, &call.required::<String>("name")?)?)
}

pub fn clean_value(call: &Call<'_>) -> Answer {
    call.takes(&["name", "text"])?;
    let attribute = Attribute::in_setting(&call.required::<String>("name")?)?;
    output(crate::clean_value(attribute, &call.optional::<String>("text")?.unwrap_or_default()))
}

pub fn identifier(call: &Call<'_>) -> Answer {
    call.takes(&["text"])?;
    output(call.required::<String>("text")?.parse::<Identifier>()?)
}

pub fn same_name(call: &Call<'_>) -> Answer {
    call.takes(&["first", "second"])?;
    output(person::same_name(call.required::<String>("first")?, call.required::<String>("second")?))
}

pub fn failure(call: &Call<'_>) -> Answer {
    call.takes(&["status_message"])?;
    output(LoginFailure::from_status_message(&call.required::<String>("status_message")?))
}

#[cfg(feature = "places")]
pub fn place(call: &Call<'_>, environment: crate::operation::Environment<'_>) -> Answer {
    use crate::operation::{PLACES_VARIABLE, find_places, load_places};

    call.takes(&["places", "query", "on", "attributes"])?;
    let setting = || environment(PLACES_VARIABLE).filter(|folder| !folder.is_empty());
    let folder = call.optional::<String>("places")?.map(Into::into).or_else(setting);
    let folder =
        folder.ok_or_else(|| format!("`places` is missing: {}", crate::places::SOURCES))?;
    let places = load_places(folder.as_ref())?;
    match call.optional::<String>("query")? {
        Some(query) => output(find_places(&places, &query, call.day("on")?)),
        None => output(Vec::from_iter(places.birthplace(&call.attributes()?))),
    }
}

/// What Rust's value types offer as methods, for the languages whose getters give plain text.
#[derive(Serialize)]
struct Detail<'a> {
    /// Whether it follows the table's rule, check character included.
    conforms: bool,
    /// The value without a prefix such as `TINIT-`.
    without_prefix: &'a str,
    /// The parts of a record, by name. Any other value has none.
    parts: BTreeMap<&'static str, &'a str>,
}

impl<'a> Detail<'a> {
    /// `None` if the attribute has no value. A getter's name works too.
    fn of(attributes: &'a Attributes, name: &str) -> Result<Option<Self>> {
        let attribute = Attribute::in_setting(name)?;
        let rule = &attribute.row().rule;
        Ok(attributes.get(attribute).map(|text| Self {
            conforms: rule.conform(text).is_ok(),
            without_prefix: rule.body(text),
            parts: rule
                .parts()
                .iter()
                .map(|part| part.name)
                .zip(rule::split(rule.parts(), text))
                .collect(),
        }))
    }
}

pub fn rows(call: &Call<'_>) -> Answer {
    call.takes(&["name"])?;
    let rows =
        call.optional::<String>("name")?.map_or(Ok(AttributeSet::ALL), |name| name.parse())?;
    output(Vec::from_iter(rows.iter().map(|row| row.describe())))
}

pub fn sets(call: &Call<'_>) -> Answer {
    call.takes(&[])?;
    let describe =
        |set: &NamedSet| json!({"name": set, "attributes": set.attributes(), "index": set.index()});
    output(Vec::from_iter(NamedSet::ALL.iter().map(describe)))
}

pub fn schema(call: &Call<'_>) -> Answer {
    call.takes(&["for", "tolerant"])?;
    let (form, tolerant) = (call.form("for")?, call.flag("tolerant")?);
    output(
        form.and_then(|form| operation::schema(form, tolerant))
            .ok_or("expected `for` as oidc or flat")?,
    )
}

pub fn export(call: &Call<'_>) -> Answer {
    call.takes(&["for"])?;
    output(call.required::<String>("for")?.parse::<Gateway>()?.export())
}

pub fn version(call: &Call<'_>, environment: Environment<'_>) -> Answer {
    call.takes(&[])?;
    output(json!({
        "version": env!("CARGO_PKG_VERSION"),
        "table_version": Version::LATEST,
        "table": TABLE,
        "getters": getters_fingerprint(),
        "limits": crate::operation::LIMITS,
        "warning": ignored_table(environment),
    }))
}
