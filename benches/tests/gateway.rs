//! The gateway, and the page that shows it.

use std::fs::File;
use std::process::Command;

use serde_json::{Value, json};

#[test]
fn only_the_requested_claims_come_out() {
    let output = Command::new(env!("CARGO_BIN_EXE_gateway"))
        .args(["openid email", r#"{"userinfo": {"gender": null, "place_of_birth": null}}"#])
        .stdin(File::open("../samples/response.xml").unwrap())
        .output()
        .unwrap();
    assert_eq!(
        serde_json::from_slice::<Value>(&output.stdout).unwrap(),
        json!({"email": "mevia@example.org", "gender": "female", "place_of_birth": {"locality": "F205", "region": "MI"}})
    );
}

#[test]
fn the_manual_shows_code_that_is_tested() {
    let squeeze = |text: &str| text.split_whitespace().collect::<String>();
    let tested = [
        include_str!("../src/bin/gateway.rs"),
        include_str!("samael.rs"),
        include_str!("openidconnect.rs"),
    ];
    let blocks: Vec<_> =
        include_str!("../../docs/integrations.md").split("```rust").skip(1).collect();
    assert!(blocks.len() >= 3);
    for block in blocks {
        let code = block.split("```").next().unwrap();
        assert!(squeeze(&tested.concat()).contains(&squeeze(code)), "{code}");
    }
}
