//! Puts a decision into words. Nothing here can change one, so it is free to miss things.

use super::decide::{Account, Refusal};
use super::facts::{Sent, Sign};
use super::gather::Login;
use super::outcome::NOT_SENT;
use super::settings::LEVEL_TARGET;
use super::signs::{Found, Names, Signs};
use super::{LoginRefused, Reason, Source};
use crate::generated::{CROSS_CHECKS, LEVEL, PERSON};
use crate::person::Identifier;
use crate::reading::full_name::includes_family_name;
use crate::reading::{Remedy, is_from_client};
use crate::syntax::json::{Json, Tokens};
use crate::table::{Holder, IdentifierKind};
use crate::vocabulary::Printable;
use crate::{Attribute, AttributeSet, Attributes, Code, Finding, Form, Problem};

/// The findings that can explain why an attribute has no value, the most telling first.
const CAUSES: [Code; 6] = [
    Code::Conflict,
    Code::Invalid,
    Code::Checksum,
    Code::Nonconforming,
    Code::Empty,
    Code::NoValue,
];

/// `unfit` has the attributes that a derived struct needs to follow the table, and that do not.
pub(super) fn explain(
    refusal: &Refusal,
    unfit: AttributeSet,
    mut login: Login<'_>,
) -> LoginRefused {
    login.search(AttributeSet::ALL);
    let mut reasons = Vec::from_iter(refusal.lacking.iter().map(|row| reason(&login, row)));
    // Two kinds can share an attribute. The one that was tried last has the better reason.
    for kind in refusal.tried.iter().rev() {
        if reasons.iter().all(|known| known.attribute() != kind.attribute()) {
            reasons.push(reason_for_key(&login, *kind));
        }
    }
    let message = "it is required to follow the table, and does not";
    let others = unfit - reasons.iter().map(Reason::attribute).collect();
    reasons.extend(others.iter().map(|row| Reason::new(row, Code::Nonconforming, message)));
    reasons.sort_by_key(Reason::attribute);

    let mut problems = Vec::from_iter(reasons.iter_mut().map(|it| name_cause(&login, it)));
    if let Some((problem, cause)) =
        identity_not_taken(&login, refusal).filter(|_| !reasons.is_empty())
    {
        let is_of_key =
            |it: &Reason| refusal.tried.iter().any(|kind| kind.attribute() == it.attribute());
        let first = reasons.iter().position(is_of_key).unwrap_or(0);
        if problem < problems[first] {
            problems[first] = problem;
            reasons[first].message =
                format!("{cause}; {}", reasons[first].message.replace(NOT_SENT, "it was not sent"));
        }
    }
    let on_login =
        refusal.problems.iter().map(|it| (*it, finding(&login, *it, refusal.holder))).collect();
    LoginRefused::new(on_login, problems.into_iter().zip(reasons).collect(), login.reading.findings)
}

/// The warnings for a login that was admitted, and may have opened an account that was not meant.
pub(super) fn warnings(account: &Account, login: &Login<'_>) -> Vec<Finding> {
    let mut warnings = Vec::new();
    if matches!(account.holder, Some(Holder::Organisation | Holder::Both)) {
        return warnings;
    }
    for &kind in login.rules.key.iter().take_while(|kind| **kind != account.kind) {
        let is_meant =
            |found: &&Found| found.text.as_ref().is_some_and(|it| kind.is_meant_by(it.trim()));
        if let Some(found) = misnamed(login, kind.attribute()).find(is_meant) {
            let (used, advice) = (account.kind, advice(login, found));
            let message = format!(
                "the key is of the kind {used} and not {kind}, but {advice}. Do so before you have accounts, since it changes their keys"
            );
            warnings.push(Finding::about(kind.attribute(), Code::Misnamed, message));
        }
    }
    if let (Some(_), Some(row)) = (account.holder, PERSON.company_name)
        && login.sign(row.into()) == Sign::Yes
    {
        let message = "a company's name was sent without its tax code, so this is the person's own \
            account; if they act for the company, check that the provider and any gateway send that code";
        warnings.push(Finding::about(row, Code::Holder, message));
    }
    warnings
}

/// The finding on a person's tax code that is, or may be, an organisation's number.
pub(super) fn shared_number(row: Attribute, sign: Sign) -> Finding {
    let message = match sign {
        Sign::Yes => {
            "it is the organisation's number, so everyone who acts for it would share this key"
        }
        _ => {
            "it may be an organisation's number, and the part of the login that would show it cannot be read"
        }
    };
    Finding::about(row, Code::Invalid, message)
}

/// The finding for a problem of the login as a whole.
fn finding(login: &Login<'_>, problem: Problem, holder: Option<Holder>) -> Finding {
    let level = &login.reading.level;
    let (code, message) = match (problem, holder) {
        (Problem::HolderNotAllowed, Some(holder)) => {
            (Code::Holder, format!("the holder is `{holder}`, which `holders` does not list"))
        }
        (Problem::HolderInDoubt, _) => (Code::Holder, doubt(login, holder)),
        (Problem::LevelTooLow, _) => {
            let level = level.lowest.unwrap_or_default();
            (Code::Level, format!("the level is {level}, which is below the policy's"))
        }
        (Problem::LevelUnknown, _) => {
            let level = level.unknown.as_deref().unwrap_or_default();
            let advice = "if it is a level of your gateway's, give it its number in `levels`";
            (Code::Level, format!("the level is {level}, which the policy does not know; {advice}"))
        }
        (Problem::SubjectMismatch, _) => {
            let message = "the ID token and the userinfo do not name the same subject, or one of \
                them names none; pass both from the same login";
            (Code::Subject, message.to_owned())
        }
        _ => (Code::Level, format!("no level was sent; {}", where_the_level_is(login))),
    };
    Finding::whole(code, message)
}

/// This never quotes a level's value, since passing the one that was requested would check nothing.
fn where_the_level_is(login: &Login<'_>) -> String {
    let (rules, claim) = (login.rules, LEVEL.oidc.unwrap_or_default());
    let quoted = |name: &str| format!("`{}`", Printable::key(name));
    let place = match (&rules.level_name, login.source, &login.names) {
        (name, ..) if login.id_token.is_some() => {
            format!("the ID token must state it in {}", quoted(name.as_deref().unwrap_or(claim)))
        }
        (Some(name), ..) => format!("the policy reads it from {}", quoted(name)),
        (_, _, Names::Xml(_)) => format!("an Assertion states it in {}", LEVEL.saml.join("/")),
        (_, Source::Oidc, _) => {
            format!("the ID token states it in `{claim}`, so pass its claims as `id_token`")
        }
        (_, Source::Environment | Source::Headers, _) => {
            format!(
                "the gateway states it in {}",
                quoted(rules.variables.level.as_deref().unwrap_or_default())
            )
        }
        _ => "this source has no usual place for it".to_owned(),
    };
    match name_with_level(login) {
        Some(name) if name == LEVEL_TARGET => {
            format!("{place}. `{name}` holds a level, which the policy does not read there")
        }
        Some(name) => format!(
            "{place}. {} holds a level; if that can be trusted, map that name to `{LEVEL_TARGET}`",
            quoted(&name)
        ),
        None => {
            format!("{place}. Otherwise, pass as `acr` the value that the provider answered with")
        }
    }
}

/// The first name that holds one of the table's levels, and that a client cannot set.
fn name_with_level(login: &Login<'_>) -> Option<String> {
    /// The starts of the variables in which a server puts parts of the client's request.
    const OF_REQUEST: [&str; 6] = ["QUERY_", "CONTENT_", "PATH_", "REQUEST_", "PHP_AUTH_", "argv"];
    fn path((key, value): (&str, Json<'_>)) -> Option<String> {
        value.values().find_map(|item| match item.string() {
            Some(text) => LEVEL.number(text.trim()).map(|_| key.to_owned()),
            None => Some(format!("{key}.{}", item.members().find_map(path)?)),
        })
    }
    let is_trusted =
        |name: &str| !is_from_client(name) && !OF_REQUEST.iter().any(|it| name.contains(it));
    let name = match &login.names {
        _ if login.source == Source::Headers => None,
        Names::Xml(elements) => elements
            .iter()
            .find_map(|(name, _, values)| path((name, Tokens::of_texts(values).root()))),
        Names::Object(object) => {
            login.id_token.unwrap_or(*object).members().filter(|it| is_trusted(it.0)).find_map(path)
        }
    }?;
    Some(login.rules.variables.without_prefix(&name, false).to_owned())
}

fn doubt(login: &Login<'_>, holder: Option<Holder>) -> String {
    let roles = &login.rules.roles;
    let (seems, found) = match holder {
        Some(Holder::Person) => ("a person's", login.signs.of(roles.company_code).next()),
        _ => ("an organisation's", login.sign_of_person()),
    };
    let read = roles
        .personal
        .iter()
        .find(|row| holder != Some(Holder::Person) && login.came((*row).into()));
    let cause = match (read, found) {
        (Some(row), _) => format!("it has {row}"),
        (None, Some(found)) => {
            format!("it seems to have {}: {}", found.attribute, advice(login, found))
        }
        (None, None) => "some of it is too large or too deeply nested to be searched".to_owned(),
    };
    format!("the holder is in doubt: the login looks like {seems} own, but {cause}")
}

/// Why an attribute has no accepted value, as far as its own findings show.
fn reason(login: &Login<'_>, row: Attribute) -> Reason {
    let with_code = |code: &Code| login.reading.findings_on(row).find(|it| it.code() == *code);
    match CAUSES.iter().find_map(with_code) {
        Some(finding) if matches!(finding.code(), Code::Empty | Code::NoValue) => {
            Reason::new(row, Code::Missing, "it was sent with no value")
        }
        Some(finding) => Reason::new(row, finding.code(), finding.message()),
        None => Reason::new(row, Code::Missing, NOT_SENT),
    }
}

fn reason_for_key(login: &Login<'_>, kind: IdentifierKind) -> Reason {
    let row = kind.attribute();
    let cause = match login.reading.attributes.get(row) {
        None if login.sent(kind) != Sent::No || !login.came(row.into()) => {
            return reason(login, row);
        }
        Some(value) if kind.rule().holder != Holder::Person || kind.is_meant_by(value) => {
            if !login.reading.values_sent(row).all(|sent| Identifier::is_as_due(kind, sent)) {
                "; it has a character that is not printable ASCII"
            } else if Identifier::is_placeholder(kind, value)
                || row.row().rule.conform(value).is_ok()
            {
                // A value that follows the attribute's rule and not the kind's is like AAAA0000000000.
                "; it is taken for a placeholder"
            } else {
                ""
            }
        }
        _ => {
            return Reason::new(
                row,
                Code::Missing,
                format!("no identifier of the kind {kind} was sent"),
            );
        }
    };
    Reason::new(
        row,
        Code::Invalid,
        format!("it is not a usable identifier of the kind {kind}{cause}"),
    )
}

/// Gives a reason its real cause, if the rest of the login shows one, and says which problem it is.
fn name_cause(login: &Login<'_>, reason: &mut Reason) -> Problem {
    let row = reason.attribute();
    if reason.code() != Code::Missing {
        reason
            .message
            .extend(stand_in(login, row).map(|other| format!("; in its place came {other}")));
        return Problem::AttributeInvalid;
    }
    if let Some(verified) = row.row().verifies.filter(|_| !login.rules.asked.contains(row)) {
        reason.message =
            format!("it is not read, since it is not about the value that is mapped to {verified}");
    } else if let Some(found) = misnamed(login, row).min_by_key(|found| found.may_be_full_name) {
        let left_out = login.reading.findings_on(row).any(|it| it.code() == Code::Misnamed);
        let start = if left_out { "it holds the full name, which is never split; " } else { "" };
        reason.message = start.to_owned() + &advice(login, found);
        return Problem::AttributeMisnamed;
    } else if login.id_token.is_some_and(|token| {
        Signs::search(login.rules, login.source, &Names::Object(token), row.into()).of(row).count()
            > 0
    }) {
        reason.message = "it is in the ID token, and attributes are read from the userinfo alone; request it there".into();
    } else if has_no_such_name(login, row) {
        reason.message =
            "the person has none, as XXX in the tax code shows; make it optional".into();
    }
    Problem::AttributeMissing
}

/// The values that probably belong to this attribute, and that the policy did not read.
fn misnamed<'l>(login: &'l Login<'_>, row: Attribute) -> impl Iterator<Item = &'l Found> {
    let kinds = move || login.rules.key.iter().filter(move |kind| kind.attribute() == row);
    let would_help = move |text: &str| {
        login.reading.values_sent(row).all(|read| read != text)
            && (kinds().next().is_none() || kinds().any(|kind| kind.is_meant_by(text.trim())))
    };
    let found = login.signs.of(row).filter(|_| !login.is_foreign);
    found.filter(move |found| found.text.as_deref().is_some_and(would_help))
}

/// Says where a value came, and how to read it. It never advises a name that a client can set.
fn advice(login: &Login<'_>, found: &Found) -> String {
    let (rules, row, shown) = (login.rules, found.attribute, Printable::key(&found.path));
    let in_environment = login.source == Source::Environment;
    let name = if in_environment {
        rules.variables.without_prefix(&found.path, false)
    } else {
        &found.path
    };
    let prefix =
        rules.variables.behind_other_prefix(&found.path).filter(|it| in_environment && it.0 == row);
    let mapped = rules.mapping.iter().find(|(_, ours)| **ours == row);
    let family = PERSON.family_name.and_then(|row| login.any_text(row.into()).next());
    let is_full_name = found
        .text
        .as_ref()
        .zip(family)
        .is_some_and(|(name, family)| includes_family_name(name, family));
    let remedy = Remedy::Map(name.to_owned(), row);
    let remedy = match (prefix, mapped) {
        _ if login.source == Source::Headers => {
            return "another header probably holds it; a client can set any header that the gateway \
                does not guard, so correct the gateway's attribute map".to_owned();
        }
        _ if found.may_be_full_name && is_full_name => {
            return format!("`{shown}` holds the full name, which is never split");
        }
        (Some((_, "")), _) => {
            return "it came with no prefix; remove the policy's `prefix`".to_owned();
        }
        (Some((_, prefix)), _) => {
            let prefix = Printable::key(prefix);
            return format!(
                "it came behind `{prefix}`; if the gateway sets such names, make that the policy's `prefix`"
            );
        }
        (None, Some((theirs, _))) if theirs != name => {
            let theirs = Printable::key(theirs);
            return format!(
                "`{shown}` probably holds it, and the policy reads it only from `{theirs}`; correct the `map`"
            );
        }
        _ if remedy.can_be_shown() => remedy.to_string(),
        _ => "add that name to the policy's `map`".to_owned(),
    };
    format!("`{shown}` probably holds it; if that can be trusted, {remedy}")
}

fn has_no_such_name(login: &Login<'_>, row: Attribute) -> bool {
    let mut attributes = Attributes::default();
    for code in login.rules.roles.tax_code {
        let usable =
            login.any_text(code.into()).find_map(|it| code.row().rule.judge(it, Form::Flat).ok());
        attributes.put(code, usable.as_ref().map(|usable| &*usable.text));
    }
    CROSS_CHECKS.iter().any(|check| check.shows_none(row, &attributes))
}

/// The cause, if nothing is wrong with the identity, and the policy does not take its kind.
fn identity_not_taken(login: &Login<'_>, refusal: &Refusal) -> Option<(Problem, String)> {
    let (rules, roles) = (login.rules, &login.rules.roles);
    if rules.holders.is_none()
        && login.sign(roles.company_code) == Sign::Yes
        && login.person() == Sign::No
        && !login.came(roles.tax_code)
    {
        let cause =
            "a company's tax code was sent, and no person; to admit organisations, set `holders`";
        return Some((Problem::HolderNotAllowed, cause.to_owned()));
    }
    let has_own_key = matches!(refusal.holder, Some(Holder::Organisation | Holder::Both));
    if login.is_foreign || has_own_key || rules.key.iter().any(|kind| login.sent(*kind).has_value())
    {
        return None;
    }
    // Every SPID login has a SPID code, so that alone shows no other kind of identity.
    let was_sent = |kind: &&IdentifierKind| {
        let row = kind.attribute();
        (kind.rule().tolerated || !row.is_agid() || roles.tax_code.contains(row))
            && !rules.key.contains(kind)
            && login.any_text(row.into()).any(|text| kind.is_meant_by(text.trim()))
    };
    let kind = IdentifierKind::ALL.iter().find(was_sent)?;
    let cause =
        format!("an identifier of the kind {kind} came instead; to admit it, add {kind} to `key`");
    Some((Problem::KeyNotAllowed, cause))
}

/// What an unusable value is, if it is plainly another identifier.
fn stand_in(login: &Login<'_>, row: Attribute) -> Option<String> {
    let others = |other: &Attribute| other.row().rule.prefix != row.row().rule.prefix;
    login.reading.values_sent(row).map(str::trim).find_map(|sent| {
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
