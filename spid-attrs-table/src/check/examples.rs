//! Examples must fit their row. Calendars and check characters live in the library, whose tests
//! run every example and counterexample through the whole validator.

use crate::fault::Faults;
use crate::model::{Kind, Rule, Table};

pub fn check(table: &Table, faults: &Faults) {
    for row in &table.rows {
        for rule in row.rule.parts().iter().map(|part| &part.rule).chain([&row.rule]) {
            choices(rule, faults);
        }
        for example in &row.examples {
            if let Some(wanted) = unmet(&row.rule, &example.value) {
                let problem = format!("the example {example} is not {wanted}");
                faults.add(example.at, problem, "correct the example or the rule");
            }
        }
        for choice in row.rule.parts().iter().flat_map(|part| part.rule.choices()) {
            if choice.value.value.contains(' ') {
                let problem = "a record's parts are single words";
                faults.add(choice.value.at, problem, "take the spaces out of this choice");
            }
        }
    }
}

/// A choice that readers would trim or take for absent could never be read back.
fn choices(rule: &Rule, faults: &Faults) {
    for choice in rule.choices() {
        let spellings: Vec<_> = [&choice.value].into_iter().chain(&choice.oidc_rules).collect();
        for spelling in spellings.iter().filter(|spelling| !is_tidy(&spelling.value)) {
            faults.add(
                spelling.at,
                format!("{spelling} cannot be a value"),
                format!("write {TIDY}"),
            );
        }
    }
}

const TIDY: &str = "words with single spaces between them";

fn is_tidy(text: &str) -> bool {
    let is_word = |word: &str| {
        !word.is_empty() && !word.contains(|c: char| c.is_whitespace() || c.is_control())
    };
    text != "-" && text.split(' ').all(is_word)
}

/// What the rule wants and `text` lacks.
fn unmet(rule: &Rule, text: &str) -> Option<String> {
    if !is_tidy(text) {
        return Some(TIDY.to_owned());
    }
    if let Some(regex) = rule.regex.as_ref().filter(|regex| !regex.dfa.matches(text)) {
        return Some(format!("a match for the regex `{}`", regex.source));
    }
    let fits = match &rule.kind {
        Kind::Text | Kind::Faulty => true,
        Kind::Boolean => text.parse::<bool>().is_ok(),
        Kind::Date => text.replace(|c: char| c.is_ascii_digit(), "0") == "0000-00-00",
        Kind::Choice(choices) => {
            choices.is_empty() || choices.iter().any(|choice| choice.value.value == text)
        }
        Kind::Record(parts) if text.split(' ').count() == parts.len() => {
            return parts.iter().zip(text.split(' ')).find_map(|(part, word)| {
                Some(format!("{} in its part {}", unmet(&part.rule, word)?, part.name))
            });
        }
        Kind::Record(parts) => parts.len() < 2,
    };
    (!fits).then(|| rule.expected.clone())
}
