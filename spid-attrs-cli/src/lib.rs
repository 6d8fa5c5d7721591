//! The `spid-attrs` command: a thin caller of the library.
//!
//! It is a library only for the Python package. Its items may change in any
//! release.

mod admit;
mod args;
mod check;
mod columns;
mod convert;
mod files;
mod flags;
mod origin;
mod output;
mod place;
mod preview;
mod request;
mod run;
mod table;
mod tally;
mod wrap;

use std::ffi::OsString;
use std::io::Write;

use clap::{CommandFactory, FromArgMatches};
use spid_attrs::operation::{self, Convert};

use crate::args::{Cli, Command, Sample};
use crate::output::{Output, Status, Stop};

/// Runs the command with these arguments, its own name first, and gives its exit status.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let mut output = Output::new();
    if let Some(warning) = operation::ignored_table(&|name| std::env::var_os(name)) {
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

fn dispatch(command: Command, output: &mut Output) -> Result<(), Stop> {
    match command {
        Command::Admit(args) => admit::run(&args, output),
        Command::Preview(args) => preview::run(&args, output),
        Command::Convert(args) => convert::run(&args, output),
        Command::Check(args) => check::run(&args, output),
        Command::Request(args) => request::run(&args, output),
        Command::Table(args) => table::run(&args, output),
        Command::Place(args) => place::run(&args, output),
        Command::Schema { form, tolerant } => {
            let schema = operation::schema(form.into(), tolerant).unwrap_or_default();
            Ok(writeln!(output.out, "{schema:#}")?)
        }
        Command::Export { gateway } => Ok(write!(output.out, "{}", gateway.export())?),
        Command::Sample(args) => sample(&args, output),
        Command::Completions { shell } => {
            clap_complete::generate(shell, &mut Cli::command(), args::NAME, &mut output.out);
            Ok(())
        }
    }
}

fn sample(args: &Sample, output: &mut Output) -> Result<(), Stop> {
    let convert =
        Convert { to: Some(args.to.into()), indent: args.count == 1, ..Convert::default() };
    let people = operation::sample(args.who, args.born, args.seed, args.count);
    for person in people.map_err(|error| Stop::Failure(error.to_string()))? {
        if let Some((_, text)) = convert.run_stored(person?, false).output {
            writeln!(output.out, "{}", text.map_err(Stop::Failure)?)?;
        }
        output.flush_if_full()?;
    }
    Ok(())
}
