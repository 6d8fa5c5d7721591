//! Each row's metadata and rule, and the compiled patterns that they point to.

use std::rc::Rc;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{attribute, option, set, variant, version};
use spid_attrs_table::model::{Choice, Kind, Part, Row, Rule, Table};
use spid_attrs_table::pattern::Pattern;

pub fn emit(table: &Table) -> TokenStream {
    let mut emitter = Emitter { table, patterns: Vec::new() };
    let rows: Vec<_> = table.rows.iter().map(|row| emitter.row(row)).collect();
    let names = (0..emitter.patterns.len()).map(pattern_name);
    let patterns = emitter.patterns.iter().map(|compiled| pattern(compiled));
    let absent = &table.absent;
    quote! {
        pub(crate) static ABSENT: &[&str] = &[#(#absent),*];
        pub(crate) static ROWS: [crate::table::Row; Attribute::ALL.len()] = [#(#rows),*];
        #(static #names: crate::rule::Pattern = #patterns;)*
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
        let claim = option(row.claim.as_ref());
        let member = option(row.member.as_ref());
        let Row { hints, field_name, source, .. } = row;
        let text_of = option(row.text_of.as_ref());
        let category = variant(row.category.unwrap_or("unclassified"));
        let since = version(row.since);
        let deprecated = option(row.deprecated.map(version));
        let replaced_by = set(self.table, &row.replaced_by);
        let sample_with = option(row.sample_with.map(|row| attribute(self.table, row)));
        let verifies = option(row.verifies.map(|row| attribute(self.table, row)));
        let was = row.was.iter().map(|was| {
            let (until, category) = (version(was.until), was.category.map(variant));
            let category = option(category.map(|name| quote!(crate::Category::#name)));
            let [name, claim, member] = [&was.saml, &was.claim, &was.member].map(|it| option(it.as_ref()));
            quote!(crate::table::Was { until: #until, category: #category, name: #name, claim: #claim, member: #member })
        });
        let mut rule = self.rule(&row.rule);
        if row.multiple {
            let expected = format!("a list, each item {}", row.rule.expected);
            rule = quote!(crate::rule::Rule::list(#expected, &#rule));
        }
        quote! {
            crate::table::Row {
                name: #name, field: #field_name, in_saml: #in_saml, xsi_type: #xsi_type,
                claim: #claim, member: #member, mandatory: #mandatory,
                category: crate::Category::#category, source: #source,
                since: #since, deprecated: #deprecated, replaced_by: #replaced_by,
                label_it: #label_it, label_en: #label_en, description: #description,
                aliases: &[#(#aliases),*], oidc_aliases: &[#(#oidc_aliases),*],
                formerly: &[#(#formerly),*], hints: &[#(#hints),*], text_of: #text_of,
                examples: &[#(#examples),*], counterexamples: &[#(#counterexamples),*],
                #[cfg(feature = "sample")]
                sample_with: #sample_with,
                verifies: #verifies, was: &[#(#was),*], rule: #rule,
            }
        }
    }

    fn rule(&mut self, rule: &Rule) -> TokenStream {
        let Rule { expected, prefix, prefix_aliases, number_digits, absent, sample, .. } = rule;
        let semicolon = variant(rule.semicolon);
        let kind = match &rule.kind {
            Kind::Text | Kind::Faulty => quote!(Text),
            Kind::Date => quote!(Date),
            Kind::Boolean => quote!(Boolean),
            Kind::Choice(choices) => {
                let choices: Vec<_> = choices.iter().map(choice).collect();
                quote!(Choice(&[#(#choices),*]))
            }
            Kind::Record(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.part(part)).collect();
                quote!(Record(&[#(#parts),*]))
            }
        };
        let regex = self.reference(rule.regex.as_ref());
        let tolerate = self.reference(rule.tolerate.as_ref());
        let (split_before, strip) = (self.reference(rule.split_before.as_ref()), &rule.strip);
        let repairs: Vec<_> = rule.repairs.iter().map(|repair| variant(&repair.value)).collect();
        let checksum = rule.checksum.as_ref().map(|name| variant(&name.value));
        let checksum = option(checksum.map(|name| quote!(crate::rule::Checksum::#name)));
        quote! {
            crate::rule::Rule {
                kind: crate::rule::Kind::#kind, expected: #expected,
                regex: #regex, tolerate: #tolerate,
                prefix: #prefix, prefix_aliases: &[#(#prefix_aliases),*],
                repairs: &[#(crate::rule::Repair::#repairs),*],
                checksum: #checksum, number_digits: #number_digits, absent: &[#(#absent),*],
                semicolon: crate::rule::Semicolon::#semicolon,
                split_before: #split_before, strip: #strip,
                #[cfg(feature = "sample")]
                sample: &[#(#sample),*],
            }
        }
    }

    fn part(&mut self, part: &Part) -> TokenStream {
        let Part { name, spaces, .. } = part;
        let member = option(part.member.as_ref());
        let split_regex = self.reference(part.split_regex.as_ref());
        let rule = self.rule(&part.rule);
        quote! {
            crate::rule::Part {
                name: #name, member: #member, spaces: #spaces, split_regex: #split_regex, rule: #rule,
            }
        }
    }

    fn reference(&mut self, pattern: Option<&Rc<Pattern>>) -> TokenStream {
        option(pattern.map(|pattern| {
            let known = self.patterns.iter().position(|known| Rc::ptr_eq(known, pattern));
            let name = pattern_name(known.unwrap_or_else(|| {
                self.patterns.push(Rc::clone(pattern));
                self.patterns.len() - 1
            }));
            quote!(&#name)
        }))
    }
}

fn choice(choice: &Choice) -> TokenStream {
    let value = &choice.value.value;
    let oidc_rules = option(choice.oidc_rules.as_ref());
    let since = option(choice.since);
    quote!(crate::rule::Choice { value: #value, oidc_rules: #oidc_rules, since: #since })
}

fn pattern_name(index: usize) -> Ident {
    format_ident!("PATTERN_{index}")
}

pub fn pattern(pattern: &Pattern) -> TokenStream {
    let Pattern { source, portable, dfa } = pattern;
    let columns = Literal::byte_string(&dfa.columns);
    let rows = dfa.rows.iter().copied().map(Literal::u32_unsuffixed);
    quote! {
        crate::rule::Pattern { source: #source, portable: #portable, columns: #columns, rows: &[#(#rows),*] }
    }
}
