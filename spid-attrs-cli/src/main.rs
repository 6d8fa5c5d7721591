//! The `spid-attrs` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    spid_attrs_cli::run(std::env::args_os()).into()
}
