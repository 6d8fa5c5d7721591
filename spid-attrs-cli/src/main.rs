//! The `spid-attrs` command: a thin caller of the library.

mod args;
mod check;
mod columns;
mod convert;
mod input;
mod output;
mod request;
mod run;
mod table;
mod tally;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use spid_attrs::oidc::Dialect;
use spid_attrs::{flat, oidc};

use crate::args::{Cli, Command, JsonForm, Sample};
use crate::output::{Output, Stop};

fn main() -> ExitCode {
    let command = Cli::parse().command;
    let mut output = Output::new();
    if let Err(Stop::Failure(message)) = dispatch(command, &mut output) {
        output.fail(message);
    }
    output.finish()
}

fn dispatch(command: Command, output: &mut Output) -> Result<(), Stop> {
    match command {
        Command::Convert(args) => convert::run(&args, output),
        Command::Check(args) => check::run(&args, output),
        Command::Request(args) => request::run(&args, output),
        Command::Table(args) => table::run(&args, output),
        Command::Schema { form: JsonForm::Oidc } => {
            Ok(writeln!(output.out, "{:#}", oidc::schema())?)
        }
        Command::Schema { form: JsonForm::Json } => {
            Ok(writeln!(output.out, "{:#}", flat::schema())?)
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
