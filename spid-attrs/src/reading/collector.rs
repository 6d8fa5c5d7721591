//! Gathers what a format's reader finds. It never picks one of two values.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::unknown_names::UnknownNames;
use crate::generated::CROSS_CHECKS;
use crate::rule::list::{Items, REPEATED};
use crate::rule::{Judgement, Remark};
use crate::vocabulary::{Printable, Words};
use crate::{Attribute, AttributeSet, Attributes, Code, Finding, Form, Reading, Severity};

/// The caller's own names for rows.
pub(crate) type Mapping = BTreeMap<String, Attribute>;

pub(crate) struct Collector<'a> {
    pub form: Form,
    pub mapping: &'a Mapping,
    pub unknown_names: UnknownNames,
    attributes: Attributes,
    /// The rows with a value in `attributes`.
    held: AttributeSet,
    /// The items of each list so far. They go into `attributes` at the end.
    lists: BTreeMap<Attribute, Items>,
    /// The rows that an error has left out.
    rejected: AttributeSet,
    /// At most one for each row and code, so searching them is cheap.
    findings: Vec<Finding>,
}

impl<'a> Collector<'a> {
    pub fn new(form: Form, mapping: &'a Mapping) -> Self {
        Self {
            form,
            mapping,
            unknown_names: UnknownNames::default(),
            attributes: Attributes::default(),
            held: AttributeSet::EMPTY,
            lists: BTreeMap::new(),
            rejected: AttributeSet::EMPTY,
            findings: Vec::new(),
        }
    }

    /// The rows that have a value so far, lists aside.
    pub fn held(&self) -> AttributeSet {
        self.held
    }

    /// One value, as text.
    pub fn value(&mut self, attribute: Attribute, sent: &str) {
        self.judged(attribute, attribute.row().rule.judge(sent, self.form), &sent);
    }

    pub fn judged(&mut self, attribute: Attribute, judgement: Judgement<'_>, sent: &dyn Display) {
        let usable = match judgement {
            Ok(usable) => usable,
            Err(remark) => return self.unusable(attribute, remark, sent),
        };
        for remark in usable.remarks {
            self.remark(attribute, remark, Some(sent));
        }
        if attribute.is_multiple() {
            self.extend_list(attribute, &usable.text);
        } else if !(self.held | self.rejected).contains(attribute) {
            self.attributes.put(attribute, Some(&usable.text));
            self.held = self.held.with(attribute);
        } else if self.attributes.get(attribute) == Some(&usable.text) {
            self.duplicate(attribute);
        } else {
            self.conflict(attribute, Some(sent));
        }
    }

    fn extend_list(&mut self, attribute: Attribute, list: &str) {
        for item in attribute.row().rule.items(list) {
            if !self.lists.entry(attribute).or_default().add(&item) {
                self.say(attribute, Code::Duplicate, REPEATED);
            }
        }
    }

    /// A value that is `empty`, `invalid` or a `conflict` in itself.
    pub fn unusable(&mut self, attribute: Attribute, remark: Remark, sent: &dyn Display) {
        let invalid = remark.code != Code::Empty && !attribute.is_multiple();
        self.remark(attribute, remark, Some(sent));
        if invalid {
            if self.held.contains(attribute) {
                self.conflict(attribute, Some(sent));
            }
            self.rejected = self.rejected.with(attribute);
        }
    }

    pub fn duplicate(&mut self, attribute: Attribute) {
        self.say(attribute, Code::Duplicate, "expected one value; the same one is repeated");
    }

    pub fn conflict(&mut self, attribute: Attribute, sent: Option<&dyn Display>) {
        let remark = || Remark::new(Code::Conflict, "expected one value; several differ");
        if let Some(first) = self.attributes.get(attribute).map(str::to_owned) {
            self.remark(attribute, remark(), Some(&first));
        }
        self.remark(attribute, remark(), sent);
        self.findings.retain(|finding| {
            finding.code() != Code::Duplicate || finding.attribute() != Some(attribute)
        });
        self.attributes.put(attribute, None);
        self.held = self.held.without(attribute);
        self.rejected = self.rejected.with(attribute);
    }

    /// It was sent under another name than `proper`.
    pub fn alias(&mut self, attribute: Attribute, proper: &str, sent: &str) {
        let message =
            format!("expected the name {proper}; it came as `{}`", Printable::short(sent));
        self.say(attribute, Code::Alias, message);
    }

    pub fn say(&mut self, attribute: Attribute, code: Code, message: impl Into<Words>) {
        self.remark(attribute, Remark::new(code, message), None);
    }

    pub fn remark(&mut self, attribute: Attribute, remark: Remark, sent: Option<&dyn Display>) {
        let sent = sent.map(ToString::to_string);
        let same = |finding: &&mut Finding| {
            finding.code() == remark.code && finding.attribute() == Some(attribute)
        };
        match self.findings.iter_mut().find(same) {
            Some(finding) => {
                // Errors tell of the first bad value; warnings of all that was done to those kept.
                if remark.code.severity() == Severity::Warning {
                    finding.extend_message(&remark.words);
                }
                finding.sent.extend(sent.filter(|sent| finding.sent.last() != Some(sent)));
            }
            None => {
                let mut finding = Finding::about(attribute, remark.code, remark.words);
                finding.sent.extend(sent);
                self.findings.push(finding);
            }
        }
    }

    /// Notes a name that the table lacks, with one of its values.
    pub fn unknown(&mut self, name: &str, value: Option<String>) {
        self.unknown_names.add(name, value, self.form, false);
    }

    pub fn finish(self) -> Reading {
        let Self {
            form,
            mut attributes,
            mut held,
            rejected,
            lists,
            mut findings,
            unknown_names,
            ..
        } = self;
        for (row, items) in lists.iter().filter(|(row, _)| !rejected.contains(**row)) {
            attributes.put(*row, Some(&row.row().rule.array(&items.in_order)));
            held = held.with(*row);
        }
        if held.is_empty() && findings.is_empty() {
            let message = match form {
                Form::Saml => {
                    "it has none of the table's attributes; the usual cause is a missing or wrong \
                     AttributeConsumingServiceIndex in the AuthnRequest"
                }
                _ => "it has none of the table's attributes; check what the request asked for",
            };
            findings.push(Finding::whole(Code::NoAttributes, message));
        }
        if form == Form::Oidc {
            findings.extend(missing_members(held, rejected));
        }
        findings.extend(held.iter().filter_map(Finding::deprecation));
        findings.extend(CROSS_CHECKS.iter().filter_map(|check| check.run(&attributes)));
        unknown_names.finish(held, &mut findings);
        Reading { form, attributes, findings }
    }
}

/// The mandatory members that the claims of `held` lack, less those already `reported`.
pub(crate) fn missing_members(
    held: AttributeSet,
    reported: AttributeSet,
) -> impl Iterator<Item = Finding> {
    (held.whole_claims() - held - reported).iter().filter(|row| row.row().mandatory).map(|row| {
        let (claim, member) = (row.claim(), row.member());
        let message = format!(
            "expected the claim {} to have the member {}",
            claim.unwrap_or_default(),
            member.unwrap_or_default()
        );
        Finding::about(row, Code::MissingMember, message)
    })
}
