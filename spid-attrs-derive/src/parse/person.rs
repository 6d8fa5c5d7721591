//! Reads `[person]`, which says which row plays which part. A table may leave any part unfilled.

use super::Names;
use super::fields::Fields;
use crate::model::Person;

const ROLES: &[&str] = &["family_name"];

pub fn person(root: &Fields<'_>, names: &Names<'_>) -> Person {
    let fields = root.table("person", ROLES);
    let row = |role| fields.as_ref()?.one_of(role, "attribute", &names.rows);
    Person { roles: ROLES.iter().map(|role| (*role, row(role))).collect() }
}
