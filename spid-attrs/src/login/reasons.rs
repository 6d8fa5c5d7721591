//! Why an attribute refuses a login. "It was not sent" is said only when nothing better is known.

use super::Reason;
use super::attempt::Attempt;
use crate::generated::CROSS_CHECKS;
use crate::table::IdentifierKind;
use crate::{Attribute, Attributes, Code};

/// The findings that can explain why an attribute has no value, the most telling first.
pub(super) const CAUSES: [Code; 6] = [
    Code::Conflict,
    Code::Invalid,
    Code::Checksum,
    Code::Nonconforming,
    Code::Empty,
    Code::NoValue,
];

impl Attempt<'_> {
    /// Why an attribute has no value that counts, as far as its own findings show.
    pub(super) fn reason(&self, row: Attribute) -> Reason {
        let with_code = |code: &Code| self.findings_on(row).find(|finding| finding.code() == *code);
        match CAUSES.iter().find_map(with_code) {
            Some(finding) if matches!(finding.code(), Code::Empty | Code::NoValue) => {
                Reason::new(row, Code::Missing, "it was sent with no value")
            }
            Some(finding) => Reason::new(row, finding.code(), finding.message()),
            None => {
                let message = "it was not sent; check the request, and any gateway's attribute map";
                Reason::new(row, Code::Missing, message)
            }
        }
    }

    /// Names the real cause, if the rest of the login shows one. The reason's code stays.
    pub(super) fn explain(&self, reason: &mut Reason) {
        let row = reason.attribute();
        if reason.code() != Code::Missing {
            if let Some(other) = self.stand_in(row) {
                reason.explain(format!("{}; in its place came {other}", reason.message()));
            }
            return;
        }
        let causes = [
            self.not_vouching(row),
            self.full_name(row),
            self.other_name(row),
            self.no_such_name(row),
            self.other_kind_of_key(row),
            self.needs_holders(row),
        ];
        let causes: Vec<_> = causes.into_iter().flatten().collect();
        if !causes.is_empty() {
            reason.explain(causes.join("; "));
        }
    }

    /// The attributes of the second look, or else those that were asked for.
    pub(super) fn all_attributes(&self) -> &Attributes {
        &self.second_look().map_or(&self.reading, |look| &look.reading).attributes
    }

    fn not_vouching(&self, flag: Attribute) -> Option<String> {
        let row = flag.row().verifies.filter(|_| !self.rules.asked.contains(flag))?;
        Some(format!("it is not read, since it is not about the value that is mapped to {row}"))
    }

    fn full_name(&self, row: Attribute) -> Option<String> {
        let key = self.second_look()?.full_name_key(row)?;
        Some(format!("`{key}` holds the full name, which is never split"))
    }

    fn other_name(&self, row: Attribute) -> Option<String> {
        let look = self.second_look()?;
        // A value that the policy did read, such as another kind of key, is not misnamed.
        let is_new = |value: &str| self.reading.values_sent(row).all(|read| read != value);
        let misnamed =
            || look.misnamed(row, is_new).map(|it| format!("{}; {}", it.seen, it.remedy));
        look.other_prefix(row, is_new).or_else(misnamed)
    }

    fn no_such_name(&self, row: Attribute) -> Option<String> {
        let lacks = CROSS_CHECKS.iter().any(|check| check.shows_none(row, self.all_attributes()));
        let message = "the person has none, as XXX in the tax code shows; make it optional";
        lacks.then(|| message.to_owned())
    }

    /// An identifier from outside SPID, which people who have no other come with.
    fn other_kind_of_key(&self, row: Attribute) -> Option<String> {
        let key = &self.rules.key;
        key.iter().find(|kind| kind.attribute() == row)?;
        let is_foreign =
            |kind: &IdentifierKind| kind.rule().tolerated || !kind.attribute().is_agid();
        let kinds = self.all_attributes().identifiers().into_iter().map(|it| it.kind());
        let kind = kinds.filter(is_foreign).find(|kind| !key.contains(kind))?;
        Some(format!(
            "an identifier of the kind {kind} came instead; to admit it, add {kind} to `key`"
        ))
    }

    /// What an unusable value is, if it is plainly another identifier.
    fn stand_in(&self, row: Attribute) -> Option<String> {
        let others = |other: &Attribute| other.row().rule.prefix != row.row().rule.prefix;
        self.reading.values_sent(row).map(str::trim).find_map(|sent| {
            let has_prefix = |other: &Attribute| {
                let prefix = other.row().rule.prefix;
                !prefix.is_empty()
                    && sent.get(..prefix.len()).is_some_and(|it| it.eq_ignore_ascii_case(prefix))
            };
            let is_meant = |kind: &&IdentifierKind| {
                kind.attribute() != row && kind.rule().when.is_some() && kind.is_meant_by(sent)
            };
            let by_prefix = Attribute::ALL.iter().copied().filter(others).find(has_prefix);
            let by_kind = || IdentifierKind::ALL.iter().find(is_meant);
            (by_prefix.map(|other| format!("the {}", other.row().label_en)))
                .or_else(|| by_kind().map(|kind| format!("the {kind} identifier")))
        })
    }
}
