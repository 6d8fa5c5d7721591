//! Each row's metadata and rule, and the compiled patterns that they point to.

use std::rc::Rc;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{attribute, option, set, variant, version};
use crate::model::{Choice, Kind, Part, Row, Rule, Table};
use crate::pattern::Pattern;

pub fn emit(table: &Table) -> TokenStream {
    let mut emitter: Emitter<'_> = Emitter { table, patterns: Vec::new() };
    let rows: Vec<TokenStream> = table.rows.iter().map(|row| emitter.row(row)).collect();
    let patterns: Vec<TokenStream> =
        emitter.patterns.iter().enumerate().map(|(index, one)| pattern(index, one)).collect();
    quote! {
        pub(crate) static ROWS: [crate::table::Row; Attribute::ALL.len()] = [#(#rows),*];
        #(#patterns)*
    }
}

struct Emitter<'a> {
    table: &'a Table,
    patterns: Vec<Rc<Pattern>>,
}

impl Emitter<'_> {
    fn row(&mut self, row: &Row) -> TokenStream {
        let Row { name, in_saml, xsi_type, mandatory, label_it, label_en, description, .. } = row;
        let Row { aliases, oidc_aliases, formerly, examples, counterexamples, .. } = row;
        let claim: TokenStream = option(row.claim.as_ref());
        let member: TokenStream = option(row.member.as_ref());
        let category: Ident = variant(&row.category);
        let since: TokenStream = version(row.since);
        let deprecated: TokenStream = option(row.deprecated.map(version));
        let replaced_by: TokenStream = set(self.table, &row.replaced_by);
        let sample_with: TokenStream =
            option(row.sample_with.map(|row| attribute(self.table, row)));
        let rule: TokenStream = self.rule(&row.rule);
        quote! {
            crate::table::Row {
                name: #name, in_saml: #in_saml, xsi_type: #xsi_type,
                claim: #claim, member: #member, mandatory: #mandatory,
                category: crate::Category::#category,
                since: #since, deprecated: #deprecated, replaced_by: #replaced_by,
                label_it: #label_it, label_en: #label_en, description: #description,
                aliases: &[#(#aliases),*], oidc_aliases: &[#(#oidc_aliases),*],
                formerly: &[#(#formerly),*],
                examples: &[#(#examples),*], counterexamples: &[#(#counterexamples),*],
                #[cfg(feature = "sample")]
                sample_with: #sample_with,
                rule: #rule,
            }
        }
    }

    fn rule(&mut self, rule: &Rule) -> TokenStream {
        let Rule { expected, prefix, prefix_aliases, number_digits, sample, .. } = rule;
        let kind: TokenStream = match &rule.kind {
            Kind::Text | Kind::Faulty => quote!(Text),
            Kind::Date => quote!(Date),
            Kind::Choice(choices) => {
                let choices: Vec<TokenStream> = choices.iter().map(choice).collect();
                quote!(Choice(&[#(#choices),*]))
            }
            Kind::Record(parts) => {
                let parts: Vec<TokenStream> = parts.iter().map(|part| self.part(part)).collect();
                quote!(Record(&[#(#parts),*]))
            }
        };
        let regex: TokenStream = self.reference(rule.regex.as_ref());
        let tolerate: TokenStream = self.reference(rule.tolerate.as_ref());
        let repairs: Vec<Ident> = rule.repairs.iter().map(|one| variant(&one.value)).collect();
        let checksum: Option<Ident> = rule.checksum.as_ref().map(|one| variant(&one.value));
        let checksum: TokenStream = option(checksum.map(|one| quote!(crate::rule::Checksum::#one)));
        quote! {
            crate::rule::Rule {
                kind: crate::rule::Kind::#kind, expected: #expected,
                regex: #regex, tolerate: #tolerate,
                prefix: #prefix, prefix_aliases: &[#(#prefix_aliases),*],
                repairs: &[#(crate::rule::Repair::#repairs),*],
                checksum: #checksum, number_digits: #number_digits,
                #[cfg(feature = "sample")]
                sample: &[#(#sample),*],
            }
        }
    }

    fn part(&mut self, part: &Part) -> TokenStream {
        let Part { name, spaces, .. } = part;
        let member: TokenStream = option(part.member.as_ref());
        let split_regex: TokenStream = self.reference(part.split_regex.as_ref());
        let rule: TokenStream = self.rule(&part.rule);
        quote! {
            crate::rule::Part {
                name: #name, member: #member, spaces: #spaces, split_regex: #split_regex, rule: #rule,
            }
        }
    }

    fn reference(&mut self, pattern: Option<&Rc<Pattern>>) -> TokenStream {
        option(pattern.map(|pattern| {
            let known: Option<usize> =
                self.patterns.iter().position(|one| Rc::ptr_eq(one, pattern));
            let name: Ident = pattern_name(known.unwrap_or_else(|| {
                self.patterns.push(Rc::clone(pattern));
                self.patterns.len() - 1
            }));
            quote!(&#name)
        }))
    }
}

fn choice(choice: &Choice) -> TokenStream {
    let value: &str = &choice.value.value;
    let oidc_rules: TokenStream = option(choice.oidc_rules.as_ref());
    quote!(crate::rule::Choice { value: #value, oidc_rules: #oidc_rules })
}

fn pattern_name(index: usize) -> Ident {
    format_ident!("PATTERN_{index}")
}

fn pattern(index: usize, pattern: &Pattern) -> TokenStream {
    let Pattern { source, portable, dfa } = pattern;
    let name: Ident = pattern_name(index);
    let columns: Literal = Literal::byte_string(&dfa.columns);
    let rows: Vec<Literal> = dfa.rows.iter().copied().map(Literal::u32_unsuffixed).collect();
    quote! {
        static #name: crate::rule::Pattern = crate::rule::Pattern {
            source: #source, portable: #portable, columns: #columns, rows: &[#(#rows),*],
        };
    }
}
