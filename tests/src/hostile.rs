//! Documents that are built to make a reader recurse deeply, or repeat work for each value.

const ASSERTION: &str = "urn:oasis:names:tc:SAML:2.0:assertion";
const METADATA: &str = "urn:oasis:names:tc:SAML:2.0:metadata";
const WALLET: &str = r#""vct":"urn:eudi:pid:1""#;

/// Each is as deep as the limits allow, and has one usable attribute.
pub fn deep() -> Vec<(&'static str, String)> {
    let nest = |open: &str, inner: &str, close: &str, levels| {
        [&open.repeat(levels), inner, &close.repeat(levels)].concat()
    };
    let beside = |value: String| format!(r#"{{"gender":"F","a":{value}}}"#);
    // With `\u` escapes, each layer of quoting adds only five bytes to a quotation mark.
    let quoted =
        |text: String| format!("\"{}\"", text.replace('\\', r"\u005c").replace('"', r"\u0022"));
    let in_strings = |layers, levels| {
        (0..layers).fold("1".to_owned(), |inner, _| quoted(nest(r#"{"a":"#, &inner, "}", levels)))
    };
    let xml = |inner: String| {
        format!(
            r#"<AttributeStatement xmlns="{ASSERTION}">{inner}<Attribute Name="gender"><AttributeValue>F</AttributeValue></Attribute></AttributeStatement>"#
        )
    };
    vec![
        ("objects", beside(nest(r#"{"a":"#, "1", "}", 63))),
        ("objects around a long number", beside(nest(r#"{"a":"#, "-1e999", "}", 63))),
        ("arrays", beside(nest("[", "-1", "]", 63))),
        ("lists of pairs", beside(nest(r#"[["a","#, "1", "]]", 31))),
        ("JSON in strings", beside(in_strings(300, 1))),
        ("deep JSON in strings", beside(in_strings(50, 64))),
        ("elements", xml(nest("<a>", "", "</a>", 63))),
    ]
}

/// Each has about this many bytes, and repeats something small beside something long.
pub fn repetitive(bytes: usize) -> Vec<(&'static str, String)> {
    let half = |piece: &str| piece.repeat(bytes / 2 / piece.len());
    let all = |piece: &str| half(piece).repeat(2);
    let numbered = |piece: &dyn Fn(usize) -> String| {
        String::from_iter((100_000..).map(piece).take(bytes / 2 / piece(100_000).len()))
    };
    let (long, dashes) = (half("x"), half("-"));
    let json = |members: String| format!(r#"{{"sub":"x",{members}}}"#);
    let attribute = |name: &str, values: String| {
        format!(r#"<Attribute xmlns="{ASSERTION}" Name="{name}">{values}</Attribute>"#)
    };
    let value = half("<AttributeValue>a</AttributeValue>");
    vec![
        ("a list joined by ;", json(format!(r#""nationalities":"{}it""#, all("it;")))),
        ("a list with bad items", json(format!(r#""nationalities":"{}IT""#, all("x;")))),
        ("a list as an array", json(format!(r#""nationalities":[{}"it"]"#, all(r#""it","#)))),
        ("a long name with many values, in JSON", json(format!(r#""{long}":[{}1]"#, half("1,")))),
        ("a long name of separators", json(format!(r#""{dashes}":[{}1]"#, half("1,")))),
        ("a long name with many values, in SAML", attribute(&long, value.clone())),
        ("a long name of separators, in SAML", attribute(&dashes, value.clone())),
        ("an alias padded with spaces", attribute(&(half(" ") + "name"), value)),
        (
            "many unknown names",
            json(numbered(&|number| format!(r#""familyNam{number}":1,"#)) + r#""a":1"#),
        ),
        (
            "a long key around many members",
            json(format!(r#""{long}":{{{}"a":1}}"#, half(r#""cf":{"cf":1},"#))),
        ),
        (
            "many objects with an attribute",
            json(format!(r#""{long}":{{{}"a":1}}"#, half(r#""a":{"cf":1},"#))),
        ),
        (
            "a long member with many values",
            json(format!(r#""address":{{"{long}":[{}1]}}"#, half("1,"))),
        ),
        (
            "many names beside a long family name",
            json(format!(r#"{}"familyName":"{long}""#, half(r#""name":"a","#))),
        ),
        ("many conflicting values", json(format!(r#""gender":[{}"F"]"#, all(r#""F","M","#)))),
        (
            "many objects for one claim",
            json(format!(r#""document_details":[{}{{}}]"#, all(r#"{"type":"x"},"#))),
        ),
        (
            "a long name with many values, in a wallet",
            json(format!(r#"{WALLET},"{long}":[{}1]"#, half("1,"))),
        ),
        (
            "many streets and house numbers",
            json(format!(
                r#"{WALLET},"address":{{{}"a":1}}"#,
                all(r#""street_address":"a","house_number":"1","#)
            )),
        ),
        ("a long list of pairs", format!(r#"[{}["name","A"]]"#, all(r#"["name","a"],"#))),
        (
            "a long entityID with many providers",
            format!(
                r#"<EntityDescriptor xmlns="{METADATA}" entityID="{long}">{}</EntityDescriptor>"#,
                half("<SPSSODescriptor/>")
            ),
        ),
    ]
}
