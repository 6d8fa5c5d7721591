//! A policy's `holders`.

use serde_json::{Value, json};
use spid_attrs::person::{FailureCause, IdentifierKind};
use spid_attrs::{
    AdmitError, Code, FamilyName, FromAttributes, Identifier, LoginPolicy, LoginPolicyBuilder,
    Source,
};

const CODE: &str = "TINIT-RRLMVN45T63F205Y";
const COMPANY: &str = "TINIT-12345670587";
const PRIVATE: &str = "person fiscal-number:TINIT-RRLMVN45T63F205Y";
const OWN: &str = "organisation company:TINIT-12345670587";
const FOR_IT: &str = "both person-for-company:TINIT-RRLMVN45T63F205Y/TINIT-12345670587";

fn anyone() -> LoginPolicyBuilder {
    LoginPolicy::builder().holders(["person", "organisation", "both"])
}

/// The holder and the key, or the reasons, or else the first finding and the cause.
fn decide(builder: LoginPolicyBuilder, source: Source, sent: &Value) -> String {
    match builder.build().unwrap().admit_value(source, sent) {
        Ok(person) => {
            assert_eq!(person.key.to_string().parse::<Identifier>().unwrap(), person.key);
            format!("{} {}", person.holder.unwrap(), person.key)
        }
        Err(AdmitError::Refused(refusal)) if refusal.reasons().is_empty() => {
            format!("{} {}", refusal.findings()[0].code(), refusal.failure().cause())
        }
        Err(AdmitError::Refused(refusal)) => {
            let reasons =
                refusal.reasons().iter().map(|it| format!("{} {}", it.attribute(), it.code()));
            Vec::from_iter(reasons).join(", ")
        }
        Err(error) => error.to_string(),
    }
}

#[test]
fn what_came_with_a_value_tells_the_holder() {
    for (person, name, company, decision) in [
        (CODE, "Mevia", "", PRIVATE),
        (CODE, "", "NULL", PRIVATE),
        (CODE, "", "TINIT-", PRIVATE),
        ("", "", COMPANY, OWN),
        ("n.D.", "-", COMPANY, OWN),
        ("TINIT-", "", COMPANY, OWN),
        ("12345670587", "", COMPANY, OWN),
        (CODE, "", COMPANY, FOR_IT),
        // A tax code that does not count never makes the login another holder's.
        (CODE, "", "TINIT-12345670588", "companyFiscalNumber checksum"),
        (CODE, "", "nessuno", "companyFiscalNumber invalid"),
        ("TINIT-RRLMVN45T63F205A", "", COMPANY, "fiscalNumber checksum"),
        ("nessuno", "", COMPANY, "fiscalNumber invalid"),
        ("", "Mevia", COMPANY, "fiscalNumber missing"),
        ("", "NULL", COMPANY, "fiscalNumber missing"),
        // The company's number names no employee, though a sole trader's code names its owner.
        (COMPANY, "Mevia", COMPANY, "fiscalNumber invalid"),
        (CODE, "Mevia", CODE, &format!("both person-for-company:{CODE}/{CODE}")),
    ] {
        let sent = json!({"fiscalNumber": person, "name": name, "companyFiscalNumber": company, "ivaCode": "VATIT-12345670587"});
        for source in [Source::Saml, Source::Environment, Source::Headers] {
            assert_eq!(decide(anyone(), source, &sent), decision, "{source} {sent}");
        }
    }
}

#[test]
fn an_absence_must_be_real() {
    let doubt = "holder service";
    for (source, sent, decision) in [
        (Source::Saml, json!({"companyFiscalNumber": COMPANY, "cf": CODE}), doubt),
        (Source::Saml, json!({"companyFiscalNumber": COMPANY, "fiscalnumber": CODE}), doubt),
        (Source::Saml, json!({"companyFiscalNumber": COMPANY, "dateOfBirth": "x"}), doubt),
        (Source::Saml, json!({"companyFiscalNumber": COMPANY, "cognome": ""}), OWN),
        (Source::Saml, json!({"fiscalNumber": CODE, "company_fiscal_number": COMPANY}), doubt),
        (Source::Oidc, json!({"fiscal_number": CODE, "company_fiscal_number": COMPANY}), FOR_IT),
        (Source::Oidc, json!({"company_fiscal_number": COMPANY, "birthdate": "1945-12-23"}), doubt),
        (Source::Environment, json!({"companyFiscalNumber": COMPANY, "cognome": "Prova"}), doubt),
        // A client could otherwise lock a company out.
        (Source::Environment, json!({"companyFiscalNumber": COMPANY, "HTTP_CF": CODE}), OWN),
        (Source::Headers, json!({"companyFiscalNumber": COMPANY, "cf": CODE}), doubt),
    ] {
        assert_eq!(decide(anyone(), source, &sent), decision, "{source} {sent}");
    }
}

#[test]
fn a_holder_that_is_not_listed_is_refused_and_a_low_level_comes_first() {
    let (builder, sent) = (LoginPolicy::builder().holders(["both"]), json!({"fiscalNumber": CODE}));
    assert_eq!(decide(builder.clone(), Source::Saml, &sent), "holder citizen");
    let policy = builder.level(2).build().unwrap();
    let Err(AdmitError::Refused(refusal)) = policy.admit_value(Source::Saml, &sent) else {
        panic!()
    };
    let codes = Vec::from_iter(refusal.findings().iter().map(|finding| finding.code()));
    assert_eq!(
        (codes, refusal.failure().cause()),
        (vec![Code::Level, Code::Holder], FailureCause::Service)
    );
}

#[test]
fn each_holder_needs_only_what_it_can_have() {
    let builder = anyone().required(["familyName", "domicileMunicipality", "companyName", "email"]);
    let missing = |sent| decide(builder.clone(), Source::Saml, &sent).replace(" missing", "");
    assert_eq!(missing(json!({"fiscalNumber": CODE})), "familyName, email, domicileMunicipality");
    assert_eq!(missing(json!({"companyFiscalNumber": COMPANY})), "companyName, email");
    let request = builder.build().unwrap().request();
    assert_eq!(request.required().to_string(), "email");
    assert_eq!(
        (request.requested() - request.required()).to_string(),
        "name, familyName, companyName, fiscalNumber, companyFiscalNumber, domicileMunicipality"
    );
}

#[test]
fn a_wrong_setting_fails_when_the_policy_is_built() {
    #[derive(FromAttributes)]
    struct Citizen {
        _surname: FamilyName,
    }
    assert!(anyone().build_for::<Citizen>().unwrap_err().to_string().contains("familyName"));
    assert!(LoginPolicy::builder().holders(["person", "both"]).build_for::<Citizen>().is_ok());
    for (builder, cause) in [
        (LoginPolicy::builder().holders(["company"]), "organisation"),
        (LoginPolicy::builder().holders([""]), "at least one"),
        (anyone().key(["company"]), "`key`"),
    ] {
        assert!(builder.build().unwrap_err().to_string().contains(cause), "{cause}");
    }
    assert!(IdentifierKind::ALL.iter().all(|kind| !kind.as_str().contains("company")));
}
