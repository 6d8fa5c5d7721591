//! The wallet's credentials and claims.

use proc_macro2::TokenStream;
use quote::quote;

use super::{attribute, option, rows};
use crate::model::{Credential, Table, Wallet, WalletClaim};

pub fn emit(table: &Table) -> TokenStream {
    let Wallet { type_claim, format, undisclosed, passed_over, credentials, claims } =
        &table.wallet;
    let type_claim = option(type_claim.as_ref());
    let positions = 0..credentials.len();
    let credentials = credentials.iter().map(|credential| {
        let Credential { id, national, description, .. } = credential;
        let type_name = option(credential.type_name.as_ref());
        let other_types = option(credential.other_types.as_deref().map(rows::pattern));
        quote! {
            crate::table::CredentialRule {
                id: #id, type_name: #type_name, other_types: #other_types,
                national: #national, description: #description,
            }
        }
    });
    let claims = claims.iter().map(|claim| {
        let WalletClaim { path, asked_of, always, national, starts, strip, .. } = claim;
        let attribute = attribute(table, claim.row);
        let codes = claim.codes.iter().map(|(sent, value)| {
            let value = option(value.as_ref());
            quote!((#sent, #value))
        });
        quote! {
            crate::table::WalletClaim {
                path: #path, attribute: #attribute,
                asked_of: &[#(crate::table::Credential(#asked_of)),*],
                always: #always, national: #national, starts: #starts, strip: #strip,
                codes: &[#(#codes),*],
            }
        }
    });
    quote! {
        pub(crate) static WALLET: crate::table::Wallet = crate::table::Wallet {
            type_claim: #type_claim,
            format: #format,
            undisclosed: &[#(#undisclosed),*],
            passed_over: &[#(#passed_over),*],
            credentials: &[#(#credentials),*],
            claims: &[#(#claims),*],
        };

        impl crate::table::Credential {
            /// All of them. The first is the one to ask for by default.
            pub const ALL: &'static [Self] = &[#(Self(#positions)),*];
        }
    }
}
