use spid_attrs::FromAttributes;

#[derive(FromAttributes)]
enum Either {
    One(spid_attrs::Email),
}

#[derive(FromAttributes)]
struct Nothing;

#[derive(FromAttributes)]
struct Generic<T> {
    value: T,
}

fn main() {}
