//! Aligned tables for people. Every cell is escaped.

use std::io::{self, Write};

use anstyle::Style;
use spid_attrs::report::Printable;
use unicode_width::UnicodeWidthStr;

use crate::output::Buffer;

/// A longer cell pushes its own row aside, not the whole table.
const WIDEST_COLUMN: usize = 64;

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
}

pub fn write<const N: usize>(out: &mut Buffer, rows: &[[Cell; N]]) -> io::Result<()> {
    let widths: [usize; N] = std::array::from_fn(|column| {
        let widths = |row: &[Cell; N]| row[column].text.width();
        rows.iter().map(widths).filter(|width| *width <= WIDEST_COLUMN).max().unwrap_or(0)
    });
    for row in rows {
        let mut gap = 0;
        for (cell, width) in row.iter().zip(widths) {
            if !cell.text.is_empty() {
                let style = out.style(cell.style);
                write!(out, "{:gap$}{style}{}{style:#}", "", cell.text)?;
                gap = 0;
            }
            gap += width.saturating_sub(cell.text.width()) + 2;
        }
        writeln!(out)?;
    }
    Ok(())
}
