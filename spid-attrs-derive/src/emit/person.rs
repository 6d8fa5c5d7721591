//! The parts that rows play, the kinds of identifier, and the test people.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{attribute, docs, ident, option, rows, set, variant};
use spid_attrs_table::model::{Identifier, Kind, Person, Row, Table, TestPerson};

pub fn emit(table: &Table) -> TokenStream {
    let Person { roles, lists, identifiers } = &table.person;
    let birth_date = roles.iter().find(|(role, _)| *role == "birth_date").and_then(|it| it.1);
    let birth_date = birth_date.map(|row| &table.rows[row]);
    let is_date = |row: &&Row| matches!(row.rule.kind, Kind::Date) && !row.multiple;
    let with_age = birth_date.filter(is_date).map(|row| ident(&row.type_name)).into_iter();
    let roles = roles.iter().map(|(role, row)| {
        let (role, row) = (format_ident!("{role}"), option(row.map(|row| attribute(table, row))));
        quote!(#role: #row)
    });
    let lists = lists.iter().map(|(role, rows)| {
        let (role, rows) = (format_ident!("{role}"), rows.iter().map(|row| attribute(table, *row)));
        quote!(#role: &[#(#rows),*])
    });
    let rules = identifiers.iter().map(|identifier| {
        let Identifier { kind, tolerated, verbatim, .. } = identifier;
        let (row, longest) = (attribute(table, identifier.row), option(identifier.longest));
        let regex = option(identifier.regex.as_deref().map(rows::pattern));
        let when = option(identifier.when.as_deref().map(rows::pattern));
        let placeholder = option(identifier.placeholder.as_deref().map(rows::pattern));
        let holder = variant(identifier.holder.unwrap_or("person"));
        quote! {
            crate::table::IdentifierRule {
                kind: #kind, holder: crate::table::Holder::#holder, attribute: #row, tolerated: #tolerated, regex: #regex,
                when: #when, placeholder: #placeholder, verbatim: #verbatim, longest: #longest,
            }
        }
    });
    let constants: Vec<_> =
        identifiers.iter().map(|identifier| ident(&identifier.constant)).collect();
    let docs = identifiers
        .iter()
        .map(|known| format!("{}. {}", known.kind, docs::escape(&known.description)));
    let of_persons = identifiers.iter().filter(|known| known.holder.is_none());
    let of_persons = of_persons.map(|identifier| ident(&identifier.constant));
    let positions = 0..identifiers.len();
    let test_people = test_people(table);
    quote! {
        #test_people
        #(age_method!(types::#with_age);)*
        pub(crate) static PERSON: crate::table::Person = crate::table::Person {
            #(#roles,)* #(#lists,)* identifiers: &[#(#rules),*],
        };
        impl crate::table::IdentifierKind {
            #(#[doc = #docs] pub const #constants: Self = Self(#positions);)*
            /// Every kind that a policy's `key` takes, strongest first.
            pub const ALL: &'static [Self] = &[#(Self::#of_persons),*];
        }
    }
}

fn test_people(table: &Table) -> TokenStream {
    let constant = |person: &TestPerson| {
        let TestPerson { name, description, omocodia, .. } = person;
        let (constant, doc) =
            (ident(&person.constant), format!("{name}. {}", docs::escape(description)));
        let holder =
            option(person.holder.map(variant).map(|holder| quote!(crate::table::Holder::#holder)));
        let (with, without) = (set(table, &person.rows), set(table, &person.without));
        let samples = person.samples.iter().map(|(row, templates)| {
            let row = attribute(table, *row);
            quote!((#row, &[#(#templates),*]))
        });
        quote! {
            #[doc = #doc]
            pub const #constant: Self = Self {
                name: #name, description: #description, holder: #holder, with: #with,
                without: #without, omocodia: #omocodia, samples: &[#(#samples),*],
            };
        }
    };
    let constants = table.test_people.iter().map(constant);
    let names = table.test_people.iter().map(|person| ident(&person.constant));
    quote! {
        #[cfg(feature = "sample")]
        impl crate::sample::TestPerson {
            #(#constants)*
            /// All of them, in the table's order.
            pub const ALL: &'static [Self] = &[#(Self::#names),*];
        }
    }
}
