//! From what was read to a person or a refusal.

use super::attempt::Attempt;
use super::policy::Fill;
use super::reasons::CAUSES;
use super::{LoginRefused, Person, Reason, Source};
use crate::generated::{OIDC, PERSON};
use crate::person::Identifier;
use crate::reading::full_name::may_be_both_names;
use crate::reading::{Collector, Mapping, Selection};
use crate::table::{Holder, IdentifierKind, names};
use crate::{Attribute, AttributeSet, Code, Finding, Form, Reading};

impl Attempt<'_> {
    #[inline]
    pub(super) fn decide<T>(mut self, fill: Fill<T>) -> Result<Person<T>, LoginRefused> {
        let mut objections = Vec::new();
        let level = self.level().map_err(|objection| objections.push(objection)).ok().flatten();
        let holder = match self.holder() {
            Ok(holder) => holder,
            Err(objection) => {
                objections.push(objection);
                return Err(LoginRefused::new(Vec::new(), self.reading.findings, objections));
            }
        };
        drop_failed_checks(&mut self.reading);
        self.drop_full_name();
        let required =
            self.rules.required - holder.map_or(AttributeSet::EMPTY, Holder::need_not_have);
        let absent = required.filter(|row| self.reading.attributes.get(row).is_none());
        let mut reasons: Vec<_> = absent.iter().map(|row| self.reason(row)).collect();
        let key = self.key(holder).map_err(|of_key| {
            reasons
                .extend(of_key.into_iter().filter(|reason| !absent.contains(reason.attribute())));
        });
        if let (Ok(key), None | Some(Holder::Person)) = (&key, holder) {
            self.warn_of_earlier_kinds(key.kind());
        }
        reasons.iter_mut().for_each(|reason| self.explain(reason));
        let findings = self.reading.findings;
        match (key, fill(self.reading.attributes)) {
            (Ok(key), Ok(attributes)) if reasons.is_empty() && objections.is_empty() => {
                return Ok(Person { key, attributes, findings, level, holder });
            }
            // A field of the type `Conforming` asks for more than the policy does.
            (_, Err(missing)) => {
                let unfit = (missing.nonconforming() & required)
                    - reasons.iter().map(Reason::attribute).collect();
                let message = "it is required to follow the table, and does not";
                reasons
                    .extend(unfit.iter().map(|row| Reason::new(row, Code::Nonconforming, message)));
            }
            _ => {}
        }
        Err(LoginRefused::new(reasons, findings, objections))
    }

    /// Leaves out a given name that a reader finds to be the full name.
    fn drop_full_name(&mut self) {
        if !self.has_other_names || !matches!(self.source, Source::Saml | Source::Oidc) {
            return;
        }
        for row in OIDC.unrelated_claims.iter().filter_map(|key| names::attribute(key)) {
            if self.may_be_full_name(row)
                && self.second_look().is_some_and(|look| look.advice.full_name == Some(row))
            {
                self.reading.attributes.put(row, None);
                let findings = &mut self.reading.findings;
                findings.retain(|finding| finding.attribute() != Some(row));
                findings.push(Finding::about(row, Code::Misnamed, "left out: it is the full name"));
            }
        }
    }

    /// False for nearly every real given name, which spares those logins the second look.
    fn may_be_full_name(&self, row: Attribute) -> bool {
        let get = |row| self.reading.attributes.get(row);
        let family =
            PERSON.family_name.filter(|row| self.read_in_full.contains(*row)).and_then(get);
        get(row).is_some_and(|name| may_be_both_names(name, family))
    }

    /// A tax code that does not count refuses the login. It never makes the login another holder's,
    /// since that would open the wrong account.
    fn key(&self, holder: Option<Holder>) -> Result<Identifier, Vec<Reason>> {
        match (&self.rules.holders, holder) {
            (Some(holders), Some(Holder::Organisation)) => {
                self.identifier(holders.organisation).map_err(|reason| vec![reason])
            }
            (Some(holders), Some(Holder::Both)) => {
                match (self.identifier(holders.tax_code), self.identifier(holders.both)) {
                    (Ok(person), Ok(_))
                        if holders.is_organisations_number(person.value(), &self.reading) =>
                    {
                        let message = "it is the organisation's number, so everyone who acts for \
                                       it would share this key";
                        Err(vec![Reason::new(person.kind().attribute(), Code::Invalid, message)])
                    }
                    (Ok(person), Ok(organisation)) => Ok(person.acting_for(organisation)),
                    (first, second) => Err(first.err().into_iter().chain(second.err()).collect()),
                }
            }
            _ => self.key_of_person(),
        }
    }

    /// The identifier of the first kind that was sent, or a reason for each attribute that was tried.
    ///
    /// If that kind is unusable, the next one is not tried. It would give the same person another
    /// key, and so a second account.
    fn key_of_person(&self) -> Result<Identifier, Vec<Reason>> {
        let mut reasons = Vec::<Reason>::new();
        for &kind in &self.rules.key {
            let row = kind.attribute();
            reasons.retain(|earlier| earlier.attribute() != row);
            if self.was_sent(kind) {
                return self.identifier(kind).map_err(|reason| [reasons, vec![reason]].concat());
            }
            let message = format!("no identifier of the kind {kind} was sent");
            reasons.push(Reason::new(row, Code::Missing, message));
        }
        Err(reasons)
    }

    /// Whether a value of this kind came, usable or not. Values that conflict, and those whose text
    /// is hidden, count for every kind.
    fn was_sent(&self, kind: IdentifierKind) -> bool {
        let row = kind.attribute();
        if let Some(value) = self.reading.attributes.get(row) {
            return kind.is_meant_by(value);
        }
        let mut causes = self.findings_on(row).filter(|finding| CAUSES.contains(&finding.code()));
        self.misshapen.contains(row)
            || causes.any(|finding| match finding.sent() {
                _ if finding.code() == Code::Conflict => true,
                [] => kind.is_meant_by(""),
                values => values.iter().any(|value| kind.is_meant_by(value.trim())),
            })
    }

    /// The identifier in an attribute that was sent as this kind.
    fn identifier(&self, kind: IdentifierKind) -> Result<Identifier, Reason> {
        let row = kind.attribute();
        let value = self.reading.attributes.get(row).ok_or_else(|| self.reason(row))?;
        let is_as_due = self.reading.values_sent(row).all(|sent| Identifier::is_as_due(kind, sent));
        let conforms = self.findings_on(row).next().is_none();
        let identify = if conforms { Identifier::of_conforming } else { Identifier::new };
        let cause = match identify(kind, value) {
            Some(identifier) if is_as_due => return Ok(identifier),
            _ if !is_as_due => "; it has a character that is not printable ASCII",
            // What follows the attribute's rule and not the kind's is only zeros or only letters.
            _ if Identifier::is_placeholder(kind, value)
                || row.row().rule.conform(value).is_ok() =>
            {
                "; it is taken for a placeholder"
            }
            _ => "",
        };
        let message = format!("it is not a usable identifier of the kind {kind}{cause}");
        Err(Reason::new(row, Code::Invalid, message))
    }

    /// Warns if a kind before the one that gave the key probably came under another name. Mapping
    /// that name later would change everyone's key.
    fn warn_of_earlier_kinds(&mut self, used: IdentifierKind) {
        for &kind in self.rules.key.iter().take_while(|kind| **kind != used) {
            let look = self.has_other_names.then(|| self.second_look()).flatten();
            let fits = |value: &str| kind.is_meant_by(value.trim());
            if let Some(other) = look.and_then(|look| look.misnamed(kind.attribute(), fits)) {
                let message = format!(
                    "{}, so the key is of the kind {used} and not {kind}; {}, which changes such keys",
                    other.seen, other.remedy
                );
                self.reading.findings.push(Finding::about(
                    kind.attribute(),
                    Code::Misnamed,
                    message,
                ));
            }
        }
    }

    pub(super) fn findings_on(&self, row: Attribute) -> impl Iterator<Item = &Finding> {
        self.reading.findings.iter().filter(move |finding| finding.attribute() == Some(row))
    }
}

/// Leaves out each value that has a check character and does not conform. A reader keeps those.
fn drop_failed_checks(reading: &mut Reading) {
    let has_failed =
        |finding: &&Finding| matches!(finding.code(), Code::Checksum | Code::Nonconforming);
    for row in reading.findings.iter().filter(has_failed).filter_map(Finding::attribute) {
        let rule = row.row().rule.item();
        if rule.checksum.is_some() || rule.parts().iter().any(|part| part.rule.checksum.is_some()) {
            reading.attributes.put(row, None);
        }
    }
}

/// The value that someone typed for an attribute, if it would count in a login: repaired where that
/// is safe, and never with a wrong check character.
///
/// ```
/// use spid_attrs::{Attribute, clean_value};
///
/// let clean = |typed| clean_value(Attribute::FiscalNumber, typed);
/// assert_eq!(clean("rssmra80a01h501u").unwrap(), "TINIT-RSSMRA80A01H501U");
/// assert_eq!((clean("rssmra80a01h501a"), clean("")), (None, None));
/// ```
pub fn clean_value(attribute: Attribute, text: &str) -> Option<String> {
    let mapping = Mapping::new();
    let mut collector = Collector::new(Form::Saml, Selection::everything(&mapping));
    collector.value(attribute, text);
    let mut reading = collector.finish();
    drop_failed_checks(&mut reading);
    reading.attributes.get(attribute).map(str::to_owned)
}
