//! The JSON interface, for the npm package.

use wasm_bindgen::prelude::wasm_bindgen;

/// Answers a request, as docs/json-api.md describes.
#[wasm_bindgen]
pub fn call(request: &str) -> String {
    spid_attrs::operation::json::answer(request.as_bytes(), &|_| None)
}
