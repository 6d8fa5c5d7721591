//! Prints a regex with no flags, named classes or shorthands: the syntax that JavaScript (with the
//! `u` flag, as JSON Schema asks), Python and Rust all read alike.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};

const LONGEST_LIST: usize = 64;

/// The result can be joined to other patterns as it is. Anchors are left to the caller.
pub fn print(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => String::new(),
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0)
            .chars()
            .map(|c| escape(c, r"\^$.|?*+()[]{}"))
            .collect(),
        HirKind::Class(Class::Unicode(set)) => class(set.clone()),
        HirKind::Class(Class::Bytes(set)) => {
            class(set.to_unicode_class().unwrap_or_else(ClassUnicode::empty))
        }
        HirKind::Capture(capture) => print(&capture.sub),
        HirKind::Concat(items) => items.iter().map(print).collect(),
        HirKind::Alternation(items) => {
            format!("(?:{})", items.iter().map(print).collect::<Vec<String>>().join("|"))
        }
        HirKind::Repetition(repeated) => repetition(repeated),
    }
}

fn repetition(repeated: &Repetition) -> String {
    let count = match (repeated.min, repeated.max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (min, None) => format!("{{{min},}}"),
        (min, Some(max)) if min == max => format!("{{{min}}}"),
        (min, Some(max)) => format!("{{{min},{max}}}"),
    };
    match repeated.sub.kind() {
        HirKind::Class(_) => format!("{}{count}", print(&repeated.sub)),
        _ => format!("(?:{}){count}", print(&repeated.sub)),
    }
}

fn class(mut set: ClassUnicode) -> String {
    let negated = set.ranges().last().is_some_and(|range| range.end() == char::MAX);
    if negated {
        set.negate();
    }
    let mut ranges = String::new();
    for range in set.ranges() {
        // Without the `u` flag, JavaScript refuses a range of these, but not a list.
        if range.start() > '\u{ffff}' && range.len() <= LONGEST_LIST {
            ranges.extend(range.start()..=range.end());
            continue;
        }
        ranges += &escape(range.start(), r"\^-[]");
        if range.end() != range.start() {
            ranges += &format!("-{}", escape(range.end(), r"\^-[]"));
        }
    }
    match (negated, ranges.is_empty()) {
        (true, true) => r"[\s\S]".to_owned(),
        (false, true) => r"[^\s\S]".to_owned(),
        (true, false) => format!("[^{ranges}]"),
        (false, false) => format!("[{ranges}]"),
    }
}

fn escape(character: char, special: &str) -> String {
    match character {
        _ if special.contains(character) => format!("\\{character}"),
        ' '..='~' | '\u{10000}'.. => character.to_string(),
        _ if character.is_alphabetic() => character.to_string(),
        _ => format!("\\u{:04X}", u32::from(character)),
    }
}
