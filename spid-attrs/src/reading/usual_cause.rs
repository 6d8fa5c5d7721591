//! The usual reason why a login brings no attribute, for each way in which it can arrive.

pub(crate) const IN_XML: &str =
    "the usual cause is a missing or wrong AttributeConsumingServiceIndex in the AuthnRequest";
pub(crate) const IN_EMPTY_MAP: &str = "the map is empty; pysaml2 drops SPID's names unless an \
    attribute map has them, or allow_unknown_attributes is at the top level of its settings. \
    Otherwise check the AttributeConsumingServiceIndex in the AuthnRequest";
pub(crate) const IN_MAP: &str = "the usual cause is an attribute map that lacks SPID's names, or a \
    wrong AttributeConsumingServiceIndex in the AuthnRequest";
pub(crate) const IN_CLAIMS: &str = "check what the request asked for, with its scope and claims";
pub(crate) const IN_CREDENTIAL: &str =
    "check which claims the query asked for, and which the holder disclosed";
