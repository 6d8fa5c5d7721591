//! Gathers what a format's reader finds. It never picks one of two values.

use std::collections::BTreeMap;
use std::fmt::Display;

use crate::generated::CROSS_CHECKS;
use crate::rule::{Judgement, Remark};
use crate::table::names;
use crate::{Attribute, AttributeSet, Attributes, Code, Finding, Form, Reading, Severity};

pub(crate) struct Collector {
    pub form: Form,
    attributes: Attributes,
    /// The rows with a value in `attributes`.
    held: AttributeSet,
    /// The rows that an error has left out.
    spoiled: AttributeSet,
    /// At most one for each row and code, so searching them is cheap.
    findings: Vec<Finding>,
    unknown: Vec<Finding>,
    unknown_index: BTreeMap<String, usize>,
}

impl Collector {
    pub fn new(form: Form) -> Self {
        Self {
            form,
            attributes: Attributes::default(),
            held: AttributeSet::EMPTY,
            spoiled: AttributeSet::EMPTY,
            findings: Vec::new(),
            unknown: Vec::new(),
            unknown_index: BTreeMap::new(),
        }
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
        if !(self.held | self.spoiled).contains(attribute) {
            self.attributes.put(attribute, Some(&usable.text));
            self.held = self.held.with(attribute);
        } else if self.attributes.get(attribute) == Some(&usable.text) {
            self.duplicate(attribute);
        } else {
            self.conflict(attribute, Some(sent));
        }
    }

    /// A value that is `empty` or `invalid`.
    pub fn unusable(&mut self, attribute: Attribute, remark: Remark, sent: &dyn Display) {
        let invalid = remark.code == Code::Invalid;
        self.remark(attribute, remark, Some(sent));
        if invalid {
            if self.held.contains(attribute) {
                self.conflict(attribute, Some(sent));
            }
            self.spoiled = self.spoiled.with(attribute);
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
        self.spoiled = self.spoiled.with(attribute);
    }

    /// It was sent under another name than `proper`.
    pub fn alias(&mut self, attribute: Attribute, proper: &str) {
        self.say(attribute, Code::Alias, format!("expected the name {proper}"));
    }

    pub fn say(&mut self, attribute: Attribute, code: Code, message: impl Into<String>) {
        self.remark(attribute, Remark::new(code, message), None);
    }

    fn remark(&mut self, attribute: Attribute, remark: Remark, sent: Option<&dyn Display>) {
        let sent = sent.map(ToString::to_string);
        let same = |finding: &&mut Finding| {
            finding.code() == remark.code && finding.attribute() == Some(attribute)
        };
        match self.findings.iter_mut().find(same) {
            Some(finding) => {
                // Errors tell of the first bad value; warnings of all that was done to those kept.
                if remark.code.severity() == Severity::Warning {
                    finding.extend_message(&remark.message);
                }
                finding.sent.extend(sent.filter(|sent| finding.sent.last() != Some(sent)));
            }
            None => {
                let mut finding = Finding::about(attribute, remark.code, remark.message);
                finding.sent.extend(sent);
                self.findings.push(finding);
            }
        }
    }

    /// Notes a name that the table lacks, and gives the list that keeps its values.
    pub fn unknown(&mut self, name: &str) -> &mut Vec<String> {
        let next = self.unknown.len();
        let index = *self.unknown_index.entry(name.to_owned()).or_insert(next);
        if index == next {
            let message = names::why_unknown(name, self.form, next);
            self.unknown.push(Finding::about_name(name, Code::Unknown, message));
        }
        &mut self.unknown[index].sent
    }

    pub fn finish(self) -> Reading {
        let Self { form, attributes, held, spoiled, mut findings, unknown, .. } = self;
        if form == Form::Oidc {
            findings.extend(missing_members(held, spoiled));
        }
        findings.extend(held.iter().filter_map(Finding::deprecation));
        findings.extend(CROSS_CHECKS.iter().filter_map(|check| check.run(&attributes)));
        findings.extend(unknown);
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
