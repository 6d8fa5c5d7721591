//! Fits text to a terminal. In a pipe nothing wraps, so that each line stays one record.

use std::borrow::Cow;
use std::io;

use terminal_size::{Width, terminal_size_of};
use textwrap::{Options, WordSplitter};

/// In fewer columns than this, wrapping does more harm than good.
pub const NARROWEST: usize = 20;

/// The columns of standard output, if it is a terminal.
pub fn stdout_width() -> Option<usize> {
    terminal_size_of(io::stdout()).map(|(width, _)| columns(width))
}

/// The same for standard error.
pub fn stderr_width() -> Option<usize> {
    terminal_size_of(io::stderr()).map(|(width, _)| columns(width))
}

fn columns(Width(width): Width) -> usize {
    usize::from(width).max(NARROWEST)
}

/// Breaks at spaces, and within a word only if it is longer than a line. Colours take no room.
pub fn lines<'a>(text: &'a str, width: usize, indent: &'a str) -> Vec<Cow<'a, str>> {
    let options = Options::new(width).word_splitter(WordSplitter::NoHyphenation);
    textwrap::wrap(text, options.subsequent_indent(indent))
}
