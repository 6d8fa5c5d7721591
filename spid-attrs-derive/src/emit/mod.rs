//! Turns a checked table into tokens: types and data, with the logic left to the library.

mod attributes;
mod claims;
mod docs;
mod groups;
mod names;
mod person;
mod rows;
mod tree;
mod types;
mod wallet;

use heck::ToUpperCamelCase;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use spid_attrs_table::model::{Slot, Table, Text};

pub fn table(table: &Table) -> TokenStream {
    let sections = [
        attributes::emit(table),
        types::emit(table),
        rows::emit(table),
        claims::emit(table),
        names::emit(table),
        groups::emit(table),
        person::emit(table),
        wallet::emit(table),
    ];
    quote!(#(#sections)*)
}

fn ident(name: &Text) -> Ident {
    // The parser does not know `gen`, which the 2024 edition reserves.
    match syn::parse_str::<Ident>(&name.value) {
        Ok(ident) if ident != "gen" => ident,
        _ => Ident::new_raw(&name.value, Span::call_site()),
    }
}

/// The library's variant for a word of the vocabulary, such as a repair or a category.
fn variant(word: &str) -> Ident {
    Ident::new(&word.to_upper_camel_case(), Span::call_site())
}

fn attribute(table: &Table, row: usize) -> TokenStream {
    let name = ident(&table.rows[row].type_name);
    quote!(crate::Attribute::#name)
}

fn set(table: &Table, rows: &[usize]) -> TokenStream {
    let attributes: Vec<_> = rows.iter().map(|row| attribute(table, *row)).collect();
    quote!(crate::AttributeSet::of(&[#(#attributes),*]))
}

fn slot(table: &Table, slot: &Slot) -> TokenStream {
    let attribute = attribute(table, slot.row);
    let part = option(slot.part);
    quote!(crate::table::Slot { attribute: #attribute, part: #part })
}

fn version(index: usize) -> TokenStream {
    let index = Literal::usize_unsuffixed(index);
    quote!(crate::Version(#index))
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}
