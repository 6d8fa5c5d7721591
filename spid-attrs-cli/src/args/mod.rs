//! The commands, their flags and their help.

mod choices;
mod help;
mod login;

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, Parser, Subcommand};
use spid_attrs::operation::{Gateway, PLACES_VARIABLE, Printable, load_places};
use spid_attrs::places::{LoadError, Places};
use spid_attrs::sample::TestPerson;
use spid_attrs::wallet::Credential;
use spid_attrs::{Date, NamedSet, Scope, TABLE, Version};

pub use self::choices::{AnyForm, Format, JsonForm, Spelling, WrittenForm};
use self::help::{examples, listing};
pub use self::login::{Admit, Preview, Reading, names, policy_in};

pub const NAME: &str = "spid-attrs";

/// Convert, check and request the attributes of SPID, CIE and the IT-Wallet. No signature is verified.
#[derive(Parser)]
#[command(name = NAME, version = format!("{}\ntable: {}", env!("CARGO_PKG_VERSION"), Printable::whole(TABLE)), after_help = format!("{}\n\n{EXIT_STATUS}", examples(&[
    "admit assertion.xml --from saml --required {names}",
    "convert response.xml --to oidc",
    "check userinfo.json",
    "table",
])))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

const EXIT_STATUS: &str = "Exit status:
  0  no finding is an error
  1  a finding is an error, or a warning under --strict; or a login is refused; or no place was found
  2  a document cannot be read, or the call is wrong";

#[derive(Subcommand)]
pub enum Command {
    /// Decide whether a verified login may open an account, and which one; prints a line of JSON
    #[command(after_help = examples(&[
        "admit assertion.xml --from saml --required {names}",
        "admit --from oidc --optional {name} --lines",
    ]))]
    Admit(Admit),
    /// Show whom a policy would lock out, by trying it on each test person
    #[command(after_help = examples(&["preview --required {names}"]))]
    Preview(Preview),
    /// Write a document's usable attributes in another form; findings go to stderr
    #[command(after_help = examples(&[
        "convert response.xml --to oidc",
        "convert --only {names} --to saml < userinfo.json",
        "convert logins.jsonl --to flat > flat.jsonl",
    ]))]
    Convert(Convert),
    /// Show each attribute with its findings, or test a service provider's metadata
    #[command(after_help = examples(&[
        "check response.xml --metadata sp.xml",
        "check userinfo.json --requested {names} --strict",
        "check sp.xml",
        "check logins/",
        "check --value {name}=TEXT",
    ]))]
    Check(Check),
    /// Write the request for some attributes, or name its cost class
    #[command(after_help = examples(&[
        "request {names} --to saml --index 1 --service-name 'Area riservata'",
        "request --required {names} --to oidc",
        "request --required {names} --to wallet",
        "request --scope {scope} --to json",
    ]))]
    Request(Request),
    /// List AgID's table, explain one attribute, or list what changed
    #[command(after_help = examples(&["table", "table {name}", "table --since {version}"]))]
    Table(Table),
    /// Look up a town or a country, by its cadastral code or its name
    #[command(after_help = examples(&["place F205 --places luoghi", "place F704 --on 2000-01-01", "place Livo --format json"]))]
    Place(Place),
    /// Write the JSON Schema of a form
    #[command(after_help = examples(&["schema --for oidc > claims.schema.json"]))]
    Schema {
        /// The form to describe
        #[arg(long = "for", value_name = "FORM")]
        form: JsonForm,
        /// Accept all that the readers keep; the strict schema would lock people out at login
        #[arg(long)]
        tolerant: bool,
    },
    /// Write a gateway's attribute map
    #[command(after_help = examples(&["export shibboleth > attribute-map.xml"]))]
    Export {
        #[arg(help = listing("The gateway", Gateway::ALL.iter().map(|gateway| gateway.as_str())))]
        gateway: Gateway,
    },
    /// Write made-up identities, for tests
    #[command(after_help = examples(&["sample --to saml", "sample --who {who} --born 2012-05-01", "sample --seed 7 --count 1000 --to oidc"]))]
    Sample(Sample),
    /// Write a completion script for a shell
    #[command(after_help = examples(&[
        "completions bash > ~/.local/share/bash-completion/completions/spid-attrs",
    ]))]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Convert {
    /// XML, JSON, base64, a form body, a token or a browser's capture; a JSON array or one per line is a batch
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// The form to write [default: oidc from SAML, else saml]
    #[arg(long, value_name = "FORM")]
    pub to: Option<WrittenForm>,
    /// Whose spelling to use in claims, where AgID's table and the OIDC rules differ
    #[arg(long, default_value = "table")]
    pub dialect: Spelling,
    /// Release only these SAML names or claims
    #[arg(long, value_name = "NAME,…")]
    pub only: Vec<String>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Check {
    /// Whatever convert reads, metadata, or a folder of these
    #[arg(value_name = "FILE|DIR", default_value = "-")]
    pub files: Vec<PathBuf>,
    /// Check this value in place of a file; repeatable
    #[arg(long, value_name = "NAME=TEXT", conflicts_with_all = ["files", "at", "lines"])]
    pub value: Vec<String>,
    /// Compare with these SAML names or claims, all required
    #[arg(long, value_name = "NAME,…", conflicts_with = "metadata")]
    pub requested: Vec<String>,
    /// Compare with a service in this metadata
    #[arg(long, value_name = "FILE")]
    pub metadata: Option<PathBuf>,
    /// That service's index [default: the default service]
    #[arg(long, value_name = "N", requires = "metadata")]
    pub index: Option<u16>,
    /// Check against an older table
    #[arg(long, value_name = "VERSION")]
    pub table_version: Option<Version>,
    /// The report's format; json is one line per document, and holds no value
    #[arg(long, default_value = "text")]
    pub format: Format,
    /// Add the form, the values and the identifiers to the json report
    #[arg(long)]
    pub values: bool,
    #[command(flatten)]
    pub places: PlaceFiles,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Request {
    /// SAML names or claims; a word that is both is the claim only with --to oidc
    #[arg(value_name = "NAME")]
    pub names: Vec<String>,
    /// Ask for these too, as required (essential in OIDC)
    #[arg(long, value_name = "NAME,…")]
    pub required: Vec<String>,
    #[arg(long, help = listing("Add a scope's attributes", Scope::ALL.iter().map(|scope| scope.name())))]
    pub scope: Vec<String>,
    #[arg(long, help = listing("Add a named set", NamedSet::ALL.iter().map(|set| set.name())))]
    pub set: Vec<NamedSet>,
    /// Ask for what the policy in this file needs
    #[arg(long, value_name = "FILE", conflicts_with_all = ["names", "required", "scope", "set"])]
    pub policy: Option<PathBuf>,
    /// saml: an AttributeConsumingService; oidc: the claims parameter; wallet: a DCQL query; json: names and class
    #[arg(long, value_name = "FORM", default_value = "json", hide_possible_values = true)]
    pub to: AnyForm,
    /// Write an earlier version's names, and give its cost class
    #[arg(long, value_name = "VERSION")]
    pub table_version: Option<Version>,
    /// The service's index, for saml [default: the named set's, else 0]
    #[arg(long, value_name = "N")]
    pub index: Option<u16>,
    /// The service's name, for saml [default: the named set's, else Servizio]
    #[arg(long, value_name = "TEXT")]
    pub service_name: Option<String>,
    #[arg(long, value_name = "VCT", help = listing("The credential's type, for wallet; the first is the default", Credential::ALL.iter().filter_map(|kind| kind.type_name())))]
    pub credential: Option<String>,
    /// For wallet: ask for the type and what is required, with no claim_sets, as pyeudiw needs
    #[arg(long)]
    pub simple: bool,
}

#[derive(Args)]
pub struct Table {
    /// The SAML name or claim to explain
    #[arg(conflicts_with = "since")]
    pub name: Option<String>,
    /// Show what was true in an earlier version
    #[arg(long, value_name = "VERSION")]
    pub table_version: Option<Version>,
    /// List what changed after this version, with old and new values
    #[arg(long, value_name = "VERSION")]
    pub since: Option<Version>,
    /// Also list the members that only OIDC has, and the rows from outside AgID's table
    #[arg(long)]
    pub all: bool,
    /// The listing's format
    #[arg(long, default_value = "text")]
    pub format: Format,
}

#[derive(Args)]
pub struct Place {
    /// A cadastral code, or a name
    #[arg(value_name = "CODE|NAME", required = true)]
    pub words: Vec<String>,
    /// As it was on this day, as YYYY-MM-DD [default: as it last was]
    #[arg(long, value_name = "DATE")]
    pub on: Option<Date>,
    /// The answer's format
    #[arg(long, default_value = "text")]
    pub format: Format,
    #[command(flatten)]
    pub places: PlaceFiles,
}

#[derive(Args)]
pub struct PlaceFiles {
    /// The folder with the official place files
    #[arg(long, value_name = "DIR", env = PLACES_VARIABLE, hide_env_values = true)]
    places: Option<OsString>,
}

impl PlaceFiles {
    pub fn load(&self) -> Result<Option<Arc<Places>>, LoadError> {
        self.places
            .as_ref()
            .filter(|folder| !folder.is_empty())
            .map(|folder| load_places(folder.as_ref()))
            .transpose()
    }
}

#[derive(Args)]
pub struct Sample {
    #[arg(long, value_name = "NAME", help = listing("Make this test person, with no identifier twice", TestPerson::ALL.iter().map(|who| who.name())))]
    pub who: Option<TestPerson>,
    /// Set the date of birth, with a tax code to match, as YYYY-MM-DD
    #[arg(long, value_name = "DATE")]
    pub born: Option<Date>,
    /// The same seed gives the same identities
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// How many; several come one per line
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub count: usize,
    /// The form to write
    #[arg(long, value_name = "FORM", default_value = "flat")]
    pub to: WrittenForm,
}
