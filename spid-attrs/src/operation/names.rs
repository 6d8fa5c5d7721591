//! The attributes that a call lists, before the format is known.

use crate::{Form, Request, UnknownName};

/// A list of names in both of its meanings, since a word can be a SAML name and a claim.
#[derive(Clone, Copy, Debug)]
pub struct Names {
    oidc: Request,
    other: Request,
}

impl Names {
    /// Each entry may list several names, with commas.
    pub fn parse(lists: &[String]) -> Result<Self, UnknownName> {
        let meaning = |form: Form| Request::from_names(&lists.join(","), form);
        Ok(Self { oidc: meaning(Form::Oidc)?, other: meaning(Form::Saml)? })
    }

    pub(super) fn for_form(self, form: Form) -> Request {
        if form == Form::Oidc { self.oidc } else { self.other }
    }
}

impl From<Request> for Names {
    fn from(request: Request) -> Self {
        Self { oidc: request, other: request }
    }
}
