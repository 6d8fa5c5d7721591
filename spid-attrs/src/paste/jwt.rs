//! The payload of a JWT. Its signature is not checked.

use super::base64::decode;

/// `None` if the text is not a JWT.
pub fn payload(text: &[u8]) -> Option<Result<Vec<u8>, &'static str>> {
    let segments: Vec<_> = text.splitn(6, |byte| *byte == b'.').collect();
    let is_header = |segment| decode(segment).is_some_and(|json| json.starts_with(b"{"));
    match segments[..] {
        [header, payload, _] if is_header(header) => {
            Some(decode(payload).ok_or("the JWT's payload is not valid base64"))
        }
        [header, _, _, _, _] if is_header(header) => {
            Some(Err("this is an encrypted JWT (JWE), which must be decrypted first"))
        }
        _ => None,
    }
}
