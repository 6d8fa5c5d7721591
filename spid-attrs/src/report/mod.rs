//! Descriptions of the table and of a request, for documentation and tools.

// The hidden items were released for the command line and the bindings, which now use `operation`.

mod description;
pub(crate) mod facts;
mod history;
pub(crate) mod outcome;
pub(crate) mod request;

pub use self::description::{Description, PartDescription, RuleDescription};
pub use self::history::{Change, VersionedRequest};
pub use self::request::RequestSummary;

#[deprecated = "use `LoginPolicy`, or `Reading` and its findings"]
#[doc(hidden)]
pub type Report = outcome::Report;

#[deprecated = "use `Request` and the writers of each format"]
#[doc(hidden)]
pub type RequestWords = request::RequestWords;

#[deprecated = "use the fields of `Description`"]
#[doc(hidden)]
pub type Fact = facts::Fact;

#[deprecated = "findings and errors are already safe to print"]
#[doc(hidden)]
pub type Printable<'a> = crate::vocabulary::Printable<'a>;

#[deprecated = "`TABLE` says which table was built in"]
#[doc(hidden)]
pub fn ignored_table() -> Option<String> {
    crate::table::ignored_table(&|name| std::env::var_os(name))
}
