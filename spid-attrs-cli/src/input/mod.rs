//! From a file or standard input to documents, one at a time.

mod array;
mod folder;
mod lines;
mod nesting;
mod shape;

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;

use encoding_rs_io::DecodeReaderBytesBuilder;
use spid_attrs::{Document, MAX_DOCUMENT_BYTES};

use self::array::Array;
pub use self::folder::{files, is_folder, is_stdin};
use self::lines::Lines;
use self::shape::Shape;
use crate::paste::{self, without_mark};

/// Room for a document at its limit, even in base64 within a form body.
const MAX_ENTRY_BYTES: usize = 4 * MAX_DOCUMENT_BYTES;

type Stream = BufReader<Box<dyn Read>>;

/// One document's bytes, or why there are none.
pub struct Entry {
    pub bytes: Result<Vec<u8>, String>,
    pub at: At,
}

/// Where in its input a document is.
#[derive(Clone, Copy)]
pub enum At {
    Whole,
    Line(usize),
    /// In a JSON array, with the line and column where it starts.
    Item {
        number: usize,
        line: usize,
        column: usize,
    },
}

pub struct Input {
    documents: Documents,
    transcoded: bool,
}

enum Documents {
    Single(Option<Entry>),
    Lines(Lines),
    Array(Array),
}

impl Input {
    /// With `lines`, each line is a document, and nothing is read ahead.
    pub fn open(path: &Path, lines: bool) -> io::Result<Self> {
        match is_stdin(path) {
            true => Self::new(Box::new(io::stdin()), lines),
            false => Self::new(Box::new(File::open(path)?), lines),
        }
    }

    pub fn new(mut source: Box<dyn Read>, lines: bool) -> io::Result<Self> {
        let mut start = Vec::new();
        while start.len() < 4 && !(lines && matches!(start.last(), Some(b'\n' | b'\r'))) {
            if source.by_ref().take(1).read_to_end(&mut start)? == 0 {
                break;
            }
        }
        // Lines can be found in any other encoding without decoding it.
        let wide = Document::wide_encoding(&start).map_err(io::Error::other)?;
        let wide = wide.and_then(|name| encoding_rs::Encoding::for_label(name.as_bytes()));
        source = Box::new(Cursor::new(start).chain(source));
        if wide.is_some() {
            source = Box::new(DecodeReaderBytesBuilder::new().encoding(wide).build(source));
        }

        let mut head = Vec::new();
        let shape = if lines { Shape::Lines } else { shape::find(&mut source, &mut head)? };
        let replay = |mut head: Vec<u8>| -> Stream {
            head.drain(..head.len() - without_mark(&head).len());
            BufReader::with_capacity(64 << 10, Box::new(Cursor::new(head).chain(source)))
        };
        let single = |bytes: Result<Vec<u8>, String>| {
            Documents::Single(Some(Entry { bytes, at: At::Whole }))
        };
        let documents = match shape {
            Shape::Single => single(Ok(head)),
            Shape::TooLarge(limit) => single(Err(too_large(limit))),
            Shape::Lines => Documents::Lines(Lines::new(replay(head))),
            Shape::Array => Documents::Array(Array::new(replay(head))),
        };
        Ok(Self { documents, transcoded: wide.is_some() })
    }

    pub fn is_batch(&self) -> bool {
        !matches!(self.documents, Documents::Single(_))
    }

    /// Whether the next document may have to be waited for.
    pub fn is_drained(&self) -> bool {
        match &self.documents {
            Documents::Single(_) => true,
            Documents::Lines(Lines { stream, .. }) | Documents::Array(Array { stream, .. }) => {
                memchr::memchr2(b'\n', b'\r', stream.buffer().trim_ascii_start()).is_none()
            }
        }
    }

    pub fn next(&mut self) -> io::Result<Option<Entry>> {
        let mut entry = match &mut self.documents {
            Documents::Single(entry) => entry.take(),
            Documents::Lines(lines) => lines.next()?,
            Documents::Array(array) => array.next()?,
        };
        // The transcoder marks bad bytes where it should refuse them.
        if self.transcoded
            && let Some(Entry { bytes, .. }) = &mut entry
            && bytes
                .as_ref()
                .is_ok_and(|text| memchr::memmem::find(text, "\u{fffd}".as_bytes()).is_some())
        {
            *bytes = Err("it has bytes that are not valid in the encoding UTF-16".to_owned());
        }
        Ok(entry)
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

    fn finish(self) -> Result<Vec<u8>, String> {
        if self.overflowed { Err(too_large(MAX_DOCUMENT_BYTES)) } else { Ok(self.bytes) }
    }
}

/// Refuses a document that was given in place of its file's name, without echoing it.
pub fn refuse_pasted(path: &Path) -> io::Result<()> {
    let message = "an argument is a document, not a file's name; save it to a file, or pipe it in";
    let is_pasted = !path.exists() && paste::is_pasted(&path.to_string_lossy());
    if is_pasted { Err(io::Error::other(message)) } else { Ok(()) }
}

fn too_large(limit: usize) -> String {
    format!("too large: the limit is {} MiB", limit >> 20)
}
