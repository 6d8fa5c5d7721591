//! What holds for a policy on any login, from every source.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use quick_xml::escape::escape;
use serde_json::{Map, Value, json};
use spid_attrs::gateway::Reader;
use spid_attrs::{
    Attribute, AttributeSet, Attributes, Form, LoginPolicy, Source, flat, oidc, saml, wallet,
};

use crate::ASSERTION;
use crate::properties::{damage, edits};

const CODE: &str = "TINIT-RRLMVN45T63F205Y";

/// A source, and for SAML whether it is XML.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Way {
    Xml,
    Map(Source),
}

#[derive(Clone, Debug)]
struct Login {
    way: Way,
    sent: Map<String, Value>,
}

impl Way {
    fn source(self) -> Source {
        if let Self::Map(source) = self { source } else { Source::Saml }
    }

    /// The names that a policy reads the attribute under.
    fn own_names(self, row: Attribute) -> Vec<String> {
        let about = row.describe();
        let member = about.member.map(|member| format!(".{member}")).unwrap_or_default();
        let names = match self {
            Self::Map(Source::Oidc) => Vec::from_iter(row.claim().map(|it| [it, &member].concat())),
            Self::Map(Source::Wallet) => about.wallet.into_iter().map(str::to_owned).collect(),
            _ => Vec::from_iter(row.saml_name().map(str::to_owned)),
        };
        let is_record = !about.parts.is_empty() && self == Self::Map(Source::Oidc);
        if is_record { Vec::from_iter(row.claim().map(str::to_owned)) } else { names }
    }

    /// Those, and every name that a reader takes or gives advice on.
    fn all_names(self, row: Attribute) -> Vec<String> {
        let about = row.describe();
        let others = [about.aliases, about.hints.to_vec(), about.wallet, vec![row.name()]].concat();
        let others = others.into_iter().chain(row.claim()).map(str::to_owned);
        [vec![self.own_names(row); 4].concat(), others.collect()].concat()
    }
}

impl Login {
    /// One that has nothing but a key.
    fn new(way: Way) -> Self {
        let name = way.own_names(Attribute::FiscalNumber).remove(0);
        let mut sent = Map::from_iter([(name, json!(CODE))]);
        if way == Way::Map(Source::Wallet) {
            sent.insert("vct".into(), json!("urn:it-wallet:eid:1"));
        }
        Self { way, sent }
    }

    /// Adds a value, under a dotted key or within the object that its name starts with.
    fn add(&mut self, name: &str, value: Value, is_nested: bool) {
        let path = name.rsplit_once('.').filter(|(_, member)| is_nested && !member.contains('/'));
        match path.map(|(claim, member)| (self.sent.entry(claim).or_insert(json!({})), member)) {
            Some((Value::Object(members), member)) => members.insert(member.into(), value),
            _ => self.sent.insert(name.into(), value),
        };
    }

    fn text(&self) -> String {
        if self.way != Way::Xml {
            return json!(self.sent).to_string();
        }
        let element = |(name, value): (&String, &Value)| {
            let (name, value) = (escape(name), content(value));
            format!(
                r#"<Attribute Name="{name}"><AttributeValue>{value}</AttributeValue></Attribute>"#
            )
        };
        let elements = String::from_iter(self.sent.iter().map(element));
        format!(r#"<AttributeStatement xmlns="{ASSERTION}">{elements}</AttributeStatement>"#)
    }

    #[track_caller]
    fn admit(&self, asked: AttributeSet) -> Attributes {
        let policy = LoginPolicy::builder().optional(asked).build().unwrap();
        let person = policy.admit(self.way.source(), &self.text()).unwrap();
        assert_eq!(person.key.value(), CODE);
        person.attributes
    }

    fn read(&self) -> Attributes {
        match self.way {
            Way::Xml => saml::read(&self.text()).unwrap(),
            Way::Map(Source::Oidc) => oidc::read(&self.text()).unwrap(),
            Way::Map(Source::Wallet) => wallet::read(&self.text()).unwrap(),
            Way::Map(Source::Saml) => Reader::new().read(Form::Saml, &self.text()).unwrap(),
            Way::Map(_) => saml::read_pairs(self.sent.iter().flat_map(|(name, value)| {
                let pieces = value.as_str().unwrap().replace("\\;", "\u{e000}");
                let pieces = pieces.split(';').filter(|piece| !piece.trim().is_empty());
                Vec::from_iter(pieces.map(|piece| (name, piece.replace('\u{e000}', ";"))))
            })),
        }
        .salvage()
    }
}

/// A JSON value as the content of an element.
fn content(value: &Value) -> String {
    let wrapped = |value| format!("<a>{}</a>", content(value));
    match value {
        Value::String(text) => escape(text).into_owned(),
        Value::Array(items) => items.iter().map(wrapped).collect(),
        Value::Object(members) => members.values().map(wrapped).collect(),
        other => other.to_string(),
    }
}

fn ways() -> Vec<Way> {
    Source::ALL.iter().copied().map(Way::Map).chain([Way::Xml]).collect()
}

/// A good key, and damaged examples of other attributes. With `is_wild`, they have any name and shape.
fn login(is_wild: bool) -> impl Strategy<Value = Login> {
    let entry = (select(Attribute::ALL), any::<(Index, Index, Index, bool)>(), edits());
    (select(ways()), vec(entry, 1..24)).prop_map(move |(way, entries)| {
        let mut login = Login::new(way);
        let of_key = way.all_names(Attribute::FiscalNumber);
        for (row, (name, example, shape, is_nested), edits) in entries {
            let mut names = if is_wild { way.all_names(row) } else { way.own_names(row) };
            names.retain(|name| !of_key.contains(name));
            let text = json!(damage(example.get::<&str>(row.examples()), &edits));
            let odd =
                [json!(5), json!(null), json!([[text]]), json!({"a": text}), json!([text, "A"])];
            let shapes = [&vec![text; 10][..], if is_wild { &odd } else { &[] }].concat();
            if !names.is_empty() {
                login.add(name.get::<String>(&names), shape.get(&shapes).clone(), is_nested);
            }
        }
        login
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(300) })]

    #[test]
    fn what_it_gives_for_one_attribute_does_not_depend_on_the_others(login in login(true)) {
        let together = login.admit(AttributeSet::ALL);
        for row in AttributeSet::ALL {
            let alone = login.admit(row.into());
            prop_assert_eq!(alone.get(row), together.get(row), "{}", row);
        }
    }

    #[test]
    fn it_gives_a_readers_value_unless_a_check_character_fails(login in login(false)) {
        let (admitted, read) = (login.admit(AttributeSet::ALL), login.read());
        for row in AttributeSet::ALL {
            let is_checked = row.describe().rule.checksum.is_some();
            let conforms = |value: &&str| flat::read_value(&json!({row.name(): value})).unwrap().accept_strict().is_ok();
            prop_assert_eq!(admitted.get(row), read.get(row).filter(|value| !is_checked || conforms(value)), "{}", row);
        }
    }

    #[test]
    fn a_name_that_was_not_asked_for_fails_no_login(login in login(true)) {
        prop_assert_eq!(login.admit(AttributeSet::EMPTY).present(), Attribute::FiscalNumber.into());
    }
}

#[test]
fn a_large_or_deep_unread_value_does_not_fail_the_login() {
    let deep = (0..100).fold(json!("x"), |inner, _| json!([inner]));
    let values = [json!("a;".repeat(300_000)), json!(vec![1; 100_001]), deep];
    for way in ways() {
        for (name, value) in ["email", "address", "jpegPhoto"]
            .into_iter()
            .flat_map(|name| values.iter().map(move |value| (name, value)))
        {
            let mut login = Login::new(way);
            login.add(name, value.clone(), false);
            assert_eq!(login.admit(AttributeSet::EMPTY).present().len(), 1, "{way:?} {name}");
        }
    }
}

#[test]
fn a_policy_admits_an_answer_to_its_own_request() {
    let examples = Attribute::ALL.iter().map(|row| (row.name().into(), json!(row.examples()[0])));
    let everything = flat::read_value(&Map::from_iter(examples)).unwrap().salvage();
    let mut answered = 0;
    for row in Attribute::ALL {
        let policy = LoginPolicy::builder().required([row]).build().unwrap();
        if let Ok(service) = saml::write_service(policy.request(), 0, "Prova") {
            let asked = saml::read_metadata(&service).unwrap().services()[0].request();
            let answer =
                saml::write(&everything.clone().only(asked.requested())).unwrap().to_string();
            assert_eq!(policy.admit(Source::Saml, &answer).err(), None, "{row}");
            answered += 1;
        }
        if let Ok(claims) = oidc::write_request(policy.request()) {
            let asked = oidc::read_request(Some(&claims.to_string()), "openid").unwrap().request();
            let answer = oidc::write(&everything.clone().only(asked.requested())).to_string();
            assert_eq!(policy.admit(Source::Oidc, &answer).err(), None, "{row}");
            answered += 1;
        }
        if let Ok(query) = wallet::write_simple_request(policy.request(), None) {
            let mut login = Login::new(Way::Map(Source::Wallet));
            for claim in json!(query)["credentials"][0]["claims"].as_array().unwrap() {
                let path: Vec<String> = serde_json::from_value(claim["path"].clone()).unwrap();
                if row.describe().wallet.contains(&&*path.join(".")) {
                    login.add(&path.join("."), json!(everything)[row.name()].clone(), true);
                }
            }
            assert_eq!(policy.admit(Source::Wallet, &login.text()).err(), None, "{row}");
            answered += 1;
        }
    }
    assert!(answered > 50, "{answered}");
}
