//! `person`, `identifier`, `same_name`, `failure` and `place`.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;
use std::{env, fs};

use serde_json::json;
use spid_attrs::Date;
use spid_attrs::person::{self, Identifier, LoginFailure};
use spid_attrs::places::{Places, SOURCES};

use crate::call::{Answer, Call, Result, output};

/// Each file in a folder, with when it last changed.
type Edition = Vec<(PathBuf, Option<SystemTime>)>;

/// The last folder that was loaded. Loading takes far longer than a login should.
static LOADED: Mutex<Option<(Edition, Arc<Places>)>> = Mutex::new(None);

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

pub fn place(call: &Call<'_>) -> Answer {
    call.takes(&["places", "query", "on", "attributes"])?;
    let places = places(call)?.ok_or_else(|| format!("`places` is missing: {SOURCES}"))?;
    let Some(query) = call.optional::<String>("query")? else {
        return output(Vec::from_iter(places.birthplace(&call.attributes()?)));
    };
    let on = day(call)?;
    output(
        places.by_code(&query, on).map_or_else(|| places.by_name(&query, on), |place| vec![place]),
    )
}

/// The folder in `places`, or else in the command line's setting.
fn places(call: &Call<'_>) -> Result<Option<Arc<Places>>> {
    let setting = || env::var("SPID_ATTRS_PLACES").ok().filter(|folder| !folder.is_empty());
    call.optional("places")?.or_else(setting).map(|folder: String| load(&folder)).transpose()
}

pub fn load(folder: &str) -> Result<Arc<Places>> {
    let files = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let changed = |path: &PathBuf| fs::metadata(path).and_then(|about| about.modified()).ok();
    let edition: Edition = files.map(|path| (path.clone(), changed(&path))).collect();
    let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, places)) = loaded.as_ref().filter(|(known, _)| *known == edition) {
        return Ok(Arc::clone(places));
    }
    Ok(Arc::clone(&loaded.insert((edition, Arc::new(Places::load(folder)?))).1))
}
