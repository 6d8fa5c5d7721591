//! Userinfo through openidconnect's types, and our request in its authorisation URL.

use std::error::Error;
use std::io;

use openidconnect::core::{CoreAuthenticationFlow, CoreClient, CoreGenderClaim};
use openidconnect::{
    AdditionalClaims, AuthUrl, ClientId, CsrfToken, IssuerUrl, JsonWebKeySet, Nonce,
    SubjectIdentifier, UserInfoClaims,
};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use spid_attrs::{Attribute, Email, FiscalNumber, FromAttributes, Reading, oidc};

const BODY: &str = include_str!("../../samples/userinfo.json");

#[derive(Debug, Deserialize, Serialize)]
struct Others(Map<String, Value>);
impl AdditionalClaims for Others {}

type UserInfo = UserInfoClaims<Others, CoreGenderClaim>;

fn read(body: &str, subject: &SubjectIdentifier) -> Result<Reading, Box<dyn Error>> {
    let userinfo = UserInfo::from_json::<io::Error>(body.as_bytes(), Some(subject))?;
    let mut claims = serde_json::to_value(&userinfo)?;
    if let Some(address) = claims.get_mut("address") {
        *address = body.parse::<Value>()?["address"].take(); // its own type drops country_code
    }
    Ok(oidc::read_value(&claims)?)
}

#[test]
fn nothing_is_lost() {
    let subject = SubjectIdentifier::new("example-subject".into());
    for person in spid_attrs::sample::identities(1).take(20) {
        let mut claims = serde_json::to_value(oidc::write(&person)).unwrap();
        claims["sub"] = subject.as_str().into();
        assert_eq!(read(&claims.to_string(), &subject).unwrap().accept_strict().unwrap(), person);
    }
    assert!(read(BODY, &SubjectIdentifier::new("another".into())).is_err());
}

#[test]
fn its_types_alone_lose_only_the_country_code() {
    let userinfo = UserInfo::from_json::<io::Error>(BODY.as_bytes(), None).unwrap();
    let kept = oidc::read_value(&userinfo).unwrap().accept_strict().unwrap().present();
    assert_eq!(
        oidc::read(BODY).unwrap().salvage().present() - kept,
        Attribute::DomicileNation.into()
    );
}

#[derive(FromAttributes)]
#[allow(dead_code, reason = "only its request is used")]
struct Citizen(FiscalNumber, Option<Email>);

#[test]
fn the_claims_parameter_goes_into_the_authorisation_url() -> Result<(), Box<dyn Error>> {
    let issuer = IssuerUrl::new("https://op.example.org".into())?;
    let client = CoreClient::new(ClientId::new("sp".into()), issuer, JsonWebKeySet::default())
        .set_auth_uri(AuthUrl::new("https://op.example.org/authorize".into())?);

    let (url, _state, _nonce) = client
        .authorize_url(
            CoreAuthenticationFlow::AuthorizationCode,
            CsrfToken::new_random,
            Nonce::new_random,
        )
        .add_extra_param("claims", oidc::write_request(Citizen::REQUEST)?.to_string())
        .url();

    let (_, claims) = url.query_pairs().find(|(name, _)| name == "claims").unwrap();
    assert_eq!(oidc::read_request(Some(&claims), "openid")?.request(), Citizen::REQUEST);
    Ok(())
}
