//! Puts each kind of package together.

use std::fs;
use std::path::Path;

use super::{C_LIBRARY, COMMAND, Dist, VERSION};
use crate::files::{self, LICENCES};
use crate::platform::Platform;
use crate::{Result, notices, run, web};

const PYTHON: &str = "bindings/python";

impl Dist<'_> {
    /// The command, the C library and its header.
    pub fn archive(&self, platform: &Platform, built: &Path) -> Result<()> {
        let name = format!("spid-attrs-{VERSION}-{}", platform.folder);
        let folder = self.stage.join("archives").join(&platform.folder).join(&name);
        files::copy(built, &[platform.command()], &folder.join("bin"))?;
        files::copy(built, &[platform.library], &folder.join("lib"))?;
        files::copy(built, platform.import_library().as_slice(), &folder.join("lib"))?;
        files::copy(&self.root.join(C_LIBRARY), &["include", "README.md"], &folder)?;
        files::copy(self.root, &LICENCES, &folder)?;
        notices::write(&self.toolchain, &[COMMAND, C_LIBRARY], &folder)?;
        let parent = folder.parent().unwrap_or(&folder);
        if platform.is_windows() {
            return files::zip(parent, &self.out.join(format!("{name}.zip")));
        }
        let archive = self.out.join(format!("{name}.tar.gz"));
        run(self.toolchain.command("tar", parent).arg("-czf").arg(archive).arg(name))
    }

    pub fn wheel(&self, platform: &Platform) -> Result<()> {
        let target = &platform.target;
        let package = self.root.join(PYTHON).join("python/spid_attrs");
        notices::write(&self.toolchain, &[PYTHON], &package)?;
        let mut maturin = self.builder("maturin", PYTHON, platform);
        maturin.args(["build", "--release", "--target", target]);
        if self.links_with_zig(platform) {
            maturin.arg("--zig");
            for (system, tag) in [("linux-gnu", "manylinux2014"), ("linux-musl", "musllinux_1_2")] {
                if target.ends_with(system) {
                    maturin.args(["--compatibility", tag]);
                }
            }
        }
        run(maturin.arg("--out").arg(&self.out))
    }

    pub fn sdist(&self) -> Result<()> {
        run(self.toolchain.command("maturin", PYTHON).args(["sdist", "--out"]).arg(&self.out))
    }

    /// The library, its sources and its javadoc.
    pub fn jars(&self) -> Result<()> {
        let (java, folder) = (self.root.join("bindings/java"), self.stage.join("java"));
        let mut maven = self.toolchain.command("mvn", &java);
        if Path::new("/usr/share/maven-repo/org/apache/maven/plugins/maven-javadoc-plugin").exists()
        {
            maven.args(["-s", "debian-settings.xml"]);
        }
        maven.arg(format!("-Dnative.directory={}", self.stage.join("lib").display()));
        files::copy(&self.stage, &[notices::FILE], &folder.join("classes/META-INF"))?;
        files::copy(&java, &["README.md"], &folder.join("classes/META-INF"))?;
        maven.arg(format!("-Doutput.directory={}", folder.display()));
        maven.args(["-q", "-B", "-Dnative.platform=.", "-Dmaven.test.skip=true", "-Drelease"]);
        run(maven.arg("package"))?;
        let jars =
            ["", "-sources", "-javadoc"].map(|part| format!("spid-attrs-{VERSION}{part}.jar"));
        files::copy(&folder, &jars.each_ref().map(String::as_str), &self.out)
    }

    pub fn composer(&self) -> Result<()> {
        let (php, folder) = (self.root.join("bindings/php"), self.stage.join("php"));
        files::copy(&php, &["src", "preload.php", "README.md"], &folder)?;
        files::copy(&self.stage, &["lib", notices::FILE], &folder)?;
        files::copy(self.root, &LICENCES, &folder)?;
        // Composer takes a version from a git tag, and an archive has none.
        let mut manifest: serde_json::Map<_, _> =
            serde_json::from_slice(&fs::read(php.join("composer.json"))?)?;
        manifest.insert("version".to_owned(), VERSION.into());
        fs::write(folder.join("composer.json"), serde_json::to_string_pretty(&manifest)?)?;
        files::zip(&folder, &self.out.join(format!("spid-attrs-php-{VERSION}.zip")))
    }

    /// The npm package, and the page that is built on it.
    pub fn npm(&self) -> Result<()> {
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
}
