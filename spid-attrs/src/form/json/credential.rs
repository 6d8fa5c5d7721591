//! Reads the claims of a wallet's credential, by the paths in the table.

use super::value::collect;
use crate::generated::WALLET;
use crate::reading::{Collector, Mapping};
use crate::rule::Remark;
use crate::syntax::json::{Json, Tokens};
use crate::table::{Credential, WalletClaim};
use crate::{Attribute, Code, Form, ReadError, ReadErrorKind, Reading};

/// Whether the object says that it is a credential.
pub(super) fn is_one(object: Json<'_>) -> bool {
    object.members().any(|(key, _)| Some(key) == WALLET.type_claim)
}

pub(super) fn read(object: Json<'_>, mapping: &Mapping) -> Result<Reading, ReadError> {
    let national = credential(object)?.rule().national;
    let mut walk =
        Walk { collector: Collector::new(Form::Wallet, mapping), national, objects: Vec::new() };
    for (key, value) in object.members() {
        let is_passed_over = Some(key) == WALLET.type_claim || WALLET.passed_over.contains(&key);
        if mapping.contains_key(key) || !(is_passed_over || is_undisclosed(key)) {
            walk.claim(key, value);
        }
    }
    Ok(walk.collector.finish())
}

/// The error never quotes the type, since to hold some credentials is personal data in itself.
fn credential(object: Json<'_>) -> Result<Credential, ReadError> {
    let refusal = |message| ReadError::new(ReadErrorKind::Unsupported, message);
    let Some(claim) = WALLET.type_claim else {
        return Err(refusal("the table that was built in has no [wallet]".to_owned()));
    };
    let mut types =
        object.members().filter(|(key, _)| *key == claim).map(|(_, value)| value.only());
    let cause = match types.next().map(|first| first.string().ok_or(first.kind())) {
        None => "it is missing".to_owned(),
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
    Err(refusal(format!("expected `{claim}` to name an identity credential ({choices}); {cause}")))
}

struct Walk<'a> {
    collector: Collector<'a>,
    national: bool,
    /// The first object at each path, as text.
    objects: Vec<(String, String)>,
}

impl Walk<'_> {
    fn claim(&mut self, path: &str, value: Json<'_>) {
        let mapped = self.collector.mapping.get(path);
        value.each(|value| {
            if value.is_object()
                && !value.is_bare()
                && value.members().all(|(key, _)| is_undisclosed(key))
            {
                return;
            }
            match (mapped, rows_below(path).next()) {
                (Some(row), _) => collect(&mut self.collector, *row, value),
                (None, Some(lead)) => self.object(path, lead, value),
                (None, None) => self.value(path, value),
            }
        });
    }

    /// Reads what should be an object. Findings on the whole of it are filed under `lead`.
    fn object(&mut self, path: &str, lead: Attribute, value: Json<'_>) {
        let embedded = Tokens::embedded(value);
        let object = embedded.as_ref().map_or(value, Tokens::root);
        let say = |cause| format!("expected {path} as an object; {cause}");
        if embedded.is_some() {
            self.collector.say(lead, Code::Repaired, say("it is JSON within a string"));
        }
        for (key, value) in object.members().filter(|(key, _)| !is_undisclosed(key)) {
            self.claim(&format!("{path}.{key}"), value);
        }
        if object.is_object() {
            return self.compare_with_earlier(path, object.to_string());
        }
        let is_prose = |text: &str| !text.trim_start().starts_with(['{', '[']);
        match (self.row_for(path, value), value.string()) {
            (Some(claim), Some(text)) if is_prose(text) => {
                let remark = Remark::new(Code::Repaired, say("it is text"));
                let judgement = claim.attribute.row().rule.judge(text, Form::Wallet);
                let judgement = judgement.map(|usable| usable.after(vec![remark]));
                self.collector.judged(claim.attribute, judgement, &text);
            }
            _ => {
                let code = if value.is_null() { Code::Empty } else { Code::Invalid };
                let remark = Remark::new(code, say(&format!("it is {}", value.kind())));
                self.collector.unusable(lead, remark, &value);
            }
        }
    }

    /// Two objects that differ are two answers, not the halves of one.
    fn compare_with_earlier(&mut self, path: &str, object: String) {
        match self.objects.iter().find(|(known, _)| known == path) {
            Some((_, earlier)) if *earlier != object => {
                for row in self.collector.held() & rows_below(path).collect() {
                    self.collector.conflict(row, None);
                }
            }
            Some(_) => {}
            None => self.objects.push((path.to_owned(), object)),
        }
    }

    fn value(&mut self, path: &str, value: Json<'_>) {
        let Some(claim) = self.row_for(path, value) else { return self.unknown(path, value) };
        let text = value.string().map(str::trim);
        let code = text.or(value.digits());
        let stripped = text.and_then(|text| after(text, claim.strip));
        match (claim.codes.iter().find(|(known, _)| Some(*known) == code), stripped) {
            (Some((_, Some(meaning))), _) => self.collector.value(claim.attribute, meaning),
            (Some((_, None)), _) => {
                let remark =
                    Remark::new(Code::NotMapped, "left out: the table has no value for its code");
                self.collector.remark(claim.attribute, remark, Some(&value));
            }
            (None, Some(rest)) => {
                let judgement = claim.attribute.row().rule.judge(rest, Form::Wallet);
                self.collector.judged(claim.attribute, judgement, &value);
            }
            (None, None) => collect(&mut self.collector, claim.attribute, value),
        }
    }

    /// The entry that takes this value at this path.
    fn row_for(&self, path: &str, value: Json<'_>) -> Option<&'static WalletClaim> {
        let text = value.string().unwrap_or_default().trim();
        let entries = || {
            let applies =
                |claim: &&WalletClaim| claim.path == path && (self.national || !claim.national);
            WALLET.claims.iter().filter(applies)
        };
        let by_start = entries().find(|claim| after(text, claim.starts).is_some());
        by_start.or_else(|| entries().find(|claim| claim.starts.is_empty()))
    }

    /// Another state's words say nothing of our rows, so there no name points to one.
    fn unknown(&mut self, path: &str, value: Json<'_>) {
        let unknown_names = &mut self.collector.unknown_names;
        match self.national {
            true => unknown_names.add(path, Some(value.text()), Form::Wallet, true),
            false => {
                unknown_names.set_aside(path, value.text(), "not read in this kind of credential")
            }
        }
    }
}

fn is_undisclosed(key: &str) -> bool {
    WALLET.undisclosed.contains(&key)
}

/// The rows in the object at this path, if the table has such an object.
fn rows_below(path: &str) -> impl Iterator<Item = Attribute> {
    let is_below = move |claim: &&WalletClaim| {
        claim.path.strip_prefix(path).is_some_and(|rest| rest.starts_with('.'))
    };
    WALLET.claims.iter().filter(is_below).map(|claim| claim.attribute)
}

/// What follows a prefix in any case. An empty prefix is none.
fn after<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    (!prefix.is_empty() && start.eq_ignore_ascii_case(prefix)).then_some(rest)
}
