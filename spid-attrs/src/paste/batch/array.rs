//! A batch in a JSON array. It is only split here, so that a bad item costs only itself and the
//! array is never held whole.

use std::io::{self, BufRead};

use super::nesting::Nesting;
use super::{At, Capped, Entry, Stream, Unreadable};

pub struct Array {
    pub(super) stream: Stream,
    state: State,
    number: usize,
    position: Position,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Start,
    Open,
    Closed,
    Done,
}

struct Position {
    line: usize,
    column: usize,
    previous: u8,
}

impl Position {
    fn pass(&mut self, byte: u8) {
        match byte {
            b'\n' if self.previous == b'\r' => {}
            b'\n' | b'\r' => (self.line, self.column) = (self.line + 1, 1),
            // These continue a character.
            0x80..=0xbf => {}
            _ => self.column += 1,
        }
        self.previous = byte;
    }
}

impl Array {
    pub(super) fn new(stream: Stream) -> Self {
        let position = Position { line: 1, column: 1, previous: 0 };
        Self { stream, state: State::Start, number: 0, position }
    }

    pub(super) fn next(&mut self) -> io::Result<Option<Entry>> {
        if self.state == State::Start {
            self.skip_space()?;
            self.take()?;
            self.state = State::Open;
            if self.skip_space()? == Some(b']') {
                self.take()?;
                self.state = State::Closed;
            }
        }
        let next = self.skip_space()?;
        self.number += 1;
        let at = At::Item {
            number: self.number,
            line: self.position.line,
            column: self.position.column,
        };
        let bytes = match (self.state, next) {
            (State::Done, _) | (State::Closed, None) => return Ok(None),
            (State::Open, Some(_)) => self.item()?,
            (State::Open, None) => self.end("the JSON array is cut short"),
            _ => self.end("malformed JSON: there is text after the array"),
        };
        Ok(Some(Entry { bytes, at }))
    }

    fn end(&mut self, cause: &'static str) -> Result<Vec<u8>, Unreadable> {
        self.state = State::Done;
        Err(Unreadable::Damaged(cause))
    }

    /// Reads up to the comma or bracket that ends an item.
    fn item(&mut self) -> io::Result<Result<Vec<u8>, Unreadable>> {
        let mut item = Capped::default();
        let mut nesting = Nesting::default();
        let mut last = None;
        self.pass_while(&mut item, |byte| {
            last = Some(byte).filter(|_| matches!(byte, b',' | b']') && !nesting.is_inside());
            nesting.pass(byte);
            last.is_none()
        })?;
        self.take()?;
        match last {
            Some(b']') => self.state = State::Closed,
            // The item's own error will say that it is cut short.
            None if nesting.is_inside() => self.state = State::Done,
            _ => {}
        }
        Ok(item.finish())
    }

    fn skip_space(&mut self) -> io::Result<Option<u8>> {
        self.pass_while(&mut Capped::default(), |byte| byte.is_ascii_whitespace())?;
        Ok(self.stream.fill_buf()?.first().copied())
    }

    fn take(&mut self) -> io::Result<()> {
        let mut first = true;
        self.pass_while(&mut Capped::default(), |_| std::mem::take(&mut first))
    }

    fn pass_while(
        &mut self,
        passed: &mut Capped,
        mut goes_on: impl FnMut(u8) -> bool,
    ) -> io::Result<()> {
        loop {
            let buffer = self.stream.fill_buf()?;
            let length = buffer.iter().take_while(|byte| goes_on(**byte)).count();
            let stopped = length < buffer.len() || buffer.is_empty();
            buffer[..length].iter().for_each(|byte| self.position.pass(*byte));
            passed.extend(&buffer[..length]);
            self.stream.consume(length);
            if stopped {
                return Ok(());
            }
        }
    }
}
