//! The parts that rows play.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{attribute, option};
use crate::model::Table;

pub fn emit(table: &Table) -> TokenStream {
    let roles = table.person.roles.iter().map(|(role, row)| {
        let (role, row) = (format_ident!("{role}"), option(row.map(|row| attribute(table, row))));
        quote!(#role: #row)
    });
    quote! {
        pub(crate) static PERSON: crate::table::Person = crate::table::Person { #(#roles,)* };
    }
}
