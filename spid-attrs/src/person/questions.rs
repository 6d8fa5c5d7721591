//! Age, the kind of holder, and the home address.

use crate::generated::PERSON;
use crate::rule::date;
use crate::table::Holder;
use crate::{Attribute, Attributes, CodiceFiscale, Date};

impl Attributes {
    /// The age in whole years on that day. It is `None` with no date of birth, or before it.
    ///
    /// Someone born on 29 February turns a year older on 1 March when there is no 29th, so nobody
    /// comes of age early.
    pub fn age_on(&self, day: Date) -> Option<u16> {
        crate::rule::date::age(self.birth_date()?, day)
    }

    /// Whose identity it is, by the attributes that came: no attribute says it outright.
    ///
    /// It is `None` if they do not tell. A tax code of 11 digits does not: it is provisional, or an
    /// organisation's. To decide a login, use a policy's `holders`, whose answer can differ: there, a
    /// VAT number makes no organisation.
    pub fn holder(&self) -> Option<Holder> {
        let has = |rows| self.each_of(rows).next().is_some();
        match (has(PERSON.personal) || self.codice_fiscale().is_some(), has(PERSON.organisation)) {
            (true, true) => Some(Holder::Both),
            (true, false) => Some(Holder::Person),
            (false, true) => Some(Holder::Organisation),
            (false, false) => None,
        }
    }

    /// The home address on one line: the provider's own line, or else whichever parts came.
    ///
    /// ```
    /// let parts = [("domicileStreetAddress", "Via Prova 1"), ("domicileMunicipality", "Roma")];
    /// let person = spid_attrs::saml::read_pairs(parts).salvage();
    /// assert_eq!(person.home_address().unwrap(), "Via Prova 1, Roma");
    /// ```
    pub fn home_address(&self) -> Option<String> {
        if let Some(line) = self.each_of(PERSON.home_line).next() {
            return Some(line.to_owned());
        }
        let joined = |rows| Vec::from_iter(self.each_of(rows)).join(" ");
        let country = self.each_of(PERSON.home_country).next().unwrap_or_default();
        let mut pieces =
            vec![joined(PERSON.home_street), joined(PERSON.home_town), country.to_owned()];
        pieces.retain(|piece| !piece.is_empty());
        (!pieces.is_empty()).then(|| pieces.join(", "))
    }

    /// An earlier release may have stored a placeholder, which is no date of birth.
    pub(super) fn birth_date(&self) -> Option<Date> {
        let row = PERSON.birth_date?;
        date::parse(self.get(row).filter(|text| !row.row().rule.absent.contains(text))?)
    }

    pub(super) fn codice_fiscale(&self) -> Option<CodiceFiscale> {
        let row = PERSON.tax_code?;
        CodiceFiscale::decode(row.row().rule.body(self.get(row)?))
    }

    fn each_of(&self, rows: &'static [Attribute]) -> impl Iterator<Item = &str> {
        rows.iter().filter_map(|row| self.get(*row))
    }
}
