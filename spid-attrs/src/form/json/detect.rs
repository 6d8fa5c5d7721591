//! Tells OIDC claims from flat JSON by their keys.

use super::value::is_structured;
use super::{Choice, keys};
use crate::generated::OIDC;
use crate::reading::Selection;
use crate::reading::full_name::is_ambiguous_key;
use crate::syntax::json::{COUNTS, Json, pair};
use crate::table::{Meaning, names, suggestion};
use crate::vocabulary::Printable;
use crate::{Code, Finding, Form, ReadError, Reading};

/// What the keys of an object show.
#[derive(Default)]
struct Evidence {
    /// Some key is only OIDC's.
    oidc: bool,
    /// Some key is only flat JSON's.
    flat: bool,
    /// Some key fits both.
    either: bool,
    /// Some key is an attribute's, or the subject's.
    about_a_person: bool,
}

pub(super) fn read(object: Json<'_>, selection: &Selection) -> Result<Reading, ReadError> {
    // One item of a list of pairs. As flat JSON, it would give a person called `familyName`.
    if pair(object).is_some_and(|(name, _)| names::loosely(name).is_some()) {
        let list = format!("[{}]", super::text_of(&object)?);
        return super::read(&list, &[], selection, Choice::Detected);
    }
    let evidence = Evidence::of(object, selection);
    let mut reading = keys::read(object, evidence.form(), selection);
    if evidence.either && !evidence.oidc && !evidence.flat {
        let message = "its keys fit both JSON forms, so it was read as flat JSON, not OIDC";
        reading.findings.push(Finding::whole(Code::Assumed, message));
    }
    if evidence.about_a_person { Ok(reading) } else { require_attribute(reading, object) }
}

pub(super) fn form(object: Json<'_>, selection: &Selection) -> Form {
    Evidence::of(object, selection).form()
}

impl Evidence {
    fn of(object: Json<'_>, selection: &Selection) -> Self {
        let mut evidence = Self::default();
        for (key, value) in object.members() {
            if selection.mapping.contains_key(key) {
                evidence.about_a_person = true
            } else {
                evidence.add(key, value)
            }
            if evidence.oidc && evidence.about_a_person {
                break;
            }
        }
        evidence
    }

    fn form(&self) -> Form {
        if self.oidc { Form::Oidc } else { Form::Flat }
    }

    fn add(&mut self, key: &str, value: Json<'_>) {
        if names::is_protocol_claim(key) {
            self.oidc = true;
            self.about_a_person |= OIDC.subject == Some(key);
            return;
        }
        let (mut fits_oidc, mut fits_flat) = (false, false);
        for meaning in names::meanings(key) {
            match meaning {
                Meaning::Claim(_) | Meaning::OidcAlias(_) => fits_oidc = true,
                Meaning::Row(_) | Meaning::FlatAlias(_) => fits_flat = true,
                Meaning::Alias(_) => (fits_oidc, fits_flat) = (true, true),
                Meaning::Protocol => {}
            }
        }
        fits_oidc |= fits_flat && is_ambiguous_key(key);
        // `address` fits both, but only OIDC sends it as an object.
        let holds_claim = || {
            names::claim_loosely(key).is_some_and(|claim| claim.is_object())
                && names::loosely(key).is_some_and(|row| is_structured(row, value))
        };
        fits_flat &= !(fits_oidc && holds_claim());
        self.about_a_person |= fits_oidc || fits_flat;
        match (fits_oidc, fits_flat) {
            (true, true) => self.either = true,
            (false, true) => self.flat = true,
            _ => self.oidc |= fits_oidc || key.contains("://"),
        }
    }
}

/// Refuses an object with keys and no attribute, since it is probably not a login at all. The
/// error says how to read it, if it may be one.
pub(super) fn require_attribute(reading: Reading, object: Json<'_>) -> Result<Reading, ReadError> {
    if object.is_empty() || !reading.sent().is_empty() {
        return Ok(reading);
    }
    let mut error =
        ReadError::unsupported("the JSON object has no SPID attribute or claim").at("", 0);
    let misnamed = || reading.findings().iter().filter(|finding| finding.code() == Code::Misnamed);
    misnamed().for_each(|finding| error.advise(finding));
    if misnamed().next().is_some() {
        return Err(error);
    }
    if object.members().any(|(_, value)| value.has_counts()) {
        return Err(ReadError::unsupported(COUNTS));
    }
    let suggest = |(key, _): (&str, _)| {
        let meant = suggestion::suggestion(key, reading.form())?;
        Some(format!("; for `{}`, did you mean {meant}?", Printable::key(key)))
    };
    error.append(
        &reading.unknown().take(suggestion::MOST_SUGGESTIONS).find_map(suggest).unwrap_or_default(),
    );
    Err(error)
}
