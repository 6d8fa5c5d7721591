//! Made-up identities for tests.

use std::collections::HashSet;
use std::fmt;

use fastrand::Rng;

use crate::generated::{CROSS_CHECKS, PERSON};
use crate::reading::{CrossCheck, Roles};
use crate::rule::codice_fiscale;
use crate::rule::{Kind, Remark, Rule, date};
use crate::table::{Holder, IdentifierKind};
use crate::{Attribute, AttributeSet, Attributes, Date, Form};

/// How often to draw again when a template gives a value that breaks its rule.
const ATTEMPTS: usize = 16;

/// How many identities in a row may repeat an identifier before they count as used up.
const MOST_REPEATS: usize = 2000;

/// A kind of person who signs in, as the table describes it.
///
/// ```
/// use spid_attrs::{Date, sample::TestPerson};
///
/// let minor = TestPerson::CITIZEN.identities(0, Some(Date::new(2015, 3, 1)?)).next().unwrap()?;
/// assert!(minor.fiscal_number.unwrap().as_str().contains("15C"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TestPerson {
    pub(crate) name: &'static str,
    pub(crate) description: &'static str,
    pub(crate) holder: Option<Holder>,
    pub(crate) with: AttributeSet,
    pub(crate) without: AttributeSet,
    pub(crate) omocodia: bool,
    pub(crate) samples: &'static [(Attribute, &'static [&'static str])],
}

/// Why a test person cannot be made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SampleError(String);

impl TestPerson {
    /// The one that [`identities`] gives.
    const ANYONE: Self = Self {
        name: "",
        description: "",
        holder: Some(Holder::Both),
        with: AttributeSet::EMPTY,
        without: AttributeSet::EMPTY,
        omocodia: false,
        samples: &[],
    };

    /// Its name.
    pub const fn name(self) -> &'static str {
        self.name
    }

    /// Who it is, in a sentence.
    pub const fn description(self) -> &'static str {
        self.description
    }

    /// The attributes that it has.
    pub fn attributes(self) -> AttributeSet {
        let of_holder = |holder: Holder| current() - holder.need_not_have();
        (self.holder.map_or(AttributeSet::EMPTY, of_holder) | self.with) - self.without
    }

    /// A series of such people, in which no value that can key an account repeats. `born` sets their
    /// date of birth. It ends with an error if that date cannot be theirs, or when they run out.
    pub fn identities(
        self,
        seed: u64,
        born: Option<Date>,
    ) -> impl Iterator<Item = Result<Attributes, SampleError>> {
        // Different test people are different people, even from one seed.
        let seed = self.name.bytes().fold(seed, |seed, byte| seed.rotate_left(7) ^ u64::from(byte));
        let (mut rng, mut seen, mut count) = (Rng::with_seed(seed), HashSet::new(), 0_usize);
        let keyed: AttributeSet = IdentifierKind::every().map(|kind| kind.attribute()).collect();
        let mut next = move || {
            let born = born.map(|day| self.birth_date(day)).transpose()?;
            for _ in 0..MOST_REPEATS {
                let person = self.identity(&mut rng, born.as_deref());
                let values = || keyed.iter().filter_map(|row| person.get(row));
                if values().all(|value| !seen.contains(value)) {
                    seen.extend(values().map(Box::<str>::from));
                    count += 1;
                    return Ok(person);
                }
            }
            let hint = if born.is_some() { ", or use several dates of birth" } else { "" };
            Err(SampleError(format!(
                "the identifiers of `{self}` ran out after {count} different ones; ask for fewer{hint}"
            )))
        };
        let mut has_failed = false;
        std::iter::from_fn(move || {
            (!has_failed).then(&mut next).inspect(|it| has_failed = it.is_err())
        })
    }

    fn birth_date(self, day: Date) -> Result<String, SampleError> {
        let row = PERSON.birth_date.filter(|row| self.attributes().contains(*row));
        let row = row.ok_or_else(|| SampleError(format!("`{self}` has no date of birth")))?;
        let refusal = |remark: Remark| {
            SampleError(format!("the table would not keep this date of birth: {}", remark.words))
        };
        row.row().rule.conform(&day.to_string()).map(String::from).map_err(refusal)
    }

    fn templates(self, attribute: Attribute) -> Option<&'static [&'static str]> {
        self.samples.iter().find(|(row, _)| *row == attribute).map(|(_, templates)| *templates)
    }

    fn identity(self, rng: &mut Rng, born: Option<&str>) -> Attributes {
        // The tax code needs facts that this person may not send, so those are drawn too.
        let is_absent_name = |row| [PERSON.given_name, PERSON.family_name].contains(&Some(row));
        let facts =
            tax_code_roles().flat_map(|it| [it.birth_date, it.sex, it.birthplace]).flatten();
        let drawn = (current() | self.with | facts.collect()) - self.without.filter(is_absent_name);
        let mut seed =
            |row: &Attribute| if row.is_agid() || drawn.contains(*row) { rng.u64(..) } else { 0 };
        let seeds: Vec<_> = Attribute::ALL.iter().map(&mut seed).collect();
        let mut person = Attributes::default();
        for attribute in drawn {
            // Rows that belong together draw from the same seed, and so from the same list positions.
            let partner = attribute.row().sample_with.unwrap_or(attribute);
            let leader = partner.node().map_or(partner, |claim| claim.lead());
            let mut rng = Rng::with_seed(seeds[leader as usize]);
            let (rule, own) = (&attribute.row().rule, self.templates(attribute));
            let templates = own.unwrap_or(rule.item().sample);
            let draw = |_| draw(rule.item(), templates, attribute.examples(), &mut rng);
            let examples = attribute.examples().iter().map(|text| text.to_string());
            // The first text that conforms stays. A person's own template need only be tolerated.
            let usable = |text: String| match own {
                Some(_) => {
                    rule.judge(&text, Form::Flat).ok().map(|usable| usable.text.into_owned())
                }
                None => rule.conform(&text).ok().map(String::from),
            };
            // A later table may add a sex that no tax code can express.
            let fits_a_tax_code = |text: &String| {
                tax_code_roles().all(|it| it.sex != Some(attribute) || it.sex_of(text).is_some())
            };
            let drawn = (0..ATTEMPTS).filter_map(draw).filter(fits_a_tax_code);
            let value = drawn.chain(examples).find_map(usable);
            person.put(attribute, value.as_deref());
        }
        if let Some(row) = PERSON.birth_date.filter(|_| born.is_some()) {
            person.put(row, born);
        }
        for roles in tax_code_roles() {
            if self.templates(roles.attribute).is_none()
                && let Some(text) = self.tax_code(roles, &person)
            {
                // A row whose rule refuses the computed code keeps its example.
                _ = person.set(roles.attribute, &text);
            }
        }
        person.only(self.attributes())
    }

    fn tax_code(self, roles: &Roles, person: &Attributes) -> Option<String> {
        let get = |role: Option<Attribute>| person.get(role?);
        let name = |role: Option<Attribute>| role.map(|row| person.get(row).unwrap_or_default());
        let code = codice_fiscale::compute(
            [name(roles.surname)?, name(roles.forename)?],
            date::parse(get(roles.birth_date)?)?,
            roles.sex_of(get(roles.sex)?)?,
            get(roles.birthplace)?,
            self.omocodia,
        )?;
        Some([roles.attribute.row().rule.prefix, &code].concat())
    }
}

listed_traits!(TestPerson, name, "test person");

impl fmt::Display for SampleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for SampleError {}

/// Each tax code in the table, with the attributes that it is computed from.
fn tax_code_roles() -> impl Iterator<Item = &'static Roles> {
    CROSS_CHECKS.iter().filter_map(|check| match check {
        CrossCheck::CodiceFiscale(roles) => Some(roles),
        _ => None,
    })
}

/// AgID's attributes that are not deprecated.
fn current() -> AttributeSet {
    AttributeSet::ALL.filter(|row| row.is_agid() && row.deprecated().is_none())
}

/// An endless series of coherent identities, with every attribute of AgID's that is not deprecated.
///
/// The same seed gives the same series, within one release and one table.
///
/// ```
/// let person = spid_attrs::sample::identities(7).next().unwrap();
/// assert!(person.fiscal_number.unwrap().conforms());
/// ```
pub fn identities(seed: u64) -> impl Iterator<Item = Attributes> {
    let mut rng = Rng::with_seed(seed);
    std::iter::repeat_with(move || TestPerson::ANYONE.identity(&mut rng, None))
}

fn draw(rule: &Rule, templates: &[&str], examples: &[&str], rng: &mut Rng) -> Option<String> {
    let position = rng.u32(..) as usize;
    let pick = |length: usize| position.checked_rem(length);
    if let Some(index) = pick(templates.len()) {
        return fill(rule, templates[index], rng);
    }
    let example = pick(examples.len()).map(|index| examples[index]);
    match rule.kind {
        Kind::Choice(choices) => Some(choices[pick(choices.len())?].value.to_owned()),
        Kind::Record(parts) => {
            let words: Option<Vec<String>> =
                (parts.iter().zip(crate::rule::split(parts, example?)))
                    .map(|(part, word)| draw(&part.rule, part.rule.sample, &[word], rng))
                    .collect();
            Some(words?.join(" "))
        }
        _ => example.map(str::to_owned),
    }
}

/// `#` is a digit and `?` a capital; for a date, `1940..2003` is any day of those years.
fn fill(rule: &Rule, template: &str, rng: &mut Rng) -> Option<String> {
    if let (Kind::Date, Some((first, last))) = (&rule.kind, template.split_once("..")) {
        let (first, last): (i16, i16) = (first.parse().ok()?, last.parse().ok()?);
        let year = rng.i16(first.min(last)..=last.max(first));
        return Date::new(year, rng.i8(1..=12), rng.i8(1..=31)).ok().map(|date| date.to_string());
    }
    let filled = |character: char| match character {
        '#' => rng.digit(10),
        '?' => rng.uppercase(),
        other => other,
    };
    let mut text: String = template.chars().map(filled).collect();
    if let Some(checksum) = rule.checksum {
        text.pop();
        text.push(checksum.character(rule.body(&text).as_bytes())?.into());
    }
    Some(text)
}
