//! A request in short.

use serde::Serialize;

use crate::{AttributeSet, Category, Finding, Request};

/// What a request asks for, and what it costs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RequestSummary {
    /// What it asks for, without the members that only come along with a SAML attribute.
    pub attributes: AttributeSet,
    /// The OIDC claims that carry them.
    pub claims: Vec<&'static str>,
    /// Its cost class.
    pub category: Category,
    /// The attributes that make it extra.
    pub extra: AttributeSet,
    /// What the service cannot do without.
    pub required: AttributeSet,
}

impl Request {
    /// What it asks for, and what it costs.
    pub fn summary(self) -> RequestSummary {
        let attributes = self.requested().principal();
        RequestSummary {
            attributes,
            claims: attributes.claims().collect(),
            category: self.category(),
            extra: attributes.extra(),
            required: self.required(),
        }
    }

    /// `deprecated` for each attribute that it should no longer ask for.
    pub fn findings(self) -> Vec<Finding> {
        self.requested().iter().filter_map(Finding::deprecation).collect()
    }
}
