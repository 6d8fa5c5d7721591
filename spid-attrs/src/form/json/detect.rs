//! Tells OIDC claims from flat JSON by their keys.

use crate::generated::OIDC;
use crate::reading::Mapping;
use crate::syntax::json::{Json, Tokens};
use crate::table::{Meaning, names, suggestion};
use crate::vocabulary::Printable;
use crate::{Code, Finding, Form, ReadError, ReadErrorKind, Reading};

/// What the keys of an object show.
#[derive(Default)]
struct Evidence {
    oidc: bool,
    flat: bool,
    /// A key fits both forms.
    either: bool,
    about_a_person: bool,
}

pub(super) fn read(object: Json<'_>, mapping: &Mapping) -> Result<Reading, ReadError> {
    let mut evidence = Evidence::default();
    for (key, value) in object.members() {
        if mapping.contains_key(key) {
            evidence.about_a_person = true
        } else {
            evidence.add(key, value)
        }
        if evidence.oidc && evidence.about_a_person {
            break;
        }
    }
    let form = if evidence.oidc { Form::Oidc } else { Form::Flat };
    let mut reading = super::keys::read(object, form, mapping);
    if !evidence.about_a_person && !object.is_bare() && reading.attributes.present().is_empty() {
        return Err(no_attribute(&reading));
    }
    if evidence.either && !evidence.oidc && !evidence.flat {
        let message = "its keys fit both JSON forms, so it was read as flat JSON, not OIDC";
        reading.findings.push(Finding::whole(Code::Assumed, message));
    }
    Ok(reading)
}

impl Evidence {
    fn add(&mut self, key: &str, value: Json<'_>) {
        if names::is_protocol_claim(key) {
            self.oidc = true;
            self.about_a_person |= OIDC.subject == Some(key);
            return;
        }
        let (mut oidc, mut flat) = (false, false);
        for meaning in names::meanings(key) {
            match meaning {
                Meaning::Claim(_) | Meaning::OidcAlias(_) => oidc = true,
                Meaning::Row(_) | Meaning::FlatAlias(_) => flat = true,
                Meaning::Alias(_) => (oidc, flat) = (true, true),
                Meaning::Protocol => {}
            }
        }
        oidc |= flat && OIDC.unrelated_claims.iter().any(|claim| names::alike(claim, key));
        let is_structured = || names::claim_loosely(key).is_some_and(|claim| claim.is_object());
        flat &= !(oidc && is_structured() && Tokens::holds_object(value));
        self.about_a_person |= oidc || flat;
        match (oidc, flat) {
            (true, true) => self.either = true,
            (false, true) => self.flat = true,
            _ => self.oidc |= oidc || key.contains("://"),
        }
    }
}

/// The refusal of an object with no attribute, with the likely remedies.
fn no_attribute(reading: &Reading) -> ReadError {
    let misnamed = reading.findings().iter().filter(|finding| finding.code() == Code::Misnamed);
    let mut remedies: Vec<_> = misnamed
        .filter_map(|finding| Some(format!(". For {}, {}", finding.name()?, finding.message())))
        .collect();
    if remedies.is_empty() {
        remedies.extend(reading.unknown().take(suggestion::MOST_SUGGESTIONS).find_map(
            |(key, _)| {
                let meant = suggestion::suggestion(key, reading.form())?;
                Some(format!("; for `{}`, did you mean {meant}?", Printable::short(key)))
            },
        ));
    }
    let message = format!("the JSON object has no SPID attribute or claim{}", remedies.concat());
    ReadError::new(ReadErrorKind::Unsupported, message).at("", 0)
}
