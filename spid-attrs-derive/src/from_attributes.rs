//! `#[derive(FromAttributes)]`. The compiler, not this macro, works out which attribute a field's
//! type stands for, so type aliases work and the derive never reads the table.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Field, Fields};

pub fn expand(input: &DeriveInput) -> syn::Result<TokenStream> {
    let name = &input.ident;
    let fields = fields(input)?;
    let members: Vec<_> = fields.members().collect();
    let as_field = |field: &Field| {
        let ty = &field.ty;
        quote_spanned!(ty.span()=> <#ty as ::spid_attrs::__private::Field>)
    };
    let types: Vec<_> = fields.iter().map(as_field).collect();
    let no_repeats: Vec<_> = fields
        .iter()
        .enumerate()
        .skip(1)
        .map(|(index, field)| {
            quote_spanned! {field.ty.span()=>
                const _: () = ::core::assert!(
                    !::spid_attrs::__private::repeats(FIELDS, #index),
                    "an earlier field already holds this attribute",
                );
            }
        })
        .collect();

    Ok(quote! {
        const _: () = {
            const FIELDS: &[(::spid_attrs::Attribute, bool)] = &[#(#types::ASKS),*];
            #(#no_repeats)*

            #[allow(dead_code)]
            impl #name {
                /// What to ask for: every field's attribute, and which of them are required.
                pub const REQUEST: ::spid_attrs::Request = ::spid_attrs::__private::request(FIELDS);
                /// The attributes of all the fields.
                pub const REQUESTED: ::spid_attrs::AttributeSet = Self::REQUEST.requested();
                /// The attributes of the fields that are not an `Option`.
                pub const REQUIRED: ::spid_attrs::AttributeSet = Self::REQUEST.required();
            }

            impl ::spid_attrs::FromAttributes for #name {
                const REQUEST: ::spid_attrs::Request = Self::REQUEST;

                fn from_attributes(
                    mut attributes: ::spid_attrs::Attributes,
                ) -> ::core::result::Result<Self, ::spid_attrs::MissingAttributes> {
                    let missing =
                        ::spid_attrs::__private::missing(FIELDS, &[#(#types::STRICT),*], &attributes);
                    ::core::result::Result::Ok(Self {
                        #(#members: #types::take(&mut attributes).ok_or(missing)?,)*
                    })
                }
            }

            impl ::core::convert::TryFrom<::spid_attrs::Attributes> for #name {
                type Error = ::spid_attrs::MissingAttributes;

                fn try_from(
                    attributes: ::spid_attrs::Attributes,
                ) -> ::core::result::Result<Self, Self::Error> {
                    <Self as ::spid_attrs::FromAttributes>::from_attributes(attributes)
                }
            }
        };
    })
}

fn fields(input: &DeriveInput) -> syn::Result<&Fields> {
    if !input.generics.params.is_empty() {
        let message = "FromAttributes needs concrete field types: remove the generics";
        return Err(Error::new_spanned(&input.generics, message));
    }
    match &input.data {
        Data::Struct(data) if !data.fields.is_empty() => Ok(&data.fields),
        _ => Err(Error::new_spanned(
            &input.ident,
            "FromAttributes needs a struct with a field for each attribute",
        )),
    }
}
