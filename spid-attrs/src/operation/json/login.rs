//! `admit` and `policy`.

use std::collections::BTreeMap;

use serde_json::json;

use super::call::{Answer, Call, Result, output};
use crate::{LoginPolicy, Source, operation};

const SETTINGS: &[&str] = &["required", "optional", "key", "map", "prefix"];

fn build(call: &Call<'_>) -> Result<LoginPolicy> {
    let mut builder = LoginPolicy::builder()
        .required(call.list("required")?.unwrap_or_default())
        .optional(call.list("optional")?.unwrap_or_default())
        .prefix(call.optional::<String>("prefix")?.unwrap_or_default());
    if let Some(kinds) = call.list("key")? {
        builder = builder.key(kinds);
    }
    for (theirs, ours) in call.optional::<BTreeMap<_, _>>("map")?.unwrap_or_default() {
        builder = builder.map(theirs, ours);
    }
    Ok(builder.build()?)
}

/// Checks a policy's settings, and says what it asks for.
pub fn policy(call: &Call<'_>) -> Answer {
    call.takes(SETTINGS)?;
    let request = build(call)?.request();
    let optional = request.requested().without_side_members() - request.required();
    output(json!({ "required": request.required(), "optional": optional }))
}

pub fn admit(call: &Call<'_>) -> Answer {
    call.takes(&[SETTINGS, &["from", "input", "input_base64"]].concat())?;
    let source: Source =
        call.required::<String>("from")?.parse().map_err(|error| format!("`from`: {error}"))?;
    let policy = build(call)?;
    Ok(serde_json::to_string(&call.with_input(|input| operation::admit(&policy, source, input))?)?)
}
