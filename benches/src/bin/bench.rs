//! Times the readers and writers beside their peers. docs/performance.md has the method.

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};
use std::{env, fs, io};

use openidconnect::core::{CoreGenderClaim, CoreUserInfoClaims};
use openidconnect::{AdditionalClaims, UserInfoClaims};
use quick_xml::events::Event;
use quick_xml::{NsReader, Reader};
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use spid_attrs::person::Holder;
use spid_attrs::{AdmitError, Attributes, LoginPolicy, Source, oidc, saml};

const SAMPLES: [&str; 3] =
    ["../samples/response.xml", "../samples/userinfo.json", "../samples/userinfo-everyday.json"];
const ROUNDS: usize = 500;
const ROUND: Duration = Duration::from_millis(1);

/// A name, and one run that says whether it succeeded.
type Work<'a> = (&'static str, Box<dyn Fn() -> bool + 'a>);

/// Without this, openidconnect drops every claim that is not a standard one.
#[derive(Debug, Deserialize, Serialize)]
struct Others(serde_json::Map<String, serde_json::Value>);

impl AdditionalClaims for Others {}

fn main() -> Result<(), Box<dyn Error>> {
    let mut paths: Vec<_> = env::args().skip(1).collect();
    if paths.is_empty() {
        paths.extend(SAMPLES.map(String::from));
    }
    for path in paths {
        bench(&path).map_err(|error| format!("{path}: {error}"))?;
    }
    Ok(())
}

fn bench(path: &str) -> Result<(), Box<dyn Error>> {
    let text = fs::read_to_string(path)?;
    let text = text.trim_start_matches('\u{feff}');
    let is_xml = text.trim_start().starts_with('<');
    let person = if is_xml { saml::read(text) } else { oidc::read(text) }?.salvage();
    let mut works = if is_xml { saml_works(text, &person) } else { oidc_works(text, &person) };
    let plain =
        LoginPolicy::builder().required(["name", "familyName", "dateOfBirth"]).optional(["email"]);
    let whole = plain.clone().level(1).holders(Holder::ALL);
    let source = if is_xml { Source::Saml } else { Source::Oidc };
    let mut decisions = Vec::new();
    for (name, policy) in [("spid-attrs, admit", plain), ("with level and holders", whole)] {
        let policy = policy.build()?;
        // A userinfo states no level.
        let acr = policy.acr_to_request().filter(|_| !is_xml);
        if let Err(error) = policy.with_acr(acr).admit(source, text) {
            println!("{name}: {error}");
        }
        // A file that the policy refuses has been read in full too, so its time counts.
        decisions.push(work(name, move || {
            match policy.with_acr(acr).admit(source, black_box(text)) {
                Err(AdmitError::Unreadable(error)) => Err(error),
                decision => Ok(decision),
            }
        }));
    }
    works.splice(1..1, decisions);

    println!("\n{path}: {} bytes, {} attributes", text.len(), person.present().len());
    for (name, _) in works.extract_if(.., |(_, run)| !run()) {
        println!("{name} cannot take this file");
    }
    let times = best_times(&works);
    println!("{:<32}{:>10}{:>16}{:>12}", "", "µs", "÷ our reading", "÷ admit");
    for ((name, _), time) in works.iter().zip(&times) {
        println!(
            "{name:<32}{:>10.2}{:>16.2}{:>12.2}",
            time * 1e6,
            time / times[0],
            time / times[1]
        );
    }
    Ok(())
}

fn work<'a, T, E>(name: &'static str, run: impl Fn() -> Result<T, E> + 'a) -> Work<'a> {
    (name, Box::new(move || black_box(run()).is_ok()))
}

fn saml_works<'a>(xml: &'a str, person: &'a Attributes) -> Vec<Work<'a>> {
    vec![
        work("spid-attrs, reading", move || saml::read(black_box(xml))),
        work("spid-attrs, writing", move || {
            saml::write(black_box(person))
                .map(|statement| (statement.to_string(), statement.findings()))
        }),
        work("quick-xml Reader, events only", move || {
            let mut reader = Reader::from_str(black_box(xml));
            while !matches!(black_box(reader.read_event()?), Event::Eof) {}
            Ok::<_, quick_xml::Error>(())
        }),
        work("quick-xml NsReader", move || {
            let mut reader = NsReader::from_str(black_box(xml));
            while !matches!(black_box(reader.read_resolved_event()?), (_, Event::Eof)) {}
            Ok::<_, quick_xml::Error>(())
        }),
        work("samael Response", move || black_box(xml).parse::<samael::schema::Response>()),
    ]
}

fn oidc_works<'a>(json: &'a str, person: &'a Attributes) -> Vec<Work<'a>> {
    vec![
        work("spid-attrs, reading", move || oidc::read(black_box(json))),
        work("spid-attrs, writing", move || {
            let claims = oidc::write(black_box(person));
            Ok::<_, ()>((claims.to_string(), claims.findings()))
        }),
        work("serde_json IgnoredAny", move || serde_json::from_str::<IgnoredAny>(black_box(json))),
        work("serde_json Value", move || {
            serde_json::from_str::<serde_json::Value>(black_box(json))
        }),
        work("openidconnect, all claims", move || {
            let json = black_box(json).as_bytes();
            UserInfoClaims::<Others, CoreGenderClaim>::from_json::<io::Error>(json, None)
        }),
        work("openidconnect, standard claims", move || {
            CoreUserInfoClaims::from_json::<io::Error>(black_box(json).as_bytes(), None)
        }),
    ]
}

/// Seconds for one run of each, in its best round. They take turns, so all meet the same noise.
fn best_times(works: &[Work<'_>]) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; works.len()];
    for _ in 0..ROUNDS {
        for ((_, run), best) in works.iter().zip(&mut best) {
            let (start, mut runs) = (Instant::now(), 0);
            while start.elapsed() < ROUND {
                (0..8).for_each(|_| _ = run());
                runs += 8;
            }
            *best = best.min(start.elapsed().as_secs_f64() / f64::from(runs));
        }
    }
    best
}
