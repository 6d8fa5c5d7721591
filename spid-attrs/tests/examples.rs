//! The table's own examples, through the whole validator. These hold for any table.

use spid_attrs::{Attribute, Attributes, flat, oidc, saml};

#[test]
fn examples_conform_and_read_back_from_every_form() {
    for &attribute in Attribute::ALL {
        for example in attribute.examples() {
            let mut person = Attributes::default();
            person.set(attribute, example).unwrap_or_else(|error| panic!("{example}: {error}"));
            assert_eq!(flat::read(&flat::write(&person)).unwrap().accept_strict().unwrap(), person);
            if attribute.saml_name().is_some() {
                let xml = saml::write(&person).unwrap().to_string();
                assert_eq!(saml::read(&xml).unwrap().accept_strict().unwrap(), person);
            }
            if attribute.claim().is_some() {
                let json = oidc::write(&person).to_string();
                assert_eq!(oidc::read(&json).unwrap().accept().unwrap(), person);
            }
        }
    }
}

#[test]
fn counterexamples_do_not_conform() {
    for &attribute in Attribute::ALL {
        for text in attribute.counterexamples() {
            assert!(
                Attributes::default().set(attribute, text).is_err(),
                "{attribute}: {text} conforms"
            );
        }
    }
}
