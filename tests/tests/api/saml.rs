//! The structure of SAML, read and written.

use spid_attrs::{
    Attributes, CompanyName, DateOfBirth, ReadErrorKind, Reading, WriteError, flat, saml,
};

use crate::{ASSERTION, assert_reading, found};

const NAME: &str = r#"<Attribute Name="name"><AttributeValue>Tizia</AttributeValue></Attribute>"#;
const TIZIA: &str = r#"{"name": "Tizia"}"#;

const STATUS: &str =
    r#"<p:Status><p:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/></p:Status>"#;

fn response(content: &str) -> String {
    format!(
        r#"<p:Response xmlns:p="urn:oasis:names:tc:SAML:2.0:protocol" xmlns="{ASSERTION}"
        xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:s="http://www.w3.org/2001/XMLSchema">{STATUS}{content}</p:Response>"#
    )
}

fn assertion(attributes: &str) -> String {
    format!("<Assertion><AttributeStatement>{attributes}</AttributeStatement></Assertion>")
}

fn read(attributes: &str) -> Reading {
    saml::read(&response(&assertion(attributes))).unwrap()
}

#[test]
fn nothing_off_the_path_counts() {
    let other = assertion(&NAME.replace("Tizia", "Caia"));
    let xml = response(&format!(
        "<p:Extensions>{other}</p:Extensions><Assertion><Advice>{other}<EncryptedAssertion/></Advice>\
         <Signature xmlns='urn:other'>{other}</Signature>{}<AttributeStatement>{NAME}</AttributeStatement></Assertion>",
        NAME.replace("Tizia", "Mevia"),
    ));
    assert_reading(&saml::read(&xml).unwrap(), TIZIA, &[]);
}

#[test]
fn elements_match_by_namespace() {
    let gender =
        r#"<Attribute xmlns="NS" Name="gender"><AttributeValue>M</AttributeValue></Attribute>"#;
    for foreign in ["urn:other", ""] {
        assert_reading(&read(&format!("{}{NAME}", gender.replace("NS", foreign))), TIZIA, &[]);
    }
    assert_reading(&saml::read(NAME).unwrap(), TIZIA, &["* namespace"]);
}

#[test]
fn every_statement_is_read_and_none_is_needed() {
    let twice = format!("{NAME}</AttributeStatement><AttributeStatement>{NAME}");
    assert_reading(&read(&twice), TIZIA, &["name duplicate"]);
    assert_reading(&saml::read(&response("<Assertion/>")).unwrap(), "{}", &["* no-attributes"]);
}

#[test]
fn a_response_with_no_status_is_read_with_a_warning() {
    let xml = response(&assertion(NAME)).replace(STATUS, "");
    assert_reading(&saml::read(&xml).unwrap(), TIZIA, &["* nonconforming"]);
}

#[test]
fn the_xml_prefix_is_never_samls() {
    let foreign =
        NAME.replace("<Attribute ", "<xml:Attribute ").replace("</Attribute>", "</xml:Attribute>");
    assert_reading(&read(&format!("{}{NAME}", foreign.replace("Tizia", "Caia"))), TIZIA, &[]);
}

#[test]
fn a_values_markup_is_judged_with_it() {
    for (value, held, findings) in [
        (r#"<AttributeValue i:type="s:string">Tizia"#, TIZIA, &[][..]),
        (r#"<AttributeValue i:type="undeclared:string">Tizia"#, TIZIA, &[]),
        (r#"<AttributeValue type="s:date" nil="true">Tizia"#, TIZIA, &[]),
        (r#"<AttributeValue i:type="s:anyType">Tizia"#, TIZIA, &["name xsi-type"]),
        (r#"<AttributeValue i:type="p:string">Tizia"#, TIZIA, &["name xsi-type"]),
        (r#"<AttributeValue i:nil="false">&#x54;i<?pi?>zia"#, TIZIA, &[]),
        (r#"<AttributeValue i:nil="true">"#, "{}", &["name empty"]),
        ("<AttributeValue>Ti<b/>zia", "{}", &["name invalid"]),
        ("<AttributeValue>Ti&#0;zia", "{}", &["name invalid"]),
        ("<AttributeValue>Ti&#xD800;zia", "{}", &["name invalid"]),
        ("<AttributeValue>Tizia</AttributeValue><AttributeValue>Caia", "{}", &["name conflict"]),
    ] {
        let reading =
            read(&format!(r#"<Attribute Name="name">{value}</AttributeValue></Attribute>"#));
        assert_reading(&reading, held, findings);
    }
}

#[test]
fn only_a_foreign_name_format_is_a_finding() {
    for (format, findings) in
        [("basic", &[][..]), ("unspecified", &[]), ("uri", &["name name-format"])]
    {
        let attribute =
            format!(r#"NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:{format}" Name"#);
        assert_reading(&read(&NAME.replace("Name", &attribute)), TIZIA, findings);
    }
}

#[test]
fn unusable_documents_are_refused_by_cause() {
    use ReadErrorKind::*;
    let good = response(&assertion(NAME));
    let alone = format!(r#"<Assertion xmlns="{ASSERTION}"/>"#);
    for (xml, kind, cause) in [
        (String::new(), Malformed, "no element"),
        (good[..good.len() - 13].to_owned(), Malformed, "cut short"),
        (good[..good.len() - 3].to_owned(), Malformed, "cut short"),
        (good.replace("</Attribute>", ""), Malformed, "end tag"),
        (good.replace("Tizia", "A & B"), Malformed, "entity"),
        (good.replace("Tizia", "&nbsp;"), Malformed, "entity"),
        (
            good.replace("<Assertion>", "<Assertion ID='a' ID='b'>"),
            Malformed,
            "the XML attribute ID is repeated",
        ),
        (good.replace("<Assertion>", "<Assertion xmlns:='urn:a'>"), Malformed, "needs a prefix"),
        (good.replace("<Assertion>", "<Assertion><Issuer a=b/>"), Malformed, "attribute"),
        (format!("{good}tail"), Malformed, "outside the root"),
        (format!("{good}{good}"), Malformed, "second root"),
        (format!("{alone}{alone}"), Unsupported, "more than one Assertion"),
        (response(""), Unsupported, "no Assertion"),
        (response("<EncryptedAssertion/>"), Encrypted, "EncryptedAssertion"),
        (response(&(assertion(NAME) + "<EncryptedAssertion/>")), Encrypted, "EncryptedAssertion"),
        (
            response(&assertion(&format!("{NAME}<EncryptedAttribute/>"))),
            Encrypted,
            "EncryptedAttribute",
        ),
        (response(&format!("{}<p:Status/>", assertion(NAME))), LoginFailed, "not Success"),
        (good.replace("p:Response", "p:AuthnRequest"), Unsupported, "AuthnRequest"),
        (alone.replace("2.0", "1.0"), Unsupported, "SAML 1.x"),
        (alone.replace("2.0", "3.0"), Unsupported, "another namespace"),
        (response(&"<a>".repeat(64)), Limit, "64 levels"),
        (response(&" ".repeat(1 << 20)), Limit, "1 MiB"),
    ] {
        let error = saml::read(&xml).unwrap_err();
        assert!(error.kind() == kind && error.message().contains(cause), "{cause}: {error:?}");
    }
}

#[test]
fn nesting_up_to_the_limit_is_read() {
    let deep = "<a>".repeat(63) + &"</a>".repeat(63);
    assert_reading(&saml::read(&response(&(deep + &assertion(NAME)))).unwrap(), TIZIA, &[]);
}

#[test]
fn an_error_has_its_line_and_column_with_any_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        let error = saml::read(&format!("<Assertion>{end}{end}èè</b>")).unwrap_err();
        assert!(error.to_string().starts_with("line 3, column 3: "), "{error}");
    }
}

#[test]
fn thousands_of_names_and_declarations_are_read() {
    let many = |item: &dyn Fn(usize) -> String| (0..10_000).map(item).collect::<String>();
    let declarations = many(&|n| format!(r#" xmlns:n{n}="urn:{n}" a{n}="""#));
    let unknown = many(&|n| format!(r#"<Attribute Name="x{n}"/>"#));
    let xml = response(&assertion(&(unknown + NAME)))
        .replace("<Assertion", &format!("<Assertion{declarations}"));
    let reading = saml::read(&xml).unwrap();
    assert_eq!((reading.unknown().count(), reading.attributes().present().len()), (10_000, 1));
}

#[test]
fn a_statement_declares_its_namespaces_and_escapes_its_text() {
    let person = Attributes::default()
        .with("1980-01-01".parse::<DateOfBirth>().unwrap())
        .with("<A> & ]]> \"B\"".parse::<CompanyName>().unwrap());
    assert_eq!(
        format!("{:#}", saml::write(&person).unwrap()),
        r#"<saml:AttributeStatement xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <saml:Attribute Name="dateOfBirth" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
    <saml:AttributeValue xsi:type="xs:date">1980-01-01</saml:AttributeValue>
  </saml:Attribute>
  <saml:Attribute Name="companyName" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:basic">
    <saml:AttributeValue xsi:type="xs:string">&lt;A&gt; &amp; ]]&gt; "B"</saml:AttributeValue>
  </saml:Attribute>
</saml:AttributeStatement>"#
    );
}

#[test]
fn what_saml_cannot_carry_is_named() {
    let member = flat::read(r#"{"address.country": "Italia"}"#).unwrap().salvage();
    assert_eq!(saml::write(&member).unwrap_err(), WriteError::Empty);
    let person = member.with(spid_attrs::Gender::Male);
    assert_eq!(found(&saml::write(&person).unwrap().findings()), ["address.country not-mapped"]);
}
