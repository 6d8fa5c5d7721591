//! `table`, `schema`, `export` and `version`.

use serde_json::json;

use super::call::{Answer, Call, output};
use crate::operation::{self, Environment, Gateway, getters_fingerprint, ignored_table};
use crate::{AttributeSet, TABLE, Version};

pub fn rows(call: &Call<'_>) -> Answer {
    call.takes(&["name"])?;
    let rows =
        call.optional::<String>("name")?.map_or(Ok(AttributeSet::ALL), |name| name.parse())?;
    output(Vec::from_iter(rows.iter().map(|row| row.describe())))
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
        "warning": ignored_table(environment),
    }))
}
