//! Every name that readers know, and every hint, grouped by length so that a search is short.

use heck::ToSnakeCase;
use proc_macro2::TokenStream;
use quote::quote;

use super::attribute;
use spid_attrs_table::model::{Row, Table, last_segment};

/// A shorter hint ends too many other words to count behind a prefix.
const SHORTEST_DISTINCTIVE: usize = 4;

pub fn emit(table: &Table) -> TokenStream {
    let (names, hints) = (by_length(&names(table)), by_length(&hints(table)));
    quote! {
        pub(crate) static NAMES: &[&[(&str, crate::table::Meaning)]] = #names;
        pub(crate) static HINTS: &[&[(&str, crate::table::Hint)]] = #hints;
    }
}

fn by_length(entries: &[(String, TokenStream)]) -> TokenStream {
    let longest = entries.iter().map(|(text, _)| text.len()).max().unwrap_or(0);
    let groups = (0..=longest).map(|length| {
        let group = entries.iter().filter(|(text, _)| text.len() == length);
        let group = group.map(|(text, meaning)| quote!((#text, #meaning)));
        quote!(&[#(#group),*])
    });
    quote!(&[#(#groups),*])
}

fn names(table: &Table) -> Vec<(String, TokenStream)> {
    let mut entries = Vec::new();
    let mut add = |name: &str, meaning| {
        entries.push((name.to_owned(), quote!(crate::table::Meaning::#meaning)));
    };
    let mut claims = Vec::new();
    for (index, row) in table.rows.iter().enumerate() {
        let attribute = attribute(table, index);
        add(&row.name.value, quote!(Row(#attribute)));
        row.aliases.iter().for_each(|name| add(&name.value, quote!(Alias(#attribute))));
        row.oidc_aliases.iter().for_each(|name| add(&name.value, quote!(OidcAlias(#attribute))));
        row.formerly.iter().for_each(|name| add(&name.value, quote!(FlatAlias(#attribute))));
        if let Some(path) = full_path(row).filter(|path| !row.in_saml && *path != row.name.value) {
            add(&path, quote!(FlatAlias(#attribute)));
        }
        // `CLAIMS` has this order too.
        if let Some(claim) = row.claim.as_ref().filter(|claim| !claims.contains(&&claim.value)) {
            let position = claims.len();
            add(&claim.value, quote!(Claim(#position)));
            claims.push(&claim.value);
        }
    }
    for claim in table.oidc.subject.iter().chain(&table.oidc.protocol_claims) {
        add(&claim.value, quote!(Protocol));
    }
    entries
}

fn full_path(row: &Row) -> Option<String> {
    Some(format!("{}.{}", row.claim.as_ref()?.value, row.member.as_ref()?.value))
}

/// A row's listed hints, then its own names, each without case or separators.
fn hints(table: &Table) -> Vec<(String, TokenStream)> {
    let mut entries = Vec::<(String, TokenStream)>::new();
    let mut add = |name: &str, row: usize, distinctive: bool| {
        let is_kept = |letter: &char| !letter.is_ascii() || letter.is_ascii_alphanumeric();
        let folded = name.to_ascii_lowercase().chars().filter(is_kept).collect();
        if entries.iter().all(|(known, _)| *known != folded) {
            let attribute = attribute(table, row);
            let hint =
                quote!(crate::table::Hint { attribute: #attribute, distinctive: #distinctive });
            entries.push((folded, hint));
        }
    };
    for (index, row) in table.rows.iter().enumerate() {
        for hint in row.hints.iter().filter(|hint| hint.value != row.name.value) {
            add(&hint.value, index, hint.value.len() >= SHORTEST_DISTINCTIVE);
        }
    }
    for (index, row) in table.rows.iter().enumerate() {
        let claim = full_path(row).or_else(|| Some(row.claim.as_ref()?.value.clone()));
        let names = [&row.name].into_iter().chain(row.other_names()).chain(&row.text_of);
        for name in names.map(|name| &name.value).chain(&claim).map(|name| last_segment(name)) {
            add(name, index, name.to_snake_case().contains('_'));
        }
    }
    entries
}
