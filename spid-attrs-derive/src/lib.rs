//! The macros behind `spid-attrs`. Depend on that crate, which re-exports what you need.

mod emit;
mod from_attributes;
mod source;
#[cfg(test)]
mod tests;

use proc_macro2::TokenStream;
use quote::quote;

use crate::source::Source;
use spid_attrs_table::compile;

/// Expands the attribute table. Only `spid-attrs` itself can call it.
#[doc(hidden)]
#[proc_macro]
pub fn table(_input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let expansion = expand().unwrap_or_else(|errors| {
        // A stand-in lets the rest of the library compile, so only the real faults show.
        let stand_in =
            compile(include_str!("stand_in.toml"), "", "").ok().map(|table| emit::table(&table));
        let origin = source::origin("", quote!(&[]));
        // As one error, since the compiler adds several lines about the macro to each.
        let errors = format!("the table has to be corrected\n{}", errors.join("\n"));
        quote!(::core::compile_error!(#errors); #stand_in #origin)
    });
    let tracking = source::tracking();
    quote!(#tracking #expansion).into()
}

fn expand() -> Result<TokenStream, Vec<String>> {
    let (source, built_in) = Source::load().map_err(|error| vec![error])?;
    let table = compile(&source.text, &source.path, &built_in.text)?;
    let (items, origin) = (emit::table(&table), source.describe(&built_in, &table));
    Ok(quote!(#items #origin))
}

/// Derives `FromAttributes` for a struct whose fields are attribute types, each perhaps in an
/// `Option`. The trait of the same name has an example.
#[proc_macro_derive(FromAttributes)]
pub fn derive_from_attributes(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    syn::parse(input)
        .and_then(|input| from_attributes::expand(&input))
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}
