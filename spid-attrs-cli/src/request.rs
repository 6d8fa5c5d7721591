//! `request`: what to put in metadata or in an authorisation request.

use std::io::Write;

use spid_attrs::AttributeSet;
use spid_attrs::operation::RequestWords;

use crate::args;
use crate::output::{Output, Stop};

pub fn run(args: &args::Request, output: &mut Output) -> Result<(), Stop> {
    let mut words = RequestWords::default();
    (words.names, words.required) = (args.names.clone(), args.required.clone());
    (words.scopes, words.sets) = (args.scope.clone(), args.set.clone());
    (words.index, words.service_name) = (args.index, args.service_name.clone());
    (words.credential, words.simple) = (args.credential.clone(), args.simple);
    words.version = args.table_version;
    if let Some(path) = &args.policy {
        let request = args::policy_in(path)?.request();
        let names = |rows: AttributeSet| rows.iter().map(|row| row.to_string()).collect();
        (words.names, words.required) = (names(request.requested()), names(request.required()));
        words.exact = true;
    }
    let (text, findings) =
        words.write(args.to.into()).map_err(|error| Stop::Failure(error.to_string()))?;
    for finding in findings {
        output.err.finding("", &finding)?;
    }
    Ok(writeln!(output.out, "{text}")?)
}
