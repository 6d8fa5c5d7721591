//! Gathers the values and findings of one document, whatever its format.
//!
//! If an attribute comes twice with different values, it never picks one: both are left out.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::{Advice, How, Mapping, Selection};
use crate::generated::{CROSS_CHECKS, OIDC};
use crate::rule::list::{Items, REPEATED};
use crate::rule::{Judgement, Remark};
use crate::table::{StatedLevel, names};
use crate::vocabulary::{Printable, Words};
use crate::{Attribute, AttributeSet, Attributes, Code, Finding, Form, Reading, Severity};

// The usual reason why a login brings no attribute, for each way in which it can arrive.
const IN_XML: &str =
    "the usual cause is a missing or wrong AttributeConsumingServiceIndex in the AuthnRequest";
const IN_EMPTY_MAP: &str = "the map is empty; pysaml2 drops SPID's names unless an \
    attribute map has them, or allow_unknown_attributes is at the top level of its settings. \
    Otherwise check the AttributeConsumingServiceIndex in the AuthnRequest";
const IN_MAP: &str = "the usual cause is an attribute map that lacks SPID's names, or a \
    wrong AttributeConsumingServiceIndex in the AuthnRequest";
const IN_CLAIMS: &str = "check what the request asked for, with its scope and claims";
const IN_CREDENTIAL: &str =
    "check which claims the query asked for, and which the holder disclosed";

pub(crate) struct Collector<'a> {
    pub form: Form,
    pub selection: Selection<'a>,
    /// Collects the names that are not read. Only a reader has this, since a policy gives no advice.
    pub advice: Option<Advice>,
    /// The attributes that came in a shape that hides their text, such as an object.
    pub misshapen: AttributeSet,
    pub level: StatedLevel,
    /// Whether it is another state's credential, whose names need not mean what ours do.
    pub is_foreign: bool,
    /// The likely cause, to report if the document has no attribute at all.
    pub usual_cause: &'static str,
    /// Each claim that should have been an object and was not, with the members of it that are being
    /// read. A claim is listed only if its first attribute, which would report the error, is not read.
    broken_claims: Vec<(AttributeSet, Remark, String)>,
    attributes: Attributes,
    /// The attributes with a value in `attributes`.
    held: AttributeSet,
    /// The items of each list so far. They go into `attributes` at the end.
    lists: BTreeMap<Attribute, Items>,
    /// The attributes that an error has left out.
    rejected: AttributeSet,
    /// There is at most one finding for each attribute and code, so searching them is cheap.
    findings: Vec<Finding>,
}

impl<'a> Collector<'a> {
    /// For a reader, which takes every name that it knows and gives advice on the others.
    pub fn for_reader(form: Form, mapping: &'a Mapping) -> Self {
        Self { advice: Some(Advice::default()), ..Self::new(form, Selection::everything(mapping)) }
    }

    pub fn new(form: Form, selection: Selection<'a>) -> Self {
        Self {
            form,
            selection,
            advice: None,
            misshapen: AttributeSet::EMPTY,
            level: StatedLevel::default(),
            is_foreign: false,
            usual_cause: match form {
                Form::Saml => IN_XML,
                Form::Wallet => IN_CREDENTIAL,
                _ => IN_CLAIMS,
            },
            broken_claims: Vec::new(),
            attributes: Attributes::default(),
            held: AttributeSet::EMPTY,
            lists: BTreeMap::new(),
            rejected: AttributeSet::EMPTY,
            findings: Vec::new(),
        }
    }

    /// Notes that the names came in a SAML library's map, and not in XML.
    pub fn came_in_map(&mut self, is_empty: bool) {
        self.usual_cause = if is_empty { IN_EMPTY_MAP } else { IN_MAP };
    }

    /// The attribute that a SAML name stands for, if it is to be read. An alias gets its finding.
    pub fn saml_attribute(&mut self, name: &str) -> Option<Attribute> {
        let (attribute, how) = self.selection.saml_meaning(name)?;
        // A provider that is still on an earlier version sends that version's exact names.
        let is_old = || {
            self.selection.exact.contains(attribute)
                && attribute.old_saml_names().any(|it| it == name)
        };
        if !self.selection.counts(how).contains(attribute) && !is_old() {
            return None;
        }
        if how == How::Alias {
            self.alias(attribute, attribute.name(), name);
        }
        Some(attribute)
    }

    /// Whether none of the attributes that are being read has been sent yet, even with an empty value.
    pub fn is_empty(&self) -> bool {
        self.held.is_empty() && self.findings.is_empty() && self.lists.is_empty()
    }

    /// Judges one value that was sent as text, and records the result.
    pub fn value(&mut self, attribute: Attribute, sent: &str) {
        self.judged(attribute, attribute.row().rule.judge(sent, self.form), &sent);
    }

    /// Records a value that has already been judged. `sent` is turned into text only for a finding.
    pub fn judged(&mut self, attribute: Attribute, judgement: Judgement<'_>, sent: &dyn Display) {
        let usable = match judgement {
            // If this were kept as text, reading it back from flat JSON would unpack it and change it.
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

    /// A long list can have a remark on every item, so the list's text is kept only once for each code.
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

    /// Records a value that cannot be kept, because it is empty, is invalid, or holds two values.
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

    /// Records a claim that should be an object, and is empty or of another type. `wanted` are the
    /// attributes that are being read.
    ///
    /// Only the claim's first attribute becomes invalid, whichever attributes are read. If the first is
    /// not read, another of the claim's attributes gets the remark, to explain why it has no value.
    pub fn broken_claim(
        &mut self,
        members: AttributeSet,
        wanted: AttributeSet,
        remark: Remark,
        sent: &dyn Display,
    ) {
        if remark.code != Code::Empty {
            self.misshapen = self.misshapen | (members & wanted);
        }
        let is_known = |(known, first, _): &(_, Remark, _)| {
            *known == members & wanted && first.code == remark.code
        };
        match members.iter().next().filter(|first| wanted.contains(*first)) {
            Some(first) => self.unusable(first, remark, sent),
            None if self.broken_claims.iter().any(is_known) => {}
            None => self.broken_claims.push((members & wanted, remark, sent.to_string())),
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

    /// Records that the attribute was sent under an alias, and not under its `proper` name.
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

    /// Passes a name that is not read to the advice, if there is any. See [`Advice::unknown`].
    pub fn unknown(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = String>,
        is_nested: bool,
    ) {
        if let Some(advice) = &mut self.advice {
            advice.unknown(self.form, name, values, is_nested);
        }
    }

    /// Leaves out a given name that the advice shows to be the full name.
    fn drop_full_name(&mut self, key: &str) -> Option<()> {
        let (advice, row) = (self.advice.as_mut()?, names::attribute(key)?);
        let is_mapped = || self.selection.mapping.values().any(|mapped| *mapped == row);
        if advice.holds_full_name(row, &self.attributes) && !is_mapped() {
            let name = self.attributes.get(row).map(str::to_owned);
            advice.not_read(key, name, "not read: it is the full name");
            self.findings.retain(|finding| finding.attribute() != Some(row));
            self.attributes.put(row, None);
            self.held = self.held.without(row);
        }
        Some(())
    }

    /// Adds the findings that need the whole document, and gives up what was collected.
    #[inline]
    pub fn finish(&mut self) -> Reading {
        for (row, items) in self.lists.iter().filter(|(row, _)| !self.rejected.contains(**row)) {
            self.attributes.put(*row, Some(&row.row().rule.array(&items.in_order)));
            self.held = self.held.with(*row);
        }
        for (members, remark, sent) in std::mem::take(&mut self.broken_claims) {
            if let Some(row) = (members - self.held).iter().next() {
                self.unusable(row, remark, &sent);
            }
        }
        OIDC.unrelated_claims.iter().for_each(|key| _ = self.drop_full_name(key));
        let Self { form, selection, held, rejected, .. } = *self;
        let mut findings = std::mem::take(&mut self.findings);
        let sent_nothing = held.is_empty() && findings.is_empty();
        if sent_nothing {
            let whose = match selection.asked == AttributeSet::ALL {
                true => "the table's attributes",
                false => "the attributes that were asked for",
            };
            let message = format!("it has none of {whose}; {}", self.usual_cause);
            findings.push(Finding::whole(Code::NoAttributes, message));
        }
        if form == Form::Oidc {
            findings
                .extend(missing_members(held, rejected | (AttributeSet::ALL - selection.asked)));
        }
        findings.extend(held.iter().filter_map(Finding::deprecation));
        findings.extend(CROSS_CHECKS.iter().filter_map(|check| check.run(&self.attributes)));
        if let Some(advice) = &mut self.advice {
            advice.report(&mut findings, &self.attributes, held, sent_nothing);
            findings.extend(self.level.unknown.iter().map(|level| {
                let message = format!(
                    "the level is {level}, which only a policy's `levels` could give a number"
                );
                Finding::whole(Code::Unknown, message)
            }));
        }
        Reading {
            form,
            attributes: std::mem::take(&mut self.attributes),
            findings,
            level: std::mem::take(&mut self.level),
        }
    }
}

/// Gives a `missing-member` finding for each mandatory member that a claim lacks. Only the claims of
/// the attributes in `held` are checked, and the members in `exempt` may be absent.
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
