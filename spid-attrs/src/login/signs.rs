//! Finds signs: names that probably hold an attribute, whether or not the policy reads them.
//!
//! `cognome` is a sign of a family name, and so of a person. A sign's value never goes into a
//! result, since a gateway may let its users edit any field. But a decision rests on there being no
//! sign, so this search looks everywhere, and says so if a limit has stopped it.

use super::Source;
use super::facts::Sign;
use super::policy::Rules;
use crate::form::json::{credential, value::is_absent};
use crate::form::saml::Unread;
use crate::generated::WALLET;
use crate::reading::full_name::is_ambiguous_key;
use crate::reading::is_from_client;
use crate::rule::{self, CUT};
use crate::syntax::TooDeep;
use crate::syntax::json::{Json, Tokens, pair};
use crate::table::{hinted, names};
use crate::{Attribute, AttributeSet, Code, Form};

/// How many objects within strings may be open at once. Each is a copy of its text.
const MOST_COPIES: usize = 4;
/// How many characters of a path are kept. A message shows fewer.
const LONGEST_PATH: usize = 256;

/// Where a login's names are.
pub(super) enum Names<'a> {
    /// The Attribute elements that the policy did not read.
    Xml(Unread<'a>),
    Object(Json<'a>),
}

/// One value that probably belongs to an attribute.
pub(super) struct Found {
    pub attribute: Attribute,
    /// The keys that lead to it, joined by dots.
    pub path: String,
    /// Whether its key is the one that means the given name in SAML and the full name in OIDC.
    pub may_be_full_name: bool,
    /// `None` if the value's shape hides its text.
    pub text: Option<String>,
}

#[derive(Default)]
pub(super) struct Signs {
    /// The attributes for which the whole login was searched.
    searched: AttributeSet,
    found: Vec<Found>,
}

impl Signs {
    pub fn search(rules: &Rules, source: Source, names: &Names<'_>, wanted: AttributeSet) -> Self {
        let signs = Self { searched: wanted, found: Vec::new() };
        let mut search = Search { rules, source, wanted, copies: 0, signs };
        match names {
            Names::Object(object) => {
                object.members().for_each(|(key, value)| search.top(key, value))
            }
            Names::Xml(elements) => elements.iter().for_each(|(name, friendly_name, values)| {
                search.element(name, friendly_name, Tokens::of_texts(values).root());
            }),
        }
        search.signs
    }

    pub fn of(&self, rows: impl Into<AttributeSet>) -> impl Iterator<Item = &Found> {
        let rows = rows.into();
        self.found.iter().filter(move |found| rows.contains(found.attribute))
    }

    /// What it means to have found no sign of these attributes.
    pub fn absence(&self, rows: AttributeSet) -> Sign {
        if rows.is_subset(self.searched) { Sign::No } else { Sign::Unknown }
    }
}

/// Whether a text is a value for this attribute, usable or not.
pub(super) fn is_value(row: Attribute, text: &str) -> bool {
    let (rule, text) = (&row.row().rule, text.trim());
    // For a code, `TINIT-` alone and `NULL` mean that there is none. As a name, `NULL` is real.
    let is_no_code = || rule::is_absent_in_any_case(text) || text.eq_ignore_ascii_case(rule.prefix);
    (rule.prefix.is_empty() || !is_no_code())
        && !rule.judge(text, Form::Flat).is_err_and(|why| why.code == Code::Empty)
}

/// A key, and the keys that lead to it.
struct Path<'p> {
    parent: Option<&'p Path<'p>>,
    key: &'p str,
}

impl Path<'_> {
    fn joined(&self) -> String {
        let start = self.parent.map_or(String::new(), |parent| parent.joined() + ".");
        start.chars().chain(self.key.chars()).take(LONGEST_PATH).collect()
    }

    /// Whether it is spelt as this mapped name is, by the given comparison of two keys.
    fn is(&self, name: &str, same: fn(&str, &str) -> bool) -> bool {
        let Some(parent) = self.parent else { return same(name, self.key) };
        let parts = name.len().checked_sub(self.key.len()).and_then(|at| name.split_at_checked(at));
        parts.is_some_and(|(start, last)| {
            same(last, self.key) && start.strip_suffix('.').is_some_and(|it| parent.is(it, same))
        })
    }
}

struct Search<'a> {
    rules: &'a Rules,
    source: Source,
    wanted: AttributeSet,
    copies: usize,
    signs: Signs,
}

impl Search<'_> {
    /// Looks at an Attribute element. Its FriendlyName counts if its Name says nothing.
    fn element(&mut self, name: &str, friendly_name: Option<&str>, values: Json<'_>) {
        let path = Path { parent: None, key: name };
        if let Some(key) = friendly_name.filter(|_| self.meaning(&path, values, true).is_empty()) {
            self.note(&path, self.meaning(&Path { parent: None, key }, values, true), values);
        }
        self.top(name, values);
    }

    /// Looks at a name at the top level, where a gateway may have put its prefix before it.
    fn top(&mut self, name: &str, value: Json<'_>) {
        let (variables, in_headers) = (&self.rules.variables, self.source == Source::Headers);
        let (mut own, mut prefixed, mut rows) = (name, true, AttributeSet::EMPTY);
        if self.source.has_variables() {
            own = variables.without_prefix(name, in_headers);
            // A name in capitals usually belongs to the server or its operator, as `NAME` and
            // `ADMIN_LAST_NAME` do. It must match whole, unless the gateway's names are like that.
            if variables.may_be_servers(name, in_headers) {
                if is_ambiguous_key(own) {
                    return;
                }
                prefixed = variables.maps_capitals;
            }
            rows.extend(variables.behind_other_prefix(name).filter(|_| prefixed).map(|it| it.0));
        }
        let rows = rows | self.meaning(&Path { parent: None, key: own }, value, prefixed);
        let opens = prefixed && may_hold_names(value);
        // A client who could add a sign to the environment could lock a company out. Among headers
        // that cannot be helped, and the client only gets their own login refused.
        if (opens || !(rows & self.wanted).is_empty()) && (in_headers || !is_from_client(name)) {
            let path = Path { parent: None, key: name };
            self.note(&path, rows, value);
            if opens && !(self.source == Source::Wallet && WALLET.passed_over.contains(&name)) {
                self.within(&path, value);
            }
        }
    }

    /// The attributes that a name probably stands for.
    #[inline]
    fn meaning(&self, path: &Path<'_>, value: Json<'_>, prefixed: bool) -> AttributeSet {
        let mut rows = AttributeSet::EMPTY;
        for (theirs, row) in &self.rules.mapping {
            if path.is(theirs, |one, other| one == other) {
                return (*row).into();
            } else if path.is(theirs, names::alike) || names::alike(theirs, path.key) {
                rows = rows.with(*row);
            }
        }
        if self.source == Source::Wallet {
            let entries = value.values().filter_map(|it| credential::entry(false, path.key, it));
            rows.extend(entries.map(|entry| entry.attribute));
        }
        rows.extend(names::any_attribute(path.key).unwrap_or_else(|| hinted(path.key, prefixed)));
        rows
    }

    /// Records each value that a name has for these attributes.
    fn note(&mut self, path: &Path<'_>, rows: AttributeSet, values: Json<'_>) {
        let may_be_full_name = is_ambiguous_key(path.key);
        for (attribute, value) in
            (rows & self.wanted).iter().flat_map(|row| values.values().map(move |it| (row, it)))
        {
            let text = value.string().filter(|_| !value.is_cut()).or(value.digits());
            let has_value = match text {
                Some(text) if self.source.has_variables() => {
                    text.split(';').any(|it| is_value(attribute, it))
                }
                Some(text) => is_value(attribute, text),
                None => !is_blank(value, self.source, attribute),
            };
            if has_value {
                let (path, text) = (path.joined(), text.map(str::to_owned));
                self.signs.found.push(Found { attribute, path, may_be_full_name, text });
            }
        }
    }

    /// Searches an object, each item of a list, or an object that is written within a string.
    fn within(&mut self, parent: &Path<'_>, value: Json<'_>) {
        let text = value.string().unwrap_or_default().trim_ascii_start();
        let is_object_in_text = text.starts_with('{');
        if text == CUT || (is_object_in_text && (value.is_cut() || self.copies == MOST_COPIES)) {
            self.signs.searched = AttributeSet::EMPTY;
        } else if !is_object_in_text {
            self.siblings(parent, || value.members().chain(value.items().filter_map(pair)));
            for (key, member) in value.members().filter(|(_, member)| may_hold_names(*member)) {
                self.within(&Path { parent: Some(parent), key }, member);
            }
            value.items().for_each(|item| self.within(parent, item));
        } else if let Ok(object) = Tokens::parse(text, TooDeep::Skip) {
            self.copies += 1;
            self.within(parent, object.root());
            self.copies -= 1;
        }
    }

    /// Looks at the names of one nested object, or of one list of pairs. They must match whole.
    fn siblings<'j, Members: Iterator<Item = (&'j str, Json<'j>)>>(
        &mut self,
        parent: &Path<'_>,
        members: impl Fn() -> Members,
    ) {
        let claim = names::claim_loosely(parent.key).map_or(&[][..], |claim| claim.members());
        let mut has_attribute = false;
        for (key, value) in members().filter(|(key, _)| !is_ambiguous_key(key)) {
            let path = Path { parent: Some(parent), key };
            let mut rows = self.meaning(&path, value, false);
            rows.extend(claim.iter().find(|it| names::alike(it.key, key)).map(|it| it.lead()));
            has_attribute |= !rows.is_empty() && !value.values().all(is_absent);
            self.note(&path, rows, value);
        }
        // Roles and groups have a name too, so that key is a sign only beside another attribute.
        for (key, value) in members().filter(|(key, _)| has_attribute && is_ambiguous_key(key)) {
            let path = Path { parent: Some(parent), key };
            self.note(&path, self.meaning(&path, value, false), value);
        }
    }
}

fn may_hold_names(value: Json<'_>) -> bool {
    match value.string() {
        Some(text) => matches!(text.as_bytes().trim_ascii_start(), [b'{' | 0, ..]),
        None => {
            value.is_object() || value.items().any(|item| item.is_array() || may_hold_names(item))
        }
    }
}

/// Whether something that is not text stands for no value. An empty object does so only where an
/// object is expected.
fn is_blank(value: Json<'_>, source: Source, row: Attribute) -> bool {
    let is_expected = || row.node().is_some_and(|claim| claim.is_object());
    let is_empty = |(_, member): (_, Json<'_>)| member.values().all(is_absent);
    value.is_null()
        || (source == Source::Wallet && credential::is_kept_back(value))
        || (value.is_object() && is_expected() && value.members().all(is_empty))
}
