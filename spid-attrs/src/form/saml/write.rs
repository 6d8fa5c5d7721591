//! Writes an AttributeStatement or an AttributeConsumingService.
//!
//! Names go in unescaped: the macro refuses any that XML would need to escape.

use std::fmt;

use quick_xml::escape::partial_escape;

use super::BASIC_FORMAT;
use crate::rule::is_forbidden;
use crate::syntax::xml::namespaces::{ASSERTION, METADATA, XS, XSI};
use crate::{Attribute, Attributes, Code, Finding, Form, Request, Version, WriteError};

/// Attributes as an AttributeStatement that declares its own namespaces.
///
/// `Display` gives one line, and `{:#}` indents.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Statement<'a>(&'a Attributes);

/// Writes every attribute that has a SAML name. It fails if there is none, since an empty
/// statement is not valid SAML.
pub fn write(attributes: &Attributes) -> Result<Statement<'_>, WriteError> {
    let writable = attributes.iter().any(|(attribute, _)| attribute.row().in_saml);
    writable.then_some(Statement(attributes)).ok_or(WriteError::Empty)
}

impl Statement<'_> {
    /// `not-mapped` for each attribute that is left out.
    pub fn findings(&self) -> Vec<Finding> {
        let left_out = self.0.present().filter(|attribute| !attribute.row().in_saml);
        let unmapped = |attribute: Attribute| {
            Finding::about(attribute, Code::NotMapped, "left out: it has no SAML name")
        };
        left_out.iter().map(unmapped).collect()
    }
}

impl fmt::Display for Statement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [top, outer, inner] = if f.alternate() { ["\n", "\n  ", "\n    "] } else { [""; 3] };
        // Joining pieces is faster than formatting them.
        let mut xml = String::with_capacity(4096);
        xml.extend([r#"<saml:AttributeStatement xmlns:saml=""#, ASSERTION]);
        xml.extend([r#"" xmlns:xs=""#, XS, r#"" xmlns:xsi=""#, XSI, r#"">"#]);
        for (attribute, text) in self.0.iter() {
            if let (Some(name), Some(xsi_type)) = (attribute.saml_name(), attribute.xsi_type()) {
                xml.extend([outer, r#"<saml:Attribute Name=""#, name]);
                xml.extend([r#"" NameFormat=""#, BASIC_FORMAT, r#"">"#]);
                let mut value = |text: &str| {
                    xml.extend([inner, r#"<saml:AttributeValue xsi:type=""#, xsi_type, r#"">"#]);
                    xml.extend([&partial_escape(text), "</saml:AttributeValue>"]);
                };
                match attribute.is_multiple() {
                    true => attribute.row().rule.items(text).iter().for_each(|item| value(item)),
                    false => value(text),
                }
                xml.extend([outer, "</saml:Attribute>"]);
            }
        }
        xml.extend([top, "</saml:AttributeStatement>"]);
        f.write_str(&xml)
    }
}

/// Writes the AttributeConsumingService for a service provider's metadata.
///
/// Members that only OIDC has are left out when the request has another member of their claim. So
/// are optional rows from outside AgID's table that have no SAML name.
pub fn write_service(request: Request, index: u16, name: &str) -> Result<String, WriteError> {
    write_service_for(request, index, name, Version::LATEST)
}

pub(crate) fn write_service_for(
    request: Request,
    index: u16,
    name: &str,
    version: Version,
) -> Result<String, WriteError> {
    let request = request.writable(Form::Saml);
    let attributes = request.requested().without_side_members();
    if attributes.is_empty() {
        return Err(WriteError::Empty);
    }
    if name.trim().is_empty() || name.contains(is_forbidden) {
        return Err(WriteError::ServiceName);
    }
    let mut lines = vec![
        format!(r#"<md:AttributeConsumingService xmlns:md="{METADATA}" index="{index}">"#),
        format!(r#"  <md:ServiceName xml:lang="it">{}</md:ServiceName>"#, partial_escape(name)),
    ];
    if let Some(attribute) = request.required().iter().find(|row| !row.row().in_saml) {
        return Err(WriteError::NoSamlName(attribute));
    }
    for attribute in attributes {
        let name = attribute.saml_name_in(version).ok_or(WriteError::NoSamlName(attribute))?;
        let required =
            if request.required().contains(attribute) { r#" isRequired="true""# } else { "" };
        lines.push(format!(
            r#"  <md:RequestedAttribute Name="{name}" NameFormat="{BASIC_FORMAT}"{required}/>"#
        ));
    }
    lines.push("</md:AttributeConsumingService>".to_owned());
    Ok(lines.join("\n"))
}
