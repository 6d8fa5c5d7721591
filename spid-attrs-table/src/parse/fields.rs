//! Typed access to one TOML table. A wrong key or type is recorded, and reading goes on.

use toml::Spanned;
use toml::de::{DeString, DeValue};

use crate::fault::{self, Faults};
use crate::model::Text;

pub type Value<'a> = Spanned<DeValue<'a>>;

pub struct Fields<'a> {
    pub at: usize,
    pub faults: &'a Faults,
    /// A key repeats when one table lies over another. The upper one comes last.
    entries: Vec<(&'static str, &'a Value<'a>)>,
}

impl<'a> Fields<'a> {
    /// A misspelt key is reported, then read as the key it resembles: one slip, one error.
    pub fn new(value: &'a Value<'a>, keys: &[&'static str], faults: &'a Faults) -> Option<Self> {
        let at = value.span().start;
        let table = expect(value, "a table", DeValue::as_table, faults)?;
        let unused: Vec<_> = keys.iter().copied().filter(|key| !table.contains_key(*key)).collect();
        let mut entries = Vec::new();
        for (key, value) in table {
            let word = Text { value: key.get_ref().to_string(), at: key.span().start };
            let meant = match faults.position(&word, "key", keys) {
                Some(index) => Some(keys[index]),
                None => fault::closest(&word.value, &unused),
            };
            entries.extend(meant.map(|key| (key, value)));
        }
        Some(Self { at, faults, entries })
    }

    /// Lays another table over this one: its lists add to ours, and its other values replace ours.
    pub fn under(mut self, upper: Self) -> Self {
        self.entries.extend(upper.entries);
        Self { at: upper.at, ..self }
    }

    /// Lays only these keys of another table over this one.
    pub fn amend(&mut self, upper: &Self, keys: &[&str]) {
        self.entries.extend(upper.entries.iter().filter(|(key, _)| keys.contains(key)));
    }

    pub fn keys(&self) -> impl Iterator<Item = &'static str> {
        self.entries.iter().map(|(key, _)| *key)
    }

    /// A key's value in each layer, the lowest first.
    pub fn layers(&self, key: &str) -> impl Iterator<Item = &'a Value<'a>> {
        self.entries.iter().filter(move |(name, _)| *name == key).map(|(_, value)| *value)
    }

    pub fn get(&self, key: &str) -> Option<&'a Value<'a>> {
        self.layers(key).last()
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// The offset of a key's value, or else of the table.
    pub fn place(&self, key: &str) -> usize {
        self.get(key).map_or(self.at, |value| value.span().start)
    }

    /// Reports, as one fault, the keys that are absent. Each comes with a value to imitate.
    pub fn require(&self, keys: &[(&str, &str)]) {
        let (names, lines): (Vec<String>, Vec<String>) = keys
            .iter()
            .filter(|(key, _)| !self.has(key))
            .map(|(key, example)| (format!("`{key}`"), format!("`{key} = {example}`")))
            .unzip();
        if !names.is_empty() {
            let problem = format!("missing key {}", names.join(", "));
            self.faults.add(self.at, problem, format!("add {}", lines.join(" and ")));
        }
    }

    /// Reports those of `keys` that are present.
    pub fn forbid(&self, keys: &[&str], reason: &str) {
        for key in keys.iter().filter(|key| self.has(key)) {
            self.faults.add(self.place(key), format!("`{key}` {reason}"), "remove it");
        }
    }

    pub fn text(&self, key: &str) -> Option<Text> {
        text(self.get(key)?, self.faults)
    }

    pub fn string(&self, key: &str) -> String {
        self.text(key).unwrap_or_default().value
    }

    /// Free text, on one line.
    pub fn prose(&self, key: &str) -> String {
        self.string(key).split_whitespace().collect::<Vec<&str>>().join(" ")
    }

    pub fn texts(&self, key: &str) -> Vec<Text> {
        self.list(key).iter().filter_map(|value| text(value, self.faults)).collect()
    }

    pub fn flag(&self, key: &str) -> bool {
        self.get(key)
            .and_then(|value| expect(value, "true or false", DeValue::as_bool, self.faults))
            .unwrap_or(false)
    }

    pub fn number(&self, key: &str) -> Option<usize> {
        let whole = |value: &DeValue<'_>| {
            usize::from_str_radix(value.as_integer()?.as_str(), value.as_integer()?.radix()).ok()
        };
        expect(self.get(key)?, "a whole number", whole, self.faults)
    }

    pub fn list(&self, key: &str) -> Vec<&'a Value<'a>> {
        let array = |value: &'a Value<'a>| {
            // `[scope]` gives one table, where `[[scope]]` gives a list of them.
            let wanted = match value.get_ref().is_table() {
                true => format!("[[{key}]] for each entry, or a list in [brackets]"),
                false => "a list in [brackets]".to_owned(),
            };
            expect(value, &wanted, DeValue::as_array, self.faults)
        };
        self.layers(key).filter_map(array).flat_map(|array| array.iter()).collect()
    }

    /// Reports a list that is present and has fewer than `least` entries.
    pub fn at_least(&self, key: &str, least: usize) {
        if self.has(key) && self.list(key).len() < least {
            let mend = format!("list at least {least}");
            self.faults.add(self.place(key), format!("`{key}` has too few entries"), mend);
        }
    }

    pub fn table(&self, key: &str, keys: &[&'static str]) -> Option<Self> {
        self.layers(key).filter_map(|value| Self::new(value, keys, self.faults)).reduce(Self::under)
    }

    /// The entries of a table whose keys are the user's own.
    pub fn entries_of(&self, key: &str) -> Vec<(Text, &'a Value<'a>)> {
        let table = self
            .get(key)
            .and_then(|value| expect(value, "a table", DeValue::as_table, self.faults));
        let entry = |(key, value): (&Spanned<DeString<'_>>, _)| {
            (Text { value: key.get_ref().to_string(), at: key.span().start }, value)
        };
        table.into_iter().flatten().map(entry).collect()
    }

    pub fn tables(&self, key: &str, keys: &[&'static str]) -> Vec<Self> {
        self.list(key).iter().filter_map(|value| Self::new(value, keys, self.faults)).collect()
    }

    /// Tables that the key `id` names. One of the user's replaces the built-in one of its name.
    pub fn named_tables(&self, key: &str, id: &str, keys: &[&'static str]) -> Vec<Self> {
        let mut tables = Vec::<Self>::new();
        for table in self.tables(key, keys) {
            let name = table.string(id);
            let is_rival = |known: &&mut Self| known.is_built_in() && known.string(id) == name;
            match tables.iter_mut().find(is_rival).filter(|_| !table.is_built_in()) {
                Some(known) => *known = table,
                None => tables.push(table),
            }
        }
        tables
    }

    pub fn is_built_in(&self) -> bool {
        self.faults.is_built_in(self.at)
    }

    /// The position of a key's value among the `known` words.
    pub fn one_of(&self, key: &str, what: &str, known: &[&str]) -> Option<usize> {
        self.faults.position(&self.text(key)?, what, known)
    }
}

pub fn text(value: &Value<'_>, faults: &Faults) -> Option<Text> {
    let text = expect(value, "text in quotes", DeValue::as_str, faults)?;
    Some(Text { value: text.to_owned(), at: value.span().start })
}

pub fn texts(list: &Value<'_>, faults: &Faults) -> Vec<Text> {
    let items = expect(list, "a list in [brackets]", DeValue::as_array, faults);
    items.into_iter().flatten().filter_map(|item| text(item, faults)).collect()
}

fn expect<'v, 'a, T>(
    value: &'v Value<'a>,
    wanted: &str,
    convert: impl Fn(&'v DeValue<'a>) -> Option<T>,
    faults: &Faults,
) -> Option<T> {
    let converted = convert(value.get_ref());
    if converted.is_none() {
        let problem = format!("this {} is the wrong type", value.get_ref().type_str());
        faults.add(value.span().start, problem, format!("write {wanted}"));
    }
    converted
}
