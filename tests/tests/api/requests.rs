//! Sets, requests, metadata and derived structs.

use serde_json::json;
use spid_attrs::Attribute as A;
use spid_attrs::*;

use crate::claim;
use crate::found;

type Mailbox = Option<Email>;

#[derive(Debug, FromAttributes)]
struct Citizen {
    code: FiscalNumber,
    born: spid_attrs::types::DateOfBirth,
    town: Option<DomicileMunicipality>,
    email: Mailbox,
}

fn set(names: &str) -> AttributeSet {
    names.parse().unwrap()
}

fn metadata(services: &str) -> saml::Metadata {
    saml::read_metadata(&format!(
        r#"<EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="e"><SPSSODescriptor>{services}</SPSSODescriptor></EntityDescriptor>"#
    ))
    .unwrap()
}

const SERVICE: &str = r#"<AttributeConsumingService index="0"><ServiceName xml:lang="it">S</ServiceName><RequestedAttribute Name="email"/></AttributeConsumingService>"#;

#[test]
fn sets_work_in_const() {
    const BOTH: AttributeSet = Scope::PROFILE.attributes().union(Scope::EMAIL.attributes());
    const CHEAP: Category = BOTH.difference(BOTH.extra()).category();
    assert_eq!(
        BOTH,
        set("name,familyName, birthdate https://attributes.eid.gov.it/fiscal_number,email")
    );
    assert_eq!((BOTH.category(), CHEAP, BOTH.len()), (Category::Extra, Category::Anagrafica, 5));
    assert_eq!(BOTH & set("gender email"), A::Email.into());
    assert!(set("name").is_subset(BOTH) && !set("gender").is_subset(BOTH));
    assert_eq!(Scope::expand("openid  email profile").unwrap(), BOTH);
    assert_eq!(Scope::expand("openid profil").unwrap_err().name(), "profil");
    assert_eq!(serde_json::from_value::<AttributeSet>(json!(BOTH)).unwrap(), BOTH);
}

#[test]
fn address_is_the_claim_only_in_oidc() {
    assert_eq!(set("address"), A::Address.into());
    let claim = Request::from_names("address", Form::Oidc).unwrap();
    assert!(
        claim.requested().contains(A::DomicileNation) && !claim.requested().contains(A::Address)
    );
    assert_eq!(claim.required(), A::DomicileStreetAddress.into());
    let error = oidc::write_request(set("address").into()).unwrap_err();
    assert!(
        error.to_string().starts_with("address has no OIDC claim; use domicileStreetAddress, ")
    );
}

#[test]
fn a_struct_declares_its_request() {
    assert_eq!(Citizen::REQUIRED, set("fiscalNumber dateOfBirth"));
    assert_eq!(Citizen::REQUESTED, set("fiscalNumber dateOfBirth domicileMunicipality email"));
    assert_eq!(
        oidc::write_request(Citizen::REQUEST).unwrap(),
        json!({"userinfo": {
            "https://attributes.eid.gov.it/fiscal_number": {"essential": true},
            "birthdate": {"essential": true}, "address": null, claim(A::Email): null,
        }})
    );
    let written = saml::write_service(Citizen::REQUEST, 7, "A & <B>").unwrap();
    let read = saml::read_metadata(&written).unwrap();
    let service = read.service(Some(7)).unwrap();
    assert_eq!((service.request(), service.name()), (Citizen::REQUEST, Some("A & <B>")));
}

#[test]
fn a_struct_takes_its_values_or_names_all_that_are_missing() {
    let error = Citizen::try_from(Attributes::default()).unwrap_err();
    assert_eq!(error.to_string(), "required and missing: dateOfBirth, fiscalNumber");
    let mut person = sample::identities(0).next().unwrap();
    person.email = None;
    let citizen = Citizen::from_attributes(person.clone()).unwrap();
    assert_eq!(
        (Some(citizen.code), Some(citizen.born)),
        (person.fiscal_number, person.date_of_birth)
    );
    assert_eq!((citizen.town, citizen.email), (person.domicile_municipality, None));
}

#[test]
fn an_answer_is_compared_with_its_request() {
    let claims = r#"{"birthdate": "1980-01-01", "gender": "F", "address": {"street_address": "A", "locality": "B"}}"#;
    let reading = oidc::read(claims).unwrap();
    let expected = ["fiscalNumber missing", "email not-provided", "gender unrequested"];
    assert_eq!(found(reading.clone().compare(Citizen::REQUEST).findings()), expected);
    // Only OIDC cannot ask for a single member.
    let flat = flat::read(&flat::write(reading.attributes())).unwrap().compare(Citizen::REQUEST);
    assert_eq!(found(flat.findings()).last().unwrap(), "domicileStreetAddress unrequested");
}

#[test]
fn an_invalid_service_is_not_written() {
    for (names, name, error) in [
        ("", "S", WriteError::Empty),
        ("email", " ", WriteError::ServiceName),
        ("email", "S\u{0}", WriteError::ServiceName),
        ("address.country", "S", WriteError::NoSamlName(A::AddressCountry)),
    ] {
        assert_eq!(saml::write_service(set(names).into(), 0, name), Err(error));
    }
}

#[test]
fn a_claims_parameter_asks_only_for_what_is_understood() {
    let claims = r#"{"userinfo": {"sub": null, "name": null, "fiscal_number": {"essential": true},
        "gender": {"essential": false}}, "id_token": {"birthdate": null}}"#;
    let asked = oidc::read_request(Some(claims), "openid email no-such-scope").unwrap();
    assert_eq!(asked.request(), Request::new(set("fiscalNumber"), set("gender email")));
    assert_eq!(
        found(asked.findings()),
        ["no-such-scope unknown", "name unknown", "fiscalNumber alias", "id_token unknown"]
    );
    assert_eq!(oidc::read_request(None, "openid").unwrap().request(), Request::default());
    assert!(oidc::read_request(Some(r#"{"userinfo": ["email"]}"#), "").is_err());
}

#[test]
fn metadata_gets_the_validators_tests() {
    let attribute = r#"<RequestedAttribute Name="email"/>"#;
    for (services, findings) in [
        (SERVICE.to_owned(), &[][..]),
        (SERVICE.repeat(2), &["* conflict"]),
        (SERVICE.replace('0', "-1"), &["* invalid"]),
        (SERVICE.replace(r#" index="0""#, ""), &["* invalid"]),
        (SERVICE.replace(">S<", "> <"), &["* missing"]),
        (SERVICE.replace(r#" xml:lang="it""#, ""), &["* missing"]),
        (
            SERVICE.replace(attribute, &format!("<ServiceName xml:lang='en'/>{attribute}")),
            &["* missing"],
        ),
        (SERVICE.replace(" index", " isDefault='yes' index"), &["* invalid"]),
        (SERVICE.replace(" Name", " isRequired='True' Name"), &["* invalid"]),
        (SERVICE.replace('0', "99"), &["* mismatch", "email invalid"]),
        (SERVICE.replace('0', "99").replace("email", "fiscalNumber"), &["* mismatch"]),
        (SERVICE.replace(attribute, ""), &["* missing"]),
        (SERVICE.replace(attribute, &attribute.repeat(2)), &["email conflict"]),
        (SERVICE.replace("email", "Email"), &["Email invalid"]),
    ] {
        assert_eq!(found(metadata(&services).services().last().unwrap().findings()), findings);
    }
    assert_eq!(found(metadata("").findings()), ["* missing"]);
    let misspelt = metadata(&SERVICE.replace("email", "fiscalCode"));
    assert_eq!(misspelt.services()[0].request(), Request::default());
}

#[test]
fn a_service_is_chosen_only_where_the_choice_is_clear() {
    let index =
        |services: &str, wanted| metadata(services).service(wanted).and_then(saml::Service::index);
    let (second, default) =
        (SERVICE.replace('0', "1"), SERVICE.replace(r#""0""#, r#""2" isDefault="1""#));
    assert_eq!(index(&format!("{second}{SERVICE}"), None), Some(1));
    assert_eq!(index(&format!("{SERVICE}{default}"), None), Some(2));
    assert_eq!(index(&format!("{SERVICE}{default}"), Some(0)), Some(0));
    assert_eq!(index(&(default.replace("1", "false") + SERVICE), None), Some(0));
    assert_eq!(index(&default.replace("1", "false"), None), Some(2));
    assert_eq!(index(SERVICE, Some(1)), None);
    assert_eq!(index(&SERVICE.repeat(2), Some(0)), None);

    let entity = |id| {
        format!(
            r#"<EntityDescriptor entityID="{id}"><SPSSODescriptor>{SERVICE}</SPSSODescriptor></EntityDescriptor>"#
        )
    };
    let both = saml::read_metadata(&format!(
        "<EntitiesDescriptor>{}{}</EntitiesDescriptor>",
        entity("a"),
        entity("b")
    ))
    .unwrap();
    assert_eq!((both.services()[1].findings(), both.service(None)), (&[][..], None));
}
