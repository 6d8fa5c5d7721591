//! Splits a stream into documents, one at a time. It may hold one, a JSON array of them, one on each
//! line, or a capture with several logins.

mod shape;
mod split;

use std::collections::VecDeque;
use std::fmt;
use std::io::{self, BufReader, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult};

use self::shape::Shape;
use self::split::{Array, Lines};
use super::{capture, content, without_mark};
use crate::{Document, MAX_DOCUMENT_BYTES, Position, ReadError};

/// Room for a document at its limit, even in base64 within a form body.
const MAX_ENTRY_BYTES: usize = 4 * MAX_DOCUMENT_BYTES;

type Stream = BufReader<Box<dyn Read>>;

/// One document of a stream.
pub struct Entry {
    /// Its bytes, or why there are none.
    pub bytes: Result<Vec<u8>, Unreadable>,
    /// Where it is.
    pub at: At,
}

/// Why an entry has no bytes.
#[derive(Debug)]
pub enum Unreadable {
    /// It breaks one of the readers' limits.
    Limit(ReadError),
    /// The stream is damaged there.
    Damaged(&'static str),
}

impl Entry {
    /// Whether it is a line with nothing on it.
    pub fn is_blank_line(&self) -> bool {
        matches!(self.at, At::Line(_))
            && self.bytes.as_ref().is_ok_and(|line| content(line).is_empty())
    }
}

/// Never shows the bytes.
impl fmt::Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entry").field("at", &self.at).finish_non_exhaustive()
    }
}

/// How a stream is divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    /// As its content shows. That needs a look ahead.
    Detected,
    /// At each line feed, with nothing read ahead.
    Lines,
    /// Not at all.
    Whole,
}

/// The documents of a stream.
#[allow(missing_debug_implementations, reason = "it holds a stream")]
pub struct Batch {
    documents: Documents,
    transcoded: bool,
}

enum Documents {
    Single(Option<Entry>),
    Captured(std::iter::Enumerate<std::vec::IntoIter<Vec<u8>>>),
    Lines(Lines),
    Array(Array),
}

impl Batch {
    /// Reads as far as is needed to see how the stream is divided.
    pub fn new(mut source: Box<dyn Read>, split: Split) -> io::Result<Self> {
        let lines = split == Split::Lines;
        let mut start = Vec::new();
        while start.len() < 4 && !(lines && start.last() == Some(&b'\n')) {
            if source.by_ref().take(1).read_to_end(&mut start)? == 0 {
                break;
            }
        }
        // Lines can be found in any other encoding without decoding it.
        let wide = Document::wide_encoding(&start).map_err(io::Error::other)?;
        let wide = wide.and_then(|name| encoding_rs::Encoding::for_label(name.as_bytes()));
        source = Box::new(Cursor::new(start).chain(source));
        if let Some(encoding) = wide {
            let (decoder, ready) = (Some(encoding.new_decoder_with_bom_removal()), VecDeque::new());
            source = Box::new(Transcoded { source, decoder, ready });
        }

        let mut head = Vec::new();
        let shape = match split {
            Split::Detected => shape::find(&mut source, &mut head)?,
            Split::Lines => Shape::Lines,
            Split::Whole => {
                let length =
                    source.by_ref().take(MAX_ENTRY_BYTES as u64 + 1).read_to_end(&mut head)?;
                if length > MAX_ENTRY_BYTES {
                    Shape::TooLarge(MAX_DOCUMENT_BYTES)
                } else {
                    Shape::Single
                }
            }
        };
        let replay = |mut head: Vec<u8>| -> Stream {
            head.drain(..head.len() - without_mark(&head).len());
            BufReader::with_capacity(64 << 10, Box::new(Cursor::new(head).chain(source)))
        };
        let single = |bytes| Documents::Single(Some(Entry { bytes, at: At::Whole }));
        let documents = match shape {
            Shape::Single => {
                match capture::logins(content(&head)).filter(|_| split == Split::Detected) {
                    Some(Ok(logins)) if logins.len() > 1 => {
                        Documents::Captured(logins.into_iter().enumerate())
                    }
                    _ => single(Ok(head)),
                }
            }
            Shape::TooLarge(limit) => single(Err(too_large(limit))),
            Shape::Lines => Documents::Lines(Lines::new(replay(head), !lines)),
            Shape::Array => Documents::Array(Array::new(replay(head))),
        };
        Ok(Self { documents, transcoded: wide.is_some() })
    }

    /// Whether it may have several documents.
    pub fn has_several(&self) -> bool {
        !matches!(self.documents, Documents::Single(_))
    }

    /// Whether the next document may have to be waited for.
    pub fn is_drained(&self) -> bool {
        match &self.documents {
            Documents::Single(_) | Documents::Captured(_) => true,
            Documents::Lines(Lines { stream, .. }) | Documents::Array(Array { stream, .. }) => {
                memchr::memchr2(b'\n', b'\r', stream.buffer().trim_ascii_start()).is_none()
            }
        }
    }

    /// The next document.
    pub fn next_entry(&mut self) -> io::Result<Option<Entry>> {
        let mut entry = match &mut self.documents {
            Documents::Single(entry) => entry.take(),
            Documents::Captured(logins) => logins
                .next()
                .map(|(index, login)| Entry { bytes: Ok(login), at: At::Captured(index + 1) }),
            Documents::Lines(lines) => lines.next()?,
            Documents::Array(array) => array.next()?,
        };
        if self.transcoded
            && let Some(Entry { bytes, .. }) = &mut entry
            && bytes.as_ref().is_ok_and(|text| text.contains(&DAMAGE))
        {
            *bytes =
                Err(Unreadable::Damaged("it has bytes that are not valid in the encoding UTF-16"));
        }
        Ok(entry)
    }
}

/// Stands for bytes that could not be decoded. UTF-8 never has it, unlike U+FFFD.
const DAMAGE: u8 = 0xff;

/// A stream of UTF-16, as UTF-8.
struct Transcoded {
    source: Box<dyn Read>,
    /// `None` once the stream has ended.
    decoder: Option<Decoder>,
    ready: VecDeque<u8>,
}

impl Read for Transcoded {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = self.decoder.as_mut().filter(|_| self.ready.is_empty()) {
            let (mut input, mut output) = ([0; 4096], [0; 8192]);
            let length = self.source.read(&mut input)?;
            let mut rest = &input[..length];
            loop {
                let (result, read, written) =
                    decoder.decode_to_utf8_without_replacement(rest, &mut output, length == 0);
                self.ready.extend(&output[..written]);
                rest = &rest[read..];
                match result {
                    DecoderResult::InputEmpty => break,
                    DecoderResult::Malformed(..) => self.ready.push_back(DAMAGE),
                    DecoderResult::OutputFull => {}
                }
            }
            self.decoder.take_if(|_| length == 0);
        }
        self.ready.read(buffer)
    }
}

fn too_large(limit: usize) -> Unreadable {
    Unreadable::Limit(ReadError::too_large(limit))
}

/// Where in its stream a document is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum At {
    /// It is the whole stream.
    Whole,
    /// On this line.
    Line(usize),
    /// In a JSON array.
    Item {
        /// From 1.
        number: usize,
        /// The line where it starts.
        line: usize,
        /// The column where it starts.
        column: usize,
    },
    /// It is this login of a capture, from 1.
    Captured(usize),
}

impl At {
    /// Its name within a batch, such as `line 3`.
    pub fn name(self) -> Option<String> {
        match self {
            Self::Whole => None,
            Self::Line(line) => Some(format!("line {line}")),
            Self::Item { number, .. } | Self::Captured(number) => Some(format!("item {number}")),
        }
    }

    /// Starts a message with the document's name.
    pub(crate) fn named(self, cause: &str) -> String {
        self.name().map_or_else(|| cause.to_owned(), |name| format!("{name}: {cause}"))
    }

    /// Starts a message with a place, and turns a position in the document into one in the stream.
    pub(crate) fn locate(self, within: Option<Position>, cause: &str) -> String {
        match (self, within.map(|position| (position.line, position.column))) {
            (Self::Whole, Some((line, column))) | (Self::Line(line), Some((_, column))) => {
                format!("line {line}, column {column}: {cause}")
            }
            (Self::Item { number, line, column }, within) => {
                let (line, column) = match within.unwrap_or((1, 1)) {
                    (1, across) => (line, column + across - 1),
                    (down, across) => (line + down - 1, across),
                };
                format!("item {number}, line {line}, column {column}: {cause}")
            }
            _ => self.named(cause),
        }
    }
}
