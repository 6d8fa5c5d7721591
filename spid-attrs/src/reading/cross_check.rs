//! Agreement between values. People whose records disagree exist, so a mismatch is only a note.

use crate::rule::date;
use crate::table::Slot;
use crate::{Attribute, AttributeSet, Attributes, Code, CodiceFiscale, Finding, Sex};

#[allow(dead_code, reason = "a table need not use every cross-check")]
pub(crate) enum CrossCheck {
    CodiceFiscale(Roles),
    DateOrder { earlier: Slot, later: Slot },
}

/// The attributes that a codice fiscale is computed from.
pub(crate) struct Roles {
    pub attribute: Attribute,
    pub surname: Option<Attribute>,
    pub forename: Option<Attribute>,
    pub birth_date: Option<Attribute>,
    pub birthplace: Option<Attribute>,
    pub sex: Option<Attribute>,
    pub female: &'static str,
    pub male: &'static str,
}

impl CrossCheck {
    pub fn run(&self, attributes: &Attributes) -> Option<Finding> {
        let (attribute, message) = match self {
            Self::CodiceFiscale(roles) => {
                let others = roles.disagreeing(attributes)?;
                (roles.attribute, format!("expected it to agree with {others}"))
            }
            Self::DateOrder { earlier, later } => {
                let date = |slot: &Slot| date::parse(slot.within(attributes.get(slot.attribute)?)?);
                let name =
                    |slot: &Slot| slot.part().map_or(slot.attribute.name(), |part| part.name);
                if date(earlier)? <= date(later)? {
                    return None;
                }
                let message =
                    format!("expected `{}` to be no earlier than `{}`", name(later), name(earlier));
                (later.attribute, message)
            }
        };
        Some(Finding::about(attribute, Code::Mismatch, message))
    }

    /// Whether the tax code has `XXX` in place of the given or family name. It does for a person who
    /// has no such name.
    pub fn shows_none(&self, name: Attribute, attributes: &Attributes) -> bool {
        let Self::CodiceFiscale(roles) = self else { return false };
        let text = attributes.get(roles.attribute).unwrap_or_default();
        let code = roles.attribute.row().rule.body(text);
        let places = [(roles.surname, 0..3), (roles.forename, 3..6)];
        places.into_iter().any(|(row, place)| row == Some(name) && code.get(place) == Some("XXX"))
    }
}

impl Roles {
    pub fn sex_of(&self, text: &str) -> Option<Sex> {
        let known = [(self.female, Sex::Female), (self.male, Sex::Male)];
        known.iter().find(|(value, _)| *value == text).map(|(_, sex)| *sex)
    }

    fn disagreeing(&self, attributes: &Attributes) -> Option<AttributeSet> {
        let text = attributes.get(self.attribute)?;
        let code = CodiceFiscale::decode(self.attribute.row().rule.body(text))?;
        let mut found = AttributeSet::EMPTY;
        let mut check = |role: Option<Attribute>, agrees: &dyn Fn(&str) -> bool| {
            if let Some(role) = role
                && attributes.get(role).is_some_and(|text| !agrees(text))
            {
                found = found.with(role);
            }
        };
        check(self.surname, &|text| code.agrees_with_surname(text));
        check(self.forename, &|text| code.agrees_with_forename(text));
        check(self.birth_date, &|text| date::parse(text).is_none_or(|d| code.agrees_with_date(d)));
        check(self.sex, &|text| self.sex_of(text).is_none_or(|sex| sex == code.sex()));
        // Compare only cadastral codes, such as `F205`, and skip town names.
        check(self.birthplace, &|text| {
            !matches!(text.as_bytes(), [b'A'..=b'Z', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9'])
                || text == code.birthplace_code()
        });
        (!found.is_empty()).then_some(found)
    }
}
