//! Our attributes, signed and verified by samael.

use std::error::Error;

use chrono::{Duration, Utc};
use samael::crypto::{Crypto, CryptoProvider};
use samael::idp::response_builder::build_response_template;
use samael::idp::{CertificateParams, IdentityProvider, KeyType, Rsa};
use samael::schema::Assertion;
use samael::service_provider::{self, ServiceProvider};
use samael::traits::ToXml;
use spid_attrs::{
    AdmitError, Attributes, CompanyName, FiscalNumber, FromAttributes, IdCard, LoginPolicy, Name,
    Person, Source, flat, saml,
};

#[derive(Debug, FromAttributes)]
struct Citizen {
    code: FiscalNumber,
    name: Name,
    company: Option<CompanyName>,
    document: Option<IdCard>,
}

fn admit(
    policy: &LoginPolicy<Citizen>,
    verified: &Assertion,
) -> Result<Person<Citizen>, AdmitError> {
    let attributes =
        verified.attribute_statements.iter().flatten().flat_map(|statement| &statement.attributes);
    let pairs = attributes.flat_map(|attribute| {
        let name = attribute.name.as_deref().unwrap_or_default();
        attribute.values.iter().map(move |value| (name, value.value.as_deref().unwrap_or_default()))
    });
    let context = match verified.authn_statements.as_deref() {
        Some([statement]) => statement.authn_context.as_ref(),
        _ => None,
    };
    let acr = context.and_then(|context| context.value.as_ref()?.value.as_deref());
    policy.with_acr(acr).admit_pairs(Source::Saml, pairs)
}

fn login(sp: &ServiceProvider, xml: &str, request_id: &str) -> Result<Citizen, Box<dyn Error>> {
    let verified = sp.parse_xml_response(xml, Some(&[request_id]))?;
    Ok(admit(&LoginPolicy::builder().level(2).build_for()?, &verified)?.attributes)
}

const L2: &str = "https://www.spid.gov.it/SpidL2";
const IDP: &str = "https://idp.example.org";
const SP: &str = "https://sp.example.org";

/// A service provider, and a Response signed with a new key that it trusts.
fn signed(person: &Attributes, acr: &str) -> Result<(ServiceProvider, String), Box<dyn Error>> {
    let idp = IdentityProvider::generate_new(KeyType::Rsa(Rsa::Rsa2048))?;
    let certificate = idp.create_certificate(&CertificateParams {
        common_name: IDP,
        issuer_name: IDP,
        days_until_expiration: 1,
    })?;
    let mut template =
        build_response_template(&certificate, "_subject", SP, IDP, SP, "_request", &[]);
    let assertion = template.assertion.as_mut().unwrap();
    assertion.attribute_statements = None;
    let context = assertion.authn_statements.as_mut().unwrap()[0].authn_context.as_mut().unwrap();
    context.value.as_mut().unwrap().value = Some(acr.into());
    let confirmation =
        &mut assertion.subject.as_mut().unwrap().subject_confirmations.as_mut().unwrap()[0];
    confirmation.subject_confirmation_data.as_mut().unwrap().not_on_or_after =
        Some(Utc::now() + Duration::minutes(5));
    let unsigned = template.to_string()?;

    let end = "</saml2:Assertion>";
    let unsigned = unsigned.replace(end, &format!("{}{end}", saml::write(person)?));
    let response = Crypto::sign_xml(unsigned, &idp.export_private_key_der()?)?;

    let key_info = template.signature.unwrap().key_info.unwrap().remove(0).to_string()?;
    let idp_metadata = format!(
        r#"<EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" xmlns:ds="http://www.w3.org/2000/09/xmldsig#" entityID="{IDP}">
        <IDPSSODescriptor><KeyDescriptor use="signing">{key_info}</KeyDescriptor>
        <SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST" Location="{IDP}"/></IDPSSODescriptor></EntityDescriptor>"#
    )
    .parse()?;
    let sp = ServiceProvider {
        entity_id: Some(SP.into()),
        acs_url: Some(SP.into()),
        idp_metadata,
        ..Default::default()
    };
    Ok((sp, response))
}

fn person() -> Attributes {
    flat::read(include_str!("../../samples/flat.json")).unwrap().accept_strict().unwrap()
}

#[test]
fn verified_attributes_fill_a_struct() {
    let (sp, response) = signed(&person(), L2).unwrap();
    let citizen = login(&sp, &response, "_request").unwrap();
    assert_eq!(citizen.code.without_prefix(), "RRLMVN45T63F205Y");
    assert_eq!(citizen.name.as_str(), "Mevia Noè");
    assert_eq!(citizen.company.unwrap().as_str(), "Prova & Collaudo S.n.c.");
    assert_eq!(citizen.document.unwrap().number(), "ZZ09942RG");

    let verified = sp.parse_xml_response(&response, Some(&["_request"])).unwrap();
    let admitted = admit(&LoginPolicy::builder().level(2).build_for().unwrap(), &verified).unwrap();
    assert_eq!((&admitted.key, admitted.findings.len()), (&person().identifiers()[0], 0));
}

#[test]
fn a_tampered_value_fails_at_verification() {
    let (sp, response) = signed(&person(), L2).unwrap();
    let error = login(&sp, &response.replace("RRLMVN45T63F205Y", "RSSMRA80A01H501U"), "_request")
        .unwrap_err();
    assert!(
        matches!(error.downcast_ref(), Some(service_provider::Error::FailedToValidateSignature)),
        "{error}"
    );
}

#[test]
fn a_password_alone_is_refused() {
    let (sp, response) = signed(&person(), "https://www.spid.gov.it/SpidL1").unwrap();
    let error = login(&sp, &response, "_request").unwrap_err();
    assert!(error.to_string().contains("the level is 1"), "{error}");
}
