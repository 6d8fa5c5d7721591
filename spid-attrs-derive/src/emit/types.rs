//! One type for each attribute. The library's `value_traits!` adds what they all share.
//!
//! Paths are written in full, because a row may be called `option` or `result`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{docs, ident, slot};
use crate::model::{Kind, Part, Row, Rule, Slot, Table};

pub fn emit(table: &Table) -> TokenStream {
    let mut items = Vec::new();
    let mut declare = |name: Ident, doc: String, rule: &Rule, at: Slot| {
        let definition = match &rule.kind {
            Kind::Text | Kind::Faulty => text(&name, &doc, rule),
            Kind::Date => quote!(date_type!(#name, #doc);),
            Kind::Choice(_) => choice(&name, &doc, rule),
            Kind::Record(parts) => record(&name, &doc, parts),
        };
        let at = slot(table, &at);
        items.push(quote!(#definition value_traits!(#name, #at);));
    };
    for (index, row) in table.rows.iter().enumerate() {
        let whole = Slot { row: index, part: None };
        declare(ident(&row.type_name), docs::row(table, row), &row.rule, whole);
        for (position, part) in row.rule.parts().iter().enumerate() {
            if matches!(part.rule.kind, Kind::Choice(_)) {
                let at = Slot { row: index, part: Some(position) };
                declare(ident(&part.type_name), part_doc(row, part), &part.rule, at);
            }
        }
    }
    quote! {
        /// One type for each attribute. The crate's root re-exports them all.
        pub mod types {
            #(#items)*
        }
    }
}

fn part_doc(row: &Row, part: &Part) -> String {
    format!("The part {} of [`{}`].", part.method_name, row.type_name.value)
}

fn text(name: &Ident, doc: &str, rule: &Rule) -> TokenStream {
    let prefix = &rule.prefix;
    let without_prefix = (!prefix.is_empty()).then(|| quote!(prefix_method!(#name, #prefix);));
    let decode = rule
        .checksum
        .as_ref()
        .filter(|checksum| checksum.value == "codice-fiscale")
        .map(|_| quote!(decode_method!(#name);));
    quote!(text_type!(#name, #doc); #without_prefix #decode)
}

fn choice(name: &Ident, doc: &str, rule: &Rule) -> TokenStream {
    let variants: Vec<_> = rule
        .choices()
        .iter()
        .map(|choice| {
            let (variant, value) = (ident(&choice.variant), &choice.value.value);
            let doc = format!("Written as {}.", docs::escape(value));
            quote!(#variant = #value, #doc)
        })
        .collect();
    // Only an enum with no room for an unlisted value can be `Copy`.
    let mode = if rule.tolerate.is_some() { quote!(else Unlisted) } else { quote!(impl Copy) };
    quote!(choice_type!(#name, #doc, [#(#variants;)*] #mode);)
}

fn record(name: &Ident, doc: &str, parts: &[Part]) -> TokenStream {
    let parts: Vec<_> = parts
        .iter()
        .map(|part| {
            let method = ident(&part.method_name);
            let doc = format!("This part is {}.", docs::escape(&part.rule.expected));
            // How the part is stored, and how callers give and get it.
            let types = match part.rule.kind {
                Kind::Date => quote!(crate::Date => crate::Date, ::core::clone::Clone::clone),
                Kind::Choice(_) => {
                    let choice = ident(&part.type_name);
                    quote!(#choice => #choice, ::core::clone::Clone::clone)
                }
                _ => quote!(::std::boxed::Box<str> => &str, ::core::ops::Deref::deref),
            };
            quote!(#method: #types, #doc)
        })
        .collect();
    quote!(record_type!(#name, #doc, #(#parts;)*);)
}
