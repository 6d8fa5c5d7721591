//! Userinfo through openidconnect's types, and our request in its authorisation URL.

use std::error::Error;
use std::io;

use openidconnect::core::{
    CoreAuthenticationFlow, CoreClient, CoreGenderClaim, CoreIdTokenClaims, CoreUserInfoClaims,
};
use openidconnect::{
    AdditionalClaims, AuthUrl, ClientId, CsrfToken, IssuerUrl, JsonWebKeySet, Nonce, UserInfoClaims,
};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use spid_attrs::{Attribute, LoginPolicy, Person, Source, oidc};

const BODY: &str = include_str!("../../samples/userinfo.json");

#[derive(Debug, Deserialize, Serialize)]
struct Others(Map<String, Value>);
impl AdditionalClaims for Others {}

type UserInfo = UserInfoClaims<Others, CoreGenderClaim>;

fn admit(
    policy: &LoginPolicy,
    verified: &CoreIdTokenClaims,
    userinfo: &str,
) -> Result<Person, Box<dyn Error>> {
    // This checks that the userinfo is about the ID token's subject.
    CoreUserInfoClaims::from_json::<io::Error>(userinfo.as_bytes(), Some(verified.subject()))?;
    let acr = verified.auth_context_ref().map(|acr| acr.as_str());
    Ok(policy.with_acr(acr).admit(Source::Oidc, userinfo)?)
}

#[test]
fn the_id_token_gives_the_level_and_the_userinfo_the_rest() {
    let policy = LoginPolicy::builder().level(2).optional(["domicileNation"]).build().unwrap();
    let decide = |subject: &str, level: &str| {
        let acr = format!("https://www.spid.gov.it/Spid{level}");
        let claims = json!({"iss": "https://op.example.org", "aud": "sp", "exp": 1, "iat": 0, "sub": subject, "acr": acr});
        admit(&policy, &serde_json::from_value(claims).unwrap(), BODY)
    };
    let person = decide("example-subject", "L2").unwrap();
    assert_eq!(person.attributes.domicile_nation.unwrap().as_str(), "IT");
    assert!(decide("example-subject", "L1").unwrap_err().to_string().contains("the level is 1"));
    assert!(decide("another", "L2").is_err());
}

#[test]
fn openidconnects_own_types_lose_only_the_country_code() {
    let userinfo = UserInfo::from_json::<io::Error>(BODY.as_bytes(), None).unwrap();
    let kept = oidc::read_value(&userinfo).unwrap().accept_strict().unwrap().present();
    assert_eq!(
        oidc::read(BODY).unwrap().salvage().present() - kept,
        Attribute::DomicileNation.into()
    );
}

#[test]
fn the_claims_parameter_goes_into_the_authorisation_url() -> Result<(), Box<dyn Error>> {
    let policy = LoginPolicy::builder().level(2).optional(["email"]).build()?;
    let issuer = IssuerUrl::new("https://op.example.org".into())?;
    let client = CoreClient::new(ClientId::new("sp".into()), issuer, JsonWebKeySet::default())
        .set_auth_uri(AuthUrl::new("https://op.example.org/authorize".into())?);

    let (url, _state, _nonce) = client
        .authorize_url(
            CoreAuthenticationFlow::AuthorizationCode,
            CsrfToken::new_random,
            Nonce::new_random,
        )
        .add_extra_param("claims", oidc::write_request(policy.request())?.to_string())
        .add_extra_param("acr_values", policy.acr_to_request().unwrap_or_default())
        .url();

    let (_, claims) = url.query_pairs().find(|(name, _)| name == "claims").unwrap();
    assert_eq!(oidc::read_request(Some(&claims), "openid")?.request(), policy.request());
    Ok(())
}
