//! Names every public item that the release f36eba8 added, with its signature, so that a break fails
//! to compile. It is never edited: a later release adds a program of its own.

#![allow(clippy::type_complexity, reason = "signatures are the point")]

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use spid_attrs::person::{FailureCause, Identifier, IdentifierKind, LoginFailure};
use spid_attrs::wallet::Query;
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

#[derive(FromAttributes)]
struct Citizen {
    surname: FamilyName,
}

type Builder = LoginPolicyBuilder;
type Admitted = Result<Person, AdmitError>;

#[test]
fn signatures() {
    have!([] LoginPolicy, LoginPolicy<Citizen>);
    have!([Default + Eq] Builder);
    have!([Eq] Person);
    have!([Eq + Error] PolicyError, AdmitError, LoginRefused);
    have!([Eq + Hash + Display + Serialize] Reason);
    have!([Copy + Eq + Hash + Display + FromStr<Err = UnknownName>] Source);
    have!([Serialize + DeserializeOwned] Source);
    are! {
        fn() -> Builder: LoginPolicy::builder;
        fn() -> Result<LoginPolicy<Citizen>, PolicyError>: LoginPolicy::of::<Citizen>;
        fn(Builder, [&'static str; 1]) -> Builder: Builder::required, Builder::optional, Builder::key;
        fn(Builder, AttributeSet) -> Builder: Builder::required, Builder::optional;
        fn(Builder, &'static [IdentifierKind]) -> Builder: Builder::key;
        fn(Builder, String, Attribute) -> Builder: Builder::map;
        fn(Builder, &'static str, &'static str) -> Builder: Builder::map;
        fn(Builder, &'static str) -> Builder: Builder::prefix;
        fn(Builder) -> Result<LoginPolicy, PolicyError>: Builder::build;
        fn(Builder) -> Result<LoginPolicy<Citizen>, PolicyError>: Builder::build_for::<Citizen>;
        fn(&LoginPolicy) -> Request: LoginPolicy::request;
        fn(&LoginPolicy, Source, &str) -> Admitted: LoginPolicy::admit;
        fn(&LoginPolicy, Source, &Value) -> Admitted: LoginPolicy::admit_value;
        fn(&LoginPolicy, Source, Vec<(String, Vec<u8>)>) -> Admitted: LoginPolicy::admit_pairs;
        fn(Person) -> (Identifier, Attributes, Vec<Finding>): |it| (it.key, it.attributes, it.findings);
        fn(LoginRefused) -> AdmitError: AdmitError::Refused;
        fn(ReadError) -> AdmitError: AdmitError::Unreadable;
        fn(&AdmitError) -> LoginFailure: AdmitError::failure;
        fn(&LoginRefused) -> &[Reason]: LoginRefused::reasons;
        fn(&LoginRefused) -> &[Finding]: LoginRefused::findings;
        fn(&LoginRefused) -> LoginFailure: LoginRefused::failure;
        fn(&Reason) -> Attribute: Reason::attribute;
        fn(&Reason) -> Code: Reason::code;
        fn(&Reason) -> &str: Reason::message;
        fn(Source) -> &'static str: Source::as_str;
        fn(Request, Option<&str>) -> Result<Query, WriteError>: wallet::write_simple_request;
        FailureCause: FailureCause::Provider;
    }
}

#[test]
fn words_and_results() -> Result<(), Box<dyn Error>> {
    use Source::{Environment, Headers, Oidc, Saml, Wallet};
    let words = [Saml, Oidc, Wallet, Environment, Headers].map(Source::as_str);
    assert_eq!(words, ["saml", "oidc", "wallet", "environment", "headers"]);
    assert_eq!(Source::ALL[..5], [Saml, Oidc, Wallet, Environment, Headers]);

    let sent = [("fiscalNumber", "rrlmvn45t63f205y"), ("familyName", "Irrealtà")];
    let person = LoginPolicy::of::<Citizen>()?.admit_pairs(Saml, sent)?;
    assert_eq!(person.key.to_string(), "fiscal-number:TINIT-RRLMVN45T63F205Y");
    assert_eq!(person.attributes.surname.as_str(), "Irrealtà");
    Ok(())
}
