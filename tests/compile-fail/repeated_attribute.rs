use spid_attrs::{Email, FromAttributes};

#[derive(FromAttributes)]
struct Citizen {
    home: Email,
    work: Option<Email>,
}

fn main() {}
