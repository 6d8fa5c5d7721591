//! A batch with one document on each line.

use std::io::{self, BufRead};

use super::{At, Capped, Entry, Stream};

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
