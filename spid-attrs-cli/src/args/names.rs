//! The attributes that a flag lists.

use spid_attrs::{Form, Request, UnknownName};

/// A list of names in both of its meanings, since a word can be a SAML name and a claim.
#[derive(Clone, Copy)]
pub struct Names {
    oidc: Request,
    other: Request,
}

impl Names {
    /// `None` if the flag was not given.
    pub fn parse(lists: &[String]) -> Result<Option<Self>, UnknownName> {
        let meaning = |form: Form| Request::from_names(&lists.join(","), form);
        let names = Self { oidc: meaning(Form::Oidc)?, other: meaning(Form::Saml)? };
        Ok((!lists.is_empty()).then_some(names))
    }

    pub fn for_form(self, form: Form) -> Request {
        if form == Form::Oidc { self.oidc } else { self.other }
    }
}

impl From<Request> for Names {
    fn from(request: Request) -> Self {
        Self { oidc: request, other: request }
    }
}
