//! Reads `[wallet]`, `[[credential]]` and `[[wallet_claim]]`. A table may have none of them.

use super::fields::Fields;
use super::{Names, rule};
use crate::model::{Credential, Text, Wallet, WalletClaim};
use crate::pattern::Patterns;

const KEYS: &[&str] =
    &["type_claim", "format", "undisclosed", "passed_over", "country_claim", "countries"];
const CREDENTIAL_KEYS: &[&str] =
    &["id", "type", "other_types", "also_ask", "national", "description"];
const CLAIM_KEYS: &[&str] = &[
    "path",
    "attribute",
    "asked_of",
    "by_item",
    "always",
    "national",
    "starts",
    "strip",
    "append",
    "codes",
];

pub fn wallet(root: &Fields<'_>, names: &Names<'_>, patterns: &Patterns) -> Wallet {
    let credentials = root.named_tables("credential", "id", CREDENTIAL_KEYS);
    let claims = root.named_tables("wallet_claim", "path", CLAIM_KEYS);
    let Some(fields) = root.table("wallet", KEYS) else {
        if let Some(entry) = credentials.iter().chain(&claims).next() {
            root.faults.add(entry.at, "the table has no [wallet]", "add one, or remove this entry");
        }
        return Wallet::default();
    };
    fields.require(&[("type_claim", "\"…\""), ("format", "\"…\"")]);
    if fields.has("country_claim") {
        fields.require(&[("countries", "[\"…\"]")]);
    }

    let credentials: Vec<_> =
        credentials.iter().filter_map(|fields| credential(fields, patterns)).collect();
    let ids: Vec<_> = credentials.iter().map(|credential| credential.id.value.as_str()).collect();
    Wallet {
        type_claim: fields.text("type_claim"),
        format: fields.string("format"),
        undisclosed: fields.texts("undisclosed"),
        passed_over: fields.texts("passed_over"),
        country_claim: fields.text("country_claim"),
        countries: fields.texts("countries"),
        claims: claims.iter().filter_map(|fields| claim(fields, names, &ids)).collect(),
        credentials,
    }
}

fn credential(fields: &Fields<'_>, patterns: &Patterns) -> Option<Credential> {
    let type_key = if fields.has("other_types") { "other_types" } else { "type" };
    fields.require(&[("id", "\"…\""), (type_key, "\"…\"")]);
    let id = fields.text("id")?;
    if !is_word(&id.value, "_-") {
        fields.faults.add(id.at, format!("{id} cannot be an id"), "use letters, digits, _ and -");
    }
    Some(Credential {
        id,
        type_name: fields.text("type"),
        other_types: rule::pattern(fields, "other_types", patterns),
        also_ask: fields.texts("also_ask"),
        national: fields.flag("national"),
        description: fields.prose("description"),
    })
}

fn claim(fields: &Fields<'_>, names: &Names<'_>, ids: &[&str]) -> Option<WalletClaim> {
    fields.require(&[("path", "\"…\""), ("attribute", "\"…\"")]);
    let path = fields.text("path")?;
    // A query's id for the claim is its path with `-` for each dot.
    if !path.value.split('.').all(|step| is_word(step, "_")) {
        let mend = "use letters, digits and _, with a dot between the steps";
        fields.faults.add(path.at, format!("{path} cannot be a path"), mend);
    }
    let append = fields.text("append");
    let parent = |path: &Text| path.value.rsplit_once('.').map(|(parent, _)| parent.to_owned());
    if let Some(append) =
        append.as_ref().filter(|append| parent(&path).is_none() || parent(append) != parent(&path))
    {
        let problem = format!("{append} is not in the same object as {path}");
        fields.faults.add(append.at, problem, "give two paths that differ only in their last step");
    }
    let position = |id: &Text| fields.faults.position(id, "credential", ids);
    let codes = |fields: &Fields<'_>| {
        fields.require(&[("sent", "[\"…\"]")]);
        let value = fields.text("value");
        Vec::from_iter(fields.texts("sent").into_iter().map(|sent| (sent, value.clone())))
    };
    Some(WalletClaim {
        path,
        asked_of: fields.texts("asked_of").iter().filter_map(position).collect(),
        by_item: fields.texts("by_item").iter().filter_map(position).collect(),
        append,
        always: fields.flag("always"),
        national: fields.flag("national"),
        starts: fields.string("starts"),
        strip: fields.string("strip"),
        codes: fields.tables("codes", &["sent", "value"]).iter().flat_map(codes).collect(),
        row: names.row(fields, "attribute")?,
    })
}

fn is_word(text: &str, marks: &str) -> bool {
    !text.is_empty()
        && text.chars().all(|mark| mark.is_ascii_alphanumeric() || marks.contains(mark))
}
