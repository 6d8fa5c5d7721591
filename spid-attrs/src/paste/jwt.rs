//! The claims of a JWT, or of an SD-JWT (RFC 9901) with its disclosures put in place. No signature
//! is checked.
//!
//! Each disclosure is decoded at most once and the depth is limited, so the time is linear. Values
//! are copied as they were written, so that the reader sees repeated keys and long numbers.

use std::collections::{BTreeSet, HashMap, HashSet};

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use percent_encoding::percent_decode;
use serde::Deserialize;
use serde_json::value::RawValue;
use sha2::{Digest, Sha256, Sha384, Sha512};

use super::Cause;
use super::base64::decode;
use super::raw::Members;
use crate::reading::MAX_DEPTH;

const DIGESTS: &str = "_sd";
const ALGORITHM: &str = "_sd_alg";
const ITEM: &str = "...";

const ENCRYPTED: Cause = Cause::known(
    "encrypted-token",
    "this is an encrypted JWT (JWE), which must be decrypted first",
);
const DAMAGED: &str = "a disclosure or a digest of the SD-JWT is damaged, or is out of place";

// RFC 9901, section 7.1, makes a verifier reject these.
const UNUSED: &str = "a verifier would reject the SD-JWT: nothing refers to one of its disclosures";
const REPEATED_DIGEST: &str = "a verifier would reject the SD-JWT: a digest is repeated";
const NAME_TAKEN: &str =
    "a verifier would reject the SD-JWT: a disclosed name is already in its object";

/// The claims as JSON, and each reason for which a verifier would reject the token.
pub type Disclosed = (Vec<u8>, BTreeSet<&'static str>);
type Result<T, E = &'static str> = std::result::Result<T, E>;

/// `None` if the text is neither kind of token.
pub fn claims(text: &[u8]) -> Option<Result<Disclosed, Cause>> {
    with_disclosures(text).or_else(|| Some(payload(text)?.map(|claims| (claims, BTreeSet::new()))))
}

fn payload(text: &[u8]) -> Option<Result<Vec<u8>, Cause>> {
    let segments: Vec<_> = text.splitn(6, |byte| *byte == b'.').collect();
    let is_header = |segment| decode(segment).is_some_and(|json| json.starts_with(b"{"));
    match segments[..] {
        [header, payload, _] if is_header(header) => {
            Some(decode(payload).ok_or("the JWT's payload is not valid base64".into()))
        }
        [header, _, _, _, _] if is_header(header) => Some(Err(ENCRYPTED)),
        _ => None,
    }
}

fn with_disclosures(text: &[u8]) -> Option<Result<Disclosed, Cause>> {
    let text: Vec<_> = percent_decode(text).filter(|byte| !byte.is_ascii_whitespace()).collect();
    let (token, rest) = text.split_at(memchr::memchr(b'~', &text)?);
    Some(payload(token)?.and_then(|payload| Ok(disclose(&payload, rest)?)))
}

/// Whether a line that ends in `~` goes on with a disclosure, and not with another token.
pub fn goes_on(line: &[u8], next: &[u8]) -> bool {
    (line.ends_with(b"~") && !next.contains(&b'.')) || next.starts_with(b"~")
}

fn disclose(payload: &[u8], rest: &[u8]) -> Result<Disclosed> {
    let no_object = "the SD-JWT's payload is not a JSON object";
    let payload: &RawValue = serde_json::from_slice(payload).map_err(|_| no_object)?;
    let Members(members) = parse(payload).map_err(|_| no_object)?;
    let algorithm = members.iter().find(|(key, _)| key == ALGORITHM);
    let digest: fn(&[u8]) -> Vec<u8> = match algorithm.map(|(_, name)| parse::<String>(name)) {
        None => digest::<Sha256>,
        Some(name) => match name.unwrap_or_default().to_ascii_lowercase().as_str() {
            "sha-256" => digest::<Sha256>,
            "sha-384" => digest::<Sha384>,
            "sha-512" => digest::<Sha512>,
            _ => return Err("the SD-JWT's digests are not sha-256, sha-384 or sha-512"),
        },
    };

    let mut segments: Vec<_> = rest.split(|byte| *byte == b'~').collect();
    let is_token = |segment: &&[u8]| segment.contains(&b'.');
    // The last may be the key-binding JWT.
    segments.pop_if(|last| is_token(last));
    if segments.iter().any(is_token) {
        return Err("there is more than one SD-JWT; put each on a line of its own");
    }
    let unused = |segment| (BASE64_URL_SAFE_NO_PAD.encode(digest(segment)), Some(segment));
    segments.retain(|segment| !segment.is_empty());
    let disclosures = segments.into_iter().map(unused).collect();
    let mut writer = Writer { disclosures, ..Writer::default() };
    writer.value(payload, 0)?;
    writer.faults.extend(writer.disclosures.values().any(Option::is_some).then_some(UNUSED));
    Ok((writer.out, writer.faults))
}

fn digest<D: Digest>(bytes: &[u8]) -> Vec<u8> {
    D::digest(bytes).to_vec()
}

#[derive(Default)]
struct Writer<'a> {
    /// By digest. One that has been used is `None`.
    disclosures: HashMap<String, Option<&'a [u8]>>,
    /// The digests seen so far that have no disclosure.
    kept_back: HashSet<String>,
    faults: BTreeSet<&'static str>,
    out: Vec<u8>,
}

impl Writer<'_> {
    fn value(&mut self, value: &RawValue, depth: usize) -> Result<()> {
        match value.get().as_bytes() {
            [b'{' | b'[', ..] if depth == MAX_DEPTH => {
                return Err("the SD-JWT is nested deeper than the limit of 64 levels");
            }
            [b'{', ..] => self.object(parse(value)?, depth + 1)?,
            [b'[', ..] => self.array(parse(value)?, depth + 1)?,
            scalar => self.out.extend(scalar),
        }
        Ok(())
    }

    fn object(&mut self, Members(members): Members<'_>, depth: usize) -> Result<()> {
        self.out.push(b'{');
        let mut names: HashSet<_> = members.iter().map(|(key, _)| key.clone()).collect();
        for (key, value) in members {
            if key == DIGESTS {
                for digest in parse::<Vec<String>>(value)? {
                    let Some(disclosure) = self.take(&digest)? else { continue };
                    let (_salt, key, value): (&RawValue, String, _) = parse(&disclosure)?;
                    if [DIGESTS, ITEM].contains(&key.as_str()) {
                        return Err(DAMAGED);
                    }
                    self.faults.extend((!names.insert(key.clone())).then_some(NAME_TAKEN));
                    self.member(&key, value, depth)?;
                }
            } else if key != ALGORITHM {
                self.member(&key, value, depth)?;
            }
        }
        self.out.push(b'}');
        Ok(())
    }

    fn member(&mut self, key: &str, value: &RawValue, depth: usize) -> Result<()> {
        self.separate();
        serde_json::to_writer(&mut self.out, key).map_err(|_| DAMAGED)?;
        self.out.push(b':');
        self.value(value, depth)
    }

    fn array(&mut self, items: Vec<&RawValue>, depth: usize) -> Result<()> {
        self.out.push(b'[');
        for item in items {
            let members =
                item.get().starts_with('{').then(|| parse::<Members<'_>>(item)).transpose()?;
            match members.as_ref().map(|members| &members.0[..]) {
                Some([(key, digest)]) if key == ITEM => {
                    let Some(disclosure) = self.take(&parse::<String>(digest)?)? else { continue };
                    let (_salt, value): (&RawValue, _) = parse(&disclosure)?;
                    self.separate();
                    self.value(value, depth)?;
                }
                _ => {
                    self.separate();
                    self.value(item, depth)?;
                }
            }
        }
        self.out.push(b']');
        Ok(())
    }

    fn separate(&mut self) {
        if !matches!(self.out.last(), Some(b'{' | b'[')) {
            self.out.push(b',');
        }
    }

    /// The disclosure with this digest, unless it was kept back.
    fn take(&mut self, digest: &str) -> Result<Option<Box<RawValue>>> {
        let Some(entry) = self.disclosures.get_mut(digest) else {
            self.faults
                .extend((!self.kept_back.insert(digest.to_owned())).then_some(REPEATED_DIGEST));
            return Ok(None);
        };
        let encoded = entry.take().ok_or("the SD-JWT uses one disclosure in two places")?;
        serde_json::from_slice(&decode(encoded).ok_or(DAMAGED)?).map(Some).map_err(|_| DAMAGED)
    }
}

/// serde_json's own error may quote a value.
fn parse<'a, T: Deserialize<'a>>(value: &'a RawValue) -> Result<T> {
    serde_json::from_str(value.get()).map_err(|_| DAMAGED)
}
