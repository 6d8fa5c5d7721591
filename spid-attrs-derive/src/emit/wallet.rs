//! The wallet's credentials and claims.

use proc_macro2::TokenStream;
use quote::quote;

use super::{attribute, option, rows, tree};
use spid_attrs_table::model::{Credential, Leaf, Slot, Table, Wallet, WalletClaim};

pub fn emit(table: &Table) -> TokenStream {
    let Wallet {
        type_claim,
        format,
        undisclosed,
        passed_over,
        country_claim,
        countries,
        credentials,
        claims,
    } = &table.wallet;
    let (type_claim, country_claim) = (option(type_claim.as_ref()), option(country_claim.as_ref()));
    let positions = 0..credentials.len();
    let credentials = credentials.iter().map(|credential| {
        let Credential { id, also_ask, national, description, .. } = credential;
        let type_name = option(credential.type_name.as_ref());
        let other_types = option(credential.other_types.as_deref().map(rows::pattern));
        quote! {
            crate::table::CredentialRule {
                id: #id, type_name: #type_name, other_types: #other_types,
                also_ask: &[#(#also_ask),*], national: #national, description: #description,
            }
        }
    });
    let leaves: Vec<_> = claims.iter().map(leaf).collect();
    let nodes = tree::nodes(table, &Vec::from_iter(&leaves), 0, &|_| quote!(WalletValue));
    let claims = claims.iter().map(|claim| {
        let WalletClaim { path, asked_of, by_item, always, national, starts, strip, .. } = claim;
        let attribute = attribute(table, claim.row);
        let append = option(claim.append.as_ref());
        let codes = claim.codes.iter().map(|(sent, value)| {
            let value = option(value.as_ref());
            quote!((#sent, #value))
        });
        quote! {
            crate::table::WalletClaim {
                path: #path, attribute: #attribute,
                asked_of: &[#(crate::table::Credential(#asked_of)),*],
                by_item: &[#(crate::table::Credential(#by_item)),*], append: #append,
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
            country_claim: #country_claim,
            countries: &[#(#countries),*],
            credentials: &[#(#credentials),*],
            claims: &[#(#claims),*],
            nodes: #nodes,
        };

        impl crate::table::Credential {
            /// All of them. The first is the one to ask for by default.
            pub const ALL: &'static [Self] = &[#(Self(#positions)),*];
        }
    }
}

fn leaf(claim: &WalletClaim) -> Leaf<'_> {
    let slot = Slot { row: claim.row, part: None };
    Leaf { path: claim.path.value.split('.').collect(), slot, at: claim.path.at }
}
