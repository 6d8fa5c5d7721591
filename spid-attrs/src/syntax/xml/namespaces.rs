//! The namespaces that matter here, and the prefixes in scope.

use std::cmp::Ordering;
use std::collections::BTreeMap;

pub(crate) const ASSERTION: &str = "urn:oasis:names:tc:SAML:2.0:assertion";
pub(crate) const PROTOCOL: &str = "urn:oasis:names:tc:SAML:2.0:protocol";
pub(crate) const METADATA: &str = "urn:oasis:names:tc:SAML:2.0:metadata";
pub(super) const XML: &str = "http://www.w3.org/XML/1998/namespace";
pub(crate) const XS: &str = "http://www.w3.org/2001/XMLSchema";
pub(crate) const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Namespace {
    Assertion,
    Protocol,
    Metadata,
    Xs,
    Xsi,
    /// Any namespace of SAML 1.0 or 1.1.
    Saml1,
    Other,
    /// The prefix is not declared or, for no prefix, there is no default.
    Unbound,
}

impl Namespace {
    pub fn of(uri: &str) -> Self {
        match uri {
            ASSERTION => Self::Assertion,
            PROTOCOL => Self::Protocol,
            METADATA => Self::Metadata,
            XS => Self::Xs,
            XSI => Self::Xsi,
            "" => Self::Unbound,
            _ if uri.starts_with("urn:oasis:names:tc:SAML:1.") => Self::Saml1,
            _ => Self::Other,
        }
    }
}

/// A map and an undo log, where quick-xml's own resolver searches a list: that would be quadratic
/// in a document with thousands of declarations.
#[derive(Default)]
pub(super) struct Prefixes<'a> {
    bound: BTreeMap<Prefix<'a>, Namespace>,
    /// Each declaration's depth, and the binding that it hid.
    hidden: Vec<(usize, &'a str, Namespace)>,
}

impl<'a> Prefixes<'a> {
    pub fn declare(&mut self, depth: usize, prefix: &'a str, namespace: Namespace) {
        let before = self.resolve(prefix);
        if before != namespace {
            self.bound.insert(Prefix(prefix), namespace);
            self.hidden.push((depth, prefix, before));
        }
    }

    /// Ends the declarations of the element at this depth.
    pub fn leave(&mut self, depth: usize) {
        while let Some((_, prefix, before)) = self.hidden.pop_if(|(at, ..)| *at == depth) {
            self.bound.insert(Prefix(prefix), before);
        }
    }

    pub fn resolve(&self, prefix: &str) -> Namespace {
        let undeclared = || if prefix == "xml" { Namespace::Other } else { Namespace::Unbound };
        self.bound.get(&Prefix(prefix)).copied().unwrap_or_else(undeclared)
    }
}

#[derive(PartialEq, Eq)]
struct Prefix<'a>(&'a str);

/// Compares byte by byte. Prefixes are so short that this is faster than the `memcmp` of `str`.
impl Ord for Prefix<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.len().cmp(&other.0.len()).then_with(|| self.0.bytes().cmp(other.0.bytes()))
    }
}

impl PartialOrd for Prefix<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A name's prefix, which may be empty, and its local part.
pub(crate) fn split(name: &str) -> (&str, &str) {
    match name.bytes().position(|byte| byte == b':') {
        Some(colon) => (&name[..colon], &name[colon + 1..]),
        None => ("", name),
    }
}
