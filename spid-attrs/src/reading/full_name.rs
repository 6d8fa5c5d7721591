//! Tells a full name from a given name. One key means the first in OIDC and the second in SAML.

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
pub(super) fn is_both_names(name: &str, given: &str, family: &str) -> bool {
    let (name, given, family) = (words(name), words(given), words(family));
    let is_joined = |first: &str, second: &str| name == [first, &second[1..]].concat();
    given != " " && family != " " && (is_joined(&given, &family) || is_joined(&family, &given))
}

/// Whether a name starts or ends with the family name's letters, as it must to be both names.
pub(crate) fn may_be_both_names(name: &str, family: &str) -> bool {
    letters(name).zip(letters(family)).all(|(ours, its)| ours == its)
        || letters(name).rev().zip(letters(family).rev()).all(|(ours, its)| ours == its)
}

fn letters(text: &str) -> impl DoubleEndedIterator<Item = char> {
    text.chars().flat_map(folded).filter(|mark| mark.is_alphabetic())
}

/// The character in lower case, without its accent.
fn folded(character: char) -> impl DoubleEndedIterator<Item = char> {
    rule::unaccented(character).into_iter().flat_map(char::to_lowercase)
}

/// Lower-case words without accents, each between spaces: `D'Irrealtà` gives ` d irrealta `.
fn words(text: &str) -> String {
    let text: String = text.chars().take(rule::MAX_VALUE_BYTES).flat_map(folded).collect();
    let words = text.split(|mark: char| !mark.is_alphabetic()).filter(|word| !word.is_empty());
    words.fold(" ".to_owned(), |all, word| all + word + " ")
}
