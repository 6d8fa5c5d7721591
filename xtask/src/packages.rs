//! Tries each way of installing the crates, from a folder outside the checkout.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use spid_attrs::{oidc, saml};
use tempfile::TempDir;

use crate::files::LICENCES;
use crate::{Result, cargo};

const CRATES: [&str; 4] = ["spid-attrs-table", "spid-attrs-derive", "spid-attrs", "spid-attrs-cli"];
const VERSION: &str = env!("CARGO_PKG_VERSION");
const CONSUMER: &str = r#"
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let xml = std::io::read_to_string(std::io::stdin())?;
    println!("{:#}", spid_attrs::oidc::write(&spid_attrs::saml::read(&xml)?.accept()?));
    Ok(())
}
"#;

struct Trial {
    folder: TempDir,
    sample: PathBuf,
    expected: String,
}

pub fn run(root: &Path) -> Result<()> {
    crate::files::check_links(root)?;
    let sample = root.join("samples/response.xml");
    let expected =
        format!("{:#}\n", oidc::write(&saml::read(&fs::read_to_string(&sample)?)?.accept()?));
    let trial = Trial { folder: tempfile::tempdir()?, sample, expected };
    let url = trial.repository(root)?;

    let patches = trial.package(root)?;
    trial.consumer("packaged", &format!("spid-attrs = '{VERSION}'\n{patches}"))?;
    let cli = trial.unpacked("spid-attrs-cli");
    fs::write(cli.join("patches.toml"), patches)?;
    let mut packaged = trial.cargo(&cli);
    trial.main_job(
        "the packaged command line",
        packaged.args(["run", "--config", "patches.toml", "convert"]),
    )?;

    trial.consumer("git-dependency", &format!("spid-attrs = {{ git = '{url}' }}"))?;
    let install =
        ["install", "--locked", "--debug", "--root", ".", "--git", &url, "spid-attrs-cli"];
    crate::run(trial.cargo(trial.folder.path()).args(install))?;
    trial.main_job(
        "cargo install",
        Command::new(trial.folder.path().join("bin/spid-attrs")).arg("convert"),
    )
}

impl Trial {
    fn cargo(&self, folder: &Path) -> Command {
        let mut command = cargo(folder);
        command.env("CARGO_TARGET_DIR", self.folder.path().join("target"));
        command
    }

    /// Commits the working tree to a new repository, and gives its URL.
    fn repository(&self, root: &Path) -> Result<String> {
        let path = self.folder.path().join("repository.git");
        let identity = ["-c", "user.name=trial", "-c", "user.email=trial@example.org"];
        for step in ["init -q", "add -A", "commit -q --no-gpg-sign -m trial"] {
            let mut git = Command::new("git");
            git.env("GIT_DIR", &path).env("GIT_WORK_TREE", root).current_dir(root);
            crate::run(git.args(identity).args(step.split(' ')))?;
        }
        Ok(format!("file://{}", path.display()))
    }

    /// Where `cargo package` unpacks a crate to verify it.
    fn unpacked(&self, name: &str) -> PathBuf {
        self.folder.path().join(format!("target/package/{name}-{VERSION}"))
    }

    /// Packages the crates, and gives the patch table that stands in for a registry.
    fn package(&self, root: &Path) -> Result<String> {
        let chosen: Vec<_> = CRATES.iter().flat_map(|name| ["-p", name]).collect();
        crate::run(self.cargo(root).args(["package", "--locked", "--allow-dirty"]).args(chosen))?;
        for (name, licence) in
            CRATES.iter().flat_map(|name| LICENCES.map(|licence| (name, licence)))
        {
            if fs::read(self.unpacked(name).join(licence)).ok()
                != Some(fs::read(root.join(licence))?)
            {
                return Err(format!("the package {name} lacks the text of {licence}").into());
            }
        }
        let patch =
            |name: &&str| format!("{name} = {{ path = '{}' }}\n", self.unpacked(name).display());
        Ok(format!("[patch.crates-io]\n{}", CRATES[..3].iter().map(patch).collect::<String>()))
    }

    fn consumer(&self, name: &str, dependencies: &str) -> Result<()> {
        let folder = self.folder.path().join(name);
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("src/main.rs"), CONSUMER)?;
        let manifest =
            format!("[package]\nname = '{name}'\nedition = '2021'\n[dependencies]\n{dependencies}");
        fs::write(folder.join("Cargo.toml"), manifest)?;
        self.main_job(&format!("the {name} library"), self.cargo(&folder).arg("run"))
    }

    fn main_job(&self, what: &str, command: &mut Command) -> Result<()> {
        let output =
            command.stdin(fs::File::open(&self.sample)?).stderr(Stdio::inherit()).output()?;
        if !output.status.success() || output.stdout != self.expected.as_bytes() {
            return Err(format!("{what} did not convert the sample as this checkout does").into());
        }
        println!("ok: {what}");
        Ok(())
    }
}
