//! Base64 as it arrives: in either alphabet, percent-encoded, wrapped, or with `+` and space mixed up.

use crate::MAX_DOCUMENT_BYTES;
use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use percent_encoding::percent_decode;

use super::{content, is_wide, well_formed};

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

pub fn decode(text: &[u8]) -> Option<Vec<u8>> {
    let standard = |byte| match byte {
        b'-' => b'+',
        b'_' => b'/',
        other => other,
    };
    let symbols = percent_decode(text).filter(|byte| !byte.is_ascii_whitespace()).map(standard);
    BASE64.decode(Vec::from_iter(symbols)).ok()
}

/// The document that the text encodes, if any.
///
/// Form encoding turns `+` into a space and back, so the text may have several readings. A wrong
/// one shifts every later bit, and gives no well-formed text.
pub fn document(text: &[u8]) -> Option<Vec<u8>> {
    let spaces_as_plus = || -> Vec<_> {
        let symbols = percent_decode(text).map(|byte| if byte == b' ' { b'+' } else { byte });
        symbols.collect()
    };
    let readings: [&dyn Fn() -> Vec<u8>; 4] = [
        &|| text.to_vec(),
        &spaces_as_plus,
        // A final `>` often encodes as `+`, and a final space has been trimmed.
        &|| [&spaces_as_plus()[..], b"+"].concat(),
        &|| text.iter().copied().filter(|byte| *byte != b'+').collect(),
    ];
    let mut best = None::<(bool, Vec<u8>)>;
    for bytes in readings.iter().filter_map(|reading| decode(&reading())) {
        let Some(document) = inflated(&bytes).or(Some(bytes)).filter(|bytes| is_document(bytes))
        else {
            continue;
        };
        let is_whole = well_formed::is_well_formed(content(&document));
        if is_whole && str::from_utf8(&document).is_ok() {
            return Some(document);
        }
        if best.as_ref().is_none_or(|(was_whole, _)| is_whole && !was_whole) {
            best = Some((is_whole, document));
        }
    }
    best.map(|(_, document)| document)
}

/// The Redirect binding deflates its message. Inflating stops just past the limit on a document, so
/// that the reader refuses it as too large.
fn inflated(bytes: &[u8]) -> Option<Vec<u8>> {
    let document = match decompress_to_vec_with_limit(bytes, MAX_DOCUMENT_BYTES + 8) {
        Ok(document) => document,
        Err(error) if error.status == TINFLStatus::HasMoreOutput => error.output,
        Err(_) => return None,
    };
    Some(document).filter(|document| is_document(document))
}

/// Any word is valid base64, so what it decodes to must look like a document.
fn is_document(bytes: &[u8]) -> bool {
    matches!(content(bytes), [b'<' | b'{', ..]) || is_wide(bytes)
}
