//! The services in a service provider's metadata, with those tests of AgID's validator that concern them.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::reading::within_limit;
use crate::reading::{drop_later_deprecations, not_in_version};
use crate::syntax::xml::namespaces::Namespace;
use crate::syntax::xml::{Cursor, Element};
use crate::table::{names, suggestion};
use crate::vocabulary::{Printable, Words};
use crate::{
    Attribute, AttributeSet, Code, Finding, Form, MAX_METADATA_BYTES, NamedSet, ReadError, Request,
    Version,
};

const ENTITIES: &str = "EntitiesDescriptor";
const ENTITY: &str = "EntityDescriptor";
const PROVIDER: &str = "SPSSODescriptor";
const SERVICE: &str = "AttributeConsumingService";

/// What a service provider's metadata asks for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Metadata {
    services: Vec<Service>,
    findings: Vec<Finding>,
}

/// One AttributeConsumingService.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Service {
    entity_id: Option<Arc<str>>,
    index: Option<u16>,
    name: Option<String>,
    is_default: Option<bool>,
    request: Request,
    findings: Vec<Finding>,
}

impl Metadata {
    /// Every service, in the document's order.
    pub fn services(&self) -> &[Service] {
        &self.services
    }

    /// The service with this index or, without one, the default: the first that is marked as
    /// such, else the first that is not marked otherwise, else the first.
    ///
    /// It is `None` if several have the index, or if the services belong to several entities: then
    /// choose among [`services`](Self::services).
    pub fn service(&self, index: Option<u16>) -> Option<&Service> {
        let first = self.services.first()?;
        if self.services.iter().any(|service| service.entity_id != first.entity_id) {
            return None;
        }
        if index.is_none() {
            let marked = |mark| self.services.iter().find(|service| service.is_default == mark);
            return marked(Some(true)).or(marked(None)).or(Some(first));
        }
        let matching: Vec<_> =
            self.services.iter().filter(|service| service.index == index).collect();
        matching.first().copied().filter(|_| matching.len() == 1)
    }

    /// The findings on the document itself. Each service has its own.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Adds `not-in-version` for what that version lacks, and drops later deprecations.
    pub fn check_version(mut self, version: Version) -> Self {
        for service in &mut self.services {
            drop_later_deprecations(&mut service.findings, version);
            service.findings.extend(not_in_version(service.request.requested(), version));
        }
        self
    }

    pub(crate) fn prepend(&mut self, findings: &[Finding]) {
        self.findings.splice(..0, findings.iter().cloned());
    }
}

impl Service {
    /// Checks a service whose index belongs to a named set. `names` are its ServiceNames.
    fn compare_with_set(&mut self, set: NamedSet, names: &[String]) {
        let name = set.service_name().unwrap_or_default();
        if names.iter().all(|given| given != name) {
            let name = Printable::whole(name);
            let message = format!("for the set {set}, this index goes with the name \"{name}\"");
            self.fail(Code::Mismatch, message);
        }
        let surplus = self.request.requested() - set.attributes() - set.also;
        for row in surplus.iter().filter(|_| set.exhaustive) {
            let message = format!("this index is for the set {set}, which does not have it");
            self.findings.push(Finding::about(row, Code::Invalid, message));
        }
    }

    /// The entityID of the provider that it belongs to.
    pub fn entity_id(&self) -> Option<&str> {
        self.entity_id.as_deref()
    }

    /// Its index, if that is valid.
    pub fn index(&self) -> Option<u16> {
        self.index
    }

    /// Its first ServiceName that is not empty.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// What it asks for. An attribute is optional unless `isRequired` says otherwise, and a
    /// misspelt one is not asked for.
    pub fn request(&self) -> Request {
        self.request
    }

    /// The tests that it fails, and its deprecated attributes.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Adds a finding on the service itself, once.
    fn fail(&mut self, code: Code, message: impl Into<Words>) {
        let finding = Finding::whole(code, message);
        // Findings on the service are kept at the front. There are few, so this search stays short.
        let own = self.findings.iter().take_while(|known| known.name().is_none()).count();
        if !self.findings[..own].contains(&finding) {
            self.findings.insert(own, finding);
        }
    }
}

/// Reads an EntitiesDescriptor, an EntityDescriptor, an SPSSODescriptor, or one or more
/// AttributeConsumingService elements.
pub fn read_metadata(xml: &str) -> Result<Metadata, ReadError> {
    let mut reader = Reader {
        cursor: Cursor::new(within_limit(xml, MAX_METADATA_BYTES)?),
        metadata: Metadata::default(),
        entity_id: None,
        indexes: BTreeSet::new(),
        unknown_names: 0,
    };
    reader.document()?;
    let Reader { cursor, mut metadata, .. } = reader;
    metadata.findings.extend(cursor.finding());
    if metadata.services.is_empty()
        && !metadata.findings.iter().any(|finding| finding.code() == Code::Missing)
    {
        metadata.findings.push(Finding::whole(Code::Missing, format!("expected an {SERVICE}")));
    }
    Ok(metadata)
}

/// Whether the root is one that [`read_metadata`] takes.
pub(crate) fn is_metadata(xml: &str) -> bool {
    let mut cursor = Cursor::new(xml);
    cursor.root().is_ok_and(|root| is_root(&mut cursor, root))
}

fn is_root(cursor: &mut Cursor<'_>, root: Element<'_>) -> bool {
    [ENTITIES, ENTITY, PROVIDER, SERVICE]
        .iter()
        .any(|local| cursor.is(root, Namespace::Metadata, local))
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    metadata: Metadata,
    entity_id: Option<Arc<str>>,
    /// Those of the current SPSSODescriptor.
    indexes: BTreeSet<u16>,
    unknown_names: usize,
}

impl Reader<'_> {
    fn is(&mut self, element: Element<'_>, local: &str) -> bool {
        self.cursor.is(element, Namespace::Metadata, local)
    }

    /// An attribute of the type `xs:boolean`.
    fn flag(&self, name: &str, service: &mut Service) -> Option<bool> {
        match self.cursor.attribute(name)?.trim_ascii() {
            "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            _ => {
                service.fail(Code::Invalid, format!("expected {name} to be true, false, 1 or 0"));
                None
            }
        }
    }

    fn document(&mut self) -> Result<(), ReadError> {
        let root = self.cursor.root()?;
        if !is_root(&mut self.cursor, root) {
            return Err(self.cursor.wrong_root(root, "a service provider's metadata"));
        }
        self.element(root)?;
        while let Some(element) = self.cursor.child()? {
            if root.local() != SERVICE || !self.is(element, SERVICE) {
                return Err(self.cursor.malformed("there is a second root element"));
            }
            self.service()?;
        }
        Ok(())
    }

    /// Reads an element on the path to the services. The cursor limits the depth.
    fn element(&mut self, element: Element<'_>) -> Result<(), ReadError> {
        let below: &[&str] = match element.local() {
            SERVICE => return self.service(),
            PROVIDER => {
                self.indexes.clear();
                &[SERVICE]
            }
            ENTITY => {
                self.entity_id = self.cursor.attribute("entityID").map(|id| id.trim().into());
                &[PROVIDER]
            }
            _ => &[ENTITIES, ENTITY],
        };
        let before = self.metadata.services.len();
        while let Some(child) = self.cursor.child()? {
            let on_path = below.iter().any(|local| self.is(child, local));
            if on_path { self.element(child)? } else { self.cursor.skip()? }
        }
        if element.local() == PROVIDER && self.metadata.services.len() == before {
            let owner = self.entity_id.as_deref().unwrap_or("the provider");
            let message = format!("expected {} to have an {SERVICE}", Printable::short(owner));
            self.metadata.findings.push(Finding::whole(Code::Missing, message));
        }
        Ok(())
    }

    fn service(&mut self) -> Result<(), ReadError> {
        let mut service = Service {
            entity_id: self.entity_id.clone(),
            index: self.cursor.attribute("index").and_then(|index| index.trim().parse().ok()),
            ..Service::default()
        };
        match service.index {
            None => service.fail(Code::Invalid, "expected an index from 0 to 65535"),
            Some(index) if self.indexes.insert(index) => {}
            Some(_) => service.fail(Code::Conflict, "expected an index that no other service has"),
        }
        service.is_default = self.flag("isDefault", &mut service);
        let mut asks = false;
        let mut names = Vec::new();
        while let Some(element) = self.cursor.child()? {
            if self.is(element, "ServiceName") {
                if self.cursor.attribute("xml:lang").is_none() {
                    service.fail(Code::Missing, "expected each ServiceName to have an xml:lang");
                }
                names.push(self.cursor.text()?.0.trim().to_owned());
                continue;
            }
            if self.is(element, "RequestedAttribute") {
                asks = true;
                self.requested(&mut service);
            }
            self.cursor.skip()?;
        }
        if names.is_empty() || names.iter().any(String::is_empty) {
            service.fail(Code::Missing, "expected a ServiceName, and none that is empty");
        }
        if !asks {
            service.fail(Code::Missing, "expected a RequestedAttribute");
        }
        let is_prescribed = |set: &&NamedSet| set.index().is_some() && set.index() == service.index;
        if let Some(set) = NamedSet::ALL.iter().find(is_prescribed) {
            service.compare_with_set(*set, &names);
        }
        service.name = names.into_iter().find(|name| !name.is_empty());
        self.metadata.services.push(service);
        Ok(())
    }

    fn requested(&mut self, service: &mut Service) {
        let name = self.cursor.attribute("Name").unwrap_or_default();
        let is_required = self.flag("isRequired", service) == Some(true);
        let Some(attribute) = names::attribute(&name).filter(|row| row.row().in_saml) else {
            let message = suggestion::why_unknown(&name, Form::Saml, self.unknown_names);
            self.unknown_names += 1;
            return service.findings.push(Finding::about_name(&name, Code::Invalid, message));
        };
        service.findings.extend(remark(attribute, service.request.requested()));
        let required = if is_required { attribute.into() } else { AttributeSet::EMPTY };
        service.request = service.request.union(Request::new(required, attribute.into()));
    }
}

fn remark(attribute: Attribute, earlier: AttributeSet) -> Option<Finding> {
    if earlier.contains(attribute) {
        return Some(Finding::about(attribute, Code::Conflict, "expected it to be requested once"));
    }
    Finding::deprecation(attribute)
}
