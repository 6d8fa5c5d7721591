//! Runs the commands in the manual's `console` blocks, and puts what they print into the pages.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::{Result, files};

const START: &str = "```console\n";

/// Each page that has such a block, with the text that it should have.
pub fn pages(root: &Path) -> Result<Vec<(PathBuf, String)>> {
    if cfg!(not(unix)) {
        println!("the manual's commands need a Unix shell, so their output was left alone");
        return Ok(Vec::new());
    }
    // Commands may write files, so they run in a folder of their own. There, this program stands in
    // for the command, which spares building the library a second time.
    let folder = tempfile::tempdir()?;
    files::copy(root, &["samples"], folder.path())?;
    files::copy(&root.join("samples"), &["policy.json"], folder.path())?;
    let program = env::current_exe()?;
    let mut pages = Vec::new();
    for entry in fs::read_dir(root)?.chain(fs::read_dir(root.join("docs"))?) {
        let path = entry?.path();
        let is_page = path.extension().is_some_and(|extension| extension == "md");
        let text =
            if is_page { fs::read_to_string(&path)?.replace("\r\n", "\n") } else { continue };
        if text.contains(START) {
            pages.push((path, rewritten(&text, |line| printed(line, &program, folder.path()))?));
        }
    }
    pages.sort();
    Ok(pages)
}

fn rewritten(page: &str, run: impl Fn(&str) -> Result<String>) -> Result<String> {
    let mut pieces = page.split(START);
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (block, rest) = piece.split_once("\n```").ok_or("a console block has no end")?;
        text += START;
        for line in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
            text += format!("$ {line}\n{}", run(line)?).trim_end();
            text += "\n";
        }
        text = text + "```" + rest;
    }
    Ok(text)
}

fn printed(line: &str, program: &Path, folder: &Path) -> Result<String> {
    let line = line.replace("cargo run -q -p spid-attrs-cli --", "spid-attrs");
    let line = line.replace("spid-attrs ", "\"$PROGRAM\" spid-attrs ");
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1; {line}")]).current_dir(folder).env_clear();
    let done =
        shell.env("PROGRAM", program).envs(env::var_os("PATH").map(|it| ("PATH", it))).output()?;
    Ok(String::from_utf8(done.stdout)?)
}
