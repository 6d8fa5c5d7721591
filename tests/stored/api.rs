//! Names every public item of the first release, with its signature, so that a break fails to
//! compile. It is never edited: a later release adds a program of its own.

#![allow(clippy::type_complexity, reason = "signatures are the point")]

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{BitAnd, BitOr, Sub};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use spid_attrs::oidc::{Claims, Dialect, RequestReading};
use spid_attrs::saml::{Metadata, Service, Statement};
use spid_attrs::*;

/// Each type has each of the traits.
macro_rules! have {
    ([$($bounds:tt)*] $($type:ty),*) => {{
        fn has<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + $($bounds)*>() {}
        $(has::<$type>();)*
    }};
}

/// Each item has the type.
macro_rules! are {
    ($($type:ty: $($item:expr),*;)*) => { $($(let _: $type = $item;)*)* };
}

macro_rules! rows {
    ($($type:ident $field:ident),*) => {$(
        have!([Eq + Hash + Display + AsRef<str> + AttributeValue] $type, types::$type);
        have!([FromStr<Err = InvalidValue> + Serialize + DeserializeOwned] $type);
        are! {
            fn(&$type) -> &str: $type::as_str;
            fn(&$type) -> bool: $type::conforms;
            Option<$type>: Attributes::default().$field;
            fn(Attributes, $type) -> Attributes: Attributes::with;
        }
        assert_eq!(<$type as AttributeValue>::ATTRIBUTE, Attribute::$type);
    )*};
}

#[derive(FromAttributes)]
struct Citizen(FiscalNumber, Option<Email>);

#[test]
fn values() {
    rows! {
        SpidCode spid_code,
        Name name,
        FamilyName family_name,
        PlaceOfBirth place_of_birth,
        CountyOfBirth county_of_birth,
        DateOfBirth date_of_birth,
        Gender gender,
        CompanyName company_name,
        RegisteredOffice registered_office,
        FiscalNumber fiscal_number,
        CompanyFiscalNumber company_fiscal_number,
        IvaCode iva_code,
        IdCard id_card,
        MobilePhone mobile_phone,
        Email email,
        Address address,
        DigitalAddress digital_address,
        ExpirationDate expiration_date,
        DomicileStreetAddress domicile_street_address,
        DomicilePostalCode domicile_postal_code,
        DomicileMunicipality domicile_municipality,
        DomicileProvince domicile_province,
        DomicileNation domicile_nation,
        AddressFormatted address_formatted,
        AddressCountry address_country,
        RegisteredOfficeStreetAddress registered_office_street_address,
        RegisteredOfficePostalCode registered_office_postal_code,
        RegisteredOfficeLocality registered_office_locality,
        RegisteredOfficeRegion registered_office_region,
        RegisteredOfficeCountry registered_office_country,
        RegisteredOfficeCountryCode registered_office_country_code
    }
    have!([Ord] SpidCode, Name, FamilyName, PlaceOfBirth, CountyOfBirth, DateOfBirth, CompanyName, RegisteredOffice, FiscalNumber, CompanyFiscalNumber, IvaCode, MobilePhone, Email, Address, DigitalAddress, ExpirationDate, DomicileStreetAddress, DomicilePostalCode, DomicileMunicipality, DomicileProvince, DomicileNation, AddressFormatted, AddressCountry, RegisteredOfficeStreetAddress, RegisteredOfficePostalCode, RegisteredOfficeLocality, RegisteredOfficeRegion, RegisteredOfficeCountry, RegisteredOfficeCountryCode);
    have!([Copy + TryFrom<Date, Error = InvalidValue>] DateOfBirth, ExpirationDate);
    have!([Copy + Eq + Hash] Gender, Sex, CodiceFiscale);
    have!([Eq + Hash + Display + AsRef<str> + FromStr<Err = InvalidValue>] DocumentType);
    have!([Default + Eq + Hash + Serialize + DeserializeOwned] Attributes);
    have!([Serialize + DeserializeOwned] DocumentType);
    have!([Eq + Hash] Unlisted<DocumentType>);
    are! {
        fn(&DateOfBirth) -> Date: DateOfBirth::date;
        fn(&ExpirationDate) -> Date: ExpirationDate::date;
        fn(&FiscalNumber) -> &str: FiscalNumber::without_prefix;
        fn(&CompanyFiscalNumber) -> &str: CompanyFiscalNumber::without_prefix;
        fn(&IvaCode) -> &str: IvaCode::without_prefix;
        fn(&FiscalNumber) -> Option<CodiceFiscale>: FiscalNumber::decode;
        fn(&CompanyFiscalNumber) -> Option<CodiceFiscale>: CompanyFiscalNumber::decode;
        fn(&CodiceFiscale) -> u8: CodiceFiscale::day, CodiceFiscale::month, CodiceFiscale::year_digits;
        fn(&CodiceFiscale) -> Sex: CodiceFiscale::sex;
        fn(&CodiceFiscale) -> &str: CodiceFiscale::birthplace_code, CodiceFiscale::without_omocodia;
        Sex: Sex::Female, Sex::Male;
        Gender: Gender::Female, Gender::Male;
        DocumentType: DocumentType::CartaIdentita, DocumentType::Passaporto, DocumentType::PatenteGuida,
            DocumentType::PatenteNautica, DocumentType::LibrettoPensione, DocumentType::PatentinoImpTermici,
            DocumentType::PortoArmi, DocumentType::TesseraRiconoscimento;
        fn(Unlisted<DocumentType>) -> DocumentType: DocumentType::Unlisted;
        fn(&DocumentType) -> &str: DocumentType::as_str;
        fn(&DocumentType) -> bool: DocumentType::conforms;
        fn(DocumentType, &str, &str, Date, Date) -> Result<IdCard, InvalidValue>: IdCard::new;
        fn(&IdCard) -> DocumentType: IdCard::document_type;
        fn(&IdCard) -> &str: IdCard::number, IdCard::issuer;
        fn(&IdCard) -> Date: IdCard::issued, IdCard::expires;
        fn(&InvalidValue) -> Attribute: InvalidValue::attribute;
        fn(&Attributes, Attribute) -> Option<&str>: Attributes::get;
        fn(&mut Attributes, Attribute, &str) -> Result<(), InvalidValue>: Attributes::set;
        fn(&Attributes) -> AttributeSet: Attributes::present;
        fn(Attributes, AttributeSet) -> Attributes: Attributes::only;
        Option<(Attribute, &str)>: Attributes::default().iter().next();
        Option<Attributes>: sample::identities(0_u64).next();
    }
}

#[test]
fn the_table() {
    have!([Copy + Eq + Hash + Display + FromStr<Err = UnknownName> + Serialize + DeserializeOwned]
        Attribute, AttributeSet, Category, Version, Scope, NamedSet, Code, Severity);
    have!([Ord] Attribute, Category, Version, Code, Severity);
    have!([Default + From<Attribute> + FromIterator<Attribute> + BitOr + BitAnd + Sub] AttributeSet);
    have!([IntoIterator<Item = Attribute, IntoIter = AttributeSetIter>] AttributeSet, AttributeSetIter);
    const {
        const ROW: Attribute = Attribute::ALL[0];
        const SET: AttributeSet = AttributeSet::of(&[ROW]).with(ROW).without(ROW);
        are! {
            &str: ROW.name(), ROW.label_it(), ROW.label_en(), ROW.description(), ROW.expected(),
                Category::Extra.as_str(), Version::LATEST.as_str(), Version::LATEST.summary(),
                Scope::PROFILE.name(), Scope::PROFILE.description(),
                NamedSet::CIE.name(), NamedSet::CIE.description(),
                Code::Invalid.as_str(), Severity::Note.as_str();
            Option<&str>: ROW.saml_name(), ROW.xsi_type(), ROW.claim(), ROW.member();
            &[&str]: ROW.examples(), ROW.counterexamples();
            Category: ROW.category(), SET.category(), Category::Anagrafica, Category::ALL[0],
                Request::new(SET, SET).category();
            Version: ROW.since(), Scope::EMAIL.since(), Version::ALL[0],
                Version::V1_0, Version::V1_1, Version::V1_2, Version::V1_3;
            Option<Version>: ROW.deprecated();
            AttributeSet: ROW.replaced_by(), AttributeSet::EMPTY, AttributeSet::ALL, SET.union(SET),
                SET.intersection(SET), SET.difference(SET), SET.extra(), Scope::ALL[0].attributes(),
                NamedSet::ALL[0].attributes(), Citizen::REQUESTED, Citizen::REQUIRED,
                Citizen::REQUEST.union(Citizen::REQUEST).requested(), Citizen::REQUEST.required();
            NamedSet: NamedSet::EIDAS_MINIMUM, NamedSet::EIDAS_FULL;
            bool: SET.contains(ROW), SET.is_subset(SET), SET.is_empty();
            usize: SET.len(), MAX_DOCUMENT_BYTES, MAX_METADATA_BYTES;
            Severity: Code::ALL[0].severity(), Severity::ALL[0];
        }
    }
    are! {
        fn(AttributeSet) -> AttributeSetIter: AttributeSet::iter;
        fn(AttributeSet) -> AttributeSet: AttributeSet::whole_claims;
        Option<&'static str>: AttributeSet::ALL.claims().next();
        fn(Version) -> AttributeSet: Version::attributes, Version::added_after, Version::deprecated_after;
        fn(Version) -> bool: Version::has_claims;
        fn(&str) -> Result<AttributeSet, UnknownName>: Scope::expand;
        fn(&UnknownName) -> &str: UnknownName::name;
    }
    assert_eq!(Version::V1_3.attributes().len(), 31);
}

#[test]
fn readings() {
    have!([Eq] Reading, RequestReading, Metadata, Service);
    have!([Default] RequestReading, Metadata, Service, Dialect, Request);
    have!([Eq + Hash + Display + Serialize] Finding);
    have!([Copy + Eq + Hash] Form, Position, ReadErrorKind, Dialect, Request);
    have!([Error + Eq] ReadError, Rejected, InvalidValue, UnknownName);
    have!([Sized] Document<'static>);
    let reading = saml::read_pairs([("a", String::new())]);
    are! {
        fn(&str) -> Result<Reading, ReadError>: saml::read, oidc::read, flat::read;
        fn(&Value) -> Result<Reading, ReadError>: oidc::read_value, flat::read_value;
        fn() -> Value: oidc::schema, flat::schema;
        fn(&Reading) -> Form: Reading::form;
        fn(&Reading) -> &Attributes: Reading::attributes;
        fn(&Reading) -> &[Finding]: Reading::findings;
        Option<(&str, &[String])>: reading.unknown().next();
        fn(Reading) -> Result<Attributes, Rejected>: Reading::accept, Reading::accept_strict;
        fn(Reading) -> Attributes: Reading::salvage;
        fn(Reading, Request) -> Reading: Reading::compare;
        fn(Reading, Version) -> Reading: Reading::check_version;
        fn(&Rejected) -> &[Finding]: Rejected::findings;
        fn(&Finding) -> Code: Finding::code;
        fn(&Finding) -> Severity: Finding::severity;
        fn(&Finding) -> Option<Attribute>: Finding::attribute;
        fn(&Finding) -> Option<&str>: Finding::name;
        fn(&Finding) -> &str: Finding::message;
        fn(&Finding) -> &[String]: Finding::sent;
        fn(&ReadError) -> ReadErrorKind: ReadError::kind;
        fn(&ReadError) -> &str: ReadError::message;
        fn(&ReadError) -> Option<Position>: ReadError::position;
        fn(Position) -> [usize; 2]: |at| [at.line, at.column];
        ReadErrorKind: ReadErrorKind::Malformed, ReadErrorKind::Encoding, ReadErrorKind::Limit,
            ReadErrorKind::Encrypted, ReadErrorKind::LoginFailed, ReadErrorKind::Unsupported,
            ReadErrorKind::AmbiguousForm;
        Form: Form::Saml, Form::Oidc, Form::Flat;
        fn(Severity) -> (): |severity| match severity { Severity::Note | Severity::Warning | Severity::Error => {} };
        fn(&'static [u8]) -> Result<Document<'static>, ReadError>: Document::decode;
        fn(Document<'static>) -> Document<'static>: Document::unverified;
        fn(&Document<'static>) -> bool: Document::is_metadata;
        fn(&Document<'static>, Form) -> Result<Reading, ReadError>: Document::read;
        fn(&Document<'static>) -> Result<Reading, ReadError>: Document::read_detected;
        fn(&Document<'static>) -> Result<Metadata, ReadError>: Document::read_metadata;
    }
    use Code::*;
    let codes = [
        Invalid,
        Conflict,
        NoValue,
        Missing,
        Repaired,
        Nonconforming,
        Checksum,
        Empty,
        Duplicate,
        Alias,
        XsiType,
        NameFormat,
        Namespace,
        Encoding,
        MissingMember,
        NotInVersion,
        Unrequested,
        NotProvided,
        Unknown,
        Deprecated,
        Mismatch,
        NotMapped,
        Unverified,
        Assumed,
    ];
    assert_eq!(
        codes.map(Code::as_str).join(" "),
        "invalid conflict no-value missing repaired nonconforming checksum empty duplicate alias \
         xsi-type name-format namespace encoding missing-member not-in-version unrequested not-provided \
         unknown deprecated mismatch not-mapped unverified assumed"
    );
}

#[test]
fn requests_and_writers() {
    have!([From<AttributeSet>] Request);
    have!([Error + Copy + Eq] WriteError, MissingAttributes);
    have!([Copy + Display] Statement<'static>, Claims<'static>);
    have!([Serialize] Claims<'static>);
    are! {
        fn(&str, Form) -> Result<Request, UnknownName>: Request::from_names;
        Request: <Citizen as FromAttributes>::REQUEST;
        fn(Attributes) -> Result<Citizen, MissingAttributes>: Citizen::from_attributes, Citizen::try_from;
        fn(Citizen) -> (FiscalNumber, Option<Email>): |citizen| (citizen.0, citizen.1);
        fn(MissingAttributes) -> AttributeSet: MissingAttributes::attributes;
        WriteError: WriteError::Empty, WriteError::ServiceName;
        fn(Attribute) -> WriteError: WriteError::NoClaim, WriteError::NoSamlName;
        fn(&Attributes) -> String: flat::write;
        fn(&Attributes) -> Claims<'_>: oidc::write;
        fn(Claims<'static>, Dialect) -> Claims<'static>: Claims::dialect;
        fn(&Claims<'static>) -> Vec<Finding>: Claims::findings;
        Dialect: Dialect::Table, Dialect::OidcRules;
        fn(Request) -> Result<Value, WriteError>: oidc::write_request;
        fn(Option<&str>, &str) -> Result<RequestReading, ReadError>: oidc::read_request;
        fn(&RequestReading) -> Request: RequestReading::request;
        fn(&RequestReading) -> &[Finding]: RequestReading::findings;
        fn(&Attributes) -> Result<Statement<'_>, WriteError>: saml::write;
        fn(&Statement<'static>) -> Vec<Finding>: Statement::findings;
        fn(Request, u16, &str) -> Result<String, WriteError>: saml::write_service;
        fn(&str) -> Result<Metadata, ReadError>: saml::read_metadata;
        fn(&Metadata) -> &[Service]: Metadata::services;
        fn(&Metadata, Option<u16>) -> Option<&Service>: Metadata::service;
        fn(&Metadata) -> &[Finding]: Metadata::findings;
        fn(Metadata, Version) -> Metadata: Metadata::check_version;
        fn(&Service) -> Option<&str>: Service::entity_id, Service::name;
        fn(&Service) -> Option<u16>: Service::index;
        fn(&Service) -> Request: Service::request;
        fn(&Service) -> &[Finding]: Service::findings;
    }
    assert_eq!(Citizen::REQUIRED, Attribute::FiscalNumber.into());
}
