//! Turns a regex into a plain transition table, so the library needs no regex engine.

use std::collections::HashMap;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{Hir, Look};

use super::Problem;

const SIZE_LIMIT: usize = 2 << 20;

/// A state is the offset of its row in `rows`, and the start is 0. A row's first cell is 1 if the
/// text may end there; the others hold the next state for each column.
pub struct Dfa {
    /// Each byte's column.
    pub columns: Vec<u8>,
    pub rows: Vec<u32>,
}

impl Dfa {
    pub fn build(hir: Hir) -> Result<Self, Problem> {
        Self::try_build(hir).ok_or_else(|| {
            let mend = "drop long counts such as {1,256}, or list ranges in place of \\p{…}";
            ("it compiles to too large a table".to_owned(), mend)
        })
    }

    fn try_build(hir: Hir) -> Option<Self> {
        let nfa_config = thompson::Config::new()
            .which_captures(WhichCaptures::None)
            .nfa_size_limit(Some(SIZE_LIMIT));
        let whole = Hir::concat(vec![Hir::look(Look::Start), hir, Hir::look(Look::End)]);
        let nfa = thompson::Compiler::new().configure(nfa_config).build_from_hir(&whole).ok()?;
        let config = dense::Config::new()
            .start_kind(StartKind::Anchored)
            .match_kind(MatchKind::All)
            .accelerate(false)
            .dfa_size_limit(Some(SIZE_LIMIT))
            .determinize_size_limit(Some(SIZE_LIMIT));
        let dfa = dense::Builder::new().configure(config).build_from_nfa(&nfa).ok()?;

        // The last classes are bytes that UTF-8 never uses, so a column always fits in a byte.
        let columns: Vec<_> =
            (0..=u8::MAX).map(|byte| dfa.byte_classes().get(byte).saturating_add(1)).collect();
        let mut representatives: Vec<_> = (0..=u8::MAX).collect();
        representatives.dedup_by_key(|byte| columns[usize::from(*byte)]);
        let width = representatives.len() + 1;

        let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).ok()?;
        let mut states = vec![start];
        let mut offsets = HashMap::from([(start, 0)]);
        let mut rows = Vec::new();
        while let Some(&state) = states.get(rows.len() / width) {
            rows.push(dfa.is_match_state(dfa.next_eoi_state(state)).into());
            for byte in &representatives {
                let next = dfa.next_state(state, *byte);
                let offset = *offsets.entry(next).or_insert_with(|| {
                    states.push(next);
                    (states.len() - 1) * width
                });
                rows.push(offset.try_into().ok()?);
            }
        }
        Some(Self { columns, rows })
    }

    pub fn matches(&self, text: &str) -> bool {
        let step = |state: usize, byte: u8| {
            self.rows[state + usize::from(self.columns[usize::from(byte)])] as usize
        };
        self.rows[text.bytes().fold(0, step)] == 1
    }
}
