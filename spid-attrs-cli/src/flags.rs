//! Turns the library's advice into this command's flags.

use spid_attrs::operation::Remedy;

/// The end of a message, such as `: --map cognome=familyName`. It is empty if there is no advice.
pub fn for_remedies(remedies: &[Remedy]) -> String {
    let flags = remedies.iter().flat_map(|remedy| match remedy {
        Remedy::Map(theirs, ours) => vec![flag("--map", &format!("{theirs}={ours}"))],
        Remedy::At(keys) => keys.iter().map(|key| flag("--at", key)).collect(),
    });
    let flags = Vec::from_iter(flags).join(" ");
    if flags.is_empty() { flags } else { format!(": {flags}") }
}

/// A flag with a value that is safe to paste into a shell.
fn flag(name: &str, value: &str) -> String {
    // After a space, a value that starts with a dash would be taken for another flag.
    let gap = if value.starts_with('-') { '=' } else { ' ' };
    let is_safe = |mark: char| mark.is_alphanumeric() || "_-.:/=@".contains(mark);
    match !value.is_empty() && value.chars().all(is_safe) {
        true => format!("{name}{gap}{value}"),
        false => format!("{name}{gap}'{}'", value.replace('\'', r"'\''")),
    }
}
