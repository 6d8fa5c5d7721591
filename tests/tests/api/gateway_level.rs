//! A gateway's own level, the ID token, and the policy file.

use serde_json::{Value, json};
use spid_attrs::{
    AdmitError, Code, FamilyName, FromAttributes, LoginPolicy, LoginPolicyBuilder, Person, Source,
    oidc,
};

use crate::ASSERTION;

const CODE: &str = "TINIT-RRLMVN45T63F205Y";
const L1: &str = "https://www.spid.gov.it/SpidL1";
const L2: &str = "https://www.spid.gov.it/SpidL2";
const L3: &str = "https://www.spid.gov.it/SpidL3";

fn numbered() -> LoginPolicyBuilder {
    LoginPolicy::builder().level(2).levels([("1", 1), (" 2 ", 2), ("3", 3)])
}

/// The level, or the problem.
fn level(decision: Result<Person, AdmitError>) -> String {
    decision.map_or_else(|it| it.problem().to_string(), |person| person.level.unwrap().to_string())
}

fn with_code(mut sent: Value) -> Value {
    sent["fiscalNumber"] = json!(CODE);
    sent
}

#[test]
fn a_mapped_name_states_the_level_and_the_usual_place_can_only_lower_it() {
    let policy = numbered().map("livello", "acr").build().unwrap();
    for (mapped, usual, acr, decision) in [
        (vec!["2"], "", None, "2"),
        (vec![L3, " 2"], "", None, "2"),
        (vec!["3"], "1", None, "3"),
        (vec!["3"], "other", None, "3"),
        (vec!["3"], L2, None, "2"),
        (vec![], "", Some("3"), "3"),
        (vec!["3"], L1, None, "level-too-low"),
        (vec!["1"], L3, Some("3"), "level-too-low"),
        (vec![], L3, None, "level-missing"),
        (vec!["3", "4"], L3, None, "level-unknown"),
    ] {
        let values = String::from_iter(
            mapped.iter().map(|it| format!("<AttributeValue>{it}</AttributeValue>")),
        );
        let xml = format!(
            r#"<Assertion xmlns="{ASSERTION}"><AuthnStatement><AuthnContext><AuthnContextClassRef>{usual}</AuthnContextClassRef></AuthnContext></AuthnStatement>
            <AttributeStatement><Attribute Name="livello">{values}</Attribute><Attribute Name="fiscalNumber"><AttributeValue>{CODE}</AttributeValue></Attribute></AttributeStatement></Assertion>"#
        );
        let variables = |name: &str| {
            with_code(json!({name: mapped.join(";"), "Shib-AuthnContext-Class": usual})).to_string()
        };
        for (source, sent) in [
            (Source::Saml, xml),
            (Source::Oidc, with_code(json!({"livello": mapped, "acr": usual})).to_string()),
            (Source::Environment, variables("livello")),
            (Source::Headers, variables("LIVELLO")),
        ] {
            assert_eq!(level(policy.with_acr(acr).admit(source, &sent)), decision, "{sent}");
        }
    }
}

#[test]
fn the_mapped_name_may_be_a_path_and_follows_the_prefix() {
    let policy = numbered().map("auth.level", "acr").prefix("P_").build().unwrap();
    for (source, sent, decision) in [
        (Source::Oidc, with_code(json!({"auth": {"level": 3}})), "3"),
        (Source::Oidc, with_code(json!({"auth": [[]]})), "level-unknown"),
        (Source::Environment, json!({"P_fiscalNumber": CODE, "P_auth.level": "2"}), "2"),
        (Source::Environment, json!({"P_fiscalNumber": CODE, "auth.level": "2"}), "level-missing"),
    ] {
        assert_eq!(level(policy.admit_value(source, &sent)), decision, "{sent}");
    }
    let forgeable = numbered().map("HTTP_LEVEL", "acr").build().unwrap();
    let sent = with_code(json!({"HTTP_LEVEL": "3"}));
    assert_eq!(level(forgeable.admit_value(Source::Environment, &sent)), "wrong-call");
}

#[test]
fn a_message_points_to_the_level_unless_a_client_can_set_that_name() {
    let policy = LoginPolicy::builder().level(2).build().unwrap();
    let message =
        |source, sent| policy.admit_value(source, &with_code(sent)).unwrap_err().to_string();
    assert!(message(Source::Oidc, json!({"a": {"b": L2}})).contains("`a.b` holds a level"));
    for (source, name) in [
        (Source::Headers, "x-level"),
        (Source::Environment, "HTTP_X"),
        (Source::Environment, "QUERY_STRING"),
    ] {
        assert!(!message(source, json!({name: L2})).contains(name), "{name}");
    }
    let unknown = message(Source::Oidc, json!({"acr": "gold\n"}));
    assert!(
        unknown.contains("`gold`") && unknown.contains("`levels`") && !unknown.contains("`acr`")
    );
    assert!(!message(Source::Oidc, json!({"acr": CODE})).contains(CODE));
    let reading = oidc::read(r#"{"acr": "gold", "gender": "F"}"#).unwrap();
    assert_eq!((reading.level(), reading.findings()[0].code()), (None, Code::Unknown));
}

#[test]
fn the_id_token_gives_the_level_and_must_be_the_same_persons() {
    let policy = numbered().build().unwrap();
    for (token, userinfo, decision) in [
        (json!({"sub": "a", "acr": L3}), json!({"sub": "a"}), "3"),
        (json!({"sub": "a", "acr": L3}), json!({"sub": "a", "acr": "2"}), "2"),
        (json!({"sub": "a", "acr": L2}), json!({"sub": "a", "acr": "other"}), "2"),
        (json!(json!({"sub": "a", "acr": L2}).to_string()), json!({"sub": "a"}), "2"),
        (json!({"sub": "a", "acr": L1}), json!({"sub": "a", "acr": L3}), "level-too-low"),
        (json!({"sub": "a"}), json!({"sub": "a", "acr": L3}), "level-missing"),
        (json!({"sub": "a", "acr": L1}), json!({"sub": "A"}), "subject-mismatch"),
        (json!({"sub": "", "acr": L2}), json!({"sub": ""}), "subject-mismatch"),
        (json!({"acr": L2}), json!({}), "subject-mismatch"),
        (json!({"sub": "a", "acr": L2}), json!({"sub": ["a", "b"]}), "subject-mismatch"),
        (json!("eyJhbGciOiJub25lIn0.eyJzdWIiOiJhIn0."), json!({"sub": "a"}), "wrong-call"),
    ] {
        let decided = policy.with_id_token(&token).admit_value(Source::Oidc, &with_code(userinfo));
        assert_eq!(level(decided), decision, "{token}");
    }
    let (plain, token) = (LoginPolicy::builder().build().unwrap(), with_code(json!({"sub": "a"})));
    let error = |source, sent| plain.with_id_token(&token).admit_value(source, &sent).unwrap_err();
    assert_eq!(
        error(Source::Oidc, with_code(json!({"sub": "b"}))).problem().as_str(),
        "subject-mismatch"
    );
    assert_eq!(error(Source::Saml, token.clone()).problem().as_str(), "wrong-call");
    assert!(error(Source::Oidc, json!({"sub": "a"})).to_string().contains("it is in the ID token"));
    assert!(!format!("{:?}", plain.with_id_token(&token)).contains(CODE));
}

#[test]
fn a_mistake_in_a_policy_file_is_an_error_that_names_it() {
    for (text, cause) in [
        ("", "cut short"),
        ("[]", "expected a JSON object"),
        (r#"{"levle": 2}"#, "unknown key `levle`"),
        (r#"{"fields": []}"#, "unknown key `fields`"),
        (r#"{"level": 2, "level": 1}"#, "`level` is repeated"),
        (r#"{"map": {"a": "name", "a": "email"}}"#, "`a` is repeated"),
        (r#"{"level": null}"#, "expected `level` as a whole number"),
        (r#"{"holders": [null]}"#, "expected `holders`"),
        (r#"{"levels": {"a": 2}}"#, "no `level`"),
        (r#"{"map": {"a": "acr"}}"#, "no `level`"),
        (r#"{"level": 2, "map": {"a": "acr", "b": "acr"}}"#, "two names"),
        (r#"{"level": 2, "levels": {" ": 2}}"#, "empty"),
        (r#"{"level": 2, "levels": {"a": 4}}"#, "1, 2, 3"),
        (r#"{"level": 2, "levels": {"a": 2, "a ": 3}}"#, "already level 2"),
        (r#"{"level": 2, "levels": {"https://www.spid.gov.it/SpidL1": 2}}"#, "already level 1"),
    ] {
        let error = LoginPolicy::from_json(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_policy_reads_back_from_the_file_that_it_writes() {
    #[derive(FromAttributes)]
    struct Citizen {
        _surname: FamilyName,
    }
    let text = "\u{feff}{\"$schema\": \"policy.schema.json\", \"level\": 2, \"levels\": {\"a\\\"\": 3}, \"map\": {\"l\": \"acr\"}, \"key\": \"eidas,fiscal-number\"}";
    let policy = LoginPolicyBuilder::from_json(text).unwrap().build_for::<Citizen>().unwrap();
    let expected = json!({"level": 2, "levels": {"a\"": 3}, "map": {"l": "acr"}, "key": ["eidas", "fiscal-number"], "required": ["familyName"]});
    assert_eq!(serde_json::from_str::<Value>(&policy.to_json()).unwrap(), expected);
    let again = LoginPolicy::from_json(&policy.to_json()).unwrap();
    assert_eq!((again.request(), again.to_json()), (policy.request(), policy.to_json()));
}
