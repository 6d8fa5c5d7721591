//! The claims as a tree, which the OIDC reader, writer and schema all walk.

use proc_macro2::TokenStream;
use quote::quote;

use super::{option, slot, tree, version};
use spid_attrs_table::model::{Oidc, Table};

pub fn emit(table: &Table) -> TokenStream {
    let leaves = table.leaves();
    let claims = tree::nodes(table, &Vec::from_iter(&leaves), 0, &|leaf| {
        let slot = slot(table, &leaf.slot);
        quote!(Value(#slot))
    });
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
