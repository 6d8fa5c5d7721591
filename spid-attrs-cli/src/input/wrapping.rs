//! What people copy from a browser: base64, a form body, a JWT.

use std::borrow::Cow;

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use percent_encoding::percent_decode;

use super::content;

const FIELD: &[u8] = b"SAMLResponse=";
const UNKNOWN: &str = "expected SAML (XML), JSON, a base64 SAMLResponse, a form body or a JWT";
const BASE64: GeneralPurpose = GeneralPurpose::new(
    &STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

#[derive(Clone, Copy, PartialEq)]
pub enum Wrapping {
    Base64,
    Jwt,
}

pub struct Unwrapped<'a> {
    pub bytes: Cow<'a, [u8]>,
    pub wrapping: Option<Wrapping>,
}

pub fn unwrap(bytes: &[u8]) -> Result<Unwrapped<'_>, &'static str> {
    let text = content(bytes);
    if matches!(text.first(), None | Some(b'<' | b'{' | b'[')) {
        return Ok(Unwrapped { bytes: bytes.into(), wrapping: None });
    }
    let unquoted = text.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\""));
    let text = unquoted.unwrap_or(text);
    let fields: Vec<_> = text
        .split(|byte| matches!(byte, b'&' | b'?'))
        .filter_map(|field| field.trim_ascii_start().strip_prefix(FIELD))
        .collect();
    let segments: Vec<_> = text.splitn(6, |byte| *byte == b'.').collect();
    let is_header = |segment: &[u8]| decode(segment).is_some_and(|json| json.starts_with(b"{"));
    let (decoded, wrapping) = match (&fields[..], &segments[..]) {
        ([field], _) => {
            (decode(field).ok_or("the SAMLResponse is not valid base64")?, Wrapping::Base64)
        }
        ([_, _, ..], _) => return Err("the form body has more than one SAMLResponse"),
        (_, [header, payload, _]) if is_header(header) => {
            (decode(payload).ok_or("the JWT's payload is not valid base64")?, Wrapping::Jwt)
        }
        (_, [header, _, _, _, _]) if is_header(header) => {
            return Err("this is an encrypted JWT (JWE), which must be decrypted first");
        }
        _ => (decode(text).filter(|bytes| is_document(bytes)).ok_or(UNKNOWN)?, Wrapping::Base64),
    };
    Ok(Unwrapped { bytes: decoded.into(), wrapping: Some(wrapping) })
}

/// Either alphabet, perhaps percent-encoded, wrapped or unpadded.
fn decode(text: &[u8]) -> Option<Vec<u8>> {
    let standard = |byte: u8| match byte {
        b'-' => b'+',
        b'_' => b'/',
        other => other,
    };
    let symbols: Vec<_> =
        percent_decode(text).filter(|byte| !byte.is_ascii_whitespace()).map(standard).collect();
    BASE64.decode(symbols).ok()
}

/// Any word is valid base64, so what it decodes to must look like a document.
fn is_document(bytes: &[u8]) -> bool {
    matches!(content(bytes), [b'<' | b'{', ..] | [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
}
