//! Files and answers that hold logins among other things: a HAR file, a SAML-tracer export, and a
//! wallet's `vp_token`.

use std::sync::LazyLock;

use memchr::memmem::Finder;
use serde_json::value::RawValue;

use super::{content, field, raw, well_formed};
use crate::table::names;

const VP_TOKEN: &str = "vp_token";
const NO_RESPONSE: &str = "the capture has no SAMLResponse of a login; \
    record until the identity provider has sent you back, and keep the log across redirects";
const NO_PRESENTATION: &str = "the wallet's answer has no presentation";

/// Whether text that starts so may be a capture, which may be larger than a document.
pub fn may_be_one(start: &[u8]) -> bool {
    // Every line of a batch comes through here.
    static KEYS: LazyLock<[Finder<'_>; 3]> =
        LazyLock::new(|| ["\"log\"", "\"requests\"", "\"vp_token\""].map(Finder::new));
    start.starts_with(b"{") && KEYS.iter().any(|key| key.find(start).is_some())
}

/// The logins in it, each still wrapped. There is at least one. `None` if the text is no capture.
pub fn logins(text: &[u8]) -> Option<Result<Vec<Vec<u8>>, &'static str>> {
    let (logins, if_none) = if may_be_one(text) {
        in_json(serde_json::from_slice(text).ok()?)?
    } else if matches!(text.first()?, b'<' | b'{' | b'[' | b'"' | b'`') {
        return None;
    } else {
        let token = field::value(text, VP_TOKEN)?;
        let in_json = serde_json::from_slice(&token).map(|token| presentations(token, 0));
        (
            in_json.unwrap_or_else(|_| Vec::from_iter((!token.is_empty()).then(|| token.clone()))),
            NO_PRESENTATION,
        )
    };
    Some(if logins.is_empty() { Err(if_none) } else { Ok(logins) })
}

fn in_json(root: &RawValue) -> Option<(Vec<Vec<u8>>, &'static str)> {
    let members = raw::members(root);
    // A login may happen to have a key called `log` or `requests`.
    if members.iter().any(|(key, _)| names::loosely(key).is_some() || names::claim(key).is_some()) {
        return None;
    }
    let is_array = |value: &&RawValue| value.get().starts_with('[');
    members.iter().find_map(|(key, value)| match key.as_str() {
        "log" => {
            let entries = raw::items(raw::at(value, &["entries"]).filter(is_array)?);
            Some((entries.into_iter().filter_map(posted_response).collect(), NO_RESPONSE))
        }
        "requests" if is_array(value) => {
            Some((raw::items(value).into_iter().filter_map(traced_response).collect(), NO_RESPONSE))
        }
        VP_TOKEN => Some((presentations(value, 0), NO_PRESENTATION)),
        _ => None,
    })
}

/// The form body of a HAR entry, if it posts a login. A damaged one counts, so that it is reported.
fn posted_response(entry: &RawValue) -> Option<Vec<u8>> {
    let posted = raw::at(entry, &["request", "postData"])?;
    let text = |object: &RawValue, key: &str| raw::string(raw::at(object, &[key])?);
    let from_params = || {
        let params = raw::items(raw::at(posted, &["params"])?);
        let is_it = |param: &&RawValue| {
            text(param, "name").is_some_and(|name| name.as_bytes() == field::NAME)
        };
        let value = text(params.into_iter().find(is_it)?, "value")?;
        Some([field::NAME, b"=", value.as_bytes()].concat())
    };
    let body = text(posted, "text")
        .filter(|body| !body.is_empty())
        .map(String::into_bytes)
        .or_else(from_params)?;
    field::in_text(&body)?.map_or(true, |xml| is_response(&xml)).then_some(body)
}

/// The XML of a SAML-tracer entry as a JSON string, if it is a login.
fn traced_response(request: &RawValue) -> Option<Vec<u8>> {
    let quoted = raw::at(request, &["saml"])?;
    is_response(raw::string(quoted)?.as_bytes()).then(|| quoted.get().into())
}

/// A capture also has requests, and the answers to logouts.
fn is_response(xml: &[u8]) -> bool {
    well_formed::root(content(xml)).is_some_and(|root| root.name == "Response")
}

/// The presentations in `{"id": ["…"]}`, or in the simpler shapes of earlier drafts.
fn presentations(token: &RawValue, depth: usize) -> Vec<Vec<u8>> {
    let within =
        |value: &RawValue| if depth < 3 { presentations(value, depth + 1) } else { Vec::new() };
    match serde_json::from_str::<String>(token.get()) {
        Ok(text) if text.is_empty() => Vec::new(),
        Ok(text) => {
            serde_json::from_str(&text).map_or_else(|_| vec![text.clone().into_bytes()], within)
        }
        Err(_) => {
            let members = raw::members(token).into_iter().map(|(_, value)| value);
            members.chain(raw::items(token)).flat_map(within).collect()
        }
    }
}
