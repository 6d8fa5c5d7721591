//! `place`: a town or a country, by its code or its name.

use spid_attrs::operation::{Printable, find_places};
use spid_attrs::places::{Place, SOURCES};

use crate::args::{self, Format};
use crate::columns::{self, Cell};
use crate::output::{Output, Status, Stop};

pub fn run(args: &args::Place, output: &mut Output) -> Result<(), Stop> {
    let no_files = || {
        Stop::Failure(format!(
            "the place files are needed: {SOURCES}. Then name the folder with --places DIR, or in SPID_ATTRS_PLACES"
        ))
    };
    let places = args.places.load()?.ok_or_else(no_files)?;
    let wanted = args.words.join(" ");
    let found = find_places(&places, &wanted, args.on);
    if found.is_empty() {
        output.raise(Status::Findings);
        let wanted = Printable::short(&wanted);
        output.err.prose(format_args!("the place files have no code or name `{wanted}`"))?;
    }
    if args.format == Format::Json {
        output.out.json_line(&found)?;
    } else if !found.is_empty() {
        let row = |place: &Place| {
            let (other_name, country) =
                (place.other_name().unwrap_or(""), place.country().unwrap_or(""));
            [place.code(), place.name(), place.province(), country, other_name].map(Cell::plain)
        };
        let head = ["CODE", "NAME", "PROVINCE", "COUNTRY", "OTHER NAME"].map(Cell::bold);
        columns::write(
            &mut output.out,
            &Vec::from_iter([head].into_iter().chain(found.into_iter().map(row))),
        )?;
    }
    Ok(())
}
