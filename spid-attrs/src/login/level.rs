//! Whether a login is strong enough.

use super::Source;
use super::attempt::{Attempt, Body};
use super::outcome::Objection;
use crate::generated::LEVEL;
use crate::table::StatedLevel;
use crate::vocabulary::Printable;
use crate::{Code, LoginFailure};

const PASS_IT: &str = "pass as `acr` the value that the provider answered with";

impl Attempt<'_> {
    /// The login's level, if the policy has a minimum.
    pub(super) fn level(&self) -> Result<Option<u8>, Objection> {
        let Some(minimum) = self.rules.level else { return Ok(None) };
        let (message, failure) = match self.reading.level {
            StatedLevel::Lowest(level) if level >= minimum => return Ok(Some(level)),
            StatedLevel::Lowest(level) => (
                format!("the level is {level}, which is below the policy's"),
                LoginFailure::LOW_LEVEL,
            ),
            // Neither names a level's value: passing the one that was requested would check nothing.
            StatedLevel::Absent => {
                (format!("no level came; {}", self.where_stated()), LoginFailure::UNDECIDED)
            }
            StatedLevel::Unknown => (
                format!("the level is not exactly a value in the table; {}", self.where_stated()),
                LoginFailure::UNDECIDED,
            ),
        };
        Err(Objection { code: Code::Level, message, failure })
    }

    fn where_stated(&self) -> String {
        let variable = self.rules.variables.level.as_deref().map(Printable::key);
        let place = match (self.source, self.body) {
            (_, Body::Xml(_)) if !LEVEL.saml.is_empty() => {
                Some(format!("an Assertion states it in {}", LEVEL.saml.join("/")))
            }
            (Source::Oidc, _) => LEVEL.oidc.map(|claim| {
                format!("an ID token states it in the claim `{claim}`, and a userinfo does not")
            }),
            (Source::Environment | Source::Headers, _) => {
                variable.map(|name| format!("the gateway states it in `{name}`"))
            }
            (Source::Wallet, _) => {
                return "a credential states none, so pass as `acr` the level that its issuer is \
                        trusted for"
                    .to_owned();
            }
            _ => None,
        };
        match place {
            Some(place) => format!("{place}. Otherwise, {PASS_IT}"),
            None => format!("a map states none, so {PASS_IT}"),
        }
    }
}
