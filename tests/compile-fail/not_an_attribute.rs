use spid_attrs::{Email, FromAttributes};

#[derive(FromAttributes)]
struct Citizen {
    email: Email,
    nickname: String,
}

#[derive(FromAttributes)]
struct Nested {
    email: Option<Option<Email>>,
}

fn main() {}
