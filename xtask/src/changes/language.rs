//! The set of texts that a regex matches, as an automaton. Two are combined by walking them together.

use std::collections::{HashMap, VecDeque};

use spid_attrs_table::pattern::Patterns;

/// How many texts may fail a caller's test before the next is given untested. A check character
/// passes within a few dozen, so only a rule that is all but empty comes near it.
const MOST_TRIES: usize = 100_000;

thread_local! {
    /// One regex takes part in several comparisons, and a Unicode class is slow to compile.
    static PATTERNS: Patterns = Patterns::default();
}

pub struct Language {
    /// Each byte's column in `next`.
    columns: Vec<usize>,
    /// For each state, the state that each column leads to. The first is the start.
    next: Vec<Vec<usize>>,
    accepts: Vec<bool>,
}

impl Language {
    /// Compiles it exactly as the table's macro does.
    pub fn of(regex: &str) -> Result<Self, String> {
        let compiled = PATTERNS.with(|patterns| patterns.compile(regex));
        let dfa = &compiled.map_err(|(problem, _)| format!("bad regex `{regex}`: {problem}"))?.dfa;
        let columns: Vec<_> = dfa.columns.iter().map(|column| usize::from(*column) - 1).collect();
        let width = columns.iter().max().map_or(1, |last| last + 2);
        let rows = || dfa.rows.chunks(width);
        let states = |row: &[u32]| row[1..].iter().map(|offset| *offset as usize / width).collect();
        Ok(Self {
            columns,
            next: rows().map(states).collect(),
            accepts: rows().map(|row| row[0] == 1).collect(),
        })
    }

    /// Every text of up to this many characters. As a regex, such a count is slow to compile.
    pub fn at_most(characters: usize) -> Self {
        let starts_character = |byte: u8| usize::from(!matches!(byte, 0x80..=0xbf));
        let too_many = characters + 1;
        Self {
            columns: (0..=u8::MAX).map(starts_character).collect(),
            next: (0..=too_many).map(|count| vec![count, too_many.min(count + 1)]).collect(),
            accepts: (0..=too_many).map(|count| count < too_many).collect(),
        }
    }

    pub fn and(&self, other: &Self) -> Self {
        self.with(other, |first, second| first && second)
    }

    pub fn or(&self, other: &Self) -> Self {
        self.with(other, |first, second| first || second)
    }

    pub fn less(&self, other: &Self) -> Self {
        self.with(other, |first, second| first && !second)
    }

    fn with(&self, other: &Self, accept: fn(bool, bool) -> bool) -> Self {
        let (mut both_columns, mut states) = (Numbering::default(), Numbering::default());
        let pairs = self.columns.iter().zip(&other.columns);
        let columns = pairs.map(|(ours, theirs)| both_columns.number((*ours, *theirs))).collect();
        let (mut next, mut accepts) = (Vec::new(), Vec::new());
        states.number((0, 0));
        while let Some(&(ours, theirs)) = states.pairs.get(next.len()) {
            let step = |&(first, second): &(usize, usize)| {
                states.number((self.next[ours][first], other.next[theirs][second]))
            };
            next.push(both_columns.pairs.iter().map(step).collect());
            accepts.push(accept(self.accepts[ours], other.accepts[theirs]));
        }
        Self { columns, next, accepts }.with_one_dead_end()
    }

    /// Merges the states that lead to no text, so that they do not multiply in the next combination.
    fn with_one_dead_end(mut self) -> Self {
        let distances = self.distances();
        if let Some(dead_end) = distances.iter().position(Option::is_none) {
            let dead = self.next.iter_mut().flatten().filter(|state| distances[**state].is_none());
            dead.for_each(|state| *state = dead_end);
        }
        self
    }

    /// A shortest text that passes the test. Of those, it prefers digits, then letters.
    pub fn shortest(&self, test: impl Fn(&str) -> bool) -> Option<String> {
        let mut bytes = Vec::from_iter(0..=u8::MAX);
        bytes.sort_by_key(|byte| (!byte.is_ascii_alphanumeric(), !byte.is_ascii_graphic()));
        let distances = self.distances();
        let mut tries = 0;
        // Each round goes depth first through the texts of one length.
        let mut length = distances[0]?;
        loop {
            let (mut pending, mut longer) = (vec![(0, Vec::new())], None::<usize>);
            while let Some((state, text)) = pending.pop() {
                if text.len() == length && self.accepts[state] {
                    tries += 1;
                    let text = String::from_utf8_lossy(&text);
                    if test(&text) || tries > MOST_TRIES {
                        return Some(text.into_owned());
                    }
                }
                for &byte in bytes.iter().rev() {
                    let next = self.next[state][self.columns[usize::from(byte)]];
                    match distances[next].map(|rest| text.len() + 1 + rest) {
                        Some(least) if least <= length => {
                            pending.push((next, [&text[..], &[byte]].concat()))
                        }
                        Some(least) => {
                            longer = Some(longer.map_or(least, |known| known.min(least)))
                        }
                        None => {}
                    }
                }
            }
            length = longer?;
        }
    }

    /// For each state, the fewest bytes that end a text, if any do.
    fn distances(&self) -> Vec<Option<usize>> {
        let mut earlier = vec![Vec::new(); self.next.len()];
        for (state, row) in self.next.iter().enumerate() {
            row.iter().for_each(|next| earlier[*next].push(state));
        }
        let mut distances: Vec<_> =
            self.accepts.iter().map(|accepts| accepts.then_some(0)).collect();
        let mut queue: VecDeque<_> =
            (0..distances.len()).filter(|state| self.accepts[*state]).collect();
        while let Some(state) = queue.pop_front() {
            for &before in &earlier[state] {
                if distances[before].is_none() {
                    distances[before] = distances[state].map(|distance| distance + 1);
                    queue.push_back(before);
                }
            }
        }
        distances
    }
}

/// Gives each pair a number, in the order in which they are first seen.
#[derive(Default)]
struct Numbering {
    pairs: Vec<(usize, usize)>,
    numbers: HashMap<(usize, usize), usize>,
}

impl Numbering {
    fn number(&mut self, pair: (usize, usize)) -> usize {
        *self.numbers.entry(pair).or_insert_with(|| {
            self.pairs.push(pair);
            self.pairs.len() - 1
        })
    }
}
