//! Names as different registers write them.

use unicode_normalization::UnicodeNormalization;

/// Whether two names are the same apart from case, accents, apostrophes and the width of spaces.
///
/// CIE sends capitals, and registers write a final accent as an apostrophe. Many people share a
/// name, so never link accounts by this. An empty name is the same as no other.
///
/// ```
/// use spid_attrs::person::same_name;
///
/// assert!(same_name("Noè D’Esempio", "NOE' D'ESEMPIO"));
/// assert!(!same_name("Noè", "Noemi"));
/// ```
pub fn same_name(name: impl AsRef<str>, other: impl AsRef<str>) -> bool {
    let name = plain(name.as_ref());
    !name.is_empty() && name == plain(other.as_ref())
}

/// Capitals with no accent or apostrophe, and single spaces.
pub(super) fn plain(name: &str) -> String {
    // The marks of other scripts are letters, not accents.
    let is_kept =
        |mark: &char| !matches!(mark, '\u{300}'..='\u{36f}' | '\'' | '’' | '‘' | '`' | '´' | 'ʼ');
    let unstroked = |letter| match letter {
        'Ł' => 'L',
        'Ø' => 'O',
        'Đ' => 'D',
        'Ħ' => 'H',
        other => other,
    };
    let letters: String =
        name.nfd().filter(is_kept).flat_map(char::to_uppercase).map(unstroked).collect();
    Vec::from_iter(letters.split_whitespace()).join(" ")
}
