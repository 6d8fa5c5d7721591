//! Decides what each key of an object stands for. Either JSON form reads the other's names too.

use super::claims::Claims;
use crate::generated::{OIDC, PERSON};
use crate::reading::{Collector, Mapping};
use crate::rule;
use crate::syntax::json::{Json, Tokens};
use crate::table::{Node, hinted, names};
use crate::{Attribute, AttributeSet, Form, Reading};

pub(super) fn read(object: Json<'_>, form: Form, mapping: &Mapping) -> Reading {
    let mut keys =
        Keys { claims: Claims::new(Collector::new(form, mapping)), object, beside: None };
    for (key, value) in object.members() {
        keys.member(key, value);
    }
    keys.claims.collector.finish()
}

struct Keys<'a> {
    claims: Claims<'a>,
    object: Json<'a>,
    /// What stands beside the last row whose name OIDC uses for the full name.
    beside: Option<(Attribute, Beside<'a>)>,
}

#[derive(Clone, Copy, Default)]
struct Beside<'a> {
    /// The row's own claim.
    claim: bool,
    /// The family name under its claim, and under its SAML name.
    family_claim: Option<&'a str>,
    family_flat: Option<&'a str>,
}

impl<'a> Keys<'a> {
    fn member(&mut self, key: &str, value: Json<'_>) {
        let Collector { form, mapping, .. } = self.claims.collector;
        if let Some(attribute) = mapping.get(key) {
            return self.claims.row(*attribute, value);
        }
        if form == Form::Oidc {
            if let Some(claim) = names::claim(key) {
                return self.claims.claim(claim, value);
            }
            if names::is_protocol_claim(key) {
                return;
            }
        }
        if names::meanings(key).next().is_none() {
            return self.unknown(key, value);
        }
        let row = names::loosely(key).filter(|row| !self.is_full_name(*row, key, value));
        // A word that is both a name and a claim means the claim in OIDC, or when an object came.
        let is_meant = |claim: &&Node| {
            form == Form::Oidc
                || row.is_none()
                || (claim.is_object() && Tokens::holds_object(value))
        };
        match (names::claim_loosely(key).filter(is_meant), row) {
            (Some(claim), _) => {
                let proper = if form == Form::Oidc { claim.key } else { claim.lead().name() };
                self.claims.collector.alias(claim.lead(), proper, key);
                self.claims.claim(claim, value);
            }
            (_, Some(row)) => {
                let proper = row.claim().filter(|_| form == Form::Oidc).unwrap_or(row.name());
                if proper != key {
                    self.claims.collector.alias(row, proper, key);
                }
                self.claims.row(row, value);
            }
            _ => self.unknown(key, value),
        }
    }

    fn unknown(&mut self, key: &str, value: Json<'_>) {
        value.each(|value| self.claims.collector.unknown(key, Some(value.text())));
        if Tokens::holds_object(value) {
            self.look_inside(&mut vec![key.to_owned()], value);
        }
    }

    /// Points to the rows in an object under these keys, and in those below it.
    fn look_inside(&mut self, path: &mut Vec<String>, value: Json<'_>) {
        let embedded = Tokens::embedded(value.only());
        let object = embedded.as_ref().map_or(value.only(), Tokens::root);
        let (mut rows, mut tells) = (AttributeSet::EMPTY, false);
        for (key, value) in object.members() {
            let row = (self.claims.collector.mapping.get(key).copied())
                .or_else(|| {
                    names::claim_loosely(key)
                        .filter(|_| Tokens::holds_object(value))
                        .map(|claim| claim.lead())
                })
                .or_else(|| names::loosely(key).or_else(|| hinted(key, false)));
            match row {
                Some(row) if !rule::is_absent(value.only().text().trim()) => {
                    rows = rows.with(row);
                    // Anything can have a name.
                    tells |= !is_unrelated(key);
                }
                None if Tokens::holds_object(value) => {
                    path.push(key.to_owned());
                    self.look_inside(path, value);
                    path.pop();
                }
                _ => {}
            }
        }
        for row in rows.iter().filter(|_| tells) {
            self.claims.collector.unknown_names.inside(row, path);
        }
    }

    /// Whether a key that SAML uses for the given name may here be OIDC's full name.
    fn is_full_name(&mut self, row: Attribute, key: &str, value: Json<'_>) -> bool {
        if !is_unrelated(key) {
            return false;
        }
        let beside = match self.beside {
            Some((known, beside)) if known == row => beside,
            _ => self.beside.insert((row, Beside::find(row, self.object))).1,
        };
        let extends =
            |family: &str| is_more_than(value.only().string().unwrap_or_default(), family);
        beside.claim
            || match self.claims.collector.form {
                Form::Oidc => {
                    beside.family_claim.is_some() || beside.family_flat.is_none_or(extends)
                }
                _ => beside.family_claim.is_some_and(extends),
            }
    }
}

impl<'a> Beside<'a> {
    fn find(row: Attribute, object: Json<'a>) -> Self {
        let under = |name: Option<&str>| {
            let (_, value) = object
                .members()
                .find(|(key, _)| name.is_some_and(|name| names::alike(name, key)))?;
            Some(value.only().string().unwrap_or_default())
        };
        Self {
            claim: under(row.claim()).is_some(),
            family_claim: under(PERSON.family_name.and_then(Attribute::claim)),
            family_flat: under(PERSON.family_name.map(Attribute::name)),
        }
    }
}

fn is_unrelated(key: &str) -> bool {
    OIDC.unrelated_claims.iter().any(|claim| names::alike(claim, key))
}

/// Whether a name has the words of the family name, and others.
fn is_more_than(name: &str, family: &str) -> bool {
    let words = |text: &str| {
        let letters = text.chars().take(rule::MAX_VALUE_BYTES).filter_map(rule::unaccented);
        let text: String = letters.flat_map(char::to_lowercase).collect();
        let words = text.split(|mark: char| !mark.is_alphabetic()).filter(|word| !word.is_empty());
        words.fold(" ".to_owned(), |all, word| all + word + " ")
    };
    // Checked first, so that many short names beside one long family name stay cheap.
    family.len() < 4 * name.len() && {
        let (name, family) = (words(name), words(family));
        family != " " && name != family && name.contains(&family)
    }
}
