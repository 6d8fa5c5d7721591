//! A gateway: `gateway SCOPE [CLAIMS] < verified-assertion.xml` writes only the requested claims.

use std::{env, io};

use spid_attrs::{oidc, saml};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let scope = env::args().nth(1).ok_or("expected a scope string")?;
    let request = oidc::read_request(env::args().nth(2).as_deref(), &scope)?.request();

    let reading = saml::read(&io::read_to_string(io::stdin())?)?;
    for finding in reading.findings() {
        eprintln!("{finding}");
    }
    let released = reading.salvage().only(request.requested());
    println!("{}", oidc::write(&released).dialect(oidc::Dialect::OidcRules));
    Ok(())
}
