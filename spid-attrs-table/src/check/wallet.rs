//! A credential's type must lead to one entry, a claim's value to one row, and a code to a choice.

use super::Namespace;
use crate::fault::Faults;
use crate::model::Table;

const MEND: &str = "rename or remove one of them";

pub fn check(table: &Table, faults: &Faults) {
    let [mut ids, mut types, mut paths] =
        ["id", "type", "path"].map(|what| Namespace::new(what, MEND, faults));
    for credential in &table.wallet.credentials {
        ids.claim(&credential.id, &credential.id);
        credential.type_name.iter().for_each(|name| types.claim(name, &credential.id));
    }
    for claim in &table.wallet.claims {
        let path = &claim.path;
        paths.claim_as(format!("{} {}", path.value, claim.starts), path, path);

        let choices = table.rows[claim.row].rule.choices();
        let choices: Vec<_> = choices.iter().map(|choice| choice.value.value.as_str()).collect();
        for value in claim.codes.iter().filter_map(|(_, value)| value.as_ref()) {
            if !choices.is_empty() && !faults.is_built_in(value.at) {
                faults.position(value, "choice", &choices);
            }
        }
    }
}
