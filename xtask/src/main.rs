//! The project's chores: `cargo xtask --help`.

#![allow(clippy::print_stdout, clippy::print_stderr, reason = "it talks to a developer")]

mod changes;
mod console;
mod dist;
mod docs;
mod files;
mod generated;
mod markdown;
mod notices;
mod packages;
mod platform;
mod reference;
mod toolchain;
mod web;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::{env, path};

use clap::Parser;

use self::toolchain::Toolchain;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The project's chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Say what an edit of the table changes, and regenerate the reference, the schemas, the gateways' maps, the bindings' getters and the manual's console output
    Docs {
        /// Write nothing, and fail if they are stale
        #[arg(long)]
        check: bool,
        /// Put table.json, the reference and the schemas here, and leave the checkout alone
        #[arg(long, value_name = "DIR")]
        out: Option<PathBuf>,
        /// Go on though the edit breaks stored data, programs or account keys, or changes logins
        #[arg(long)]
        allow_breaking: bool,
    },
    /// Time the readers and writers beside their peers
    Bench {
        /// SAML Responses or userinfo objects [default: the samples]
        files: Vec<PathBuf>,
        /// Time hostile documents at two sizes instead
        #[arg(long, conflicts_with = "files")]
        growth: bool,
    },
    /// Package the crates, and run the main job through each way of installing them
    Packages,
    /// Build the packages that install with no Rust, into target/dist
    Dist(dist::Options),
    /// Build the npm package and the page, and serve the page on loopback
    Web {
        /// 0 picks a free one
        #[arg(long, default_value_t = 8080)]
        port: u16,
        /// Build them, and stop
        #[arg(long)]
        no_serve: bool,
        /// Serve the page as it was last built
        #[arg(long, conflicts_with = "no_serve")]
        no_build: bool,
    },
    /// Type-check the workspace and the C library for other platforms
    Check {
        /// Such as aarch64-apple-darwin
        #[arg(required = true)]
        targets: Vec<String>,
    },
}

fn main() -> ExitCode {
    // The manual's commands are run in this way.
    if env::args_os().nth(1).is_some_and(|first| first == "spid-attrs") {
        return spid_attrs_cli::run(env::args_os().skip(1)).into();
    }
    let manifest: PathBuf =
        env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into()).into();
    let root = manifest.parent().unwrap_or(&manifest);
    let result = match Task::parse() {
        Task::Docs { check, out, allow_breaking } => {
            docs::run(root, out.as_deref(), check, allow_breaking)
        }
        Task::Bench { files, growth } => {
            bench(root, if growth { "growth" } else { "bench" }, &files)
        }
        Task::Packages => packages::run(root),
        Task::Dist(options) => dist::build(root, &options),
        Task::Web { port, no_build: true, .. } => web::serve(&root.join(web::PAGE), port),
        Task::Web { port, no_serve, .. } => Toolchain::with(root, &[web::WASM])
            .and_then(|toolchain| web::build(root, &toolchain))
            .and_then(|page| if no_serve { Ok(()) } else { web::serve(&page, port) }),
        Task::Check { targets } => toolchain::check(root, &targets),
    };
    result
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn bench(root: &Path, program: &str, files: &[PathBuf]) -> Result<()> {
    let files: Vec<_> = files.iter().map(path::absolute).collect::<std::io::Result<_>>()?;
    let arguments = ["run", "--release", "--locked", "--bin", program, "--"];
    run(cargo(&root.join("benches")).args(arguments).args(files)).map_err(|error| {
        format!("{error}\ndocs/performance.md lists what the benchmark needs").into()
    })
}

fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(folder);
    command
}

fn run(command: &mut Command) -> Result<()> {
    let program = command.get_program().display().to_string();
    let status = command.status().map_err(|error| format!("cannot run {program}: {error}"))?;
    let arguments = Vec::from_iter(command.get_args());
    if status.success() { Ok(()) } else { Err(format!("{program} {arguments:?} failed").into()) }
}

/// What a program prints. Its errors go to the terminal.
fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let done = command.stderr(Stdio::inherit()).output();
    let done = done.map_err(|error| format!("cannot run {program}: {error}"))?;
    if done.status.success() {
        Ok(String::from_utf8(done.stdout)?)
    } else {
        Err(format!("{program} failed").into())
    }
}
