//! Records: several parts, written as words on one line.

use std::borrow::Cow;

use memchr::{memchr, memrchr_iter};

use super::{Judgement, MAX_VALUE_BYTES, Part, Remark, Rule, Usable};
use crate::vocabulary::Words;
use crate::{Code, Form};

/// Splits a line into its parts. Each takes one word, except the one that allows spaces: it takes all
/// the words between the parts before it and those after it, as an issuer `Comune di Alba` does.
pub(crate) fn split<'a>(parts: &[Part], text: &'a str) -> impl Iterator<Item = &'a str> {
    let mut rest = Some(text);
    parts.iter().enumerate().map_while(move |(index, part)| {
        let text = rest?;
        let later = parts.len() - 1 - index;
        let gap = match later {
            0 => None,
            _ if part.spaces => memrchr_iter(b' ', text.as_bytes()).nth(later - 1),
            _ => memchr(b' ', text.as_bytes()),
        };
        rest = gap.map(|at| &text[at + 1..]);
        Some(gap.map_or(text, |at| &text[..at]))
    })
}

/// Judges a record that came as one line.
pub(super) fn judge<'a>(rule: &Rule, parts: &[Part], text: Cow<'a, str>) -> Judgement<'a> {
    count_words(rule, parts, &text)?;
    let judged = |(part, word): (&Part, _)| part.rule.judge(word, Form::Flat);
    assemble(rule, parts.iter().zip(split(parts, &text)).map(judged))
}

/// Whether a record that an earlier release stored can be loaded.
pub(super) fn can_load(rule: &Rule, parts: &[Part], text: &str) -> bool {
    let words = || split(parts, text);
    count_words(rule, parts, text).is_ok()
        && parts.iter().zip(words()).all(|(part, word)| part.rule.can_load(word))
        && assemble(rule, words().map(|word| Ok(Usable { text: word.into(), remarks: Vec::new() })))
            .is_ok()
}

fn count_words(rule: &Rule, parts: &[Part], text: &str) -> Result<(), Remark> {
    let words = 1 + text.bytes().filter(|byte| *byte == b' ').count();
    if words < parts.len() || (words > parts.len() && !parts.iter().any(|part| part.spaces)) {
        return Err(rule.remark(Code::Invalid, format!("the number of words is {words}")));
    }
    Ok(())
}

/// Joins the judged parts, if the line would split into the same parts again.
pub(crate) fn assemble<'a>(
    rule: &Rule,
    judgements: impl Iterator<Item = Judgement<'a>>,
) -> Judgement<'static> {
    let mut text = String::with_capacity(96);
    let mut remarks = Vec::new();
    let (mut part_with_spaces, mut unrecognised_part) = (None, None);
    for (part, judgement) in rule.parts().iter().zip(judgements) {
        let about = |code, words| Remark::new(code, Words { part: part.name, ..words });
        let usable = judgement.map_err(|why| about(Code::Invalid, why.words))?;
        remarks.extend(usable.remarks.into_iter().map(|remark| about(remark.code, remark.words)));
        if usable.text.contains(' ') {
            if !part.spaces {
                return Err(about(Code::Invalid, "expected one word".into()));
            }
            part_with_spaces = Some(part);
        }
        if part.split_regex.is_some_and(|regex| !regex.matches(&usable.text)) {
            unrecognised_part = Some(part);
        }
        if !text.is_empty() {
            text.push(' ');
        }
        text.push_str(&usable.text);
    }
    if text.len() > MAX_VALUE_BYTES {
        let cause = format!("its parts are longer than {MAX_VALUE_BYTES} bytes");
        return Err(rule.remark(Code::Invalid, cause));
    }
    match (part_with_spaces, unrecognised_part) {
        (Some(_), Some(part)) => {
            let cause =
                format!("there are more words, and the part {} cannot be told apart", part.name);
            return Err(rule.remark(Code::Invalid, cause));
        }
        (Some(part), None) => {
            let cause = format!("the part {} has spaces, so the split is uncertain", part.name);
            remarks.push(rule.remark(Code::Nonconforming, cause));
        }
        (None, _) => {}
    }
    Ok(Usable { text: text.into(), remarks })
}
