//! Splits a batch: a JSON array, or one document on each line. An array is not parsed here, so that a
//! bad item costs only itself and the array is never held whole.

use std::io::{self, BufRead};

use super::{At, Entry, MAX_ENTRY_BYTES, Stream, Unreadable, too_large};
use crate::MAX_DOCUMENT_BYTES;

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
            // UTF-8 continuation bytes do not advance the column.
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

pub struct Lines {
    pub(super) stream: Stream,
    number: usize,
    /// Whether a lone carriage return ends a line, as in a file from an old Mac. A program that
    /// counts on one answer for each line feed must not have that.
    ends_at_return: bool,
    after_return: bool,
}

impl Lines {
    pub(super) fn new(stream: Stream, ends_at_return: bool) -> Self {
        Self { stream, number: 0, ends_at_return, after_return: false }
    }

    pub(super) fn next(&mut self) -> io::Result<Option<Entry>> {
        if std::mem::take(&mut self.after_return) && self.stream.fill_buf()?.first() == Some(&b'\n')
        {
            self.stream.consume(1);
        }
        if self.stream.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let mut line = Capped::default();
        loop {
            let buffer = self.stream.fill_buf()?;
            let end =
                memchr::memchr2(b'\n', if self.ends_at_return { b'\r' } else { b'\n' }, buffer);
            let length = end.unwrap_or(buffer.len());
            line.extend(&buffer[..length]);
            self.after_return = buffer.get(length) == Some(&b'\r');
            self.stream.consume(length + usize::from(end.is_some()));
            if end.is_some() || length == 0 {
                self.number += 1;
                return Ok(Some(Entry { bytes: line.finish(), at: At::Line(self.number) }));
            }
        }
    }
}

/// Where a scan of JSON stands.
#[derive(Clone, Copy, Debug, Default)]
pub struct Nesting {
    depth: usize,
    quoted: bool,
    escaped: bool,
}

impl Nesting {
    /// Moves past one byte.
    #[inline]
    pub fn pass(&mut self, byte: u8) {
        match byte {
            _ if self.escaped => self.escaped = false,
            b'\\' => self.escaped = self.quoted,
            b'"' => self.quoted = !self.quoted,
            b'[' | b'{' if !self.quoted => self.depth += 1,
            b']' | b'}' if !self.quoted => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
    }

    /// Whether it is within a string, an array or an object.
    #[inline]
    pub fn is_inside(self) -> bool {
        self.depth > 0 || self.quoted
    }
}

/// A document in the making, which stops growing at the limit.
#[derive(Default)]
struct Capped {
    bytes: Vec<u8>,
    overflowed: bool,
}

impl Capped {
    fn extend(&mut self, more: &[u8]) {
        self.overflowed |= self.bytes.len() + more.len() > MAX_ENTRY_BYTES;
        if !self.overflowed {
            self.bytes.extend_from_slice(more);
        }
    }

    fn finish(self) -> Result<Vec<u8>, Unreadable> {
        if self.overflowed { Err(too_large(MAX_DOCUMENT_BYTES)) } else { Ok(self.bytes) }
    }
}
