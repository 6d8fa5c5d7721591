//! The flags that say how a login is read or decided.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::Args;
use spid_attrs::gateway::Reader;
use spid_attrs::operation::{self, Input, Names, Printable, Read, Settings};
use spid_attrs::person::{Holder, IdentifierKind};
use spid_attrs::{Form, LoginPolicy, Source, UnknownName};

use super::help::listing;
use super::{AnyForm, Format};
use crate::files;
use crate::output::Stop;

#[derive(Args)]
pub struct Admit {
    /// A verified Assertion, or a JSON object; nothing is unwrapped
    #[arg(default_value = "-")]
    pub file: PathBuf,
    #[arg(long, value_name = "SOURCE", help = listing("Where it comes from", Source::ALL.iter().map(|source| source.as_str())))]
    pub from: Source,
    #[command(flatten)]
    pub policy: Policy,
    /// The level that the provider answered with, for a source that does not state it
    #[arg(long, value_name = "URI")]
    pub acr: Option<String>,
    /// The verified claims of the ID token, as JSON, when the login is a userinfo
    #[arg(long, value_name = "FILE")]
    pub id_token: Option<PathBuf>,
    /// Take each line as a login, answer it at once, and end with a tally on stderr
    #[arg(long)]
    pub lines: bool,
}

#[derive(Args)]
pub struct Preview {
    #[command(flatten)]
    pub policy: Policy,
    /// The answer's format
    #[arg(long, default_value = "text")]
    pub format: Format,
}

#[derive(Args)]
pub struct Policy {
    /// Take all the settings from a policy file
    #[arg(long = "policy", value_name = "FILE")]
    policy_file: Option<PathBuf>,
    /// Refuse a login below this level; 2 needs a second factor [default: none is checked]
    #[arg(long, value_name = "NUMBER")]
    level: Option<u64>,
    /// Take a gateway's own value for this level; repeatable
    #[arg(long, value_name = "VALUE=NUMBER")]
    levels: Vec<String>,
    #[arg(long, value_name = "HOLDER,…", help = listing("Admit these, each with its own key; by default, every login is a person's", Holder::ALL.iter().map(|holder| holder.as_str())))]
    holders: Vec<String>,
    /// Refuse a login without these
    #[arg(long, value_name = "NAME,…")]
    required: Vec<String>,
    /// Read these too, if they are usable
    #[arg(long, value_name = "NAME,…")]
    optional: Vec<String>,
    #[arg(long, value_name = "KIND,…", help = listing("Key the account by the first of these that was sent; by default, the first listed", IdentifierKind::ALL.iter().map(|kind| kind.as_str())))]
    key: Vec<String>,
    /// Read an attribute, or with acr the level, from a gateway's name and no other; repeatable
    #[arg(long, value_name = "THEIRS=OURS")]
    map: Vec<String>,
    /// What stands before every name in environment and headers, such as REDIRECT_
    #[arg(long, value_name = "TEXT")]
    prefix: Option<String>,
}

impl Policy {
    pub fn build(&self) -> Result<LoginPolicy, Stop> {
        let pair = |pair: &String| mapping(pair).map(|(theirs, ours)| (theirs.into(), ours.into()));
        let settings = Settings {
            required: self.required.clone(),
            optional: self.optional.clone(),
            key: Some(self.key.clone()).filter(|kinds| !kinds.is_empty()),
            map: self.map.iter().map(pair).collect::<Result<_, _>>()?,
            prefix: self.prefix.clone().unwrap_or_default(),
            levels: self.levels.iter().map(|pair| spelling(pair)).collect::<Result<_, _>>()?,
            level: self.level,
            holders: Some(self.holders.clone()).filter(|holders| !holders.is_empty()),
            fields: Vec::new(),
        };
        match &self.policy_file {
            None => Ok(settings.build()?),
            Some(path) if settings == Settings::default() && self.prefix.is_none() => {
                policy_in(path)
            }
            Some(_) => Err(Stop::Failure(
                "--policy has all the settings, so give none of them as flags too".to_owned(),
            )),
        }
    }
}

/// The policy in the file that `--policy` names.
pub fn policy_in(path: &Path) -> Result<LoginPolicy, Stop> {
    let bytes = files::read_small("--policy", path)?;
    let policy = operation::settings_in(Input::Bytes(&bytes)).and_then(|it| Ok(it.build()?));
    let name = path.to_string_lossy();
    policy.map_err(|error| Stop::Failure(format!("{}: {error}", Printable::short(&name))))
}

/// The two sides of one `--levels`.
fn spelling(pair: &str) -> Result<(String, u64), Stop> {
    let sides = pair
        .rsplit_once('=')
        .and_then(|(text, level)| Some((text.to_owned(), level.trim().parse().ok()?)));
    sides.ok_or_else(|| {
        Stop::Failure(format!("--levels {}: expected VALUE=NUMBER", Printable::short(pair)))
    })
}

#[derive(Args)]
pub struct Reading {
    /// The input's form [default: detected]
    #[arg(long, value_name = "FORM")]
    pub from: Option<AnyForm>,
    /// Read a gateway's name, or a path such as outer.inner, as one of the table's; repeatable
    #[arg(long, value_name = "THEIRS=OURS")]
    map: Vec<String>,
    /// Read what is under this JSON key; repeat it to go deeper
    #[arg(long, value_name = "KEY")]
    at: Vec<String>,
    /// Take each line as a document, and answer it at once
    #[arg(long)]
    pub lines: bool,
    /// Exit with 1 on a warning too
    #[arg(long)]
    pub strict: bool,
}

impl Reading {
    /// The call that these flags stand for.
    pub fn call(&self) -> Result<Read, Stop> {
        let mut reader = self.at.iter().fold(Reader::new(), Reader::at);
        let mut mapped = BTreeMap::new();
        for pair in &self.map {
            let (theirs, ours) = mapping(pair)?;
            if mapped.insert(theirs, ours).is_some_and(|earlier| earlier != ours) {
                return Err(wrong_mapping(pair, "the name is already mapped to another attribute"));
            }
            reader = reader.map_name(theirs, ours).map_err(|error| wrong_mapping(pair, error))?;
        }
        Ok(Read { reader, from: self.from.map(Form::from), strict: self.strict, ..Read::default() })
    }
}

/// The two sides of one `--map`.
fn mapping(pair: &str) -> Result<(&str, &str), Stop> {
    let sides = pair.rsplit_once('=').filter(|(theirs, _)| !theirs.is_empty());
    sides.ok_or_else(|| wrong_mapping(pair, "expected THEIRS=OURS"))
}

fn wrong_mapping(pair: &str, cause: impl std::fmt::Display) -> Stop {
    Stop::Failure(format!("--map {}: {cause}", Printable::short(pair)))
}

/// The attributes that a flag lists, or `None` if it was not given.
pub fn names(lists: &[String]) -> Result<Option<Names>, UnknownName> {
    (!lists.is_empty()).then(|| Names::parse(lists)).transpose()
}
