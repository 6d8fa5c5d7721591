//! Loads each line of a file as stored attributes or as an account key. It shows whether what an
//! earlier table let a service store still loads with the table that is built in.

#![allow(clippy::print_stdout, reason = "it talks to a developer")]

use std::error::Error;
use std::{env, fs};

use spid_attrs::{Attributes, Identifier};

fn main() -> Result<(), Box<dyn Error>> {
    let text = fs::read_to_string(env::args_os().nth(1).ok_or("expected a file")?)?;
    for (index, line) in text.lines().enumerate() {
        let loaded = match line.starts_with('{') {
            true => serde_json::from_str::<Attributes>(line).map(drop).map_err(|it| it.to_string()),
            false => line.parse::<Identifier>().map(drop).map_err(|error| error.to_string()),
        };
        loaded.map_err(|cause| format!("line {}: {cause}", index + 1))?;
    }
    println!("{} lines load", text.lines().count());
    Ok(())
}
