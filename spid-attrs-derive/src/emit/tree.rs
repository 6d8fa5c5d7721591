//! Paths of keys as a tree of nodes, for OIDC's claims and for the wallet's.

use proc_macro2::TokenStream;
use quote::quote;

use super::set;
use spid_attrs_table::model::{Leaf, Table};

/// One node for each distinct key that the leaves have at `depth`. `value` gives the content of a
/// node that has no members.
pub fn nodes(
    table: &Table,
    leaves: &[&Leaf<'_>],
    depth: usize,
    value: &dyn Fn(&Leaf<'_>) -> TokenStream,
) -> TokenStream {
    let mut items = Vec::new();
    let mut rest = leaves.to_vec();
    while let Some(&first) = rest.first() {
        let key = first.path[depth];
        let mut below: Vec<_> = rest.extract_if(.., |leaf| leaf.path[depth] == key).collect();
        let mut rows: Vec<_> = below.iter().map(|leaf| leaf.slot.row).collect();
        rows.dedup();
        let rows = set(table, &rows);
        // In a credential, a path may be both an object and the text sent in its place.
        below.retain(|leaf| leaf.path.len() > depth + 1);
        let content = if below.is_empty() {
            value(first)
        } else {
            let members = nodes(table, &below, depth + 1, value);
            quote!(Object(#members))
        };
        let path = first.path[..=depth].join(".");
        items.push(quote! {
            crate::table::Node {
                key: #key, path: #path, rows: #rows, content: crate::table::Content::#content,
            }
        });
    }
    quote!(&[#(#items),*])
}
