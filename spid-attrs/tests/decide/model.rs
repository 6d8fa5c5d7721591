//! `decide` against a separate model: the tables in docs/login.md, row by row.

use super::super::facts::{Facts, Sent, Sign};
use super::decide;
use crate::{AttributeSet, LoginPolicy, Problem};

const SENT: [Sent; 4] = [Sent::No, Sent::Empty, Sent::Unusable, Sent::Usable];
const SIGNS: [Sign; 3] = [Sign::No, Sign::Unknown, Sign::Yes];

/// The holder and the kind of key, or what refuses the login.
fn model(holders: &[&str], key: &[&str], facts: &Facts) -> String {
    let has = |sent| sent == Sent::Unusable || sent == Sent::Usable;
    let person_came = facts.has_name || (has(facts.tax_code) && !facts.repeats_company_code);
    let holder = match (has(facts.company_code), person_came, facts.company, facts.person) {
        _ if holders.is_empty() => "anyone",
        (false, _, Sign::No, _) => "person",
        (true, false, _, Sign::No) => "organisation",
        (true, true, _, _) => "both",
        _ => return "holder-in-doubt".into(),
    };
    if !holders.is_empty() && !holders.contains(&holder) {
        return "holder-not-allowed".into();
    }
    let is_own_code = facts.shared_number == Sign::No || facts.person == Sign::No;
    let first_sent = key.iter().zip(&facts.key).find(|(_, sent)| **sent != Sent::No);
    let kind = match (holder, facts.company_code, facts.tax_code, first_sent) {
        ("organisation", Sent::Usable, ..) => "company",
        ("both", Sent::Usable, Sent::Usable, _) if is_own_code => "person-for-company",
        ("person" | "anyone", .., Some((&kind, Sent::Usable)))
            if kind != "fiscal-number" || is_own_code =>
        {
            kind
        }
        _ => return "no key".into(),
    };
    format!("{holder} {kind}")
}

fn plain_facts() -> Facts {
    Facts {
        subjects_differ: false,
        level: None,
        has_unknown_level: false,
        usable: AttributeSet::ALL,
        key: vec![Sent::Usable],
        tax_code: Sent::Usable,
        company_code: Sent::No,
        has_name: false,
        repeats_company_code: false,
        shared_number: Sign::No,
        person: Sign::No,
        company: Sign::No,
    }
}

/// Each of these facts, with each of these values in turn.
fn vary<T: Copy>(all: Vec<Facts>, values: &[T], set: impl Fn(&mut Facts, T)) -> Vec<Facts> {
    let with = |facts: &Facts, value| {
        let mut facts = facts.clone();
        set(&mut facts, value);
        facts
    };
    all.iter().flat_map(|facts| values.iter().map(|value| with(facts, *value))).collect()
}

#[test]
fn the_holder_and_the_key_follow_the_model_for_every_combination_of_facts() {
    let mut all = vec![plain_facts()];
    all = vary(all, &SENT, |facts, sent| facts.tax_code = sent);
    all = vary(all, &SENT, |facts, sent| facts.company_code = sent);
    all = vary(all, &SENT, |facts, sent| facts.key = vec![sent]);
    all = vary(all, &SENT, |facts, sent| facts.key.push(sent));
    all = vary(all, &[false, true], |facts, flag| facts.has_name = flag);
    all = vary(all, &[false, true], |facts, flag| facts.repeats_company_code = flag);
    all = vary(all, &SIGNS, |facts, sign| facts.shared_number = sign);
    all = vary(all, &SIGNS, |facts, sign| facts.person = sign);
    all = vary(all, &SIGNS, |facts, sign| facts.company = sign);
    assert_eq!(all.len(), 27_648);

    let names = ["person", "organisation", "both"];
    for chosen in 0..8 {
        let holders = Vec::from_iter((0..3).filter(|at| chosen >> at & 1 == 1).map(|at| names[at]));
        for key in [["fiscal-number", "eidas"], ["spid-code", "fiscal-number"]] {
            let builder = LoginPolicy::builder().key(key);
            let builder = if holders.is_empty() { builder } else { builder.holders(&holders) };
            let rules = builder.build().unwrap().rules;
            for facts in &all {
                let decision = match decide(&rules, facts) {
                    Ok(it) => {
                        format!("{} {}", it.holder.map_or("anyone", |it| it.as_str()), it.kind)
                    }
                    Err(it) => it.problems.first().map_or("no key", |it| it.as_str()).to_owned(),
                };
                assert_eq!(decision, model(&holders, &key, facts), "{holders:?} {key:?} {facts:?}");
            }
        }
    }
}

#[test]
fn a_level_is_admitted_only_if_it_is_known_and_high_enough() {
    let rules = LoginPolicy::builder().level(2).build().unwrap().rules;
    for (level, has_unknown_level, decision) in [
        (Some(3), false, Ok(Some(3))),
        (Some(2), false, Ok(Some(2))),
        (Some(1), false, Err(Problem::LevelTooLow)),
        (Some(1), true, Err(Problem::LevelTooLow)),
        (Some(3), true, Err(Problem::LevelUnknown)),
        (None, true, Err(Problem::LevelUnknown)),
        (None, false, Err(Problem::LevelMissing)),
    ] {
        let decided = decide(&rules, &Facts { level, has_unknown_level, ..plain_facts() });
        assert_eq!(decided.map(|it| it.level).map_err(|it| it.problems[0]), decision);
    }
}
