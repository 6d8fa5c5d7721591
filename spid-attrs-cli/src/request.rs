//! `request`: what to put in metadata or in an authorisation request.

use std::io::Write;

use spid_attrs::report::RequestWords;
use spid_attrs::{Form, oidc, saml};

use crate::args;
use crate::output::{Output, Stop};

pub fn run(args: &args::Request, output: &mut Output) -> Result<(), Stop> {
    let to = args.to.into();
    let mut words = RequestWords::default();
    (words.names, words.required) = (args.names.clone(), args.required.clone());
    (words.scopes, words.sets) = (args.scope.clone(), args.set.clone());
    let request = words.request(to)?;
    if request.requested().is_empty() {
        return Err(Stop::Failure(
            "nothing is requested: give a name, --scope or --set".to_owned(),
        ));
    }
    let text = match to {
        Form::Saml => {
            let (index, name) = words.default_service();
            saml::write_service(
                request,
                args.index.unwrap_or(index),
                args.service_name.as_deref().unwrap_or(name),
            )?
        }
        Form::Oidc => oidc::write_request(request)?.to_string(),
        _ => serde_json::to_string_pretty(&request.summary())?,
    };
    for finding in request.findings(to) {
        output.err.finding("", &finding)?;
    }
    Ok(writeln!(output.out, "{text}")?)
}
