//! An earlier version of the table: what it had, what has changed since, and how to ask a provider
//! that is still on it.

use serde::Serialize;
use serde_json::{Value, json};

use super::Description;
use crate::form::{oidc, saml};
use crate::rule::Rule;
use crate::{Attribute, AttributeSet, Category, Request, Version, WriteError};

/// A request in the names of one version of the table. [`Request::for_version`] gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VersionedRequest {
    pub(crate) request: Request,
    version: Version,
}

impl Request {
    /// The same request for a provider that is on this version. It is an error if that version
    /// lacks one of the attributes, though not if it only lacks a member that comes along with one.
    ///
    /// ```
    /// use spid_attrs::{Attribute, AttributeSet, Request};
    ///
    /// let request = Request::from(AttributeSet::from(Attribute::CompanyFiscalNumber));
    /// assert!(request.for_version("1.1".parse()?)?.to_saml(0, "Prova")?.contains("companyFiscalNumber"));
    /// assert!(request.for_version("1.0".parse()?).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn for_version(self, version: Version) -> Result<VersionedRequest, WriteError> {
        let later = version.added_after();
        let needed = self.requested().without_side_members() | self.required();
        if let Some(row) = (needed & later).iter().next() {
            return Err(WriteError::NotInVersion(row, version));
        }
        Ok(VersionedRequest {
            request: Self::new(self.required(), self.requested() - later),
            version,
        })
    }
}

impl VersionedRequest {
    /// Its cost class in that version.
    pub fn category(self) -> Category {
        if self.extra().is_empty() { Category::Anagrafica } else { Category::Extra }
    }

    /// The attributes that make it extra in that version.
    pub fn extra(self) -> AttributeSet {
        self.request.requested().filter(|row| row.category_in(self.version) == Category::Extra)
    }

    /// As [`saml::write_service`], with that version's names.
    pub fn to_saml(self, index: u16, name: &str) -> Result<String, WriteError> {
        saml::write_service_for(self.request, index, name, self.version)
    }

    /// As [`oidc::write_request`], with that version's claims.
    pub fn to_oidc(self) -> Result<Value, WriteError> {
        oidc::write_request_for(self.request, self.version)
    }

    /// The keys of a `RequestSummary`, with that version's names and cost class.
    pub(crate) fn summary(self) -> Value {
        let name = |row: Attribute| row.saml_name_in(self.version).unwrap_or(row.name());
        let names = |rows: AttributeSet| Vec::from_iter(rows.iter().map(name));
        let (attributes, mut claims) =
            (self.request.requested().without_side_members(), Vec::new());
        for claim in attributes.iter().filter_map(|row| row.claim_in(self.version)) {
            if self.version.has_claims() && !claims.contains(&claim) {
                claims.push(claim);
            }
        }
        json!({
            "attributes": names(attributes),
            "claims": claims,
            "category": self.category(),
            "extra": names(self.extra() & attributes),
            "required": names(self.request.required()),
        })
    }
}

/// What one version changed in an attribute that was already there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The first version that has the new value.
    pub version: Version,
    /// `category`, `saml`, `oidc` or `member`; or `choices`, for a value that may now be sent.
    pub key: &'static str,
    /// The value before that version, if there was one.
    pub old: Option<&'static str>,
    /// The value from that version on, if there is one.
    pub new: Option<&'static str>,
}

impl Attribute {
    /// As [`Attribute::describe`], with what was true in that version.
    pub fn describe_in(self, version: Version) -> Description {
        let mut about = self.describe();
        (about.saml, about.category) = (self.saml_name_in(version), self.category_in(version));
        (about.oidc, about.member) = (self.claim_in(version), self.member_in(version));
        about.deprecated.take_if(|when| *when > version);
        about.replaced_by = about.deprecated.map(|_| about.replaced_by).unwrap_or_default();
        about.scopes.retain(|scope| scope.since() <= version);
        about.aliases.retain(|alias| ![about.saml, about.oidc].contains(&Some(alias)));
        let later = Vec::from_iter(self.new_choices().filter(|(since, _)| *since > version));
        for rule in about.parts.iter_mut().map(|part| &mut part.rule).chain([&mut about.rule]) {
            rule.choices.retain(|choice| later.iter().all(|(_, value)| value != choice));
        }
        about
    }

    /// Every change to it, oldest first.
    pub fn changes(self) -> Vec<Change> {
        let values = |version| {
            [
                ("category", Some(self.category_in(version).as_str())),
                ("saml", self.saml_name_in(version)),
                ("oidc", self.claim_in(version)),
                ("member", self.member_in(version)),
            ]
        };
        let mut changes = Vec::new();
        for (before, &version) in Version::ALL.iter().zip(Version::ALL.iter().skip(1)) {
            let pairs = values(*before).into_iter().zip(values(version));
            let differing = pairs.filter(|(old, new)| old != new);
            changes.extend(differing.map(|((key, old), (_, new))| Change {
                version,
                key,
                old,
                new,
            }));
            let added = self.new_choices().filter(|(since, _)| *since == version);
            changes.extend(added.map(|(_, it)| Change {
                version,
                key: "choices",
                old: None,
                new: Some(it),
            }));
        }
        changes
    }

    fn new_choices(self) -> impl Iterator<Item = (Version, &'static str)> {
        let whole = self.row().rule.item();
        let rules = whole.parts().iter().map(|part| &part.rule).chain([whole]);
        rules.flat_map(Rule::choices).filter_map(|it| Some((Version(it.since?), it.value)))
    }
}
