//! From what was read to a person or a refusal.

use super::attempt::Attempt;
use super::policy::Fill;
use super::{LoginRefused, Person, Reason};
use crate::person::Identifier;
use crate::table::IdentifierKind;
use crate::{Attribute, Code, Finding, Reading};

/// The findings that can explain why an attribute has no value, the most telling first.
const CAUSES: [Code; 6] = [
    Code::Conflict,
    Code::Invalid,
    Code::Checksum,
    Code::Nonconforming,
    Code::Empty,
    Code::NoValue,
];

impl Attempt<'_> {
    #[inline]
    pub(super) fn decide<T>(mut self, fill: Fill<T>) -> Result<Person<T>, LoginRefused> {
        drop_failed_checks(&mut self.reading);
        let reading = &self.reading;
        let absent =
            self.rules.request.required().filter(|row| reading.attributes.get(row).is_none());
        let mut reasons: Vec<_> = absent.iter().map(|row| reason(row, &reading.findings)).collect();
        let key = self.key(reading).map_err(|of_key| {
            reasons
                .extend(of_key.into_iter().filter(|reason| !absent.contains(reason.attribute())));
        });
        let Reading { attributes, findings, .. } = self.reading;
        match (key, fill(attributes)) {
            (Ok(key), Ok(attributes)) if reasons.is_empty() => {
                return Ok(Person { key, attributes, findings });
            }
            // A field of the type `Conforming` asks for more than the policy does.
            (_, Err(missing)) => {
                let unfit = (missing.nonconforming() & self.rules.request.required())
                    - reasons.iter().map(Reason::attribute).collect();
                reasons.extend(unfit.iter().map(|row| {
                    Reason::new(
                        row,
                        Code::Nonconforming,
                        "it is required to follow the table, and does not",
                    )
                }));
            }
            _ => {}
        }
        Err(LoginRefused::new(reasons, findings))
    }

    /// The identifier of the first kind that was sent, or a reason for each attribute that was tried.
    ///
    /// If that kind is unusable, the next one is not tried. It would give the same person another
    /// key, and so a second account.
    fn key(&self, reading: &Reading) -> Result<Identifier, Vec<Reason>> {
        let mut reasons = Vec::<Reason>::new();
        for &kind in &self.rules.key {
            let row = kind.attribute();
            let (value, was_sent) = (reading.attributes.get(row), was_sent(kind, reading));
            // A value with no finding conforms, and need not be judged again.
            let has_finding =
                reading.findings.iter().any(|finding| finding.attribute() == Some(row));
            let identify = if has_finding { Identifier::new } else { Identifier::of_checked };
            if let Some(identifier) =
                value.filter(|_| was_sent).and_then(|value| identify(kind, value))
            {
                return Ok(identifier);
            }
            reasons.retain(|earlier| earlier.attribute() != row);
            reasons.push(match (value, was_sent) {
                (None, true) => reason(row, &reading.findings),
                (Some(_), true) => Reason::new(
                    row,
                    Code::Invalid,
                    format!("it is not a usable identifier of the kind {kind}"),
                ),
                (_, false) => Reason::new(
                    row,
                    Code::Missing,
                    format!("no identifier of the kind {kind} was sent"),
                ),
            });
            if was_sent {
                break;
            }
        }
        Err(reasons)
    }
}

/// Leaves out each value that has a check character and does not conform. A reader keeps those.
fn drop_failed_checks(reading: &mut Reading) {
    let failed = reading
        .findings
        .iter()
        .filter(|finding| matches!(finding.code(), Code::Checksum | Code::Nonconforming));
    for row in failed.filter_map(Finding::attribute) {
        let rule = row.row().rule.item();
        if rule.checksum.is_some() || rule.parts().iter().any(|part| part.rule.checksum.is_some()) {
            reading.attributes.put(row, None);
        }
    }
}

/// Whether a value of this kind came, usable or not. Values that conflict count for every kind.
fn was_sent(kind: IdentifierKind, reading: &Reading) -> bool {
    if let Some(value) = reading.attributes.get(kind.attribute()) {
        return kind.is_meant_by(value);
    }
    let is_cause = |finding: &&Finding| {
        finding.attribute() == Some(kind.attribute()) && CAUSES.contains(&finding.code())
    };
    reading.findings.iter().filter(is_cause).any(|finding| match finding.sent() {
        _ if finding.code() == Code::Conflict => true,
        [] => kind.is_meant_by(""),
        values => values.iter().any(|value| kind.is_meant_by(value.trim())),
    })
}

/// Why an attribute has no value that counts.
fn reason(row: Attribute, findings: &[Finding]) -> Reason {
    let with_code = |code: &Code| {
        findings.iter().find(|finding| finding.attribute() == Some(row) && finding.code() == *code)
    };
    match CAUSES.iter().find_map(with_code) {
        Some(finding) if matches!(finding.code(), Code::Empty | Code::NoValue) => {
            Reason::new(row, Code::Missing, "it was sent with no value")
        }
        Some(finding) => Reason::new(row, finding.code(), finding.message()),
        None => Reason::new(
            row,
            Code::Missing,
            "it was not sent; check the request, and any gateway's attribute map",
        ),
    }
}
