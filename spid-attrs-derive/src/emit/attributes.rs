//! The `Attribute` enum and the `Attributes` struct.

use proc_macro2::TokenStream;
use quote::quote;

use super::{docs, ident};
use spid_attrs_table::model::{Row, Table};

pub fn emit(table: &Table) -> TokenStream {
    let types: Vec<_> = table.rows.iter().map(|row| ident(&row.type_name)).collect();
    let deprecations = table.rows.iter().map(|row| deprecation(table, row));
    let fields: Vec<_> = table.rows.iter().map(|row| ident(&row.field_name)).collect();
    let summaries: Vec<_> = table.rows.iter().map(docs::summary).collect();
    quote! {
        /// One row of the table: its names, category and rule, with no value.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Attribute {
            #(#[doc = #summaries] #types,)*
        }

        impl Attribute {
            /// Every row, in the table's order.
            pub const ALL: &'static [Self] = &[#(Self::#types),*];
        }

        /// What is known about one person.
        ///
        /// It serialises as flat JSON, keyed by [`Attribute::name`]. Deserialising takes back
        /// exactly what can be held, tolerated values included, and repairs nothing.
        #[derive(Clone, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub struct Attributes {
            #(#[doc = #summaries] #deprecations pub #fields: Option<types::#types>,)*
        }

        impl Attributes {
            /// An attribute's value, as SAML writes it. A boolean is `true` or `false`, and a list is
            /// its JSON array.
            pub fn get(&self, attribute: Attribute) -> Option<&str> {
                match attribute {
                    #(Attribute::#types => self.#fields.as_ref().map(types::#types::as_str),)*
                }
            }

            /// Stores text that the attribute's rule has passed, or clears the attribute.
            pub(crate) fn put(&mut self, attribute: Attribute, text: Option<&str>) {
                match attribute {
                    #(Attribute::#types => self.#fields = text.and_then(crate::value::FromText::from_text),)*
                }
            }
        }

        #(attribute_value!(#types, #fields);)*
    }
}

fn deprecation(table: &Table, row: &Row) -> Option<TokenStream> {
    let mut note = format!("deprecated in table {}", table.versions[row.deprecated?].id.value);
    let others: Vec<_> =
        row.replaced_by.iter().map(|row| &*table.rows[*row].field_name.value).collect();
    if !others.is_empty() {
        note += &format!("; use {}", others.join(", "));
    }
    Some(quote!(#[deprecated(note = #note)]))
}
