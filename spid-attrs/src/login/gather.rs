//! Reads a login with the names that its policy accepts, and sums it up as facts.

use super::facts::{Facts, Sent, Sign};
use super::level::Beside;
use super::policy::Rules;
use super::signs::{Found, Names, Signs, is_value};
use super::{Source, level};
use crate::form::{json, saml};
use crate::generated::PERSON;
use crate::person::Identifier;
use crate::reading::full_name::{is_ambiguous_key, is_both_names, may_be_both_names};
use crate::reading::{Collector, Mapping, Selection};
use crate::syntax::json::Json;
use crate::table::{Holder, IdentifierKind};
use crate::{Attribute, AttributeSet, Code, Finding, Form, ReadError, Reading};

/// What a login came as.
#[derive(Clone, Copy)]
pub(super) enum Body<'a> {
    Xml(&'a str),
    Object(Json<'a>),
}

/// What was read from a login. The result and the messages are made from it.
pub(super) struct Login<'a> {
    pub rules: &'a Rules,
    pub source: Source,
    pub names: Names<'a>,
    pub id_token: Option<Json<'a>>,
    pub reading: Reading,
    pub signs: Signs,
    pub has_searched: bool,
    /// The sound identifiers, of the kinds that the policy uses.
    pub identifiers: Vec<Identifier>,
    /// Whether it is another state's credential.
    pub is_foreign: bool,
    /// The attributes that were sent with a value whose text the reading does not have.
    hidden: AttributeSet,
}

pub(super) fn gather<'a>(
    rules: &'a Rules,
    source: Source,
    body: Body<'a>,
    beside: Beside<'a>,
) -> Result<(Facts, Login<'a>), ReadError> {
    // A SAML library's map may have been filled from headers, where a client can set an alias.
    let takes_aliases = source.form() != Form::Saml || matches!(body, Body::Xml(_));
    let selection = Selection {
        mapping: &rules.mapping,
        asked: rules.asked,
        exact: rules.unmapped,
        alias: if takes_aliases { rules.unmapped } else { AttributeSet::EMPTY },
        beside_mapped: AttributeSet::EMPTY,
        spellings: rules.usual_spellings(),
    };
    let mut collector = Collector::new(source.form(), selection);
    let (mut reading, names) = match body {
        Body::Xml(xml) => saml::read_for_policy(xml, &mut collector)
            .map(|(reading, unread)| (reading, Names::Xml(unread)))?,
        Body::Object(object) if source.has_variables() => {
            let in_headers = source == Source::Headers;
            (rules.variables.read(object, in_headers, &mut collector)?, Names::Object(object))
        }
        Body::Object(object) => (json::read_into(object, &mut collector)?, Names::Object(object)),
    };
    drop_failed_checks(&mut reading);
    if rules.level.is_some() {
        reading.level = level::of_login(rules, source, &names, reading.level, beside);
    }
    let Collector { misshapen: hidden, is_foreign, .. } = collector;
    let (signs, identifiers) = (Signs::default(), Vec::new());
    let mut login = Login {
        rules,
        source,
        names,
        id_token: beside.id_token,
        reading,
        signs,
        has_searched: false,
        identifiers,
        is_foreign,
        hidden,
    };
    let may_be_full_name = login.possible_full_name().is_some();
    let wanted = login.signs_needed(may_be_full_name);
    if !wanted.is_empty() {
        login.search(wanted);
    }
    if may_be_full_name {
        login.drop_full_name();
    }
    login.identifiers = rules.kinds().filter_map(|kind| login.identify(kind)).collect();
    Ok((login.facts(), login))
}

impl Login<'_> {
    pub fn search(&mut self, wanted: AttributeSet) {
        self.has_searched = true;
        self.signs = Signs::search(self.rules, self.source, &self.names, wanted);
    }

    /// The attributes whose signs can matter for this login. The signs of any other are `Unknown`,
    /// so a mistake here could refuse a login, and could not open a wrong account.
    fn signs_needed(&self, may_be_full_name: bool) -> AttributeSet {
        let roles = &self.rules.roles;
        let of_holder = match &self.rules.holders {
            Some(_) if !self.came(roles.company_code) => roles.company_code | roles.company_name,
            Some(_) if !self.came(roles.names) => roles.of_person(),
            _ => AttributeSet::EMPTY,
        };
        let of_number = self.numeric_tax_code().map(|_| roles.of_person() | roles.numbers);
        let of_full_name = may_be_full_name.then_some(roles.names);
        let of_key = self.rules.key.iter().rev().skip(1).map(|kind| kind.attribute()).collect();
        of_holder | of_number.unwrap_or_default() | of_full_name.unwrap_or_default() | of_key
    }

    fn facts(&self) -> Facts {
        let (roles, holders) = (&self.rules.roles, self.rules.holders.as_ref());
        let code = |kind: IdentifierKind| match self.sent(kind) {
            // Even a value that is meant as another kind of identifier shows whose login it is.
            Sent::No | Sent::Empty if self.came(kind.attribute().into()) => Sent::Unusable,
            sent => sent,
        };
        Facts {
            subjects_differ: self.id_token.is_some_and(|token| match self.names {
                Names::Object(userinfo) => !level::have_same_subject(token, userinfo),
                Names::Xml(_) => true,
            }),
            level: self.reading.level.lowest,
            has_unknown_level: self.reading.level.unknown.is_some(),
            usable: self.rules.required.filter(|row| self.reading.attributes.get(row).is_some()),
            key: self.rules.key.iter().map(|kind| self.sent(*kind)).collect(),
            tax_code: holders.map_or(Sent::No, |kinds| code(kinds.tax_code)),
            company_code: holders.map_or(Sent::No, |kinds| code(kinds.organisation)),
            has_name: self.came(roles.names),
            repeats_company_code: self.number(roles.company_code).is_some()
                && (self.hidden & roles.tax_code).is_empty()
                && self.texts(roles.tax_code).all(|text| self.is_company_number(text)),
            shared_number: self.shared_number(),
            person: self.person(),
            company: self.sign(roles.company_code),
        }
    }

    /// Each text that was sent for these attributes under the names that the policy reads.
    fn texts(&self, rows: AttributeSet) -> impl Iterator<Item = &str> {
        rows.iter().flat_map(|row| self.reading.values_sent(row))
    }

    /// Whether one of these attributes has a value, usable or not, under the name that is read.
    pub fn came(&self, rows: AttributeSet) -> bool {
        (rows & self.rules.asked).iter().any(|row| {
            self.hidden.contains(row)
                || self.reading.attributes.get(row).is_some()
                || self.reading.values_sent(row).any(|text| is_value(row, text))
        })
    }

    /// Whether one of these attributes has a value under any name.
    pub fn sign(&self, rows: AttributeSet) -> Sign {
        let was_found = self.came(rows) || self.signs.of(rows).next().is_some();
        if was_found { Sign::Yes } else { self.signs.absence(rows) }
    }

    pub fn person(&self) -> Sign {
        let roles = &self.rules.roles;
        let was_found = self.came(roles.personal) || self.sign_of_person().is_some();
        if was_found { Sign::Yes } else { self.signs.absence(roles.of_person()) }
    }

    /// The first sign of something that only a person has.
    pub fn sign_of_person(&self) -> Option<&Found> {
        let roles = &self.rules.roles;
        let company_name = self.any_text(roles.company_name).next().map(str::trim);
        self.signs.of(roles.personal | roles.tax_code).find(|found| match found.text.as_deref() {
            Some(text) if roles.tax_code.contains(found.attribute) => {
                !self.is_company_number(text)
                    && !self.numeric_tax_code().is_some_and(|it| same_number(it, text))
            }
            // A provider may show a company by its own name, where it shows a person by theirs.
            Some(text) if found.may_be_full_name && self.source == Source::Oidc => {
                Some(text.trim()) != company_name
            }
            _ => true,
        })
    }

    /// Each text that was sent for these attributes under any name.
    pub fn any_text(&self, rows: AttributeSet) -> impl Iterator<Item = &str> {
        self.texts(rows).chain(self.signs.of(rows).filter_map(|found| found.text.as_deref()))
    }

    /// The person's tax code, if it is all digits: a provisional code, or an organisation's.
    fn numeric_tax_code(&self) -> Option<&str> {
        self.number(self.rules.roles.tax_code)
    }

    /// Whether a person's tax code is the company's. A sole trader has one code of 16 characters
    /// for both, and that code does name the person.
    fn is_company_number(&self, tax_code: &str) -> bool {
        self.number(self.rules.roles.company_code).is_some_and(|it| same_number(it, tax_code))
    }

    fn number(&self, rows: AttributeSet) -> Option<&str> {
        let body = |row: Attribute| Some(row.row().rule.body(self.reading.attributes.get(row)?));
        rows.iter().find_map(body).filter(|body| body.bytes().all(|byte| byte.is_ascii_digit()))
    }

    fn shared_number(&self) -> Sign {
        let Some(number) = self.numeric_tax_code() else { return Sign::No };
        let rows = self.rules.roles.numbers;
        let mut pieces = self.any_text(rows).flat_map(|text| text.split([';', ',']));
        if pieces.any(|piece| same_number(number, piece)) {
            Sign::Yes
        } else if self.signs.of(rows).any(|it| it.text.is_none())
            || !(self.hidden & rows).is_empty()
        {
            Sign::Unknown
        } else {
            self.signs.absence(rows)
        }
    }

    /// What was sent as this kind of identifier. Two kinds can share an attribute. Values that
    /// conflict, and those whose text is hidden, count for both.
    pub fn sent(&self, kind: IdentifierKind) -> Sent {
        let row = kind.attribute();
        let is_meant = |finding: &Finding| match (finding.code(), finding.sent()) {
            (Code::Conflict, _) => true,
            (
                Code::Invalid | Code::Checksum | Code::Nonconforming | Code::Empty | Code::NoValue,
                sent,
            ) => {
                sent.iter().any(|text| kind.is_meant_by(text.trim()))
                    || (sent.is_empty() && kind.is_meant_by(""))
            }
            _ => false,
        };
        let was_sent = match self.reading.attributes.get(row) {
            _ if self.identifiers.iter().any(|it| it.kind() == kind) => return Sent::Usable,
            Some(value) => kind.is_meant_by(value),
            None => self.hidden.contains(row) || self.reading.findings_on(row).any(is_meant),
        };
        match was_sent {
            false => Sent::No,
            true if self.came(row.into()) => Sent::Unusable,
            true => Sent::Empty,
        }
    }

    fn identify(&self, kind: IdentifierKind) -> Option<Identifier> {
        let row = kind.attribute();
        let value = self.reading.attributes.get(row)?;
        if kind.rule().holder == Holder::Person && !kind.is_meant_by(value) {
            return None;
        }
        if self.reading.findings_on(row).next().is_none() {
            return Identifier::of_conforming(kind, value);
        }
        let is_as_due = self.reading.values_sent(row).all(|sent| Identifier::is_as_due(kind, sent));
        Identifier::new(kind, value).filter(|_| is_as_due)
    }

    /// Takes out the key of this kind. That of a person who acts for a company has both tax codes.
    pub fn take_key(&mut self, kind: IdentifierKind) -> Option<Identifier> {
        let mut take = |kind| {
            let position = self.identifiers.iter().position(|it| it.kind() == kind)?;
            Some(self.identifiers.swap_remove(position))
        };
        match &self.rules.holders {
            Some(kinds) if kind == kinds.both => {
                Some(take(kinds.tax_code)?.acting_for(take(kind)?))
            }
            _ => take(kind),
        }
    }

    /// The given name, unless a quick test shows that it is not the full name.
    fn possible_full_name(&self) -> Option<(Attribute, &str)> {
        let row = PERSON.given_name.filter(|row| self.rules.unmapped.contains(*row))?;
        let name = self.reading.attributes.get(row)?;
        let family = PERSON.family_name.and_then(|row| self.reading.attributes.get(row));
        let applies =
            matches!(self.source, Source::Saml | Source::Oidc) && is_ambiguous_key(row.name());
        (applies && may_be_both_names(name, family)).then_some((row, name))
    }

    /// Leaves out a given name that is the full name, as a reader does. That shows when another key,
    /// such as `givenName`, has the real one.
    fn drop_full_name(&mut self) -> Option<()> {
        let (row, name) = self.possible_full_name()?;
        let others = self.signs.of(row).filter(|found| !found.may_be_full_name);
        let given = others.filter_map(|found| found.text.as_deref()).find(|text| *text != name)?;
        if is_both_names(name, given, self.any_text(PERSON.family_name?.into()).next()?) {
            self.hidden = self.hidden.with(row);
            self.reading.leave_out(Finding::about(
                row,
                Code::Misnamed,
                "left out: it is the full name",
            ));
        }
        Some(())
    }
}

/// Whether a text is this number, whatever its prefix, its spaces and its leading zeros.
fn same_number(number: &str, text: &str) -> bool {
    let body = text.trim_start_matches(|mark: char| !matches!(mark, '1'..='9'));
    body.chars().filter(char::is_ascii_alphanumeric).eq(number.trim_start_matches('0').chars())
}

/// Leaves out each value that has a check character and does not conform. A reader keeps those.
fn drop_failed_checks(reading: &mut Reading) {
    let has_failed =
        |finding: &&Finding| matches!(finding.code(), Code::Checksum | Code::Nonconforming);
    for row in reading.findings.iter().filter(has_failed).filter_map(Finding::attribute) {
        let rule = row.row().rule.item();
        if rule.checksum.is_some() || rule.parts().iter().any(|part| part.rule.checksum.is_some()) {
            reading.attributes.put(row, None);
        }
    }
}

/// The value that someone typed for an attribute, if it would count in a login: repaired where that
/// is safe, and never with a wrong check character.
///
/// ```
/// use spid_attrs::{Attribute, clean_value};
///
/// let clean = |typed| clean_value(Attribute::FiscalNumber, typed);
/// assert_eq!(clean("rssmra80a01h501u").unwrap(), "TINIT-RSSMRA80A01H501U");
/// assert_eq!((clean("rssmra80a01h501a"), clean("")), (None, None));
/// ```
pub fn clean_value(attribute: Attribute, text: &str) -> Option<String> {
    let mapping = Mapping::new();
    let mut collector = Collector::new(Form::Saml, Selection::everything(&mapping));
    collector.value(attribute, text);
    let mut reading = collector.finish();
    drop_failed_checks(&mut reading);
    reading.attributes.get(attribute).map(str::to_owned)
}
