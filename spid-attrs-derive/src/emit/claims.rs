//! The claims as a tree, which the OIDC reader, writer and schema all walk.

use proc_macro2::TokenStream;
use quote::quote;

use super::{option, set, slot, version};
use crate::model::{Leaf, Oidc, Table};

pub fn emit(table: &Table) -> TokenStream {
    let leaves = table.leaves();
    let claims = nodes(table, &leaves.iter().collect::<Vec<&Leaf<'_>>>(), 0);
    let Oidc { protocol_scopes, unrelated_claims, .. } = &table.oidc;
    let since = version(table.oidc.since);
    let subject = option(table.oidc.subject.as_ref());
    quote! {
        pub(crate) static CLAIMS: &[crate::table::Node] = #claims;
        pub(crate) static OIDC: crate::table::Oidc = crate::table::Oidc {
            since: #since, subject: #subject,
            protocol_scopes: &[#(#protocol_scopes),*],
            unrelated_claims: &[#(#unrelated_claims),*],
        };
    }
}

/// One node for each distinct step that the leaves take at `depth`.
fn nodes(table: &Table, leaves: &[&Leaf<'_>], depth: usize) -> TokenStream {
    let mut items = Vec::new();
    let mut rest = leaves.to_vec();
    while let Some(&first) = rest.first() {
        let key = first.path[depth];
        let below: Vec<_> = rest.extract_if(.., |leaf| leaf.path[depth] == key).collect();
        let mut rows: Vec<_> = below.iter().map(|leaf| leaf.slot.row).collect();
        rows.dedup();
        let rows = set(table, &rows);
        let content = if first.path.len() == depth + 1 {
            let slot = slot(table, &first.slot);
            quote!(Value(#slot))
        } else {
            let members = nodes(table, &below, depth + 1);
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
