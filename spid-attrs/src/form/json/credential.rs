//! What is special about a wallet's credential: its type, and how its values become attributes.

use super::value::{collect, is_absent};
use super::{Walker, mapped};
use crate::generated::WALLET;
use crate::reading::{Collector, How};
use crate::rule::{self, Remark};
use crate::syntax::json::Json;
use crate::table::{Credential, Node, WalletClaim, names};
use crate::{Code, Form, ReadError};

/// Whether the object says that it is a credential.
pub(super) fn is_one(object: Json<'_>) -> bool {
    WALLET.type_claim.is_some_and(|key| object.get(key).is_some())
}

pub(super) fn read(object: Json<'_>, collector: &mut Collector<'_>) -> Result<(), ReadError> {
    let selection = collector.selection;
    collector.is_foreign = !kind(object)?.rule().national || names_another_country(object);
    let mut walker = Walker::new(collector);
    let mut numbers = None;
    for (key, value) in object.members() {
        let is_about_credential =
            Some(key) == WALLET.type_claim || WALLET.passed_over.contains(&key);
        match (selection.mapping.get(key), node_at(WALLET.nodes, key)) {
            (Some(attribute), _) => walker.mapped(*attribute, value),
            _ if is_about_credential || is_undisclosed(key) => {}
            (None, Some(node)) if !node.is_object() && appended_path(node).is_some() => {
                walker.wanted = selection.counts(How::Exact);
                let number = appended_value(node, object, true, &mut numbers);
                self::value(&mut walker, node.path, value, number);
            }
            (None, Some(node)) => walker.claim(node, value, selection.counts(How::Exact)),
            (None, None) => unknown(&mut walker, key, value),
        }
    }
    mapped::read_paths(&mut walker, object);
    Ok(())
}

/// The kind of credential. An error never quotes the type: to hold a disability card, for example,
/// is personal data in itself.
fn kind(object: Json<'_>) -> Result<Credential, ReadError> {
    let Some(claim) = WALLET.type_claim else {
        return Err(ReadError::unsupported("the table that was built in has no [wallet]"));
    };
    let mut types =
        object.members().filter(|(key, _)| *key == claim).map(|(_, value)| value.only());
    let cause = match types.next().map(|first| first.string().ok_or(first.kind())) {
        None => {
            "it is missing. A verifier such as pyeudiw returns it only if the query asks for it, \
                 as a simple query does; never add it by hand"
                .to_owned()
        }
        Some(Err(kind)) => format!("it is {kind}"),
        Some(Ok(first)) if types.any(|other| other.string() != Some(first)) => {
            "several differ".to_owned()
        }
        Some(Ok(first)) => match Credential::of(first.trim()) {
            Some(credential) => return Ok(credential),
            None => "it names another, which is no sign-in".to_owned(),
        },
    };
    let choices = Credential::choices();
    Err(ReadError::unsupported(format!(
        "expected `{claim}` to name an identity credential ({choices}); {cause}"
    )))
}

/// Whether the credential says that another state issued it. A country that cannot be read is not
/// taken for ours.
fn names_another_country(object: Json<'_>) -> bool {
    let is_ours = |text| WALLET.countries.iter().any(|country| names::alike(country, text));
    let stated = object.members().filter(|(key, _)| Some(*key) == WALLET.country_claim);
    !stated
        .flat_map(|(_, value)| value.values())
        .all(|value| is_absent(value) || value.string().is_some_and(is_ours))
}

/// A verifier may flatten a claim, and send `address.locality` as one key.
fn node_at(nodes: &'static [Node], path: &str) -> Option<&'static Node> {
    let node = nodes.iter().find(|node| {
        path.strip_prefix(node.path).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    })?;
    if node.path == path { Some(node) } else { node_at(node.members(), path) }
}

/// Whether a key stands for what the holder kept back, as `_sd` does.
pub(super) fn is_undisclosed(key: &str) -> bool {
    WALLET.undisclosed.contains(&key)
}

/// Whether a value is an object of which the holder has disclosed nothing.
pub(crate) fn is_kept_back(value: Json<'_>) -> bool {
    value.is_object() && value.members().all(|(key, _)| is_undisclosed(key))
}

/// The table's entry for this value at this path. One path can serve two attributes, which are told
/// apart by how the value starts.
pub(crate) fn entry(is_foreign: bool, path: &str, value: Json<'_>) -> Option<&'static WalletClaim> {
    let text = value.string().unwrap_or_default().trim();
    let applies = |claim: &&WalletClaim| claim.path == path && !(is_foreign && claim.national);
    let entries = || WALLET.claims.iter().filter(applies);
    let by_start = entries().find(|claim| after(text, claim.starts).is_some());
    by_start.or_else(|| entries().find(|claim| claim.starts.is_empty()))
}

/// Reads the values at a path of the table. `appended` is a house number to add, or `null`.
pub(super) fn value(walker: &mut Walker<'_, '_>, path: &str, values: Json<'_>, appended: Json<'_>) {
    for value in walker.single_values(values) {
        match entry(walker.collector.is_foreign, path, value) {
            Some(claim) if walker.wanted.contains(claim.attribute) => {
                translate(walker.collector, claim, value, appended)
            }
            Some(_) => {}
            None => unknown(walker, path, value),
        }
    }
}

/// Applies an entry's codes, its prefix to strip or its appended value, and collects the result.
fn translate(
    collector: &mut Collector<'_>,
    claim: &WalletClaim,
    value: Json<'_>,
    appended: Json<'_>,
) {
    let (attribute, text) = (claim.attribute, value.string().map(str::trim));
    let code = claim.codes.iter().find(|(code, _)| Some(*code) == text.or(value.digits()));
    let changed = match code {
        Some((_, Some(meaning))) => Some((*meaning).to_owned()),
        Some((_, None)) => {
            let remark =
                Remark::new(Code::NotMapped, "left out: the table has no value for its code");
            return collector.remark(attribute, remark, Some(&value));
        }
        None => text.and_then(|text| {
            after(text, claim.strip).map(str::to_owned).or_else(|| with_number(text, appended))
        }),
    };
    match changed {
        Some(text) => {
            collector.judged(attribute, attribute.row().rule.judge(&text, Form::Wallet), &value)
        }
        None => collect(collector, attribute, value),
    }
}

/// The path of the value that the table adds to this member's.
fn appended_path(member: &Node) -> Option<&'static str> {
    WALLET.claims.iter().find_map(|claim| claim.append.filter(|_| claim.path == member.path))
}

/// The value in `object` that the table adds to this member's, or `null`. Several that differ are no
/// value. `found` keeps the answer, since a hostile object may repeat the member many times.
pub(super) fn appended_value<'a>(
    member: &Node,
    object: Json<'a>,
    is_dotted: bool,
    found: &mut Option<(&'static str, Json<'a>)>,
) -> Json<'a> {
    let Some(path) = appended_path(member) else { return Json::NULL };
    let key = if is_dotted { path } else { path.rsplit('.').next().unwrap_or(path) };
    found.take_if(|(known, _)| *known != key);
    let search = || {
        let mut values =
            object.members().filter(|(name, _)| *name == key).flat_map(|(_, value)| value.values());
        let first = values.next().unwrap_or(Json::NULL);
        let scalar = |value: Json<'a>| value.string().or(value.digits());
        (key, if values.all(|other| scalar(other) == scalar(first)) { first } else { Json::NULL })
    };
    found.get_or_insert_with(search).1
}

/// A street with its house number, unless it already starts or ends with that as a word.
fn with_number(street: &str, number: Json<'_>) -> Option<String> {
    let number = number
        .string()
        .or(number.digits())
        .filter(|text| text.len() <= rule::MAX_VALUE_BYTES)?
        .trim();
    let (small_street, small_number) = (street.to_lowercase(), number.to_lowercase());
    let is_there = small_street
        .strip_prefix(&small_number)
        .is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
        || small_street
            .strip_suffix(&small_number)
            .is_some_and(|rest| !rest.ends_with(char::is_alphanumeric));
    (!is_there && !rule::is_absent(street) && !rule::is_absent(number))
        .then(|| format!("{street} {number}"))
}

/// Notes a claim that is not read. Another state's names need not mean what ours do, so there no
/// name is a candidate for an attribute.
pub(super) fn unknown(walker: &mut Walker<'_, '_>, path: &str, value: Json<'_>) {
    let values = walker.disclosed(value).map(Json::text);
    if walker.disclosed(value).next().is_none()
        || WALLET.claims.iter().any(|claim| claim.append == Some(path))
    {
        return;
    }
    if !walker.collector.is_foreign {
        walker.collector.unknown(path, values, true);
    } else if let Some(advice) = &mut walker.collector.advice {
        advice.not_read(path, values, "not read in this kind of credential");
    }
}

/// What follows a prefix, in any letter case. An empty prefix never matches.
fn after<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    (!prefix.is_empty() && start.eq_ignore_ascii_case(prefix)).then_some(rest)
}
