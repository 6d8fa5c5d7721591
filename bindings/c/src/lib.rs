//! spid-attrs behind two C functions. docs/json-api.md lists the operations.

mod call;
mod documents;
mod person;
mod requests;
mod table;

use std::ffi::{CString, c_char};
use std::panic::{self, UnwindSafe};

use serde_json::json;

use crate::call::{Answer, Call};

/// Answers a request, both as JSON. It may be called from many threads at once.
///
/// The answer is UTF-8 that ends in NUL, and is never NULL: free it with `spid_attrs_free`.
/// Whatever goes wrong, it is `{"ok":false,"error":"..."}`.
///
/// # Safety
///
/// `request` is NULL, or points to `length` bytes that do not change during the call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spid_attrs_call(request: *const u8, length: usize) -> *mut c_char {
    let text = if request.is_null() || isize::try_from(length).is_err() {
        refusal("the request is a null pointer, or its length is impossible")
    } else {
        // SAFETY: it is not null, and the caller vouches for the bytes.
        answer(unsafe { std::slice::from_raw_parts(request, length) })
    };
    // JSON escapes NUL, so the text has none.
    CString::new(text).unwrap_or_default().into_raw()
}

/// Frees an answer.
///
/// # Safety
///
/// `answer` is NULL, or came from `spid_attrs_call` and has been neither changed nor freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spid_attrs_free(answer: *mut c_char) {
    if !answer.is_null() {
        // SAFETY: the caller vouches that it came from `into_raw`.
        drop(unsafe { CString::from_raw(answer) });
    }
}

/// The same call for Rust. The Python package uses it.
#[doc(hidden)]
pub fn answer(request: &[u8]) -> String {
    guarded(|| dispatch(&Call::parse(request)?))
}

fn dispatch(call: &Call<'_>) -> Answer {
    match call.required::<String>("op")?.as_str() {
        "read" | "check" => documents::read(call),
        "convert" => documents::convert(call),
        "sample" => documents::sample(call),
        "request" => requests::request(call),
        "compare" => requests::compare(call),
        "person" => person::facts(call),
        "identifier" => person::identifier(call),
        "same_name" => person::same_name(call),
        "failure" => person::failure(call),
        "place" => person::place(call),
        "table" => table::rows(call),
        "schema" => table::schema(call),
        "version" => table::version(call),
        _ => Err("`op` is not a known operation".into()),
    }
}

fn guarded(work: impl FnOnce() -> Answer + UnwindSafe) -> String {
    match panic::catch_unwind(work) {
        Ok(answer) => answer.unwrap_or_else(|error| refusal(&error.to_string())),
        // A panic's message could hold a value.
        Err(_) => refusal("spid-attrs has a fault, and could not answer"),
    }
}

fn refusal(error: &str) -> String {
    format!(r#"{{"ok":false,"error":{}}}"#, json!(error))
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
