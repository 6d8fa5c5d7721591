//! Reads one official file. A spreadsheet may have saved it again. Another separator or encoding is
//! accepted. Rewritten dates or damaged names are refused, since their meaning may have changed.

use csv::{ReaderBuilder, StringRecord};

use super::Place;
use crate::Date;
use crate::rule::{date, garbled};
use crate::syntax::encoding;

const ABROAD: &str = "EE";
const ITALY: &str = "IT";
const AGAIN: &str = "download the file again, and do not save it from a spreadsheet";
/// A title, or Excel's `sep=`, may stand above the header.
const HEADER_WITHIN: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Towns,
    States,
    FormerStates,
}

/// A line, where it is known, and what is wrong.
type Damage = (Option<usize>, String);

impl Kind {
    /// The code and the name come first.
    fn columns(self) -> &'static [&'static str] {
        match self {
            Self::Towns => &[
                "CODCATASTALE",
                "DENOMINAZIONE_IT",
                "ALTRADENOMINAZIONE",
                "SIGLAPROVINCIA",
                "DATAISTITUZIONE",
                "DATACESSAZIONE",
            ],
            Self::States => {
                &["Codice AT", "Denominazione IT", "Denominazione EN", "Codice ISO 3166 alpha2"]
            }
            Self::FormerStates => &["Codice AT", "Denominazione", "Codice ISO 3166 alpha2"],
        }
    }

    /// The list that most of a header's columns belong to, so that a renamed one can be named.
    fn of(header: &[String]) -> Option<Self> {
        let missing = |kind: &Self| {
            kind.columns().iter().filter(|column| !header.contains(&key(column))).count()
        };
        let kinds = [Self::Towns, Self::States, Self::FormerStates].into_iter();
        kinds.filter(|kind| 2 * missing(kind) <= kind.columns().len()).min_by_key(missing)
    }

    fn place(self, cells: &[&str]) -> Result<Place, String> {
        let (other_name, province, country, period) = match (self, cells) {
            (Self::Towns, &[_, _, other, province, first, last]) => (
                other,
                letters(province)?.ok_or("the province is missing")?,
                Some(ITALY),
                (day(first)?, day(last)?),
            ),
            (Self::States, &[_, _, other, country]) => {
                (other, ABROAD, letters(country)?, (Date::MIN, Date::MAX))
            }
            // A former state gets the earliest period, so that a present one with its code wins.
            (_, &[.., country]) => ("", ABROAD, letters(country)?, (Date::MIN, Date::MIN)),
            _ => return Err("a column is missing".to_owned()),
        };
        let (code, name) = (cells[0], cells[1]);
        if !matches!(code.as_bytes(), [b'A'..=b'Z', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9']) {
            return Err("expected a cadastral code: a capital and 3 digits".to_owned());
        }
        let is_damaged = |name: &str| {
            name.contains(|mark: char| mark == '?' || mark.is_control())
                || (!name.is_ascii() && garbled::is_damaged(name))
        };
        if name.is_empty() || is_damaged(name) || is_damaged(other_name) {
            return Err(format!("a name is empty or damaged, as by a wrong encoding; {AGAIN}"));
        }
        Ok(Place {
            code: code.to_owned(),
            name: name.to_owned(),
            other_name: (!other_name.is_empty() && other_name != name)
                .then(|| other_name.to_owned()),
            province: province.to_owned(),
            // ISTAT does not follow ISO here.
            country: country.map(|letters| if letters == "UK" { "GB" } else { letters }.to_owned()),
            period,
        })
    }
}

/// Adds the file's places, and says which list it is, if any.
pub(super) fn read(bytes: &[u8], places: &mut Vec<Place>) -> Result<Option<Kind>, Damage> {
    let text = match encoding::decode(bytes) {
        Ok((text, _)) => text,
        Err(_) if header(&String::from_utf8_lossy(bytes).replace('\0', "")).is_none() => {
            return Ok(None);
        }
        Err(error) => return Err((error.position().map(|at| at.line), error.message().to_owned())),
    };
    let Some((kind, separator, names, above)) = header(&text) else { return Ok(None) };
    // The reader's own count knows only LF.
    let line_at = |byte: u64| {
        let start = text.len() - text[byte as usize..].trim_start_matches(['\r', '\n']).len();
        Some(1 + text[..start].replace("\r\n", "\n").matches(['\r', '\n']).count())
    };
    let mut records = records(&text, separator);
    let mut record = StringRecord::new();
    let mut next = |record: &mut StringRecord| {
        records.read_record(record).map_err(|error| (None, error.to_string()))
    };
    let place_of = |record: &StringRecord| line_at(record.position()?.byte());
    (0..=above).try_for_each(|_| next(&mut record).map(drop))?;

    let position = |column: &&str| {
        let cause = || {
            format!(
                "the column {column} is missing; if its publisher has renamed it, rename it back"
            )
        };
        names
            .iter()
            .position(|name| *name == key(column))
            .ok_or_else(|| (place_of(&record), cause()))
    };
    let positions = kind.columns().iter().map(position).collect::<Result<Vec<_>, _>>()?;
    let before = places.len();
    while next(&mut record)? {
        if record.iter().all(|cell| cell.trim().is_empty()) {
            continue;
        }
        if record.len() != names.len() {
            let cause =
                format!("it has {} columns, and the header has {}", record.len(), names.len());
            return Err((place_of(&record), cause));
        }
        let cells: Vec<_> = positions.iter().map(|position| record[*position].trim()).collect();
        if !is_none(cells[0]) {
            places.push(kind.place(&cells).map_err(|cause| (place_of(&record), cause))?);
        }
    }
    if places.len() == before {
        Err((None, "it lists no place".to_owned()))
    } else {
        Ok(Some(kind))
    }
}

fn records(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes())
}

/// The list, its separator, its columns' keys, and how many records stand above them.
fn header(text: &str) -> Option<(Kind, u8, Vec<String>, usize)> {
    b",;\t".iter().find_map(|separator| {
        let first = records(text, *separator).into_records().take(HEADER_WITHIN);
        first.enumerate().find_map(|(above, record)| {
            let names: Vec<_> = record.ok()?.iter().map(key).collect();
            Some((Kind::of(&names)?, *separator, names, above))
        })
    })
}

/// A column's name without its case, separators or footnote.
fn key(column: &str) -> String {
    let name = column.split('(').next().unwrap_or_default();
    name.chars()
        .filter(char::is_ascii_alphanumeric)
        .map(|letter| letter.to_ascii_lowercase())
        .collect()
}

/// `NA` is Naples and Namibia.
fn is_none(cell: &str) -> bool {
    ["nd", "n.d", "n.d."].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

fn letters(cell: &str) -> Result<Option<&str>, String> {
    match cell.as_bytes() {
        _ if is_none(cell) => Ok(None),
        [b'A'..=b'Z', b'A'..=b'Z'] => Ok(Some(cell)),
        _ => Err("expected a province or a country as 2 capitals".to_owned()),
    }
}

fn day(cell: &str) -> Result<Date, String> {
    date::parse(cell).ok_or_else(|| format!("expected a date as YYYY-MM-DD; {AGAIN}"))
}
