//! Builds the packages that install with no Rust. It publishes nothing.

use std::fs;
use std::path::{self, Path, PathBuf};

use sha2::{Digest, Sha256};

use crate::files::{self, LICENCES};
use crate::platform::{self, Platform};
use crate::toolchain::Toolchain;
use crate::{Result, notices, run, web};

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// These are built on any machine, with zig.
const LINUX: [&str; 2] = ["x86_64-unknown-linux-gnu", "aarch64-unknown-linux-gnu"];
/// The oldest that Rust supports, and the one that manylinux2014 names.
const GLIBC: &str = "2.17";
const COMMAND: &str = "spid-attrs-cli";
const C_LIBRARY: &str = "bindings/c";

#[derive(clap::Args)]
pub struct Options {
    /// Build for this machine alone, and leave its library in lib/; skip the npm package and the page
    #[arg(long)]
    host: bool,
    /// Put the libraries that --host built elsewhere into the jar and the Composer package too
    #[arg(long, value_name = "DIR")]
    libraries: Option<PathBuf>,
}

struct Dist<'a> {
    root: &'a Path,
    toolchain: Toolchain,
    is_for_host: bool,
    /// Where each package's files are gathered. Its `lib` has the C library of each platform.
    stage: PathBuf,
    out: PathBuf,
}

pub fn build(root: &Path, options: &Options) -> Result<()> {
    let needed: &[_] = if options.host { &[] } else { &[LINUX[0], LINUX[1], web::WASM] };
    let toolchain = Toolchain::with(root, needed)?;
    let platforms = match options.host {
        true => vec![Platform::of(&toolchain.host()?)?],
        false => LINUX.into_iter().map(Platform::of).collect::<Result<_>>()?,
    };
    let programs = ["python3", "mvn", "tar"].into_iter().chain((!options.host).then_some("npm"));
    let lacks = |program: &&str| toolchain.command(program, "").arg("--version").output().is_err();
    let missing = Vec::from_iter(programs.filter(lacks));
    if !missing.is_empty() {
        return Err(format!("install these first: {}", missing.join(", ")).into());
    }
    // This comes before `target/dist` is emptied, since they may be in it.
    let stage = files::fresh(toolchain.target().join("stage"))?;
    if let Some(folder) = &options.libraries {
        platform::gather(&path::absolute(folder)?, &stage.join("lib"))?;
    }
    if !root.join("target/tools/pyvenv.cfg").exists() {
        run(toolchain.command("python3", "").args(["-m", "venv", "target/tools"]))?;
    }
    let wanted: &[_] = if options.host {
        &["maturin", "-c", "requirements.txt"]
    } else {
        &["-r", "requirements.txt"]
    };
    run(toolchain.command("pip", "xtask").args(["install", "-q"]).args(wanted))?;

    let out = files::fresh(root.join("target/dist"))?;
    let dist = Dist { root, toolchain, is_for_host: options.host, stage, out };
    notices::write(&dist.toolchain, &[C_LIBRARY], &dist.stage)?;
    dist.compile(&platforms)?;
    for platform in &platforms {
        dist.archive(platform)?;
        dist.wheel(platform)?;
    }
    dist.jar()?;
    dist.composer()?;
    match options.host {
        true => files::copy(&dist.stage, &[&format!("lib/{}", platforms[0].folder)], &dist.out)?,
        false => dist.npm()?,
    }
    dist.checksums()
}

impl Dist<'_> {
    fn compile(&self, platforms: &[Platform]) -> Result<()> {
        let (program, verb, suffix) = match self.is_for_host {
            true => ("cargo", "build", String::new()),
            false => ("cargo-zigbuild", "zigbuild", format!(".{GLIBC}")),
        };
        for folder in [COMMAND, C_LIBRARY] {
            let mut cargo = self.toolchain.command(program, folder);
            cargo.env("CARGO_PROFILE_RELEASE_STRIP", "true").args([verb, "--locked", "--release"]);
            if folder == C_LIBRARY && platforms.iter().any(|it| it.target.ends_with("musl")) {
                // Rust links musl statically by default, and then builds no shared library.
                cargo.env("RUSTFLAGS", "-C target-feature=-crt-static");
            }
            run(cargo.args(platforms.iter().map(|it| format!("--target={}{suffix}", it.target))))?;
        }
        Ok(())
    }

    /// The command, the C library and its header.
    fn archive(&self, platform: &Platform) -> Result<()> {
        let built = self.toolchain.target().join(&platform.target).join("release");
        files::copy(&built, &[platform.library], &self.stage.join("lib").join(&platform.folder))?;

        let name = format!("spid-attrs-{VERSION}-{}", platform.folder);
        let folder = self.stage.join(&name);
        files::copy(&built, &[platform.command()], &folder.join("bin"))?;
        files::copy(&built, &[platform.library], &folder.join("lib"))?;
        files::copy(&self.root.join(C_LIBRARY), &["include"], &folder)?;
        files::copy(self.root, &LICENCES, &folder)?;
        notices::write(&self.toolchain, &[COMMAND, C_LIBRARY], &folder)?;
        // GNU tar takes a Windows path for a remote one, so it is given none.
        let archive = format!("{name}.tar.gz");
        run(self.toolchain.command("tar", &self.stage).args(["-czf", &archive, &name]))?;
        files::copy(&self.stage, &[&archive], &self.out)
    }

    fn wheel(&self, platform: &Platform) -> Result<()> {
        let python = "bindings/python";
        notices::write(
            &self.toolchain,
            &[python],
            &self.root.join(python).join("python/spid_attrs"),
        )?;
        let mut maturin = self.toolchain.command("maturin", python);
        maturin.args(["build", "--release", "--target", &platform.target]);
        if !self.is_for_host {
            maturin.args(["--zig", "--compatibility", "manylinux2014"]);
        }
        run(maturin.arg("--out").arg(&self.out))
    }

    fn jar(&self) -> Result<()> {
        let (java, folder) = (self.root.join("bindings/java"), self.stage.join("java"));
        let mut maven = self.toolchain.command("mvn", java);
        if Path::new("/usr/share/maven-repo/org/apache/maven/plugins/maven-jar-plugin").exists() {
            maven.args(["-s", "debian-settings.xml"]);
        }
        maven.arg(format!("-Dnative.directory={}", self.stage.join("lib").display()));
        files::copy(&self.stage, &[notices::FILE], &folder.join("classes/META-INF"))?;
        maven.arg(format!("-Doutput.directory={}", folder.display()));
        run(maven.args(["-q", "-B", "-Dnative.platform=.", "-Dmaven.test.skip=true", "package"]))?;
        files::copy(&folder, &[&format!("spid-attrs-{VERSION}.jar")], &self.out)
    }

    fn composer(&self) -> Result<()> {
        let (php, folder) = (self.root.join("bindings/php"), self.stage.join("php"));
        files::copy(&php, &["src", "preload.php"], &folder)?;
        files::copy(&self.stage, &["lib", notices::FILE], &folder)?;
        files::copy(self.root, &LICENCES, &folder)?;
        // Composer takes a version from a git tag, and an archive has none.
        let mut manifest: serde_json::Map<_, _> =
            serde_json::from_slice(&fs::read(php.join("composer.json"))?)?;
        manifest.insert("version".to_owned(), VERSION.into());
        fs::write(folder.join("composer.json"), serde_json::to_string_pretty(&manifest)?)?;

        let mut zip = self.toolchain.command("python3", &folder);
        zip.args(["-m", "zipfile", "-c"])
            .arg(self.out.join(format!("spid-attrs-php-{VERSION}.zip")));
        run(zip.args(["composer.json", "preload.php", "src", "lib", notices::FILE]).args(LICENCES))
    }

    /// The npm package, and the page that is built on it.
    fn npm(&self) -> Result<()> {
        web::build(self.root, &self.toolchain)?;
        let (js, folder) = (self.root.join("bindings/js"), self.stage.join("js"));
        files::copy(&js, &["package.json", "README.md", "core", "dist", notices::FILE], &folder)?;
        files::copy(self.root, &LICENCES, &folder)?;
        run(self
            .toolchain
            .command("npm", folder)
            .args(["pack", "--silent", "--pack-destination"])
            .arg(&self.out))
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
