//! Gathers the values and findings of one document, whatever its format.
//!
//! If an attribute comes twice with different values, it never picks one: both are left out.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::full_name::is_both_names;
use super::misnamed::Candidates;
use super::unknown_names::UnknownNames;
use super::{Selection, usual_cause};
use crate::generated::{CROSS_CHECKS, OIDC};
use crate::rule::list::{Items, REPEATED};
use crate::rule::{self, Judgement, Remark};
use crate::table::{hinted, names};
use crate::vocabulary::{Printable, Words};
use crate::{Attribute, AttributeSet, Attributes, Code, Finding, Form, Reading, Severity};

pub(crate) struct Collector<'a> {
    pub form: Form,
    pub selection: &'a Selection,
    pub candidates: Candidates,
    /// What to say if no attribute comes.
    pub usual_cause: &'static str,
    unknown_names: UnknownNames,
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
    pub fn new(form: Form, selection: &'a Selection) -> Self {
        Self {
            form,
            selection,
            candidates: Candidates::default(),
            usual_cause: match form {
                Form::Saml => usual_cause::IN_XML,
                Form::Wallet => usual_cause::IN_CREDENTIAL,
                _ => usual_cause::IN_CLAIMS,
            },
            unknown_names: UnknownNames::default(),
            attributes: Attributes::default(),
            held: AttributeSet::EMPTY,
            lists: BTreeMap::new(),
            rejected: AttributeSet::EMPTY,
            findings: Vec::new(),
        }
    }

    /// The attribute that a SAML name stands for, if it is to be read. An alias gets its finding.
    pub fn saml_attribute(&mut self, name: &str, takes_aliases: bool) -> Option<Attribute> {
        if let Some(attribute) = self.selection.mapping.get(name) {
            return Some(*attribute).filter(|row| self.selection.asked.contains(*row));
        }
        let exact = names::attribute(name);
        let attribute = exact
            .or_else(|| names::loosely(name).filter(|_| takes_aliases))
            .filter(|row| row.row().in_saml && self.selection.by_table_names.contains(*row))?;
        if exact.is_none() {
            self.alias(attribute, attribute.name(), name);
        }
        Some(attribute)
    }

    /// One value, as text.
    pub fn value(&mut self, attribute: Attribute, sent: &str) {
        self.judged(attribute, attribute.row().rule.judge(sent, self.form), &sent);
    }

    /// One value that has been judged. `sent` is only turned into text if there is a finding.
    pub fn judged(&mut self, attribute: Attribute, judgement: Judgement<'_>, sent: &dyn Display) {
        let usable = match judgement {
            // Kept as text, it would be unpacked when its flat JSON is read, and so would change.
            Ok(usable)
                if usable.text.starts_with('{')
                    && attribute.claim_within(&usable.text).is_some() =>
            {
                let remark =
                    attribute.row().rule.remark(Code::Invalid, "it is a claim's JSON object");
                return self.unusable(attribute, remark, sent);
            }
            Ok(usable) => usable,
            Err(remark) => return self.unusable(attribute, remark, sent),
        };
        if !usable.remarks.is_empty() {
            self.remarks(attribute, usable.remarks, sent);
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

    /// A long list can have a remark on every item. Its text is kept once for each code.
    fn remarks(&mut self, attribute: Attribute, remarks: Vec<Remark>, sent: &dyn Display) {
        let mut codes = 0_u64;
        for remark in remarks {
            let bit = 1 << remark.code as u32;
            self.remark(attribute, remark, (codes & bit == 0).then_some(sent));
            codes |= bit;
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
        let message = format!("expected the name {proper}; it came as `{}`", Printable::key(sent));
        self.say(attribute, Code::Alias, message);
    }

    /// Adds a finding that is about no particular value.
    pub fn say(&mut self, attribute: Attribute, code: Code, message: impl Into<Words>) {
        self.remark(attribute, Remark::new(code, message), None);
    }

    /// Adds a finding, or adds to the one that this attribute already has with the same code.
    pub fn remark(&mut self, attribute: Attribute, remark: Remark, sent: Option<&dyn Display>) {
        let sent = sent.map(ToString::to_string);
        let same = |finding: &&mut Finding| {
            finding.code() == remark.code && finding.attribute() == Some(attribute)
        };
        match self.findings.iter_mut().find(same) {
            Some(finding) => {
                // An error describes the first bad value. A warning lists every change that was made.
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

    /// Notes a name that the table lacks, with its values. A policy ignores such names.
    ///
    /// A top-level name may have a gateway's prefix, as in `HTTP_COGNOME`. A nested one must match
    /// a hint whole.
    pub fn unknown(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = String>,
        is_nested: bool,
    ) {
        if self.selection.is_policy {
            return;
        }
        let form = self.form;
        let note = self.unknown_names.note(name, |earlier| Finding::unknown(name, form, earlier));
        let earlier = note.sent.len();
        note.sent.extend(values);
        if let Some(attribute) = hinted(name, !is_nested)
            && let Some(value) =
                note.sent[earlier..].iter().find(|value| !rule::is_absent(value.trim()))
        {
            self.candidates.add(attribute, &[], name, value, false);
        }
    }

    /// Notes a name that is deliberately not read. It is no candidate for any attribute.
    pub fn not_read(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = String>,
        why: &'static str,
    ) {
        if !self.selection.is_policy {
            let new = |_| Finding::about_name(name, Code::Unknown, why);
            self.unknown_names.note(name, new).sent.extend(values);
        }
    }

    /// Leaves out a given name that is really the full name. It is, if another key such as
    /// `givenName` has the given name, and this value is that plus the family name.
    fn drop_full_name(&mut self, key: &str) -> Option<()> {
        let row = names::attribute(key)?;
        let (given, name) = (self.candidates.value(row)?, self.attributes.get(row)?);
        let is_mapped = self.selection.mapping.values().any(|mapped| *mapped == row);
        if !is_mapped && is_both_names(name, given, self.candidates.family_name(&self.attributes)?)
        {
            self.not_read(key, [name.to_owned()], "not read: it is the full name");
            self.findings.retain(|finding| finding.attribute() != Some(row));
            self.attributes.put(row, None);
            self.held = self.held.without(row);
        }
        Some(())
    }

    /// Adds the findings that need the whole document.
    #[inline]
    pub fn finish(mut self) -> Reading {
        let Self { form, selection, rejected, .. } = self;
        for (row, items) in self.lists.iter().filter(|(row, _)| !rejected.contains(**row)) {
            self.attributes.put(*row, Some(&row.row().rule.array(&items.in_order)));
            self.held = self.held.with(*row);
        }
        if !self.candidates.is_empty() {
            OIDC.unrelated_claims.iter().for_each(|key| _ = self.drop_full_name(key));
        }
        let (held, mut findings) = (self.held, std::mem::take(&mut self.findings));
        let sent_nothing = held.is_empty() && findings.is_empty();
        if sent_nothing {
            let whose = if selection.is_policy {
                "the attributes that were asked for"
            } else {
                "the table's attributes"
            };
            findings.push(Finding::whole(
                Code::NoAttributes,
                format!("it has none of {whose}; {}", self.usual_cause),
            ));
        }
        if form == Form::Oidc {
            findings
                .extend(missing_members(held, rejected | (AttributeSet::ALL - selection.asked)));
        }
        findings.extend(held.iter().filter_map(Finding::deprecation));
        findings.extend(CROSS_CHECKS.iter().filter_map(|check| check.run(&self.attributes)));
        if !self.candidates.is_empty() {
            findings.extend(self.candidates.findings(&self.attributes, held, sent_nothing));
        }
        findings.append(&mut self.unknown_names.notes);
        Reading { form, attributes: self.attributes, findings }
    }
}

/// `missing-member` for each mandatory member that the claims of `held` lack, unless it is `exempt`.
pub(crate) fn missing_members(
    held: AttributeSet,
    exempt: AttributeSet,
) -> impl Iterator<Item = Finding> {
    (held.whole_claims() - held - exempt).iter().filter(|row| row.row().mandatory).map(|row| {
        let (claim, member) = (row.claim(), row.member());
        let message = format!(
            "expected the claim {} to have the member {}",
            claim.unwrap_or_default(),
            member.unwrap_or_default()
        );
        Finding::about(row, Code::MissingMember, message)
    })
}
