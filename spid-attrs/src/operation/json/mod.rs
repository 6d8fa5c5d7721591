//! The JSON interface, which docs/json-api.md describes. It turns a JSON request into a call, and the
//! answer into JSON.

mod call;
mod documents;
mod inspect;
mod login;
mod questions;

use std::panic::{self, AssertUnwindSafe};

use serde_json::json;

use self::call::{Answer, Call};
use super::Environment;
use crate::{LoginFailure, LoginPolicy, Problem};

/// Answers a request. Whatever goes wrong, the answer is a JSON object with `ok` and `error`.
pub fn answer(request: &[u8], environment: Environment<'_>) -> String {
    guarded(|| dispatch(&Call::parse(request)?, environment))
}

/// The answer to a call that is wrong.
pub fn refusal(error: &str) -> String {
    format!(r#"{{"ok":false,"error":{}}}"#, json!(error))
}

/// The same for `admit`, whose every error has a problem and something to tell the citizen.
pub fn wrong_admit(error: &str) -> String {
    let (problem, failure) = (json!(Problem::WrongCall), json!(LoginFailure::WRONG_CALL));
    format!(r#"{{"ok":false,"error":{},"problem":{problem},"failure":{failure}}}"#, json!(error))
}

/// The policy that has these settings, which are a JSON object as for the operation `policy`.
pub fn policy(settings: &str) -> Result<LoginPolicy, String> {
    Call::parse(settings.as_bytes())
        .and_then(|call| login::takes_settings(&call, &[]).and_then(|()| login::settings(&call)))
        .and_then(|settings| Ok(settings.build()?))
        .map_err(|error| error.to_string())
}

fn dispatch(call: &Call<'_>, environment: Environment<'_>) -> Answer {
    match call.required::<String>("op")?.as_str() {
        "admit" => login::admit(call).or_else(|error| Ok(wrong_admit(&error.to_string()))),
        "policy" => login::policy(call),
        "policy_file" => login::policy_file(call),
        "preview" => login::preview(call),
        "read" | "check" => documents::read(call),
        "inspect" => inspect::inspect(call),
        "decode" => documents::decode(call),
        "value" => documents::value(call),
        "clean_value" => questions::clean_value(call),
        "verdict" => documents::verdict(call),
        "convert" => documents::convert(call),
        "sample" => documents::sample(call),
        "request" => login::request(call),
        "compare" => login::compare(call),
        "person" => questions::facts(call),
        "detail" => questions::detail(call),
        "identifier" => questions::identifier(call),
        "same_name" => questions::same_name(call),
        "failure" => questions::failure(call),
        #[cfg(feature = "places")]
        "place" => questions::place(call, environment),
        "table" => questions::rows(call),
        "sets" => questions::sets(call),
        "schema" => questions::schema(call),
        "export" => questions::export(call),
        "version" => questions::version(call, environment),
        _ => Err("`op` is not a known operation".into()),
    }
}

fn guarded(work: impl FnOnce() -> Answer) -> String {
    match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(answer) => answer.unwrap_or_else(|error| refusal(&error.to_string())),
        // A panic's message could hold a value.
        Err(_) => refusal("spid-attrs has a fault, and could not answer"),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_comes_back_as_an_error() {
        let answer = super::guarded(|| panic!("Segreto"));
        assert_eq!(
            answer,
            r#"{"ok":false,"error":"spid-attrs has a fault, and could not answer"}"#
        );
    }
}
