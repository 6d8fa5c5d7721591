//! The ways in which an object can be sent: as itself, within a string, or as a list of pairs.

use super::parse::Tokens;
use super::token::{Json, Token};
use crate::syntax::TooDeep;

/// A value that has been opened as an object.
pub(crate) enum Object<'a> {
    Plain(Json<'a>),
    /// As in `"{\"a\": 1}"`.
    InString(Tokens<'a>),
    /// As in `[{"name": "a", "values": [1]}]` or `[["a", 1]]`.
    Pairs(Tokens<'a>),
}

/// The keys of an item in a list of pairs: its name, and two words for its values.
pub(crate) const PAIR_KEYS: [&str; 3] = ["name", "values", "value"];

/// The refusal of a list that [`Json::has_counts`].
pub(crate) const COUNTS: &str = "the list gives a count of each attribute's values, and not the \
    values; in Shibboleth's Session handler, set showAttributeValues=\"true\"";

impl<'a> Object<'a> {
    /// Opens a value, or the only item of an array.
    pub fn open(value: Json<'a>) -> Option<Self> {
        if !value.is_pair_list() {
            return Self::open_single(value.only());
        }
        Some(Self::of_items(value.items().filter_map(pair)))
    }

    /// Opens a list of pairs in which some items may have no value, or a count for their values.
    /// The first kind gets `null`, and the second `[[]]`, which is no attribute's value.
    pub fn open_named_items(list: Json<'a>) -> Option<Self> {
        let named = |item: Json<'a>| match pair(item) {
            Some((name, _)) if is_count(item) => Some((name, Json::UNUSABLE)),
            None => {
                let name = member(item, "name").or(item.is_array().then(|| item.only()))?;
                Some((name.string()?, Json::NULL))
            }
            whole => whole,
        };
        let is_list = list.items().any(|item| pair(item).is_some())
            && list.items().all(|item| named(item).is_some());
        is_list.then(|| Self::of_items(list.items().filter_map(named)))
    }

    fn of_items(items: impl Iterator<Item = (&'a str, Json<'a>)>) -> Self {
        let mut tokens = vec![Token::Object(0)];
        for (name, values) in items {
            tokens.push(Token::String(name.into()));
            tokens.extend_from_slice(values.0);
        }
        tokens[0] = Token::Object(tokens.len() - 1);
        Self::Pairs(Tokens(tokens))
    }

    /// Opens an object, or one within a string.
    pub fn open_single(value: Json<'a>) -> Option<Self> {
        let Some(text) = value.string().filter(|text| text.trim_ascii_start().starts_with('{'))
        else {
            return value.is_object().then_some(Self::Plain(value));
        };
        Tokens::parse(text, TooDeep::Refuse).ok().map(Self::InString)
    }

    pub fn json(&self) -> Json<'_> {
        match self {
            Self::Plain(object) => *object,
            Self::InString(tokens) | Self::Pairs(tokens) => tokens.root(),
        }
    }
}

impl Json<'_> {
    /// Whether it is a list in which every item is a name with its values.
    pub fn is_pair_list(self) -> bool {
        self.is_array() && !self.is_empty() && self.items().all(|item| pair(item).is_some())
    }

    /// Whether it is such a list with a number, and not an array, under `values`.
    pub fn has_counts(self) -> bool {
        self.is_pair_list() && self.items().any(is_count)
    }
}

/// Whether an item of a list of pairs has a number, and not an array, under `values`.
pub(crate) fn is_count(item: Json<'_>) -> bool {
    member(item, "values").is_some_and(|values| values.digits().is_some())
}

/// The name and the values of one item of a list of pairs.
pub(crate) fn pair(item: Json<'_>) -> Option<(&str, Json<'_>)> {
    let mut items = item.items();
    let (name, values) = match (items.next(), items.next(), items.next()) {
        (Some(name), Some(values), None) => (name, values),
        _ => {
            let [name, values, value] = PAIR_KEYS;
            (member(item, name)?, member(item, values).or_else(|| member(item, value))?)
        }
    };
    Some((name.string()?, values))
}

/// .NET writes these keys with a capital.
fn member<'a>(object: Json<'a>, key: &str) -> Option<Json<'a>> {
    object.members().find(|(name, _)| name.eq_ignore_ascii_case(key)).map(|(_, value)| value)
}
