//! Builds the packages that install with no Rust. It publishes nothing.

use std::fs;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use crate::files::{self, LICENCES};
use crate::toolchain::Toolchain;
use crate::{Result, run, web};

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// Rust's name for each platform, and the name that JNA and the PHP package look for.
const PLATFORMS: [(&str, &str); 2] =
    [("x86_64-unknown-linux-gnu", "linux-x86-64"), ("aarch64-unknown-linux-gnu", "linux-aarch64")];
/// The oldest that Rust supports, and the one that manylinux2014 names.
const GLIBC: &str = "2.17";
const LIBRARY: &str = "libspid_attrs_c.so";

struct Dist<'a> {
    root: &'a Path,
    toolchain: Toolchain,
    /// Where each package's files are gathered. Its `lib` has the C library of each platform.
    stage: PathBuf,
    out: PathBuf,
}

pub fn build(root: &Path) -> Result<()> {
    let toolchain = Toolchain::with(root, &[PLATFORMS[0].0, PLATFORMS[1].0, web::WASM])?;
    let programs = ["python3", "npm", "mvn", "tar"];
    let lacks = |program: &&str| toolchain.command(program, "").arg("--version").output().is_err();
    let missing = Vec::from_iter(programs.into_iter().filter(lacks));
    if !missing.is_empty() {
        return Err(format!("install these first: {}", missing.join(", ")).into());
    }
    if !root.join("target/tools/bin/pip").exists() {
        run(toolchain.command("python3", "").args(["-m", "venv", "target/tools"]))?;
    }
    run(toolchain.command("pip", "xtask").args(["install", "-q", "-r", "requirements.txt"]))?;

    let stage = files::fresh(toolchain.target().join("stage"))?;
    let dist = Dist { root, toolchain, stage, out: files::fresh(root.join("target/dist"))? };
    dist.compile()?;
    for (target, platform) in PLATFORMS {
        dist.archive(target, platform)?;
        dist.wheel(target)?;
    }
    dist.jar()?;
    dist.composer()?;
    dist.npm()?;
    dist.checksums()
}

impl Dist<'_> {
    fn compile(&self) -> Result<()> {
        for folder in ["spid-attrs-cli", "bindings/c"] {
            let mut cargo = self.toolchain.command("cargo-zigbuild", folder);
            cargo.env("CARGO_PROFILE_RELEASE_STRIP", "true").args([
                "zigbuild",
                "--locked",
                "--release",
            ]);
            run(cargo.args(PLATFORMS.map(|(target, _)| format!("--target={target}.{GLIBC}"))))?;
        }
        Ok(())
    }

    /// The command, the C library and its header.
    fn archive(&self, target: &str, platform: &str) -> Result<()> {
        let built = self.toolchain.target().join(target).join("release");
        files::copy(&built, &[LIBRARY], &self.stage.join("lib").join(platform))?;

        let name = format!("spid-attrs-{VERSION}-{platform}");
        let folder = self.stage.join(&name);
        files::copy(&built, &["spid-attrs"], &folder.join("bin"))?;
        files::copy(&built, &[LIBRARY], &folder.join("lib"))?;
        files::copy(&self.root.join("bindings/c"), &["include"], &folder)?;
        files::copy(self.root, &LICENCES, &folder)?;
        let mut tar = self.toolchain.command("tar", &self.stage);
        run(tar.arg("-czf").arg(self.out.join(format!("{name}.tar.gz"))).arg(name))
    }

    fn wheel(&self, target: &str) -> Result<()> {
        let mut maturin = self.toolchain.command("maturin", "bindings/python");
        maturin.args(["build", "--release", "--zig", "--compatibility", "manylinux2014"]);
        run(maturin.args(["--target", target, "--out"]).arg(&self.out))
    }

    fn jar(&self) -> Result<()> {
        let (java, folder) = (self.root.join("bindings/java"), self.stage.join("java"));
        let mut maven = self.toolchain.command("mvn", java);
        if Path::new("/usr/share/maven-repo/org/apache/maven/plugins/maven-jar-plugin").exists() {
            maven.args(["-s", "debian-settings.xml"]);
        }
        maven.arg(format!("-Dnative.directory={}", self.stage.join("lib").display()));
        maven.arg(format!("-Doutput.directory={}", folder.display()));
        run(maven.args(["-q", "-B", "-Dnative.platform=.", "-Dmaven.test.skip=true", "package"]))?;
        files::copy(&folder, &[&format!("spid-attrs-{VERSION}.jar")], &self.out)
    }

    fn composer(&self) -> Result<()> {
        let (php, folder) = (self.root.join("bindings/php"), self.stage.join("php"));
        files::copy(&php, &["src", "preload.php"], &folder)?;
        files::copy(&self.stage, &["lib"], &folder)?;
        files::copy(self.root, &LICENCES, &folder)?;
        // Composer takes a version from a git tag, and an archive has none.
        let mut manifest: serde_json::Map<_, _> =
            serde_json::from_slice(&fs::read(php.join("composer.json"))?)?;
        manifest.insert("version".to_owned(), VERSION.into());
        fs::write(folder.join("composer.json"), serde_json::to_string_pretty(&manifest)?)?;

        let mut zip = self.toolchain.command("python3", &folder);
        zip.args(["-m", "zipfile", "-c"])
            .arg(self.out.join(format!("spid-attrs-php-{VERSION}.zip")));
        run(zip.args(["composer.json", "preload.php", "src", "lib"]).args(LICENCES))
    }

    /// The npm package, and the page that is built on it.
    fn npm(&self) -> Result<()> {
        web::build(self.root, &self.toolchain)?;
        let (js, folder) = (self.root.join("bindings/js"), self.stage.join("js"));
        files::copy(&js, &["package.json", "README.md", "core", "dist"], &folder)?;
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
