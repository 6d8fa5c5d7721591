//! `preview`: whom a policy would lock out.

use std::io::Write;

use spid_attrs::operation::Printable;
use spid_attrs::sample::Preview;
use spid_attrs::{AttributeSet, Code, Reason};

use crate::args::{self, Format};
use crate::output::{Output, Stop};
use crate::wrap;

const WIDEST: usize = 80;

pub fn run(args: &args::Preview, output: &mut Output) -> Result<(), Stop> {
    let policy = args.policy.build()?;
    let (summary, people) = (policy.request().summary(), policy.preview());
    if matches!(args.format, Format::Json) {
        return Ok(output.out.json_line(&people)?);
    }
    let width = output.out.width.unwrap_or(WIDEST).min(WIDEST);
    let mut write = |text: &str, indent: usize| {
        let indent = " ".repeat(indent.min(width / 2));
        wrap::lines(text, width, &indent).iter().try_for_each(|line| writeln!(output.out, "{line}"))
    };
    let cause = match summary.extra.is_empty() {
        true => String::new(),
        false => format!(", because of {}", in_words(summary.extra)),
    };
    write(&format!("cost class: {}{cause}\n", summary.category), 2)?;
    let column = people.iter().map(|person| person.who.name().len()).max().unwrap_or(0);
    for person in &people {
        let start = format!("{:column$}  ", Printable::whole(person.who.name()).to_string());
        let (verdict, why) = match person.refusal {
            Some(_) => ("refused   ", why(person)),
            None => ("admitted", String::new()),
        };
        write(&format!("{start}{verdict}{why}"), start.len() + verdict.len())?;
    }
    Ok(())
}

fn why(person: &Preview) -> String {
    let with_code = |code: &Code| {
        let reasons = person.reasons().iter().filter(|reason| reason.code() == *code);
        let rows: AttributeSet = reasons.map(Reason::attribute).collect();
        let verb = if rows.len() == 1 { "is" } else { "are" };
        (!rows.is_empty()).then(|| format!("{} {verb} {code}", in_words(rows)))
    };
    let findings = person.refusal.iter().flat_map(|refusal| refusal.findings());
    let on_holder = findings.filter(|finding| finding.code() == Code::Holder);
    let causes = on_holder.map(|finding| finding.message().to_owned());
    Vec::from_iter(causes.chain(Code::ALL.iter().filter_map(with_code))).join("; ")
}

/// As in `a, b and c`.
fn in_words(rows: AttributeSet) -> String {
    let list = rows.to_string();
    list.rsplit_once(", ").map_or(list.clone(), |(first, last)| format!("{first} and {last}"))
}
