//! Finds a Rust toolchain for other platforms, and runs the programs that build packages.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Result, output, run};

const CONDA_RUST: &str = "rust=1.94";

pub struct Toolchain {
    root: PathBuf,
    /// Searched before the PATH.
    programs: Vec<PathBuf>,
}

impl Toolchain {
    /// The installed toolchain if it has these targets, or else conda-forge's in `target/tools`.
    pub fn with(root: &Path, targets: &[&str]) -> Result<Self> {
        let tools = root.join("target/tools");
        let mut toolchain = Self {
            root: root.to_owned(),
            programs: vec![tools.join("bin"), tools.join("Scripts")],
        };
        let missing = toolchain.lacking(targets);
        if missing.is_empty() {
            return Ok(toolchain);
        }
        let conda = tools.join("rust");
        toolchain.programs.push(conda.join("bin"));
        if !toolchain.lacking(targets).is_empty() {
            let action = if conda.join("conda-meta").exists() { "install" } else { "create" };
            let mut install = Command::new("micromamba");
            install
                .args([action, "-q", "-y", "-c", "conda-forge", "-p"])
                .arg(conda)
                .arg(CONDA_RUST);
            run(install.args(targets.iter().map(|target| format!("rust-std-{target}")))).map_err(
                |error| {
                    format!(
                        "Rust lacks targets: run `rustup target add {}`, or install micromamba \
                     to use conda-forge's toolchain ({error})",
                        missing.join(" ")
                    )
                },
            )?;
        }
        Ok(toolchain)
    }

    fn lacking<'a>(&self, targets: &[&'a str]) -> Vec<&'a str> {
        let has = |target: &str| {
            let asked = self
                .command("rustc", "")
                .args(["--print", "target-libdir", "--target", target])
                .output();
            asked.is_ok_and(|answer| {
                Path::new(String::from_utf8_lossy(&answer.stdout).trim()).is_dir()
            })
        };
        targets.iter().copied().filter(|target| !has(target)).collect()
    }

    /// Rust's name for this machine.
    pub fn host(&self) -> Result<String> {
        Ok(output(self.command("rustc", "").args(["--print", "host-tuple"]))?.trim().to_owned())
    }

    /// Where cargo builds.
    pub fn target(&self) -> PathBuf {
        self.root.join("target/cross")
    }

    /// A program that runs in a folder of the checkout, and uses this toolchain.
    pub fn command(&self, program: &str, folder: impl AsRef<Path>) -> Command {
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path =
            env::join_paths(self.programs.iter().cloned().chain(env::split_paths(&inherited)));
        let mut command = Command::new(match program {
            "mvn" if cfg!(windows) => "mvn.cmd",
            "npm" if cfg!(windows) => "npm.cmd",
            "python3" if cfg!(windows) => "python",
            _ => program,
        });
        command.current_dir(self.root.join(folder)).env("PATH", path.unwrap_or(inherited));
        command.env("CARGO_TARGET_DIR", self.target()).env_remove("CARGO");
        command
    }
}

/// Type-checks the workspace and the C library for other platforms.
pub fn check(root: &Path, targets: &[String]) -> Result<()> {
    let targets = Vec::from_iter(targets.iter().map(String::as_str));
    let toolchain = Toolchain::with(root, &targets)?;
    for (folder, scope) in [("", "--workspace"), ("bindings/c", "--lib")] {
        let mut cargo = toolchain.command("cargo", folder);
        cargo.args(["check", "--locked", scope]);
        run(cargo.args(targets.iter().flat_map(|target| ["--target", target])))?;
    }
    Ok(())
}
