//! Attributes that are lists. A list is stored as the text of a JSON array, such as `["IT","FR"]`.
//! It has at least one item, and no item twice.

use std::borrow::Cow;
use std::collections::BTreeSet;

use serde_json::Value;

use super::{Judgement, Kind, Remark, Rule, Semicolon, Usable};
use crate::{Code, Form};

pub(crate) const REPEATED: &str = "expected different items; one is repeated";

impl Rule {
    #[allow(dead_code, reason = "a table need not have a list")]
    pub const fn list(expected: &'static str, item: &'static Self) -> Self {
        Self {
            kind: Kind::List(item),
            expected,
            regex: None,
            tolerate: None,
            prefix: "",
            prefix_aliases: &[],
            repairs: &[],
            checksum: None,
            number_digits: item.number_digits,
            absent: &[],
            semicolon: Semicolon::Text,
            split_before: None,
            strip: "",
            #[cfg(feature = "sample")]
            sample: &[],
        }
    }

    pub const fn is_list(&self) -> bool {
        matches!(self.kind, Kind::List(_))
    }

    /// For a list, the rule of its items. For any other attribute, this rule.
    pub fn item(&self) -> &Self {
        if let Kind::List(item) = self.kind { item } else { self }
    }

    /// The items of a stored list. A value that is no list is the only item.
    pub fn items<'a>(&self, held: &'a str) -> Vec<Cow<'a, str>> {
        match self.is_list().then(|| parse(held)).flatten() {
            Some(items) => items.into_iter().map(Cow::Owned).collect(),
            None => vec![held.into()],
        }
    }

    /// The text in which a list of these items is stored.
    pub fn array(&self, items: &[impl AsRef<str>]) -> String {
        let value = |item: &str| match (&self.item().kind, item.parse()) {
            (Kind::Boolean, Ok(flag)) => Value::Bool(flag),
            _ => item.into(),
        };
        Value::from_iter(items.iter().map(|item| value(item.as_ref()))).to_string()
    }

    /// Judges a JSON array, or one item. A bad item is left out with a remark, and the others stay.
    pub(super) fn judge_list(&self, sent: &str, form: Form) -> Judgement<'static> {
        let (mut kept, mut remarks) = (Items::default(), Vec::new());
        for text in self.items(sent) {
            for piece in self.item().listed(&text, form) {
                match self.item().judge(piece, form).and_then(|item| self.refuse_nested(item)) {
                    Ok(item) => {
                        remarks.extend(item.remarks);
                        if !kept.add(&item.text) {
                            remarks.push(Remark::new(Code::Duplicate, REPEATED));
                        }
                    }
                    Err(remark) => remarks.push(remark),
                }
            }
        }
        if kept.in_order.is_empty() {
            let worst = remarks.into_iter().max_by_key(|remark| remark.code.severity());
            return Err(worst.unwrap_or_else(|| self.remark(Code::Empty, "it is empty")));
        }
        Ok(Usable { text: self.array(&kept.in_order).into(), remarks })
    }

    /// Refuses an item whose text is a JSON array, since it would be read back as a list.
    fn refuse_nested<'a>(&self, item: Usable<'a>) -> Judgement<'a> {
        match parse(&item.text) {
            Some(_) => Err(self.remark(Code::Invalid, "an item is itself a list")),
            None => Ok(item),
        }
    }

    pub(super) fn conform_list(&self, text: &str) -> Result<String, Remark> {
        self.items(text).iter().try_for_each(|item| self.item().conform(item).map(drop))?;
        let list = self.judge_list(text, Form::Flat)?;
        list.remarks.into_iter().next().map_or(Ok(list.text.into_owned()), Err)
    }

    pub(super) fn can_load_list(&self, text: &str) -> bool {
        let mut seen = Items::default();
        let mut loads =
            |item: &String| self.item().can_load(item) && parse(item).is_none() && seen.add(item);
        parse(text).is_some_and(|items| !items.is_empty() && items.iter().all(&mut loads))
    }
}

/// A list's items without repeats, in the order in which they were sent.
#[derive(Default)]
pub(crate) struct Items {
    pub in_order: Vec<String>,
    seen: BTreeSet<String>,
}

impl Items {
    /// Says whether the item is new.
    pub fn add(&mut self, item: &str) -> bool {
        let is_new = self.seen.insert(item.to_owned());
        self.in_order.extend(is_new.then(|| item.to_owned()));
        is_new
    }
}

/// The items of a JSON array of strings, or of booleans.
fn parse(text: &str) -> Option<Vec<String>> {
    let flags = || {
        Some(serde_json::from_str::<Vec<bool>>(text).ok()?.iter().map(bool::to_string).collect())
    };
    text.trim_start().starts_with('[').then(|| serde_json::from_str(text).ok().or_else(flags))?
}
