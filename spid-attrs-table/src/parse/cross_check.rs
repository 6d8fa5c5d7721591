//! Reads the `[[cross_check]]` entries, which name rows in the roles of a named check.

use super::Names;
use super::fields::{Fields, Value};
use crate::model::{CrossCheck, Kind, Row, Rule, Slot};

const KINDS: &[&str] = &["codice-fiscale", "date-order"];
const ROLES: &[&str] = &["surname", "forename", "birth_date", "birthplace", "sex"];
const CODE_KEYS: &[&str] = &["attribute", "female", "male"];
const ORDER_KEYS: &[&str] = &["earlier", "later"];

pub fn all(root: &Fields<'_>, rows: &[Row], names: &Names<'_>) -> Vec<CrossCheck> {
    let keys = [&["kind"], ROLES, CODE_KEYS, ORDER_KEYS].concat();
    let check = |entry: &Value<'_>| {
        let fields = Fields::new(entry, &keys, root.faults)?;
        fields.require(&[("kind", "\"…\"")]);
        match KINDS[fields.one_of("kind", "kind", KINDS)?] {
            "date-order" => date_order(&fields, rows),
            _ => codice_fiscale(&fields, rows, names),
        }
    };
    root.list("cross_check").into_iter().filter_map(check).collect()
}

fn codice_fiscale(fields: &Fields<'_>, rows: &[Row], names: &Names<'_>) -> Option<CrossCheck> {
    fields.forbid(ORDER_KEYS, "does not apply to this kind");
    let row = |key: &str| names.row(fields, key);
    let required = [("attribute", "\"…\""), ("female", "\"…\""), ("male", "\"…\"")];
    fields.require(if fields.has("sex") { &required } else { &required[..1] });
    if let Some(Kind::Choice(choices)) = row("sex").map(|index| &rows[index].rule.kind) {
        let values: Vec<_> = choices.iter().map(|choice| choice.value.value.as_str()).collect();
        fields.one_of("female", "choice", &values);
        fields.one_of("male", "choice", &values);
    }
    if row("birth_date").is_some_and(|index| !may_be_date(&rows[index].rule)) {
        fields.faults.add(fields.place("birth_date"), "this row is not a date", "name one that is");
    }
    Some(CrossCheck::CodiceFiscale {
        roles: ROLES.iter().map(|role| (*role, row(role))).collect(),
        attribute: row("attribute")?,
        female: fields.string("female"),
        male: fields.string("male"),
    })
}

fn date_order(fields: &Fields<'_>, rows: &[Row]) -> Option<CrossCheck> {
    fields.forbid(&[ROLES, CODE_KEYS].concat(), "does not apply to this kind");
    fields.require(&[("earlier", "\"…\""), ("later", "\"…\"")]);
    let mut dates = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        if may_be_date(&row.rule) {
            dates.push((row.name.value.clone(), index, None));
        }
        for (position, part) in row.rule.parts().iter().enumerate() {
            if may_be_date(&part.rule) {
                let name = format!("{}.{}", row.name.value, part.name.value);
                dates.push((name, index, Some(position)));
            }
        }
    }
    let names: Vec<_> = dates.iter().map(|(name, ..)| name.as_str()).collect();
    let slot = |key: &str| {
        let name = fields.text(key)?;
        let in_faulty_row = |row: &Row| {
            matches!(row.rule.kind, Kind::Faulty) && name.value.starts_with(&row.name.value)
        };
        if rows.iter().any(in_faulty_row) {
            return None;
        }
        let (_, row, part) = dates[fields.faults.position(&name, "date", &names)?];
        Some(Slot { row, part })
    };
    let (earlier, later) = (slot("earlier"), slot("later"));
    Some(CrossCheck::DateOrder { earlier: earlier?, later: later? })
}

fn may_be_date(rule: &Rule) -> bool {
    matches!(rule.kind, Kind::Date | Kind::Faulty)
}
