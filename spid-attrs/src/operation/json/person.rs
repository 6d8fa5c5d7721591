//! `person`, `detail`, `identifier`, `same_name`, `failure` and `place`.

use serde_json::json;

use super::call::{Answer, Call, Result, output};
use crate::Date;
use crate::operation::Detail;
use crate::person::{self, Identifier, LoginFailure};

fn day(call: &Call<'_>) -> Result<Option<Date>> {
    let day = call.optional::<String>("on")?.map(|text| text.parse()).transpose();
    Ok(day.map_err(|_| "expected `on` as YYYY-MM-DD")?)
}

pub fn facts(call: &Call<'_>) -> Answer {
    call.takes(&["attributes", "on"])?;
    let person = call.attributes()?;
    output(json!({
        "identifiers": person.identifiers(),
        "age": day(call)?.and_then(|day| person.age_on(day)),
        "holder": person.holder(),
        "home_address": person.home_address(),
    }))
}

pub fn detail(call: &Call<'_>) -> Answer {
    call.takes(&["attributes", "name"])?;
    output(Detail::of(&call.attributes()?, &call.required::<String>("name")?)?)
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
        Some(query) => output(find_places(&places, &query, day(call)?)),
        None => output(Vec::from_iter(places.birthplace(&call.attributes()?))),
    }
}
