//! One type for each attribute. The library's `value_traits!` adds what they all share.
//!
//! Paths are written in full, because a row may be called `option` or `result`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::{docs, ident, slot};
use spid_attrs_table::model::{Kind, Part, Row, Rule, Slot, Table, Text};

pub fn emit(table: &Table) -> TokenStream {
    let mut items = Vec::new();
    for (index, row) in table.rows.iter().enumerate() {
        let mut declare = |name: &Text, part: Option<usize>, definition: TokenStream| {
            let (name, at) = (ident(name), slot(table, &Slot { row: index, part }));
            items.push(quote!(#definition value_traits!(#name, #at); lenient_parser!(#name);));
        };
        let (name, doc) = (ident(&row.type_name), docs::row(table, row));
        let definition = match &row.rule.kind {
            _ if row.multiple => {
                let types = inner_types(&row.rule, row.item_type().as_ref());
                quote!(list_type!(#name, #doc, #types);)
            }
            Kind::Text | Kind::Faulty => text(&name, &doc, &row.rule),
            Kind::Date => quote!(date_type!(#name, #doc);),
            Kind::Boolean => quote!(boolean_type!(#name, #doc);),
            Kind::Choice(_) => choice(&name, &doc, &row.rule),
            Kind::Record(parts) => record(&name, &doc, parts),
        };
        declare(&row.type_name, None, definition);
        if let Some(item) = row.item_type() {
            let doc = format!("An item of [`{}`].", row.type_name.value);
            declare(&item, Some(0), choice(&ident(&item), &doc, &row.rule));
        }
        for (position, part) in row.rule.parts().iter().enumerate() {
            if matches!(part.rule.kind, Kind::Choice(_)) {
                let definition = choice(&ident(&part.type_name), &part_doc(row, part), &part.rule);
                declare(&part.type_name, Some(position), definition);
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
            let types = inner_types(&part.rule, Some(&part.type_name));
            quote!(#method: #types, #doc)
        })
        .collect();
    quote!(record_type!(#name, #doc, #(#parts;)*);)
}

/// How a record's part or a list's item is stored, and how callers give and get it.
fn inner_types(rule: &Rule, choice: Option<&Text>) -> TokenStream {
    let cloned = match (&rule.kind, choice) {
        (Kind::Date, _) => quote!(crate::Date),
        (Kind::Boolean, _) => quote!(bool),
        (Kind::Choice(_), Some(name)) => ident(name).into_token_stream(),
        _ => return quote!(::std::boxed::Box<str> => &str, ::core::ops::Deref::deref),
    };
    quote!(#cloned => #cloned, ::core::clone::Clone::clone)
}
