//! The `spid-attrs` command: a thin caller of the library.
//!
//! It is a library only for the Python package and the fuzz targets. Its items may change in any
//! release.

mod args;
mod check;
mod columns;
mod convert;
mod input;
mod origin;
mod output;
mod paste;
mod place;
mod request;
mod run;
mod table;
mod tally;
mod wrap;

use std::ffi::OsString;
use std::io::{Cursor, Write};

use clap::{CommandFactory, FromArgMatches};
use spid_attrs::oidc::Dialect;
use spid_attrs::{flat, oidc};

use crate::args::{Cli, Command, JsonForm, Sample};
use crate::input::Input;
use crate::output::{Output, Status, Stop};

/// Runs the command with these arguments, its own name first, and gives its exit status.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let mut output = Output::new();
    if let Some(warning) = spid_attrs::report::ignored_table() {
        _ = output.err.prose(format_args!("warning: {warning}"));
        _ = output.flush();
    }
    // To clap, a width of 0 means no wrapping.
    let parser = Cli::command().term_width(output.out.width.unwrap_or(0));
    let command = match parser
        .try_get_matches_from(arguments)
        .and_then(|matches| Cli::from_arg_matches(&matches))
    {
        Ok(cli) => cli.command,
        Err(help_or_error) => {
            _ = help_or_error.print();
            return if help_or_error.use_stderr() { Status::Unusable } else { Status::Clean } as u8;
        }
    };
    if let Err(Stop::Failure(message)) = dispatch(command, &mut output) {
        output.fail(message);
    }
    output.finish() as u8
}

/// The documents that the command would find in these bytes.
#[doc(hidden)]
pub fn documents(bytes: Vec<u8>) -> impl Iterator<Item = Vec<u8>> {
    let mut input = Input::new(Box::new(Cursor::new(bytes)), false).ok();
    std::iter::from_fn(move || input.as_mut()?.next().ok()?)
        .filter_map(|entry| Some(paste::unwrap(&entry.bytes.ok()?).ok()?.bytes.into_owned()))
}

fn dispatch(command: Command, output: &mut Output) -> Result<(), Stop> {
    match command {
        Command::Convert(args) => convert::run(&args, output),
        Command::Check(args) => check::run(&args, output),
        Command::Request(args) => request::run(&args, output),
        Command::Table(args) => table::run(&args, output),
        Command::Place(args) => place::run(&args, output),
        Command::Schema { form, tolerant } => {
            let schema = match (form, tolerant) {
                (JsonForm::Oidc, false) => oidc::schema(),
                (JsonForm::Oidc, true) => oidc::tolerant_schema(),
                (JsonForm::Flat, false) => flat::schema(),
                (JsonForm::Flat, true) => flat::tolerant_schema(),
            };
            Ok(writeln!(output.out, "{schema:#}")?)
        }
        Command::Sample(args) => sample(&args, output),
        Command::Completions { shell } => {
            clap_complete::generate(shell, &mut Cli::command(), args::NAME, &mut output.out);
            Ok(())
        }
    }
}

fn sample(args: &Sample, output: &mut Output) -> Result<(), Stop> {
    for person in spid_attrs::sample::identities(args.seed).take(args.count) {
        convert::write(&person, args.to.into(), Dialect::Table, args.count == 1, &mut output.out)??;
        output.flush_if_full()?;
    }
    Ok(())
}
