//! Keys that are personal data themselves, as in `{"RSSMRA80A01H501U": {…}}`.

/// What findings, errors and reports show in place of such a key.
const HIDDEN: &str = "(a key with personal data)";
/// A codice fiscale: `A` is a letter, `M` a month's letter, and `9` a digit or its omocodia letter.
const TAX_CODE: &[u8; 16] = b"AAAAAA99M99A999A";
/// The length of a provisional tax code, and of a company's.
const NUMERIC_CODE: usize = 11;

/// The key, or a stand-in if it holds a tax code or an email address.
pub(crate) fn shown_key(key: &str) -> &str {
    if has_tax_code(key) || has_email_address(key) { HIDDEN } else { key }
}

fn has_tax_code(key: &str) -> bool {
    let fits = |(byte, class): (&u8, &u8)| match class {
        b'9' => b"0123456789LMNPQRSTUV".contains(&byte.to_ascii_uppercase()),
        b'M' => b"ABCDEHLMPRST".contains(&byte.to_ascii_uppercase()),
        _ => byte.is_ascii_alphabetic(),
    };
    // A code with a slip in it still names the person. With no digit, it could be a long word.
    let is_code = |window: &[u8]| {
        let slips = window.iter().zip(TAX_CODE).filter(|pair| !fits(*pair)).count();
        match window.iter().filter(|byte| byte.is_ascii_digit()).count() {
            0 => slips == 0 && window.iter().all(u8::is_ascii_uppercase),
            1..5 => slips == 0,
            _ => slips <= 1,
        }
    };
    let compact: Vec<_> = key.bytes().filter(|byte| !matches!(byte, b' ' | b'-')).collect();
    compact.windows(TAX_CODE.len()).any(is_code)
        || key.split(|mark: char| !mark.is_ascii_digit()).any(|run| run.len() >= NUMERIC_CODE)
}

/// An `@` that starts a key, as in `@context`, is not an address.
fn has_email_address(key: &str) -> bool {
    ["@", "%40"].iter().any(|sign| {
        key.match_indices(sign)
            .any(|(at, _)| at > 0 && key[at + sign.len()..].starts_with(char::is_alphanumeric))
    })
}
