//! Finds a Rust toolchain for other platforms, and runs the programs that build packages.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::{Result, files, output, run};

const CONDA_RUST: &str = "1.94";
/// The first that runs on ARM64. Unless it is told, zig builds for a recent macOS only.
const OLDEST_MACOS: &str = "11.0";
/// Set this to `conda` on a machine where rustup cannot download targets.
const CHOICE: &str = "XTASK_RUST";

pub struct Toolchain {
    root: PathBuf,
    /// Searched before the PATH.
    programs: Vec<PathBuf>,
}

impl Toolchain {
    /// The installed toolchain, if it has these targets or rustup can add them. Otherwise it is
    /// conda-forge's, in `target/tools`.
    pub fn with(root: &Path, targets: &[&str]) -> Result<Self> {
        let tools = root.join("target/tools");
        let mut toolchain = Self {
            root: root.to_owned(),
            programs: vec![tools.join("bin"), tools.join("Scripts")],
        };
        let missing = toolchain.lacking(targets);
        let add = || run(toolchain.command("rustup", "").args(["target", "add"]).args(&missing));
        if missing.is_empty() || (env::var(CHOICE).as_deref() != Ok("conda") && add().is_ok()) {
            return Ok(toolchain);
        }
        let conda = tools.join("rust");
        toolchain.programs.push(conda.join("bin"));
        // conda-forge has no standard library for these, so it is built from its source.
        let package = |target: &&str| match target.ends_with("musl") || target.contains("windows") {
            true => "rust-src".to_owned(),
            false => format!("rust-std-{target}"),
        };
        let mut wanted = Vec::from_iter(toolchain.lacking(targets).iter().map(package));
        if !wanted.is_empty() {
            let action = if conda.join("conda-meta").exists() { "install" } else { "create" };
            let mut install = Command::new("micromamba");
            install.args([action, "-q", "-y", "-c", "conda-forge", "-p"]).arg(&conda);
            wanted.push("rust".to_owned());
            run(install.args(wanted.iter().map(|name| format!("{name}={CONDA_RUST}")))).map_err(
                |error| {
                    let targets = missing.join(", ");
                    format!("Rust lacks {targets}: install rustup or micromamba ({error})")
                },
            )?;
        }
        for target in toolchain.lacking(targets) {
            toolchain.add_standard_library(target, &conda.join("lib/rustlib").join(target))?;
        }
        Ok(toolchain)
    }

    /// Builds a target's standard library, and puts it where rustup would. So it is built once, and
    /// every package is then built in the same way as with rustup.
    fn add_standard_library(&self, target: &str, folder: &Path) -> Result<()> {
        let empty = tempfile::tempdir()?;
        run(self
            .command("cargo", empty.path())
            .args("init -q --lib --vcs none --name empty".split(' ')))?;
        let mut cargo = self.command("cargo", empty.path());
        cargo.args(["build", "--release", "-Zbuild-std=std,panic_unwind", "--target", target]);
        // The result is kept, so it is optimised whatever the environment asks of the packages.
        cargo.args(["--config", "profile.release.opt-level=3", "--target-dir", "."]);
        // Link-time optimisation needs the bitcode.
        run(cargo.env("RUSTC_BOOTSTRAP", "1").env("RUSTFLAGS", "-C embed-bitcode=yes"))?;
        // The folder gets its name last, so that half a copy never passes for the library.
        let partial = files::fresh(folder.join("partial"))?;
        files::copy(&empty.path().join(target).join("release/deps"), &[""], &partial)?;
        Ok(fs::rename(partial, folder.join("lib"))?)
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

    /// A program that builds a package for this target.
    pub fn builder(&self, program: &str, folder: &str, target: &str) -> Command {
        let mut command = self.command(program, folder);
        if target.ends_with("musl") {
            // Rust links musl statically by default, and then builds no shared library.
            command.env("RUSTFLAGS", "-C target-feature=-crt-static");
        }
        command.env("MACOSX_DEPLOYMENT_TARGET", OLDEST_MACOS);
        command.env("CARGO_PROFILE_RELEASE_STRIP", "true");
        command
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
