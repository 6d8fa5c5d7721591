//! The result of reading a document, and the questions that can be put to it.

use std::fmt;

use crate::table::StatedLevel;
use crate::{Attribute, AttributeSet, Attributes, Code, Finding, Form, Request, Version};

/// The usable attributes of a document, and the findings on it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Reading {
    pub(crate) form: Form,
    pub(crate) attributes: Attributes,
    pub(crate) findings: Vec<Finding>,
    pub(crate) level: StatedLevel,
}

impl Reading {
    /// The form that the document was read as.
    pub fn form(&self) -> Form {
        self.form
    }

    /// What was usable, whatever else was found.
    pub fn attributes(&self) -> &Attributes {
        &self.attributes
    }

    /// The lowest level that the document states, if each is in the table. Nothing has checked it:
    /// a [`LoginPolicy`](crate::LoginPolicy) with a `level` does.
    pub fn level(&self) -> Option<u8> {
        self.level.lowest.filter(|_| self.level.unknown.is_none())
    }

    /// Everything that was repaired, tolerated, left out or worth a note.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The names that the table does not have, each with its values as sent. **The values are
    /// personal data, and a name may be too.**
    pub fn unknown(&self) -> impl Iterator<Item = (&str, &[String])> {
        self.findings
            .iter()
            .filter(|finding| finding.code() == Code::Unknown)
            .filter_map(|finding| Some((finding.name_as_sent()?, finding.sent())))
    }

    /// The attributes, unless a finding is an error.
    pub fn accept(self) -> Result<Attributes, Rejected> {
        self.accept_if_passing(false)
    }

    /// The attributes, unless a finding is an error or a warning. Real providers often earn
    /// warnings, so this is for testing one, not for a login.
    pub fn accept_strict(self) -> Result<Attributes, Rejected> {
        self.accept_if_passing(true)
    }

    /// What was usable, whatever else was found.
    pub fn salvage(self) -> Attributes {
        self.attributes
    }

    /// Adds `missing`, `not-provided` and `unrequested`, by what the service asked for.
    pub fn compare(mut self, request: Request) -> Self {
        self.findings.extend(request.compare(&self.attributes, self.form));
        self
    }

    /// Adds `not-in-version` for what that version lacks, and drops later deprecations.
    pub fn check_version(mut self, version: Version) -> Self {
        drop_later_deprecations(&mut self.findings, version);
        self.findings.extend(not_in_version(self.attributes.present(), version));
        if self.form == Form::Oidc && !version.has_claims() {
            let message = format!("expected SAML: table {version} has no OIDC claims");
            self.findings.push(Finding::whole(Code::NotInVersion, message));
        }
        self
    }

    /// The attributes that the document sent, whether or not their values were usable.
    pub(crate) fn sent(&self) -> AttributeSet {
        let on_values = self.findings.iter().filter(|finding| finding.code() != Code::Misnamed);
        self.attributes.present() | on_values.filter_map(Finding::attribute).collect()
    }

    /// The texts that were sent for the attribute: its value, and any other text that has a finding.
    /// Empty texts are left out.
    pub(crate) fn values_sent(&self, row: Attribute) -> impl Iterator<Item = &str> {
        let remarked =
            self.findings_on(row).filter(|it| it.code() != Code::Empty).flat_map(Finding::sent);
        self.attributes.get(row).into_iter().chain(remarked.map(String::as_str))
    }

    pub(crate) fn findings_on(&self, row: Attribute) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(move |finding| finding.attribute() == Some(row))
    }

    /// Drops the attribute that this finding is about. The finding replaces its earlier ones.
    pub(crate) fn leave_out(&mut self, why: Finding) {
        why.attribute().inspect(|row| self.attributes.put(*row, None));
        self.findings.retain(|finding| finding.attribute() != why.attribute());
        self.findings.push(why);
    }

    fn accept_if_passing(mut self, strict: bool) -> Result<Attributes, Rejected> {
        self.findings.retain(|finding| finding.severity().fails(strict));
        if self.findings.is_empty() { Ok(self.attributes) } else { Err(Rejected(self.findings)) }
    }
}

impl Request {
    /// What [`Reading::compare`] adds, for attributes that came in this form.
    pub fn compare(self, attributes: &Attributes, form: Form) -> Vec<Finding> {
        let present = attributes.present();
        let delivered = match form {
            Form::Oidc => self.requested().whole_claims(),
            Form::Wallet => self.requested().whole_wallet_claims(),
            _ => self.requested(),
        };
        let optional =
            self.requested().without_side_members() - self.required() - self.unmapped(form);
        let each = |(rows, code, message): (AttributeSet, Code, &'static str)| {
            rows.iter().map(move |row| Finding::about(row, code, message))
        };
        let groups = [
            (self.required() - present, Code::Missing, "required, and has no usable value"),
            (optional - present, Code::NotProvided, "requested, and has no usable value"),
            (present - delivered, Code::Unrequested, "sent, though it was not requested"),
        ];
        groups.into_iter().flat_map(each).collect()
    }
}

pub(crate) fn drop_later_deprecations(findings: &mut Vec<Finding>, version: Version) {
    let later = version.deprecated_after();
    findings.retain(|finding| {
        finding.code() != Code::Deprecated
            || !finding.attribute().is_some_and(|attribute| later.contains(attribute))
    });
}

pub(crate) fn not_in_version(
    used: AttributeSet,
    version: Version,
) -> impl Iterator<Item = Finding> {
    (used & version.added_after()).iter().map(move |attribute| {
        let message =
            format!("table {version} does not have it; it came with {}", attribute.since());
        Finding::about(attribute, Code::NotInVersion, message)
    })
}

/// The findings that kept a reading from being accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejected(Vec<Finding>);

impl Rejected {
    /// All the findings that kept the reading from being accepted.
    pub fn findings(&self) -> &[Finding] {
        &self.0
    }
}

impl fmt::Display for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the attributes were not accepted")?;
        self.0.iter().try_for_each(|finding| write!(f, ". {finding}"))
    }
}

impl std::error::Error for Rejected {}
