//! Versions, scopes, named sets, levels and cross-checks.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{attribute, docs, ident, option, set, slot, version};
use spid_attrs_table::model::{CrossCheck, Group, Level, Table, Version};

pub fn emit(table: &Table) -> TokenStream {
    let versions = versions(&table.versions);
    let scopes = groups(table, &table.scopes, true);
    let sets = groups(table, &table.sets, false);
    let checks: Vec<_> = table.cross_checks.iter().map(|check| cross_check(table, check)).collect();
    let level = level(&table.level);
    quote! {
        #versions
        #level
        impl crate::Scope { #scopes }
        impl crate::NamedSet { #sets }
        pub(crate) static CROSS_CHECKS: &[crate::reading::CrossCheck] = &[#(#checks),*];
    }
}

fn versions(versions: &[Version]) -> TokenStream {
    let ids: Vec<_> = versions.iter().map(|version| version.id.value.as_str()).collect();
    let summaries: Vec<_> = versions.iter().map(|version| version.summary.as_str()).collect();
    let names: Vec<_> = ids.iter().map(|id| format_ident!("V{}", id.replace('.', "_"))).collect();
    let docs: Vec<_> = versions
        .iter()
        .map(|version| format!("Version {}. {}", version.id.value, docs::escape(&version.summary)))
        .collect();
    let values: Vec<_> = (0..versions.len()).map(version).collect();
    let latest = names.last();
    quote! {
        pub(crate) static VERSIONS: &[(&str, &str)] = &[#((#ids, #summaries)),*];
        impl crate::Version {
            #(#[doc = #docs] pub const #names: Self = #values;)*
            /// Every version, oldest first.
            pub const ALL: &'static [Self] = &[#(Self::#names),*];
            /// The newest version.
            pub const LATEST: Self = Self::#latest;
        }
    }
}

fn level(level: &Level) -> TokenStream {
    let saml = level.saml.split('/').filter(|element| !element.is_empty());
    let (oidc, variable) = (option(level.oidc.as_ref()), option(level.variable.as_ref()));
    let values = level.values.iter().map(|(number, acr)| quote!((#number, #acr)));
    quote! {
        pub(crate) static LEVEL: crate::table::Level = crate::table::Level {
            saml: &[#(#saml),*], oidc: #oidc, variable: #variable, values: &[#(#values),*],
        };
    }
}

fn groups(table: &Table, groups: &[Group], versioned: bool) -> TokenStream {
    let names: Vec<_> = groups.iter().map(|group| ident(&group.constant)).collect();
    let constant = |(group, constant): (&Group, &Ident)| {
        let Group { name, description, .. } = group;
        let doc = format!("{name}. {}", docs::escape(description));
        let attributes = set(table, &group.rows);
        let (since, service) = (version(group.since), group.service.as_ref());
        let service = option(service.map(|(index, name)| quote!((#index, #name))));
        let (also, exhaustive) = (set(table, &group.also), group.exhaustive);
        let last = match versioned {
            true => quote!(since: #since),
            false => quote!(service: #service, also: #also, exhaustive: #exhaustive),
        };
        quote! {
            #[doc = #doc]
            pub const #constant: Self =
                Self { name: #name, description: #description, attributes: #attributes, #last };
        }
    };
    let constants: Vec<_> = groups.iter().zip(&names).map(constant).collect();
    quote! {
        #(#constants)*
        /// All of them, in the table's order.
        pub const ALL: &'static [Self] = &[#(Self::#names),*];
    }
}

fn cross_check(table: &Table, check: &CrossCheck) -> TokenStream {
    match check {
        CrossCheck::CodiceFiscale { attribute: subject, roles, female, male } => {
            let subject = attribute(table, *subject);
            let (names, rows): (Vec<Ident>, Vec<TokenStream>) = roles
                .iter()
                .map(|(role, row)| (format_ident!("{role}"), row.map(|row| attribute(table, row))))
                .map(|(name, row)| (name, option(row)))
                .unzip();
            quote! {
                crate::reading::CrossCheck::CodiceFiscale(crate::reading::Roles {
                    attribute: #subject, #(#names: #rows,)* female: #female, male: #male,
                })
            }
        }
        CrossCheck::DateOrder { earlier, later } => {
            let (earlier, later) = (slot(table, earlier), slot(table, later));
            quote!(crate::reading::CrossCheck::DateOrder { earlier: #earlier, later: #later })
        }
    }
}
