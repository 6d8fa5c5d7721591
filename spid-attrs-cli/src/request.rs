//! `request`: what to put in metadata or in an authorisation request.

use std::io::Write;

use spid_attrs::{Form, Request, Scope, oidc, saml};

use crate::args;
use crate::output::{Output, Stop};

pub fn run(args: &args::Request, output: &mut Output) -> Result<(), Stop> {
    let to = args.to.into();
    let named = Request::from_names(&args.names.join(","), to)?.requested();
    let scoped = Scope::expand(&args.scope.join(" ").replace(',', " "))?;
    let optional = args.set.iter().fold(named | scoped, |all, set| all | set.attributes());
    let request = Request::from_names(&args.required.join(","), to)?.union(optional.into());
    if request.requested().is_empty() {
        return Err(Stop::Failure(
            "nothing is requested: give a name, --scope or --set".to_owned(),
        ));
    }
    let text = match to {
        Form::Saml => {
            // A set's index and name stand for exactly its attributes.
            let set = args
                .set
                .iter()
                .find(|set| set.attributes() == request.requested() && set.index().is_some());
            let index = args.index.or(set.and_then(|set| set.index())).unwrap_or(0);
            let name = args.service_name.as_deref().or(set.and_then(|set| set.service_name()));
            saml::write_service(request, index, name.unwrap_or("Servizio"))?
        }
        Form::Oidc => oidc::write_request(request)?.to_string(),
        _ => serde_json::to_string_pretty(&request.summary())?,
    };
    for finding in request.findings() {
        output.err.finding("", &finding)?;
    }
    Ok(writeln!(output.out, "{text}")?)
}
