//! Made-up identities for tests.

use fastrand::Rng;

use crate::generated::CROSS_CHECKS;
use crate::reading::{CrossCheck, Roles};
use crate::rule::codice_fiscale;
use crate::rule::{Kind, Rule, date};
use crate::{Attribute, Attributes, Date};

/// How often to draw again when a template gives a value that breaks its rule.
const ATTEMPTS: usize = 16;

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
    std::iter::repeat_with(move || identity(&mut rng))
}

fn identity(rng: &mut Rng) -> Attributes {
    let seeds: Vec<_> =
        Attribute::ALL.iter().map(|row| if row.is_agid() { rng.u64(..) } else { 0 }).collect();
    let mut person = Attributes::default();
    for attribute in
        Attribute::ALL.iter().copied().filter(|row| row.is_agid() && row.deprecated().is_none())
    {
        // Rows that belong together draw from the same seed, and so from the same list positions.
        let partner = attribute.row().sample_with.unwrap_or(attribute);
        let leader = partner.node().map_or(partner, |claim| claim.lead());
        let mut rng = Rng::with_seed(seeds[leader as usize]);
        let drawn = |_| draw(attribute.row().rule.item(), attribute.examples(), &mut rng);
        let examples = attribute.examples().iter().map(|text| text.to_string());
        // The first text that conforms stays.
        _ = (0..ATTEMPTS)
            .filter_map(drawn)
            .chain(examples)
            .any(|text| person.set(attribute, &text).is_ok());
    }
    for check in CROSS_CHECKS {
        if let CrossCheck::CodiceFiscale(roles) = check
            && let Some(text) = computed(roles, &person)
        {
            // A row whose rule refuses the computed code keeps its example.
            _ = person.set(roles.attribute, &text);
        }
    }
    person
}

fn computed(roles: &Roles, person: &Attributes) -> Option<String> {
    let get = |role: Option<Attribute>| person.get(role?);
    let code = codice_fiscale::compute(
        [get(roles.surname)?, get(roles.forename)?],
        date::parse(get(roles.birth_date)?)?,
        roles.sex_of(get(roles.sex)?)?,
        get(roles.birthplace)?,
    )?;
    Some([roles.attribute.row().rule.prefix, &code].concat())
}

fn draw(rule: &Rule, examples: &[&str], rng: &mut Rng) -> Option<String> {
    let position = rng.u32(..) as usize;
    let pick = |length: usize| position.checked_rem(length);
    if let Some(index) = pick(rule.sample.len()) {
        return fill(rule, rule.sample[index], rng);
    }
    let example = pick(examples.len()).map(|index| examples[index]);
    match rule.kind {
        Kind::Choice(choices) => Some(choices[pick(choices.len())?].value.to_owned()),
        Kind::Record(parts) => {
            let words: Option<Vec<String>> =
                (parts.iter().zip(crate::rule::split(parts, example?)))
                    .map(|(part, word)| draw(&part.rule, &[word], rng))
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
