//! Whom a policy would lock out.

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use super::policy::Rules;
use super::{AdmitError, LoginPolicy, LoginRefused, Reason, Source};
use crate::person::sample::TestPerson;
use crate::{Attribute, AttributeSet};

/// A policy's decision on one test person. It serialises with `who`, `ok` and `reasons`, and a
/// refusal with its `problem` too.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preview {
    /// Who tried to sign in.
    pub who: TestPerson,
    /// Why they would be refused, if they would.
    pub refusal: Option<LoginRefused>,
}

impl<T> LoginPolicy<T> {
    /// Its decision on each test person. It takes the level as met, and each attribute that a person
    /// has as sent under the name that the policy reads.
    pub fn preview(&self) -> Vec<Preview> {
        let mapping = Attribute::ALL.iter().map(|row| (row.name().to_owned(), *row)).collect();
        let rules =
            Rules { level: None, mapping, unmapped: AttributeSet::EMPTY, ..self.rules.clone() };
        let policy = Self { rules, fill: self.fill };
        let decide = |&who: &TestPerson| {
            let person = who.identities(0, None).next()?.ok()?;
            match policy.admit_value(Source::Saml, &person) {
                Err(AdmitError::Refused(refusal)) => Some(Preview { who, refusal: Some(refusal) }),
                decision => decision.ok().map(|_| Preview { who, refusal: None }),
            }
        };
        TestPerson::ALL.iter().filter_map(decide).collect()
    }
}

impl Preview {
    /// One for each attribute at fault. A refusal has none if `holders` does not list the holder.
    pub fn reasons(&self) -> &[Reason] {
        self.refusal.as_ref().map_or(&[], LoginRefused::reasons)
    }
}

impl Serialize for Preview {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object =
            serializer.serialize_struct("Preview", 3 + usize::from(self.refusal.is_some()))?;
        object.serialize_field("who", &self.who)?;
        object.serialize_field("ok", &self.refusal.is_none())?;
        object.serialize_field("reasons", self.reasons())?;
        if let Some(refusal) = &self.refusal {
            object.serialize_field("problem", &refusal.problem())?;
        }
        object.end()
    }
}
