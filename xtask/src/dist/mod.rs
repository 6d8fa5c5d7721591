//! Builds the packages that install with no Rust. It publishes nothing.

mod packing;

use std::fs;
use std::path::{self, Path, PathBuf};
use std::process::Command;

use clap::ValueEnum;
use sha2::{Digest, Sha256};

use crate::platform::{self, Platform};
use crate::toolchain::Toolchain;
use crate::{Result, files, notices, run, web};

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// The oldest that Rust supports, and the one that manylinux2014 names.
const GLIBC: &str = "2.17";
const MINGW: &str = "x86_64-w64-mingw32-gcc";
/// A build for the host is a newcomer's first step, and link-time optimisation makes it half as long
/// again.
const WITHOUT_LTO: [(&str, &str); 2] =
    [("CARGO_PROFILE_RELEASE_LTO", "false"), ("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "16")];
const COMMAND: &str = "spid-attrs-cli";
const C_LIBRARY: &str = "bindings/c";

#[derive(clap::Args)]
pub struct Options {
    /// Build only these packages [default: all, or with --host, all but js]
    #[arg(long, value_delimiter = ',', value_name = "PACKAGES")]
    only: Vec<Package>,
    /// Build only for these, such as win32-x86-64 or linux-x86-64-musl [default: all]
    #[arg(long, value_delimiter = ',', value_name = "PLATFORMS", conflicts_with = "host")]
    platform: Vec<String>,
    /// Build for this machine alone, with its own linker, and leave its library in lib/
    #[arg(long)]
    host: bool,
    /// Put the libraries that --host built elsewhere into the jar and the Composer package too
    #[arg(long, value_name = "DIR")]
    libraries: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Package {
    /// A wheel for each platform
    Python,
    /// The Python package's source
    Sdist,
    /// The Composer package
    Php,
    /// The jar, with its sources and its javadoc
    Java,
    /// The npm package and the page
    Js,
    /// The command and the C library, for each platform
    Archive,
}

impl Package {
    /// The program that building it needs, beside Rust.
    fn needs(self) -> Option<&'static str> {
        match self {
            Self::Python | Self::Sdist => Some("python3"),
            Self::Php => None,
            Self::Java => Some("mvn"),
            Self::Js => Some("npm"),
            Self::Archive => Some("tar"),
        }
    }
}

struct Dist<'a> {
    root: &'a Path,
    toolchain: Toolchain,
    /// Whether the build is for this machine alone, with its own linker.
    is_for_host: bool,
    /// Where each package's files are gathered. Its `lib` has the C library of each platform.
    stage: PathBuf,
    out: PathBuf,
}

pub fn build(root: &Path, options: &Options) -> Result<()> {
    use Package::*;
    files::check_links(root)?;
    let wants = |package| match options.only.is_empty() {
        true => !(options.host && package == Js),
        false => options.only.contains(&package),
    };
    let needs_library = [Php, Java, Archive].into_iter().any(wants);
    let platforms = match options.host {
        true => vec![Platform::of(&Toolchain::with(root, &[])?.host()?)?],
        false if needs_library || wants(Python) => Platform::chosen(&options.platform)?,
        false => Vec::new(),
    };
    let targets = platforms.iter().map(|platform| platform.target.as_str());
    let toolchain =
        Toolchain::with(root, &Vec::from_iter(targets.chain(wants(Js).then_some(web::WASM))))?;
    let uses_zig = !options.host && !platforms.is_empty();

    let packages = Package::value_variants().iter().copied().filter(|package| wants(*package));
    let programs = packages.filter_map(Package::needs).chain(uses_zig.then_some("python3"));
    let needs_mingw = uses_zig && platforms.iter().any(Platform::is_windows);
    let lacks = |program: &&str| toolchain.command(program, "").arg("--version").output().is_err();
    if let Some(program) = programs.chain(needs_mingw.then_some(MINGW)).find(lacks) {
        return Err(
            format!("install {program} first, or build less with --only or --platform").into()
        );
    }
    // This comes before `target/dist` is emptied, since they may be in it.
    let stage = files::fresh(toolchain.target().join("stage"))?;
    if let Some(folder) = &options.libraries {
        platform::gather(&path::absolute(folder)?, &stage.join("lib"))?;
    }
    let out = files::fresh(root.join("target/dist"))?;
    let dist = Dist { root, toolchain, is_for_host: options.host, stage, out };
    if uses_zig || wants(Python) || wants(Sdist) {
        dist.install_python_tools(uses_zig)?;
    }

    if needs_library {
        notices::write(&dist.toolchain, &[C_LIBRARY], &dist.stage)?;
    }
    for platform in &platforms {
        if needs_library {
            let built = dist.compile(C_LIBRARY, platform)?;
            let library = format!("lib/{}", platform.folder);
            files::copy(&built, &[platform.library], &dist.stage.join(&library))?;
            if options.host {
                files::copy(&dist.stage, &[&library], &dist.out)?;
            }
        }
        if wants(Archive) {
            dist.archive(platform, &dist.compile(COMMAND, platform)?)?;
        }
        if wants(Python) {
            dist.wheel(platform)?;
        }
    }
    for package in Package::value_variants().iter().filter(|package| wants(**package)) {
        match package {
            Sdist => dist.sdist()?,
            Php => dist.composer()?,
            Java => dist.jars()?,
            Js => dist.npm()?,
            Python | Archive => {}
        }
    }
    dist.checksums()
}

impl Dist<'_> {
    /// maturin and zig go into an environment of our own.
    fn install_python_tools(&self, with_zig: bool) -> Result<()> {
        if !self.root.join("target/tools/pyvenv.cfg").exists() {
            run(self.toolchain.command("python3", "").args(["-m", "venv", "target/tools"]))?;
        }
        let wanted: &[_] = if with_zig { &["-r"] } else { &["maturin", "-c"] };
        let mut pip = self.toolchain.command("pip", "xtask");
        run(pip.args(["install", "-q"]).args(wanted).arg("requirements.txt"))
    }

    /// MinGW links for Windows, because zig would export every symbol from a DLL.
    fn links_with_zig(&self, platform: &Platform) -> bool {
        !self.is_for_host && !platform.is_windows()
    }

    /// A program that builds for this platform.
    fn builder(&self, program: &str, folder: &str, platform: &Platform) -> Command {
        let mut command = self.toolchain.builder(program, folder, &platform.target);
        if self.is_for_host {
            command.envs(WITHOUT_LTO);
        }
        command
    }

    /// Builds a crate, and gives the folder that it is in.
    fn compile(&self, folder: &str, platform: &Platform) -> Result<PathBuf> {
        let (target, uses_zig) = (&platform.target, self.links_with_zig(platform));
        let (program, verb) =
            if uses_zig { ("cargo-zigbuild", "zigbuild") } else { ("cargo", "build") };
        let mut cargo = self.builder(program, folder, platform);
        cargo.args([verb, "--locked", "--release", "--target"]);
        run(match uses_zig && target.ends_with("linux-gnu") {
            true => cargo.arg(format!("{target}.{GLIBC}")),
            false => cargo.arg(target),
        })?;
        Ok(self.toolchain.target().join(target).join("release"))
    }

    fn checksums(&self) -> Result<()> {
        let mut lines = String::new();
        for file in files::under(&self.out)? {
            let sum = Sha256::digest(fs::read(&file)?);
            lines.extend(sum.iter().map(|byte| format!("{byte:02x}")));
            lines += &format!("  {}\n", file.strip_prefix(&self.out)?.display());
        }
        fs::write(self.out.join("SHA256SUMS"), lines)?;
        println!("The packages are in {}", self.out.display());
        Ok(())
    }
}
