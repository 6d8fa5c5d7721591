//! Aligned tables for people. Every cell is escaped.

use std::io::{self, Write};

use anstyle::Style;
use spid_attrs::operation::Printable;
use unicode_width::UnicodeWidthStr;

use crate::output::Buffer;
use crate::wrap;

/// A longer cell pushes its own row aside, not the whole table.
const WIDEST_COLUMN: usize = 64;
const GAP: usize = 2;
/// Where a cell starts when it has to go below its row.
const BELOW: usize = 4;

pub struct Cell {
    text: String,
    style: Style,
}

impl Cell {
    pub fn styled(text: &str, style: Style) -> Self {
        Self { text: Printable::whole(text).to_string(), style }
    }

    pub fn plain(text: &str) -> Self {
        Self::styled(text, Style::new())
    }

    pub fn bold(text: &str) -> Self {
        Self::styled(text, Style::new().bold())
    }

    /// Writes it in its column, or after the cursor if that is further on, and gives the new cursor.
    /// In a terminal it wraps there, or goes below its row if a word would not fit.
    fn write(&self, column: usize, mut cursor: usize, out: &mut Buffer) -> io::Result<usize> {
        let mut start = if cursor == 0 { column } else { column.max(cursor + GAP) };
        let lines = match out.width.filter(|width| start + self.text.width() > *width) {
            None => vec![self.text.as_str().into()],
            Some(width) => {
                let longest = self.text.split(' ').map(str::width).max().unwrap_or(0);
                if start + longest.max(wrap::NARROWEST) > width {
                    start = BELOW.min(start);
                    if std::mem::take(&mut cursor) > 0 {
                        writeln!(out)?;
                    }
                }
                wrap::lines(&self.text, width - start, "")
            }
        };
        let style = out.style(self.style);
        for (index, line) in lines.iter().enumerate() {
            let (newline, gap) = if index == 0 { ("", start - cursor) } else { ("\n", start) };
            write!(out, "{newline}{:gap$}{style}{line}{style:#}", "")?;
            cursor = start + line.width();
        }
        Ok(cursor)
    }
}

pub fn write<const N: usize>(out: &mut Buffer, rows: &[[Cell; N]]) -> io::Result<()> {
    let widths: [usize; N] = std::array::from_fn(|column| {
        let widths = |row: &[Cell; N]| row[column].text.width();
        rows.iter().map(widths).filter(|width| *width <= WIDEST_COLUMN).max().unwrap_or(0)
    });
    for row in rows {
        let (mut column, mut cursor) = (0, 0);
        for (cell, width) in row.iter().zip(widths) {
            if !cell.text.is_empty() {
                cursor = cell.write(column, cursor, out)?;
            }
            column += width + GAP;
        }
        writeln!(out)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(width: Option<usize>) -> String {
        let rows = [
            ["città", "a value of several words, which is long"],
            ["claim", "https://example.org/one_word"],
        ];
        let mut out = Buffer::new(anstream::ColorChoice::Never, width);
        write(&mut out, &rows.map(|row| row.map(Cell::plain))).unwrap();
        out.prose("note[not-mapped] a line that is not-so-short").unwrap();
        let mut bytes = Vec::new();
        out.drain(&mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn a_terminal_gets_whole_words_within_its_width() {
        let expected = "città  a value of several words,\n       which is long\n\
                        claim\n    https://example.org/one_word\n\
                        note[not-mapped] a line that is\n  not-so-short\n";
        assert_eq!(written(Some(33)), expected);
        for width in wrap::NARROWEST..50 {
            assert!(written(Some(width)).lines().all(|line| line.width() <= width), "{width}");
        }
    }

    #[test]
    fn a_pipe_gets_one_line_for_each_row() {
        assert_eq!(written(None).lines().count(), 3);
    }
}
