//! The built command, as a user runs it.

#![allow(clippy::unwrap_used, reason = "helpers of tests")]

mod batches;
mod captures;
mod cases;
mod commands;
mod inputs;
mod login;
mod manual;
mod operations;
mod person;
mod wallet;

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

/// It runs in the samples' folder. `SPID_ATTRS_COMMAND` can name a build for another platform.
fn command(arguments: &str) -> Command {
    let other = std::env::var_os("SPID_ATTRS_COMMAND");
    let mut command = Command::new(other.unwrap_or(env!("CARGO_BIN_EXE_spid-attrs").into()));
    command
        .args(arguments.split(' '))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../samples"));
    command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE").env_remove("SPID_ATTRS_PLACES");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(mut child: Child, input: &[u8]) -> Run {
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may rightly stop reading early.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    finish(command(arguments).spawn().unwrap(), input.as_ref())
}

impl Run {
    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }

    /// The findings of a JSON report, as `attribute code`.
    fn findings(&self) -> Vec<String> {
        let line = |finding: &Value| {
            format!(
                "{} {}",
                finding["attribute"].as_str().unwrap_or("*"),
                finding["code"].as_str().unwrap()
            )
        };
        self.json()["findings"].as_array().unwrap().iter().map(line).collect()
    }

    #[track_caller]
    fn assert_refused(&self, cause: &str) {
        assert!(
            self.status == 2 && self.out.is_empty() && self.err.contains(cause),
            "{cause}: {self:?}"
        );
    }
}

/// The cost class that today's table gives to these attributes.
fn class_of(names: &str) -> &'static str {
    let rows = names.split(' ').map(|name| name.parse::<spid_attrs::Attribute>().unwrap());
    spid_attrs::AttributeSet::from_iter(rows).category().as_str()
}
