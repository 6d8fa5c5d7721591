//! Tells a person's full name from their given name. This is needed because one key holds the full
//! name in OpenID Connect, and the given name in SAML.

use crate::generated::OIDC;
use crate::rule;
use crate::table::names;

/// Whether OIDC uses this key for the full name, while SAML uses it for the given name.
pub(crate) fn is_ambiguous_key(key: &str) -> bool {
    OIDC.unrelated_claims.iter().any(|claim| names::alike(claim, key))
}

/// Whether a name has the words of the family name and others too, as "Tizia Esempio" has.
pub(crate) fn includes_family_name(name: &str, family: &str) -> bool {
    // Lengths come first, so that many short names beside one long family name stay cheap.
    family.len() < 4 * name.len() && {
        let (name, family) = (words(name), words(family));
        family != " " && name != family && name.contains(&family)
    }
}

/// Whether a name is exactly the given name and the family name, in either order.
pub(crate) fn is_both_names(name: &str, given: &str, family: &str) -> bool {
    let (name, given, family) = (words(name), words(given), words(family));
    let is_joined = |first: &str, second: &str| name == [first, &second[1..]].concat();
    given != " " && family != " " && (is_joined(&given, &family) || is_joined(&family, &given))
}

/// A cheap first test: if this is false, [`is_both_names`] is false too. It looks for several words,
/// one of which starts like the family name.
pub(crate) fn may_be_both_names(name: &str, family: Option<&str>) -> bool {
    let initial = |text: &str| Some(rule::unaccented(text.chars().next()?)?.to_ascii_lowercase());
    let wanted = family.and_then(initial).filter(char::is_ascii_alphabetic);
    let is_wanted = |word| wanted.is_none() || initial(word) == wanted;
    let mut marks = name.char_indices().filter(|(_, mark)| !mark.is_ascii_alphabetic());
    marks.any(|(at, mark)| is_wanted(name) || is_wanted(&name[at + mark.len_utf8()..]))
}

/// Lower-case words without accents, each between spaces: `D'Irrealtà` gives ` d irrealta `.
fn words(text: &str) -> String {
    let letters = text.chars().take(rule::MAX_VALUE_BYTES).filter_map(rule::unaccented);
    let text: String = letters.flat_map(char::to_lowercase).collect();
    let words = text.split(|mark: char| !mark.is_alphabetic()).filter(|word| !word.is_empty());
    words.fold(" ".to_owned(), |all, word| all + word + " ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_test_misses_no_full_name() {
        let names =
            ["Tizia", "Èva Noè", "E\u{300}va", "d'Irrealtà", "'t Prova", "Øst", "ΖΩΉ", "İz"];
        for (given, family) in names.iter().flat_map(|one| names.map(|other| (one, other))) {
            for between in [" ", ", ", "\u{a0}", " \u{301}"] {
                for name in [[given, family].join(between), [family, given].join(between)] {
                    let name = name.to_uppercase();
                    assert!(is_both_names(&name, given, family), "{name}");
                    assert!(may_be_both_names(&name, Some(family)), "{name}");
                    assert!(may_be_both_names(&name, None), "{name}");
                }
            }
        }
        assert!(!may_be_both_names("Mevia Noè", Some("Irrealtà")));
    }
}
