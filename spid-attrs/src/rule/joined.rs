//! Several values in one, joined by `;` as Shibboleth joins them.

use super::{Judgement, Remark, Rule};
use crate::{Code, Form};

/// What a `;` means between pieces that differ. It is part of `Prova; Collaudo`, a company's name,
/// while `Tizia;Caia` is two given names. Equal pieces are always one value.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "a table need not use every meaning")]
pub(crate) enum Semicolon {
    Text,
    Splits,
    SplitsIfConforming,
}

impl Rule {
    /// Splits one entry of a list at `;`, if the rule says that `;` separates values.
    pub(super) fn listed<'a>(&self, text: &'a str, form: Form) -> Vec<&'a str> {
        let pieces = pieces(text);
        if pieces.len() > 1 && self.splits(&pieces, form) { pieces } else { vec![text] }
    }

    fn splits(&self, pieces: &[&str], form: Form) -> bool {
        let conforms =
            |piece: &&str| self.judge_one(piece, form).is_ok_and(|piece| piece.remarks.is_empty());
        match self.semicolon {
            Semicolon::Text => false,
            Semicolon::Splits => true,
            Semicolon::SplitsIfConforming => pieces.iter().all(conforms),
        }
    }

    /// Judges text that `;` joins from several values. `None` if it is really one value.
    pub(super) fn judge_joined(&self, text: &str, form: Form) -> Option<Judgement<'static>> {
        let pieces = pieces(text);
        let [first, _, ..] = pieces[..] else { return None };
        let mut judged: Vec<_> = pieces.iter().map(|piece| self.judge_one(piece, form)).collect();
        let splits = self.splits(&pieces, form);
        if splits && judged.iter().any(Result::is_ok) {
            judged.retain(|piece| !piece.as_ref().is_err_and(|why| why.code == Code::Empty));
        }
        let same = |pair: &[Judgement<'_>]| matches!(pair, [Ok(a), Ok(b)] if a.text == b.text);
        if !judged.windows(2).all(same) && pieces.iter().any(|piece| *piece != first) {
            return splits.then(|| match judged.swap_remove(0) {
                Err(why) if judged.iter().all(Result::is_err) => Err(why),
                _ => Err(Remark::new(
                    Code::Conflict,
                    "expected one value; `;` joins several that differ",
                )),
            });
        }
        let remark = match judged.len() {
            1 => self.remark(Code::Repaired, "`;` joins it to an empty value"),
            _ => Remark::new(Code::Duplicate, "expected one value; `;` joins it to itself"),
        };
        Some(judged.swap_remove(0).map(|mut usable| {
            usable.remarks.push(remark);
            usable.owned()
        }))
    }
}

fn pieces(text: &str) -> Vec<&str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, _) in text.match_indices(';').filter(|(at, _)| joins(&text[..*at])) {
        pieces.push(text[start..at].trim());
        start = at + 1;
    }
    pieces.push(text[start..].trim());
    pieces
}

/// Whether the `;` after this text is neither escaped nor the end of an entity such as `&#39;`.
fn joins(before: &str) -> bool {
    let start = before.trim_end_matches(|letter: char| letter.is_ascii_alphanumeric());
    let name = &before[start.len()..];
    let is_entity = (start.ends_with("&#") && !name.is_empty())
        || (start.ends_with('&') && name.contains(|letter: char| letter.is_ascii_lowercase()));
    !is_entity && !before.ends_with('\\')
}
