//! Tells OIDC claims from flat JSON by their keys.

use super::value::is_structured;
use crate::Form;
use crate::generated::OIDC;
use crate::reading::Mapping;
use crate::reading::full_name::is_ambiguous_key;
use crate::syntax::json::Json;
use crate::table::{Meaning, names};

/// What the keys of an object show.
#[derive(Default)]
pub(super) struct Evidence {
    /// Some key is only OIDC's.
    oidc: bool,
    /// Some key is only flat JSON's.
    flat: bool,
    /// Some key fits both.
    either: bool,
    /// Some key is an attribute's, or the subject's.
    pub about_a_person: bool,
}

impl Evidence {
    pub fn of(object: Json<'_>, mapping: &Mapping) -> Self {
        let mut evidence = Self::default();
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
        evidence
    }

    /// Whether the keys fit both formats, so that flat JSON is a guess.
    pub fn is_undecided(&self) -> bool {
        self.either && !self.oidc && !self.flat
    }

    pub fn form(&self) -> Form {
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
