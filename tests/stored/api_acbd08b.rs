//! Names every public item that the release acbd08b added, with its signature, so that a break fails
//! to compile. It is never edited: a later release adds a program of its own.

#![allow(clippy::type_complexity, reason = "signatures are the point")]
#![allow(deprecated, reason = "what is deprecated must still compile")]

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use std::str::FromStr;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use spid_attrs::gateway::Reader;
use spid_attrs::person::{
    FailureCause, Holder, Identifier, IdentifierKind, InvalidIdentifier, LoginFailure, same_name,
};
use spid_attrs::places::{LoadError, Place, Places, SOURCES};
use spid_attrs::report::{
    Description, Fact, PartDescription, Printable, Report, RequestSummary, RequestWords,
    RuleDescription, ignored_table,
};
use spid_attrs::saml::Metadata;
use spid_attrs::wallet::{Credential, Query};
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

/// Each field of the struct has the type.
macro_rules! fields {
    ($owner:ty { $($type:ty: $($field:ident),*;)* }) => {
        $($(let _: fn($owner) -> $type = |owner| owner.$field;)*)*
    };
}

macro_rules! rows {
    ($($type:ident $field:ident),*) => {$(
        have!([Eq + Hash + Display + AsRef<str> + AttributeValue] $type, types::$type);
        have!([FromStr<Err = InvalidValue> + Serialize + DeserializeOwned] $type);
        are! {
            fn(&$type) -> &str: $type::as_str;
            fn(&$type) -> bool: $type::conforms;
            fn(&str) -> Result<($type, Vec<Finding>), InvalidValue>: $type::parse_lenient;
            Option<$type>: Attributes::default().$field;
        }
        assert_eq!(<$type as AttributeValue>::ATTRIBUTE, Attribute::$type);
    )*};
}

#[derive(FromAttributes)]
struct Citizen(Conforming<FiscalNumber>, Option<Conforming<Email>>);

#[test]
fn values() {
    rows! {
        FiscalNumber fiscal_number,
        IdCard id_card,
        EmailVerified email_verified,
        PhoneNumberVerified phone_number_verified,
        LandlineNumber landline_number,
        BirthTown birth_town,
        BirthRegion birth_region,
        BirthCountry birth_country,
        Nationalities nationalities,
        AnprId anpr_id
    }
    have!([Ord] LandlineNumber, BirthTown, BirthRegion, BirthCountry, AnprId);
    have!([Copy + Ord + From<bool> + Into<bool>] EmailVerified, PhoneNumberVerified);
    have!([Ord + Hash + Display + AsRef<str> + Serialize + DeserializeOwned] Conforming<Email>);
    have!([Copy + std::ops::Deref<Target = DateOfBirth>] Conforming<DateOfBirth>);
    are! {
        fn(&EmailVerified) -> bool: EmailVerified::get;
        fn(&[&str]) -> Result<Nationalities, InvalidValue>: Nationalities::new;
        fn(&Nationalities) -> (usize, Option<&str>): |list| (list.iter().len(), list.iter().next());
        fn(Email) -> Result<Conforming<Email>, InvalidValue>: Conforming::new;
        fn(Conforming<Email>) -> Email: Conforming::into_inner;
        fn(MissingAttributes) -> AttributeSet: MissingAttributes::nonconforming;
        fn(Citizen) -> (Conforming<FiscalNumber>, Option<Conforming<Email>>): |it| (it.0, it.1);
    }
}

#[test]
fn table() {
    have!([Eq + Serialize] Description, PartDescription, RuleDescription, RequestSummary);
    have!([Eq] Fact);
    have!([Copy + Eq + Hash] Credential);
    are! {
        &str: TABLE;
        Category: Category::Unclassified;
        fn(Attribute) -> bool: Attribute::is_agid, Attribute::is_multiple;
        fn(Attribute) -> Option<&'static str>: Attribute::source;
        fn(Attribute) -> Description: Attribute::describe;
        fn(NamedSet) -> Option<u16>: NamedSet::index;
        fn(NamedSet) -> Option<&'static str>: NamedSet::service_name;
        fn(&Description) -> Vec<Fact>: Description::facts;
        fn(&RuleDescription) -> Vec<Fact>: RuleDescription::facts;
        &[Credential]: Credential::ALL;
        fn(&str) -> Option<Credential>: Credential::of;
        fn(Credential) -> &'static str: Credential::id, Credential::description;
        fn(Credential) -> Option<&'static str>: Credential::type_name;
        fn(Credential) -> AttributeSet: Credential::attributes;
        fn() -> Option<String>: ignored_table;
    }
    fields!(Description {
        Attribute: name;
        &'static str: field, label_it, label_en, description;
        Option<&'static str>: saml, oidc, member, xsi_type, source;
        Vec<&'static str>: wallet, aliases;
        &'static [&'static str]: examples, counterexamples, hints;
        bool: agid, mandatory, multiple;
        Category: category;
        Version: since;
        Option<Version>: deprecated;
        AttributeSet: replaced_by;
        Vec<Scope>: scopes;
        RuleDescription: rule;
        Vec<PartDescription>: parts;
    });
    fields!(PartDescription {
        &'static str: name;
        Option<&'static str>: member;
        bool: spaces;
        RuleDescription: rule;
    });
    fields!(RuleDescription {
        &'static str: kind, expected;
        Option<&'static str>: regex, tolerate, prefix, checksum;
        Vec<&'static str>: repairs, choices;
    });
    fields!(Fact { &'static str: heading; Vec<&'static str>: texts; bool: literal; });
}

#[test]
fn reading() {
    have!([Default + Eq] Reader);
    have!([Eq + Display + Serialize] Query);
    have!([From<Reading> + From<Metadata> + From<Result<Reading, ReadError>> + Serialize] Report);
    have!([Copy + Display] Printable<'static>);
    have!([Default + Eq] RequestWords);
    const READER: Reader = Reader::new();
    are! {
        Code: Code::Misnamed, Code::NoAttributes, Code::UnknownPlace;
        Form: Form::Wallet;
        WriteError: WriteError::UnknownCredential, WriteError::NotInCredential(Attribute::Email);
        Reader: READER.map("x", Attribute::Name).at("x").at(String::new());
        Result<Reader, UnknownName>: READER.map_name("x", "name");
        fn(&Reader, Form, &str) -> Result<Reading, ReadError>: Reader::read;
        fn(&Reader, Form, &Value) -> Result<Reading, ReadError>: Reader::read_value;
        Reading: READER.read_pairs([("x", String::new())]);
        fn(&Document<'static>, &Reader, Option<Form>) -> Result<Reading, ReadError>: Document::read_with;
        fn(Document<'static>) -> Document<'static>: Document::token;
        fn(ReadErrorKind) -> &'static str: ReadErrorKind::as_str;
        fn(&ReadError) -> Option<LoginFailure>: ReadError::failure;
        fn(&str) -> Result<Reading, ReadError>: wallet::read;
        fn(&Value) -> Result<Reading, ReadError>: wallet::read_value, flat::read_value;
        fn() -> Value: flat::tolerant_schema, oidc::tolerant_schema;
        fn(Request) -> Result<Query, WriteError>: wallet::write_request;
        fn(Request, &str) -> Result<Query, WriteError>: wallet::write_request_for;
        fn(&Query) -> Vec<Finding>: Query::findings;
        fn(Request, &Attributes, Form) -> Vec<Finding>: Request::compare;
        fn(Request, Form) -> Vec<Finding>: Request::findings;
        fn(Request) -> RequestSummary: Request::summary;
        fn(&RequestWords, Form) -> Result<Request, UnknownName>: RequestWords::request;
        fn(&RequestWords, Form) -> Result<(String, Vec<Finding>), Box<dyn Error + Send + Sync>>: RequestWords::write;
        fn(String, Option<ReadError>) -> Report: Report::refused;
        fn(Report, String, Option<usize>) -> Report: Report::with_source;
        fn(Report, bool) -> Report: Report::strict, Report::with_values;
        fn(&Report) -> bool: Report::is_ok;
        fn(&Report) -> Option<Form>: Report::form;
        fn(&Report) -> Option<&Attributes>: Report::attributes;
        fn(&Report) -> Option<&Metadata>: Report::metadata;
        fn(&Report) -> &[Finding]: Report::findings;
        fn(&Report) -> Option<&str>: Report::error;
        fn(&Report) -> Option<&ReadError>: Report::cause;
        fn(&Report) -> Option<LoginFailure>: Report::failure;
        Printable<'_>: Printable::whole("x"), Printable::short("x");
        fn(char) -> bool: Printable::escapes;
    }
    fields!(RequestWords {
        Vec<String>: names, required, scopes;
        Vec<NamedSet>: sets;
        Option<u16>: index;
        Option<String>: service_name, credential;
    });
    fields!(RequestSummary {
        AttributeSet: attributes, extra, required;
        Vec<&'static str>: claims;
        Category: category;
    });
    let words = [Code::Misnamed, Code::NoAttributes, Code::UnknownPlace].map(Code::as_str);
    assert_eq!(words, ["misnamed", "no-attributes", "unknown-place"]);
}

#[test]
fn person() {
    have!([Ord + Hash + Display + Serialize + FromStr<Err = InvalidIdentifier>] Identifier);
    have!([Copy + Eq + Hash + Display + FromStr + Serialize + DeserializeOwned] IdentifierKind, Holder, FailureCause);
    have!([Ord] IdentifierKind);
    have!([Copy + Eq + Hash + Error + Serialize] LoginFailure);
    have!([Eq + Error] InvalidIdentifier, LoadError);
    have!([Eq + Hash + Display + Serialize] Place);
    have!([Sized] Places);
    are! {
        fn(&Attributes) -> Vec<Identifier>: Attributes::identifiers;
        fn(&Attributes, Date) -> Option<u16>: Attributes::age_on;
        fn(&Attributes) -> Option<Holder>: Attributes::holder;
        fn(&Attributes) -> Option<String>: Attributes::home_address;
        fn(&Identifier) -> IdentifierKind: Identifier::kind;
        fn(&Identifier) -> &str: Identifier::value;
        &[IdentifierKind]: IdentifierKind::ALL;
        fn(IdentifierKind) -> Attribute: IdentifierKind::attribute;
        bool: same_name("a", String::new());
        &[Holder]: Holder::ALL;
        fn(Holder) -> (): |(Holder::Person | Holder::Organisation | Holder::Both)| ();
        &[FailureCause]: FailureCause::ALL;
        fn(&str) -> LoginFailure: LoginFailure::from_status_message;
        fn(LoginFailure) -> Option<u16>: LoginFailure::code;
        fn(LoginFailure) -> FailureCause: LoginFailure::cause;
        fn(LoginFailure) -> &'static str: LoginFailure::message_it, LoginFailure::message_en;
        &str: SOURCES;
        fn(&'static Path) -> Result<Places, LoadError>: Places::load;
        for<'a> fn(&'a Places, &str, Option<Date>) -> Option<&'a Place>: Places::by_code;
        for<'a> fn(&'a Places, &str, Option<Date>) -> Vec<&'a Place>: Places::by_name;
        for<'a> fn(&'a Places, &Attributes) -> Option<&'a Place>: Places::birthplace;
        fn(Reading, &Places) -> Reading: Reading::check_places;
        fn(&Place) -> &str: Place::code, Place::name, Place::province;
        fn(&Place) -> Option<&str>: Place::other_name, Place::country;
        fn(&LoadError) -> &Path: LoadError::path;
        fn(&LoadError) -> Option<usize>: LoadError::line;
    }
    use IdentifierKind as Kind;
    let kinds = [Kind::FISCAL_NUMBER, Kind::ANPR, Kind::EIDAS, Kind::SPID_CODE].map(Kind::as_str);
    assert_eq!(kinds, ["fiscal-number", "anpr", "eidas", "spid-code"]);
    assert_eq!(
        Holder::ALL.iter().map(|it| it.as_str()).collect::<Vec<_>>(),
        ["person", "organisation", "both"]
    );
    let causes = [FailureCause::Citizen, FailureCause::Service, FailureCause::Unknown];
    assert_eq!(causes.map(FailureCause::as_str), ["citizen", "service", "unknown"]);
}
