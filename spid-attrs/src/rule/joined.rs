//! Several values in one, joined by `;` as Shibboleth joins them.

use super::{Judgement, MAX_SENT_BYTES, Remark, Rule};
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
        if text.len() > MAX_SENT_BYTES {
            return vec![text];
        }
        let pieces = self.pieces(text);
        if pieces.len() > 1 && self.splits(&pieces, form) { pieces } else { vec![text] }
    }

    fn splits(&self, pieces: &[&str], form: Form) -> bool {
        let conforms =
            |piece: &&str| self.judge_one(piece, form).is_ok_and(|piece| piece.remarks.is_empty());
        match self.semicolon {
            _ if pieces.iter().skip(1).any(|piece| self.starts_value(piece)) => true,
            Semicolon::Text => false,
            Semicolon::Splits => true,
            Semicolon::SplitsIfConforming => pieces.iter().all(conforms),
        }
    }

    /// Judges text that `;` joins from several values. `None` if it is really one value.
    pub(super) fn judge_joined(&self, text: &str, form: Form) -> Option<Judgement<'static>> {
        let pieces = self.pieces(text);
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

    /// Whether the text after a `;` can only be the start of another value.
    fn starts_value(&self, text: &str) -> bool {
        let piece = text.split(';').next().unwrap_or_default().trim();
        self.split_before.is_some_and(|pattern| pattern.matches(piece))
    }

    /// Splits only at each `;` that is followed by the start of another value, if the text has such a `;`.
    fn pieces<'a>(&self, text: &'a str) -> Vec<&'a str> {
        let places = || text.match_indices(';').map(|(at, _)| at);
        let mut cuts: Vec<_> = places().filter(|at| self.starts_value(&text[at + 1..])).collect();
        if cuts.is_empty() {
            cuts.extend(places().filter(|at| joins(&text[..*at])));
        }
        let mut start = 0;
        let piece = |end: usize| text[std::mem::replace(&mut start, end + 1)..end].trim();
        cuts.into_iter().chain([text.len()]).map(piece).collect()
    }
}

/// Whether the `;` after this text is neither escaped nor the end of an entity such as `&#39;`.
fn joins(before: &str) -> bool {
    let start = before.trim_end_matches(|letter: char| letter.is_ascii_alphanumeric());
    let name = &before[start.len()..];
    let is_entity = (start.ends_with("&#") && !name.is_empty())
        || (start.ends_with('&') && name.contains(|letter: char| letter.is_ascii_lowercase()));
    !is_entity && !before.ends_with('\\')
}
