//! Whose identity a login is: a person's, an organisation's, or that of a person who acts for one.
//!
//! No attribute says so. It follows from what came and what did not, so an absence must be real.

use super::Source;
use super::attempt::Attempt;
use super::outcome::Objection;
use crate::generated::PERSON;
use crate::table::{Holder, IdentifierKind};
use crate::{Attribute, AttributeSet, Code, Form, LoginFailure, Reading, Request, rule};

/// A policy's `holders`, with the parts of the table that tell one from another.
#[derive(Clone)]
pub(super) struct Holders {
    pub listed: Vec<Holder>,
    pub tax_code: IdentifierKind,
    pub organisation: IdentifierKind,
    pub both: IdentifierKind,
}

impl Holders {
    /// `None` if the table has no keys for organisations.
    pub fn new(listed: Vec<Holder>) -> Option<Self> {
        let [tax_code, organisation, both] =
            [Holder::Person, Holder::Organisation, Holder::Both].map(IdentifierKind::of_holder);
        Some(Self { listed, tax_code: tax_code?, organisation: organisation?, both: both? })
    }

    /// What to ask for. It adds the attributes that tell the holder, and requires only what every
    /// listed holder must have. `of_key` is what a person's key needs.
    pub fn request(&self, named: Request, of_key: Request) -> Request {
        let [tax_code, organisation, both] = [self.tax_code, self.organisation, self.both]
            .map(|kind| AttributeSet::from(kind.attribute()));
        let (mut required, mut requested) = (AttributeSet::ALL, named.requested());
        for holder in &self.listed {
            let key = match holder {
                Holder::Person => of_key,
                Holder::Organisation => Request::new(organisation, organisation),
                Holder::Both => Request::new(tax_code | both, both),
            };
            required = required & ((named.required() - holder.need_not_have()) | key.required());
            requested = requested | key.requested();
        }
        Request::new(required, requested | tax_code | organisation | names().collect())
    }

    /// Whether this text is a value for that attribute, usable or not.
    fn is_value(&self, row: Attribute, text: &str) -> bool {
        let text = text.trim();
        if row != self.tax_code.attribute() && row != self.organisation.attribute() {
            return !rule::is_absent(text);
        }
        !rule::is_absent_in_any_case(text) && !text.eq_ignore_ascii_case(row.row().rule.prefix)
    }

    /// The same for an attribute that only a person has.
    fn is_personal_value(&self, row: Attribute, text: &str, reading: &Reading) -> bool {
        self.is_value(row, text)
            && !(row == self.tax_code.attribute() && self.is_organisations_number(text, reading))
    }

    /// Some providers repeat an organisation's 11 digits as the person's tax code. A sole trader
    /// has one code of 16 characters for both, and that does name the person.
    pub fn is_organisations_number(&self, tax_code: &str, reading: &Reading) -> bool {
        let rule = &self.tax_code.attribute().row().rule;
        reading.attributes.get(self.organisation.attribute()).is_some_and(|number| {
            rule.body(number).bytes().all(|byte| byte.is_ascii_digit())
                && rule.judge(tax_code, Form::Flat).is_ok_and(|usable| usable.text == number)
        })
    }
}

fn names() -> impl Iterator<Item = Attribute> {
    PERSON.given_name.into_iter().chain(PERSON.family_name)
}

impl Attempt<'_> {
    /// The login's holder, if the policy lists holders. Call it before any value is left out.
    pub(super) fn holder(&self) -> Result<Option<Holder>, Objection> {
        let Some(holders) = &self.rules.holders else { return Ok(None) };
        let (holder, doubt) = self.apparent_holder(holders);
        let (message, failure) = match doubt {
            Some(doubt) => (doubt, LoginFailure::UNDECIDED),
            None if holders.listed.contains(&holder) => return Ok(Some(holder)),
            None => (
                format!("the holder is `{holder}`, which `holders` does not list"),
                LoginFailure::OTHER_HOLDER,
            ),
        };
        Err(Objection { code: Code::Holder, message, failure })
    }

    /// The holder by the names that the policy reads, and why that may be the wrong one.
    fn apparent_holder(&self, holders: &Holders) -> (Holder, Option<String>) {
        let company = holders.organisation.attribute();
        let is_company = |text: &str| holders.is_value(company, text);
        if !self.came(company, is_company) {
            let look = self.has_other_names.then(|| self.second_look()).flatten();
            let doubt = look.and_then(|look| look.misnamed(company, is_company)).map(|other| {
                let (seen, remedy) = (other.seen, other.remedy);
                format!("{company} was not read, so the holder is in doubt: {seen}; {remedy}")
            });
            return (Holder::Person, doubt);
        }
        let has = |row| self.came(row, |text| holders.is_personal_value(row, text, &self.reading));
        if names().chain([holders.tax_code.attribute()]).any(has) {
            return (Holder::Both, None);
        }
        let mut personal =
            [holders.tax_code.attribute()].into_iter().chain(PERSON.personal.iter().copied());
        (Holder::Organisation, personal.find_map(|row| self.sign_of_person(holders, row)))
    }

    /// What shows that a person is behind a login that seems an organisation's.
    fn sign_of_person(&self, holders: &Holders, row: Attribute) -> Option<String> {
        let fits = |text: &str| holders.is_personal_value(row, text, &self.reading);
        let own_name = || format!("it came as `{row}`");
        let seen = match self.second_look() {
            _ if self.came(row, fits) => own_name(),
            None if self.source == Source::Headers => return None,
            None => {
                return Some(
                    "its other attributes cannot be read, so the holder is in doubt".into(),
                );
            }
            Some(look) => (look
                .misnamed(row, fits)
                .map(|it| format!("{}; {}", it.seen, it.remedy)))
            .or_else(|| look.full_name_key(row).map(|key| format!("`{key}` holds a full name")))
            .or_else(|| look.reading.values_sent(row).any(fits).then(own_name))
            .or_else(|| look.other_prefix(row, fits))?,
        };
        Some(format!("it seems an organisation's own login, but only a person has {row}: {seen}"))
    }

    fn came(&self, row: Attribute, fits: impl Fn(&str) -> bool) -> bool {
        self.misshapen.contains(row) || self.reading.values_sent(row).any(fits)
    }

    /// The advice for an organisation's login under a policy that has no `holders`.
    pub(super) fn needs_holders(&self, row: Attribute) -> Option<String> {
        let is_key = self.rules.key.iter().any(|kind| kind.attribute() == row);
        let holders =
            Holders::new(Vec::new()).filter(|_| is_key && self.rules.holders.is_none())?;
        let attributes = self.all_attributes();
        let has_person = names().chain(PERSON.tax_code).any(|row| attributes.get(row).is_some());
        let message =
            "a company's tax code came, and no person; to admit organisations, set `holders`";
        attributes
            .get(holders.organisation.attribute())
            .filter(|_| !has_person)
            .map(|_| message.to_owned())
    }
}
