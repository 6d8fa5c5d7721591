//! Chooses the account. docs/login.md gives the same rules as a table.
//!
//! No attribute says whose identity a login is. That follows from what was sent and what was not, so
//! an absence must be certain before it can open an account.

use super::facts::{Facts, Sent, Sign};
use super::policy::Rules;
use crate::generated::PERSON;
use crate::table::{Holder, IdentifierKind};
use crate::{AttributeSet, Problem};

/// The account that a login opens.
#[derive(Debug, PartialEq)]
pub(super) struct Account {
    pub level: Option<u8>,
    pub holder: Option<Holder>,
    /// The kind of its key.
    pub kind: IdentifierKind,
    /// Whether the person's tax code is an organisation's number, and must be left out.
    pub drops_tax_code: bool,
}

/// Everything that is wrong with a login.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Refusal {
    /// What is wrong with the login as a whole, in the order of [`Problem::ALL`].
    pub problems: Vec<Problem>,
    /// The holder that the login seems to have, if the policy has `holders`.
    pub holder: Option<Holder>,
    /// The required attributes that have no accepted value.
    pub lacking: AttributeSet,
    /// The kinds of identifier that were tried, and gave no key.
    pub tried: Vec<IdentifierKind>,
    pub drops_tax_code: bool,
}

pub(super) fn decide(rules: &Rules, facts: &Facts) -> Result<Account, Refusal> {
    let mut problems = Vec::new();
    problems.extend(facts.subjects_differ.then_some(Problem::SubjectMismatch));
    problems.extend(rules.level.and_then(|minimum| level_problem(minimum, facts)));
    let holder = rules.holders.as_ref().map(|_| apparent_holder(facts));
    if let Some(problem) = holder.and_then(|holder| holder_problem(rules, holder, facts)) {
        // What a login needs depends on its holder, so there is nothing more to check.
        problems.push(problem);
        return Err(Refusal { problems, holder, ..Refusal::default() });
    }

    // Some providers send the company's number as the tax code of each of its employees.
    let drops_tax_code = facts.shared_number != Sign::No && facts.person != Sign::No;
    let dropped: AttributeSet = PERSON.tax_code.into_iter().filter(|_| drops_tax_code).collect();

    let exempt = holder.map_or(AttributeSet::EMPTY, Holder::need_not_have);
    let lacking = rules.required - exempt - (facts.usable - dropped);
    match key(rules, holder, facts, dropped) {
        Ok(kind) if problems.is_empty() && lacking.is_empty() => {
            Ok(Account { level: rules.level.and(facts.level), holder, kind, drops_tax_code })
        }
        key => Err(Refusal {
            problems,
            holder,
            lacking,
            tried: key.err().unwrap_or_default(),
            drops_tax_code,
        }),
    }
}

fn level_problem(minimum: u8, facts: &Facts) -> Option<Problem> {
    match facts.level {
        Some(level) if level < minimum => Some(Problem::LevelTooLow),
        _ if facts.has_unknown_level => Some(Problem::LevelUnknown),
        None => Some(Problem::LevelMissing),
        Some(_) => None,
    }
}

/// The holder, by the names that the policy reads. An unusable value counts here as a usable one
/// does, so that a broken value can refuse a login and can never open another holder's account.
fn apparent_holder(facts: &Facts) -> Holder {
    let has_own_code = facts.tax_code.has_value() && !facts.repeats_company_code;
    match (facts.company_code.has_value(), facts.has_name || has_own_code) {
        (false, _) => Holder::Person,
        (true, false) => Holder::Organisation,
        (true, true) => Holder::Both,
    }
}

fn holder_problem(rules: &Rules, holder: Holder, facts: &Facts) -> Option<Problem> {
    let is_certain = match holder {
        Holder::Person => facts.company == Sign::No,
        Holder::Organisation => facts.person == Sign::No,
        Holder::Both => true,
    };
    let is_listed = rules.holders.iter().any(|holders| holders.listed.contains(&holder));
    match (is_certain, is_listed) {
        (false, _) => Some(Problem::HolderInDoubt),
        (true, false) => Some(Problem::HolderNotAllowed),
        (true, true) => None,
    }
}

/// The kind of the account's key, or else each kind that was tried in vain.
fn key(
    rules: &Rules,
    holder: Option<Holder>,
    facts: &Facts,
    dropped: AttributeSet,
) -> Result<IdentifierKind, Vec<IdentifierKind>> {
    let is_sound = |&(kind, sent): &(IdentifierKind, Sent)| {
        sent == Sent::Usable && !dropped.contains(kind.attribute())
    };
    let made_of = |kind, parts: &[(IdentifierKind, Sent)]| {
        let unsound = Vec::from_iter(parts.iter().filter(|part| !is_sound(part)).map(|it| it.0));
        if unsound.is_empty() { Ok(kind) } else { Err(unsound) }
    };
    match (&rules.holders, holder) {
        (Some(kinds), Some(Holder::Organisation)) => {
            made_of(kinds.organisation, &[(kinds.organisation, facts.company_code)])
        }
        (Some(kinds), Some(Holder::Both)) => made_of(
            kinds.both,
            &[(kinds.tax_code, facts.tax_code), (kinds.both, facts.company_code)],
        ),
        // Only the first kind that came can be the key, even if it came empty or unusable. The next
        // kind would give the same person a second account.
        _ => match facts.key.iter().position(|sent| *sent != Sent::No) {
            Some(first) if is_sound(&(rules.key[first], facts.key[first])) => Ok(rules.key[first]),
            Some(first) => Err(rules.key[..=first].to_vec()),
            None => Err(rules.key.clone()),
        },
    }
}

#[cfg(test)]
#[path = "../../tests/decide/model.rs"]
mod model;
