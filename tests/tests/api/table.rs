//! The table against version 1.3 of AgID's document, written out a second time.

use spid_attrs::{Attribute, AttributeSet, Code, NamedSet, Version, flat, oidc};

use crate::found;

const AGID: &str = "\
spidCode anagrafica 1.0 xs:string P/spid_code
name anagrafica 1.0 xs:string given_name
familyName anagrafica 1.0 xs:string family_name
placeOfBirth anagrafica 1.0 xs:string place_of_birth locality
countyOfBirth anagrafica 1.0 xs:string place_of_birth region
dateOfBirth anagrafica 1.0 xs:date birthdate
gender anagrafica 1.0 xs:string gender
companyName anagrafica 1.0 xs:string P/company_name
registeredOffice extra 1.0 xs:string P/registered_office formatted
fiscalNumber anagrafica 1.0 xs:string P/fiscal_number
companyFiscalNumber anagrafica 1.1 xs:string P/company_fiscal_number
ivaCode anagrafica 1.0 xs:string P/vat_number
idCard extra 1.0 xs:string document_details
mobilePhone extra 1.0 xs:string phone_number
email extra 1.0 xs:string email
address extra 1.0 xs:string
digitalAddress extra 1.0 xs:string P/e_delivery_service
expirationDate extra 1.0 xs:date P/eid_exp_date
domicileStreetAddress extra 1.2 xs:string address street_address
domicilePostalCode extra 1.2 xs:string address postal_code
domicileMunicipality extra 1.2 xs:string address locality
domicileProvince extra 1.2 xs:string address region
domicileNation extra 1.2 xs:string address country_code";

#[test]
fn every_row_is_as_agid_has_it() {
    for line in AGID.replace("P/", "https://attributes.eid.gov.it/").lines() {
        let row: Attribute = line.split(' ').next().unwrap().parse().unwrap();
        let then = Version::V1_3;
        let name = row.saml_name_in(then).unwrap();
        let mut words = vec![name, row.category_in(then).as_str(), row.since().as_str()];
        words.extend(
            [row.xsi_type(), row.claim_in(then), row.member_in(then)].into_iter().flatten(),
        );
        assert_eq!(words.join(" "), line);
    }
}

#[test]
fn versions_have_their_attributes() {
    let count =
        |version: Version| version.attributes().iter().filter_map(Attribute::saml_name).count();
    assert_eq!(
        [Version::V1_0, Version::V1_1, Version::V1_2, Version::V1_3].map(count),
        [17, 18, 23, 23]
    );
    assert!(Version::V1_1.deprecated_after().contains(Attribute::Address));
    assert!(!Version::V1_2.deprecated_after().contains(Attribute::Address));
    assert!("0.9".parse::<Version>().unwrap_err().to_string().contains("1.0, 1.1, 1.2, 1.3"));
}

#[test]
fn a_reading_can_be_held_to_an_older_version() {
    let reading = flat::read(r#"{"address": "Via Prova 1", "domicileNation": "IT"}"#).unwrap();
    assert_eq!(reading.findings()[0].code(), Code::Deprecated);
    let older = reading.check_version(Version::V1_1);
    assert_eq!(older.findings().len(), 1);
    assert_eq!(found(older.findings()), ["domicileNation not-in-version"]);
    let claims = oidc::read(r#"{"gender": "F"}"#).unwrap().check_version(Version::V1_1);
    assert_eq!(found(claims.findings()), ["* not-in-version"]);
}

#[test]
fn named_sets_are_those_of_eidas_and_cie() {
    for (name, attributes) in [
        ("eidas-minimum", "spidCode name familyName dateOfBirth"),
        ("eidas-full", "spidCode name familyName dateOfBirth placeOfBirth address gender"),
        ("cie", "name familyName dateOfBirth fiscalNumber"),
    ] {
        assert_eq!(
            name.parse::<NamedSet>().unwrap().attributes(),
            attributes.parse::<AttributeSet>().unwrap()
        );
    }
}

#[test]
fn the_manual_gives_every_code_its_severity() {
    for code in Code::ALL {
        let row = format!("| `{code}` | {} |", code.severity());
        assert!(include_str!("../../../docs/reading.md").contains(&row), "{row}");
    }
}
