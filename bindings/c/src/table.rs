//! `table`, `schema` and `version`.

use serde_json::json;
use spid_attrs::report::ignored_table;
use spid_attrs::{AttributeSet, Form, TABLE, Version, flat, oidc};

use crate::call::{Answer, Call, output};

pub fn rows(call: &Call<'_>) -> Answer {
    call.takes(&["name"])?;
    let rows =
        call.optional::<String>("name")?.map_or(Ok(AttributeSet::ALL), |name| name.parse())?;
    output(Vec::from_iter(rows.iter().map(|row| row.describe())))
}

pub fn schema(call: &Call<'_>) -> Answer {
    call.takes(&["for", "tolerant"])?;
    output(match (call.form("for")?, call.flag("tolerant")?) {
        (Some(Form::Oidc), false) => oidc::schema(),
        (Some(Form::Oidc), true) => oidc::tolerant_schema(),
        (Some(Form::Flat), false) => flat::schema(),
        (Some(Form::Flat), true) => flat::tolerant_schema(),
        _ => return Err("expected `for` as oidc or flat".into()),
    })
}

pub fn version(call: &Call<'_>) -> Answer {
    call.takes(&[])?;
    output(json!({ "version": env!("CARGO_PKG_VERSION"), "table_version": Version::LATEST,
 "table": TABLE, "warning": ignored_table() }))
}
