//! What a reader and its advice make of a login. A policy reads only the names that it asked for,
//! so this is how it learns what else came.

use super::Source;
use super::attempt::Body;
use super::policy::Rules;
use crate::reading::{Advice, Candidate, Collector, Remedy, is_from_client};
use crate::vocabulary::Printable;
use crate::{Attribute, Reading};

pub(super) struct SecondLook<'a> {
    rules: &'a Rules,
    pub reading: Reading,
    pub advice: Advice,
    /// Each asked attribute whose variable came behind another prefix, with that prefix and its value.
    prefixes: Vec<(Attribute, &'a str, &'a str)>,
}

/// A value that came under a name which the policy does not read.
pub(super) struct Misnamed {
    /// Which name, in words that can be logged.
    pub seen: String,
    /// The setting that would read it.
    pub remedy: String,
}

impl<'a> SecondLook<'a> {
    /// `None` for headers, since a client can set each name that the gateway does not guard, and
    /// for XML that a reader would refuse.
    pub fn take(rules: &'a Rules, source: Source, body: Body<'a>) -> Option<Self> {
        let mut collector = Collector::for_reader(source.form(), &rules.mapping);
        let (reading, prefixes) = match (source, body) {
            (Source::Headers, _) => return None,
            (Source::Environment, Body::Object(object)) => (
                rules.variables.read_all(object, &mut collector),
                rules.variables.other_prefixes(object),
            ),
            _ => (body.read_into(&mut collector).ok()?, Vec::new()),
        };
        Some(Self { rules, reading, advice: collector.advice?, prefixes })
    }

    /// Another name that has a value for this attribute, which `fits`. It is never one that a client
    /// can set.
    pub fn misnamed(&self, row: Attribute, fits: impl Fn(&str) -> bool) -> Option<Misnamed> {
        let map = |seen: String, name: String| {
            let remedy = Remedy::Map(name, row);
            let remedy = if remedy.can_be_shown() { remedy.to_string() } else { "map it".into() };
            Misnamed { seen, remedy: format!("if that can be trusted, {remedy}") }
        };
        let was_read = self.reading.values_sent(row).any(&fits);
        if let Some(name) = self.advice.aliases.get(&row).filter(|_| was_read) {
            return Some(map(format!("it came as `{}`", Printable::key(name)), name.clone()));
        }
        if let Some((theirs, _)) = self.rules.mapping.iter().find(|(_, ours)| **ours == row)
            && was_read
        {
            let theirs = Printable::key(theirs);
            let remedy = format!("the policy reads it only from `{theirs}`, which is mapped to it");
            return Some(Misnamed { seen: "it came under the table's name".to_owned(), remedy });
        }
        let candidate = self.advice.candidates(row).find(|candidate| {
            fits(&candidate.value)
                && !self.advice.is_full_name(candidate, &self.reading.attributes)
                && !is_from_client(&candidate.path())
        })?;
        let path = candidate.path();
        Some(map(format!("`{}` probably holds it", Printable::key(&path)), path))
    }

    /// The advice for an attribute whose variable came behind another prefix than the policy's.
    pub fn other_prefix(&self, row: Attribute, fits: impl Fn(&str) -> bool) -> Option<String> {
        Some(match self.prefixes.iter().find(|(known, _, value)| *known == row && fits(value))?.1 {
            "" => "it came with no prefix; remove the policy's `prefix`".to_owned(),
            prefix => format!(
                "it came behind `{}`; if the gateway sets such names, make that the policy's `prefix`",
                Printable::key(prefix)
            ),
        })
    }

    /// The key under which the person's full name came in place of this attribute.
    pub fn full_name_key(&self, row: Attribute) -> Option<Printable<'_>> {
        let is_it =
            |candidate: &&Candidate| self.advice.is_full_name(candidate, &self.reading.attributes);
        let unread = || Some(&*self.advice.candidates(row).find(is_it)?.key);
        self.advice
            .full_name
            .filter(|dropped| *dropped == row)
            .map(|row| row.name())
            .or_else(unread)
            .map(Printable::key)
    }
}
