//! The cases that every binding runs too. Each has an `op`, the `request` of the JSON interface, and
//! the keys of the result that it `expect`s, with findings sorted.
//! `padding` adds that many spaces to the input, and `says` is a part of the error's message.

use serde_json::{Map, Value, json};

use crate::{Run, run};

fn flags(request: &Value) -> String {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    let flag = |(key, value): (&String, &Value)| {
        let values = match value {
            Value::Array(items) => items.iter().map(text).collect(),
            Value::Object(names) => {
                names.iter().map(|(theirs, ours)| format!("{theirs}={}", text(ours))).collect()
            }
            word => vec![text(word)],
        };
        String::from_iter(values.iter().map(|value| format!(" --{key} {value}")))
    };
    request
        .as_object()
        .unwrap()
        .iter()
        .filter(|(key, _)| *key != "input" && *key != "id_token")
        .map(flag)
        .collect()
}

/// The command takes bytes, so text is encoded as it declares.
fn input(case: &Value) -> Vec<u8> {
    let input = &case["request"]["input"];
    let text = input.as_str().map_or_else(|| input.to_string(), str::to_owned);
    let text = text + &" ".repeat(case["padding"].as_u64().unwrap_or(0) as usize);
    if text.contains("ISO-8859-1") {
        text.chars().map(|letter| letter as u8).collect()
    } else {
        text.into()
    }
}

fn of_conversion(done: &Run) -> Value {
    let finding = |line: &str| {
        let (code, rest) = line.split_once('[')?.1.split_once("] ")?;
        Some(format!("{} {code}", rest.split_once(':')?.0))
    };
    let output = serde_json::from_str::<Value>(&done.out).ok();
    json!({"ok": done.status == 0, "output": output, "findings": Vec::from_iter(done.err.lines().filter_map(finding))})
}

fn of_answer(done: &Run) -> Value {
    let mut answer = serde_json::from_str::<Value>(&done.out).unwrap_or_default();
    if answer["findings"].is_null() {
        let (problem, cause) = (&answer["problem"], &answer["failure"]["cause"]);
        return json!({"wrong_call": done.status == 2, "problem": problem, "failure": cause});
    }
    let list = |key: &str| answer[key].as_array().cloned().unwrap_or_default();
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let key =
        |identifier: Value| format!("{}:{}", text(&identifier["kind"]), text(&identifier["value"]));
    let reason = |reason: Value| (text(&reason["attribute"]), reason["code"].clone());
    let (keys, reasons) =
        (list("identifiers").into_iter().map(key), list("reasons").into_iter().map(reason));
    let code =
        answer["failure"]["code"].as_u64().map(|code| format!(" {code}")).unwrap_or_default();
    let status = match answer["error_kind"].as_str() {
        None | Some("login-refused") => i32::from(answer["ok"] != true),
        Some(_) => 2,
    };
    assert_eq!(done.status, status, "{done:?}");
    answer["failure"] = (text(&answer["failure"]["cause"]) + &code).into();
    (answer["identifiers"], answer["reasons"]) = (keys.collect(), Map::from_iter(reasons).into());
    answer["findings"] = done.findings().into();
    answer
}

#[test]
fn the_cases_of_every_binding_hold() {
    for line in include_str!("../../../bindings/tests/cases.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let (mut flags, token) = (flags(&case["request"]), tempfile::NamedTempFile::new().unwrap());
        if let Some(claims) = case["request"].get("id_token") {
            std::fs::write(&token, claims.to_string()).unwrap();
            flags += &format!(" --id-token {}", token.path().display());
        }
        let run = |command: &str| run(&(command.to_owned() + &flags), input(&case));
        let mut result = match case["op"].as_str().unwrap() {
            "convert" => of_conversion(&run("convert")),
            "admit" => of_answer(&run("admit")),
            _ => of_answer(&run("check --format json --values")),
        };
        result["findings"]
            .as_array_mut()
            .into_iter()
            .for_each(|findings| findings.sort_by_key(Value::to_string));
        if let (Some(error), Some(part)) =
            (result["error"].as_str(), case["expect"]["says"].as_str())
        {
            result["says"] = if error.contains(part) { part } else { error }.into();
        }
        for (key, expected) in case["expect"].as_object().unwrap() {
            assert_eq!(&result[key], expected, "{}: {key}", case["name"]);
        }
    }
}

#[test]
fn admit_answers_each_line_and_exits_with_the_worst() {
    let lines = "{\"fiscalNumber\":\r\"RRLMVN45T63F205Y\"}\r\n{}\n";
    let done = run("admit --from saml --lines", lines);
    let oks =
        done.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["ok"].clone());
    assert_eq!((done.status, Value::from_iter(oks)), (1, json!([true, false])));
    let missing = run("admit absent.json --from saml", "");
    assert_eq!((missing.status, &missing.json()["error_kind"]), (2, &json!("input")));
}

#[test]
fn each_gateways_map_is_the_copy_in_the_manual() {
    for (gateway, copy) in [
        ("shibboleth", include_str!("../../../docs/gateways/attribute-map.xml")),
        ("pysaml2", include_str!("../../../docs/gateways/spid.py")),
        ("satosa", include_str!("../../../docs/gateways/internal_attributes.yaml")),
    ] {
        assert_eq!(run(&format!("export {gateway}"), "").out, copy);
    }
}
