//! The namespaces that matter here, and the prefixes in scope.

use std::collections::BTreeMap;

pub(super) const ASSERTION: &str = "urn:oasis:names:tc:SAML:2.0:assertion";
pub(super) const PROTOCOL: &str = "urn:oasis:names:tc:SAML:2.0:protocol";
pub(super) const METADATA: &str = "urn:oasis:names:tc:SAML:2.0:metadata";
pub(super) const XS: &str = "http://www.w3.org/2001/XMLSchema";
pub(super) const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Namespace {
    Assertion,
    Protocol,
    Metadata,
    Xs,
    Xsi,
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
            _ => Self::Other,
        }
    }
}

/// A map and an undo log, where quick-xml's own resolver searches a list: that would be quadratic
/// in a document with thousands of declarations.
#[derive(Default)]
pub(super) struct Prefixes<'a> {
    /// Keyed by length first, which settles most comparisons.
    bound: BTreeMap<(usize, &'a str), Namespace>,
    /// Each declaration's depth, and the binding that it hid.
    hidden: Vec<(usize, &'a str, Namespace)>,
}

impl<'a> Prefixes<'a> {
    pub fn declare(&mut self, depth: usize, prefix: &'a str, namespace: Namespace) {
        let before: Namespace = self.resolve(prefix);
        if before != namespace {
            self.bound.insert((prefix.len(), prefix), namespace);
            self.hidden.push((depth, prefix, before));
        }
    }

    /// Ends the declarations of the element at this depth.
    pub fn leave(&mut self, depth: usize) {
        while let Some((_, prefix, before)) = self.hidden.pop_if(|(at, ..)| *at == depth) {
            self.bound.insert((prefix.len(), prefix), before);
        }
    }

    pub fn resolve(&self, prefix: &str) -> Namespace {
        self.bound.get(&(prefix.len(), prefix)).copied().unwrap_or(Namespace::Unbound)
    }
}

/// A name's prefix, which may be empty, and its local part.
pub(super) fn split(name: &str) -> (&str, &str) {
    match name.bytes().position(|byte| byte == b':') {
        Some(colon) => (&name[..colon], &name[colon + 1..]),
        None => ("", name),
    }
}
