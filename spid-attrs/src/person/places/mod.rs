//! Loads the official place files, and looks places up.

mod file;
mod folder;

use std::fmt;

use serde::Serialize;

pub use self::folder::{LoadError, SOURCES};
use super::name::plain;
use crate::generated::PERSON;
use crate::{Attribute, Attributes, Code, Date, Finding, Reading};

/// A town as it was in one period, or a foreign country.
#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
pub struct Place {
    code: String,
    name: String,
    other_name: Option<String>,
    province: String,
    country: Option<String>,
    /// The first day and the last.
    #[serde(skip)]
    period: (Date, Date),
}

impl Place {
    /// Its cadastral code.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// Its Italian name, as its file has it: a town's is in capitals.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A town's name in its other language, or a country's in English, if that differs.
    pub fn other_name(&self) -> Option<&str> {
        self.other_name.as_deref()
    }

    /// The two letters of its province, or `EE` abroad.
    pub fn province(&self) -> &str {
        &self.province
    }

    /// Its country's two letters in ISO 3166, if it has them.
    pub fn country(&self) -> Option<&str> {
        self.country.as_deref()
    }
}

/// Its name and province.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}", self.name, self.province)
    }
}

/// Never shows which: it may be someone's birthplace.
impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Place(..)")
    }
}

/// The official lists of towns and countries. [`load`](Self::load) them once, and share them.
#[derive(Clone)]
pub struct Places(
    /// Sorted by code, then by period.
    Vec<Place>,
);

impl Places {
    /// The place with this code, as it was on that day or, with no day, as it last was.
    ///
    /// People hold codes from outside a town's periods, so the nearest period counts. Some real
    /// codes are in no file: `None` does not mean that the code is wrong.
    pub fn by_code(&self, code: &str, on: Option<Date>) -> Option<&Place> {
        nearest(self.periods(code).iter(), on)
    }

    /// Each place that has had this name, in either language, apart from case, accents and
    /// apostrophes. Names are shared, so there may be several.
    pub fn by_name(&self, name: &str, on: Option<Date>) -> Vec<&Place> {
        let wanted = plain(name);
        let has_name = |place: &&Place| {
            [&place.name].into_iter().chain(&place.other_name).any(|name| plain(name) == wanted)
        };
        let codes = self.0.chunk_by(|place, next| place.code == next.code);
        codes.filter_map(|periods| nearest(periods.iter().filter(has_name), on)).collect()
    }

    /// Where the person was born, as the place was then. If the place of birth is absent, or is a
    /// name and not a code, the place in the tax code is used.
    pub fn birthplace(&self, person: &Attributes) -> Option<&Place> {
        let in_tax_code = person.codice_fiscale();
        let stated = conforming(person, PERSON.birthplace).map(|(_, code)| code);
        let code = stated.or(in_tax_code.as_ref().map(|code| code.birthplace_code()))?;
        self.by_code(code, person.birth_date())
    }

    fn periods(&self, code: &str) -> &[Place] {
        let code = code.trim().to_ascii_uppercase();
        let rest = &self.0[self.0.partition_point(|place| place.code < code)..];
        &rest[..rest.partition_point(|place| place.code == code)]
    }

    fn finding(&self, person: &Attributes) -> Option<Finding> {
        let (birthplace, code) = conforming(person, PERSON.birthplace)?;
        let periods = self.periods(code);
        if periods.is_empty() {
            let message =
                "the place files do not have this code; some real codes are in none of them";
            return Some(Finding::about(birthplace, Code::UnknownPlace, message));
        }
        let (row, province) = conforming(person, PERSON.birth_province)?;
        let message = format!(
            "by the place files, the place in {birthplace} has never been in this province"
        );
        periods
            .iter()
            .all(|place| place.province != province)
            .then(|| Finding::about(row, Code::Mismatch, message))
    }
}

/// The row that plays this part and its value, if that follows the table.
fn conforming(person: &Attributes, role: Option<Attribute>) -> Option<(Attribute, &str)> {
    let (row, text) = (role?, person.get(role?)?);
    row.row().rule.conform(text).is_ok().then_some((row, text))
}

fn nearest<'a>(periods: impl Iterator<Item = &'a Place>, on: Option<Date>) -> Option<&'a Place> {
    let day = on.unwrap_or(Date::MAX);
    let distance = |&&Place { period: (first, last), .. }: &&Place| {
        day.duration_until(day.min(last).max(first)).abs()
    };
    periods.min_by_key(distance)
}

impl fmt::Debug for Places {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Places({} periods)", self.0.len())
    }
}

impl Reading {
    /// Adds the note `unknown-place` for a code that the files lack, or `mismatch` for a province
    /// that the place never had. The files lag behind the law, so neither is a reason to refuse.
    pub fn check_places(mut self, places: &Places) -> Self {
        self.findings.extend(places.finding(&self.attributes));
        self
    }
}
