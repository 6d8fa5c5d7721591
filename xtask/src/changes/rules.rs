//! Decides exactly whether a new rule takes all that the old one did.

use serde_json::Value;
use spid_attrs::operation::{MAX_VALUE_BYTES, check_character};

use super::keys::{IDENTIFIER, ROW};
use super::language::Language;
use super::value::{items, text, was_and_is};
use super::{Breaks, Changes};

/// Any value that a reader gives: words with single spaces between them.
const TIDY: &str = r"[^\s\p{Cc}]+( [^\s\p{Cc}]+)*";
/// Every day of the calendar from the year 1.
const DATE: &str = "([0-9]{3}[1-9]|[0-9]{2}[1-9]0|[0-9][1-9]00|[1-9]000)-((0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])\
    |(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)\
    |([0-9]{2}(0[48]|[2468][048]|[13579][26])|(0[48]|[2468][048]|[13579][26])00)-02-29";
const ANYTHING: &str = "(?s:.*)";

fn is_same(old: &Value, new: &Value, keys: &str) -> bool {
    keys.split(' ').all(|key| old[key] == new[key])
}

/// The regex of a rule's own values, apart from what its kind demands.
fn own_regex(rule: &Value) -> String {
    let choices = items(&rule["choices"]).iter().map(|it| regex_syntax::escape(text(&it["value"])));
    match text(&rule["kind"]) {
        "choice" => Vec::from_iter(choices).join("|"),
        _ => rule["regex"].as_str().unwrap_or(".+").to_owned(),
    }
}

fn conforming(rule: &Value) -> Result<Language, String> {
    let of_kind = if rule["kind"] == "date" { DATE } else { TIDY };
    Ok(Language::of(&own_regex(rule))?.and(&Language::of(of_kind)?))
}

fn kept(rule: &Value) -> Result<Language, String> {
    let Some(tolerate) = rule["tolerate"].as_str() else { return conforming(rule) };
    Ok(Language::of(tolerate)?.and(&Language::of(TIDY)?).or(&conforming(rule)?))
}

/// Whether a reader would take this text for a value. With `is_key`, its check character counts.
fn is_value(value: &str, rule: &Value, absent: &Value, is_key: bool) -> bool {
    let body = value.strip_prefix(text(&rule["prefix"])).unwrap_or(value);
    let check = check_character(text(&rule["checksum"]), body);
    value != "-"
        && value.len() <= MAX_VALUE_BYTES
        && !items(absent).iter().chain(items(&rule["absent"])).any(|word| word == value)
        && (rule["checksum"].is_null() || check.is_some_and(|is_right| is_right || !is_key))
}

/// Compares the values that a row or a part keeps.
pub fn compare_values(
    changes: &mut Changes,
    name: &str,
    old: &Value,
    new: &Value,
    absent: &Value,
) -> Result<(), String> {
    let witness = |first: &Language, second: &Language| {
        // A part is one word, unless it has `spaces`.
        let fits = |value: &str| old["spaces"] != false || !value.contains(' ');
        first.less(second).shortest(|value| fits(value) && is_value(value, old, absent, false))
    };
    if old["split_regex"] != new["split_regex"] {
        let [before, after] =
            [old, new].map(|it| Language::of(it["split_regex"].as_str().unwrap_or(ANYTHING)));
        if let Some(value) = witness(&before?.and(&kept(old)?), &after?) {
            let text = format!(
                "{name}: `{value}` was kept among surplus words, and now is not; keep the old `split_regex`"
            );
            changes.breaks(Breaks::StoredData, text);
        }
    }
    if old["kind"] != new["kind"]
        || (own_regex(old) == own_regex(new) && is_same(old, new, "tolerate"))
    {
        return Ok(());
    }
    let (before, after) = (kept(old)?, kept(new)?);
    let rule = format!("its rule {}", was_and_is(&spelt(old), &spelt(new)));
    let is_value = |value: &str| is_value(value, new, absent, false);
    let gained = |first: &Language, second: &Language| first.less(second).shortest(is_value);
    if let Some(value) = witness(&before, &after) {
        let text =
            format!("{name}: `{value}` was kept, and now is not; {rule}; {}", advice(old, new));
        changes.breaks(Breaks::StoredData, text);
    } else if let Some(value) = witness(&conforming(old)?, &conforming(new)?) {
        let start = format!("{name}: `{value}` no longer conforms");
        if new["checksum"].is_null() {
            changes.note("narrowed", format!("{start}, and is kept with a warning; {rule}"));
        } else {
            changes
                .breaks(Breaks::Decisions, format!("{start}, so a policy leaves it out; {rule}"));
        }
    } else if let Some(value) = gained(&after, &before) {
        changes.note("widened", format!("{name}: `{value}` is now kept; {rule}"));
    } else if let Some(value) = gained(&conforming(new)?, &conforming(old)?) {
        changes.note("widened", format!("{name}: `{value}` was only tolerated, and now conforms"));
    } else {
        changes.note("changed", format!("{name}: {rule}, which takes the same values"));
    }
    Ok(())
}

/// A rule's regex, with what it tolerates besides.
fn spelt(rule: &Value) -> Value {
    let tolerated = rule["tolerate"].as_str().map(|regex| format!("` tolerating `{regex}"));
    (own_regex(rule) + &tolerated.unwrap_or_default()).into()
}

fn advice(old: &Value, new: &Value) -> String {
    if old["kind"] == "date" {
        return "keep the old `regex`, since a date has no `tolerate`".to_owned();
    }
    let own = own_regex(old);
    let mut pieces = vec![&*own, text(&old["tolerate"]), text(&new["tolerate"])];
    pieces.retain(|piece| {
        !piece.is_empty() && (**piece != own_regex(new) || old["tolerate"].is_null())
    });
    pieces.dedup();
    // A flag such as `(?i)` would reach the pieces after it.
    let grouped = |piece: &&str| {
        if piece.contains("(?") { format!("(?:{piece})") } else { (*piece).to_owned() }
    };
    let regex = Vec::from_iter(pieces.iter().map(grouped)).join("|");
    let quotes = if regex.contains('\'') { "'''" } else { "'" };
    format!("put the old regex in `tolerate`: tolerate = {quotes}{regex}{quotes}")
}

/// A kind of identifier, with the description that it is in.
type Kind<'a> = (&'a Value, &'a Value);

fn row_of<'a>((kind, table): Kind<'a>) -> &'a Value {
    let mut rows = items(&table[ROW.path]).iter();
    rows.find(|row| row["flat"] == kind["attribute"]).unwrap_or(&Value::Null)
}

/// The `when` of each other kind that takes values from this one.
fn rivals<'a>((kind, table): Kind<'a>) -> Vec<&'a str> {
    let is_rival =
        |other: &&Value| kind["when"].is_null() && is_same(kind, other, "attribute holder");
    items(&table[IDENTIFIER.path])
        .iter()
        .filter(is_rival)
        .filter_map(|it| it["when"].as_str())
        .collect()
}

/// The values that give a key of this kind. `longest` multiplies the states, so it may be left out.
fn keys(of: Kind<'_>, with_longest: bool) -> Result<Language, String> {
    let (kind, row) = (of.0, row_of(of));
    let mut keys = if kind["tolerated"] == true { kept(row)? } else { conforming(row)? };
    let ascii = (kind["verbatim"] == true).then_some("[ -~]*");
    for regex in [kind["regex"].as_str(), kind["when"].as_str(), ascii].into_iter().flatten() {
        keys = keys.and(&Language::of(regex)?);
    }
    for regex in kind["placeholder"].as_str().into_iter().chain(rivals(of)) {
        keys = keys.less(&Language::of(regex)?);
    }
    if let Some(most) = kind["longest"].as_u64().filter(|_| with_longest) {
        keys = keys.and(&Language::at_most(most.min(MAX_VALUE_BYTES as u64) as usize));
    }
    Ok(keys)
}

/// Compares the account keys of one kind.
pub fn compare_keys(
    changes: &mut Changes,
    name: &str,
    [old, new]: [Kind<'_>; 2],
) -> Result<(), String> {
    let (old_row, new_row) = (row_of(old), row_of(new));
    if old.0["attribute"] != new.0["attribute"] {
        return Ok(());
    }
    // Each of these can turn what a provider sends into another value, or into none.
    let tolerated = (old.0["tolerated"] == true).then_some("repair");
    for key in ["prefix", "strip", "checksum"].into_iter().chain(tolerated) {
        if old_row[key] != new_row[key] && !(key == "checksum" && new_row[key].is_null()) {
            let row = text(&new_row["flat"]);
            changes.breaks(
                Breaks::AccountKeys,
                format!("{name}: {row} has another `{key}`; keep the old one"),
            );
        }
    }
    if old.0["when"] != new.0["when"] {
        let [before, after] = [old, new].map(|(kind, _)| Language::of(text(&kind["when"])));
        let (before, after) = (before?, after?);
        if let Some(value) = before.less(&after).or(&after.less(&before)).shortest(|_| true) {
            let text = format!(
                "{name}: with another `when`, a login with `{value}` may get another key; keep the old one"
            );
            changes.breaks(Breaks::AccountKeys, text);
        }
    }
    let is_unchanged = is_same(old.0, new.0, "tolerated regex placeholder verbatim longest");
    if is_unchanged
        && is_same(old_row, new_row, "kind regex tolerate choices")
        && rivals(old) == rivals(new)
    {
        return Ok(());
    }
    let with_longest = old.0["longest"] != new.0["longest"];
    let gave_key = |value: &str| {
        is_value(value, old_row, &old.1["values"]["absent"], true)
            && old.0["longest"].as_u64().is_none_or(|most| value.chars().count() as u64 <= most)
    };
    let gives_key = |value: &str| {
        is_value(value, new_row, &new.1["values"]["absent"], true)
            && new.0["longest"].as_u64().is_none_or(|most| value.chars().count() as u64 <= most)
    };
    let own = ["tolerated", "regex", "placeholder", "verbatim", "longest"];
    let differing = own.iter().filter(|key| old.0[key] != new.0[key]);
    let edit = String::from_iter(
        differing.map(|key| format!("; `{key}` {}", was_and_is(&old.0[key], &new.0[key]))),
    );
    let (before, after) = (keys(old, with_longest)?, keys(new, with_longest)?);
    if let Some(value) = before.less(&after).shortest(gave_key) {
        let advice = "keep the old rule, since `tolerate` does not help here";
        changes.breaks(
            Breaks::AccountKeys,
            format!("{name}: `{value}` gave a key, and now does not{edit}; {advice}"),
        );
    } else if let Some(value) = after.less(&before).shortest(gives_key) {
        let advice = "make sure that no two people can have that value";
        changes.breaks(
            Breaks::Decisions,
            format!("{name}: `{value}` gave no key, and now does{edit}; {advice}"),
        );
    } else if old.0["verbatim"] != new.0["verbatim"] {
        changes.breaks(
            Breaks::Decisions,
            format!("{name}: a repaired value may be decided differently{edit}"),
        );
    } else if !is_unchanged {
        changes.note("changed", format!("{name}: it gives the same keys{edit}"));
    }
    Ok(())
}

/// Compares the types that a credential is known by.
pub fn compare_types(
    changes: &mut Changes,
    name: &str,
    old: &Value,
    new: &Value,
) -> Result<(), String> {
    if is_same(old, new, "type other_types") {
        return Ok(());
    }
    let types = |credential: &Value| {
        let usual = Language::of(&regex_syntax::escape(text(&credential["type"])))?;
        Ok::<_, String>(usual.or(&Language::of(text(&credential["other_types"]))?))
    };
    let spelt = |credential: &Value| {
        Value::from_iter(
            ["type", "other_types"].iter().flat_map(|key| items(&credential[key])).cloned(),
        )
    };
    let edit = format!("its list of types {}", was_and_is(&spelt(old), &spelt(new)));
    let (before, after) = (types(old)?, types(new)?);
    if let Some(value) = before.less(&after).shortest(|value| !value.is_empty()) {
        changes.breaks(
            Breaks::Logins,
            format!(
                "{name}: the type `{value}` is no longer read; {edit}; keep it in `other_types`"
            ),
        );
    } else if let Some(value) = after.less(&before).shortest(|value| !value.is_empty()) {
        changes.breaks(
            Breaks::Decisions,
            format!("{name}: the type `{value}` can now sign in; {edit}"),
        );
    } else {
        changes.note("changed", format!("{name}: {edit}, which takes the same ones"));
    }
    Ok(())
}
