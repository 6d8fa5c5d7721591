//! One login, read with the names that its policy accepts from its source.

use std::cell::OnceCell;

use super::Source;
use super::policy::Rules;
use super::second_look::SecondLook;
use crate::form::{json, saml};
use crate::reading::{Collector, Selection};
use crate::syntax::TooDeep;
use crate::syntax::json::Json;
use crate::{AttributeSet, Form, ReadError, Reading};

/// What a login came as.
#[derive(Clone, Copy)]
pub(super) enum Body<'a> {
    Xml(&'a str),
    Object(Json<'a>),
}

pub(super) struct Attempt<'a> {
    pub rules: &'a Rules,
    pub source: Source,
    pub reading: Reading,
    /// The attributes that came in a shape that hides their text, such as an object.
    pub misshapen: AttributeSet,
    /// The attributes that were read under all their names, as a reader would read them.
    pub read_in_full: AttributeSet,
    /// False if a second look would find no attribute under another name.
    pub has_other_names: bool,
    pub body: Body<'a>,
    second_look: OnceCell<Option<Box<SecondLook<'a>>>>,
}

impl<'a> Attempt<'a> {
    #[inline]
    pub fn read(
        rules: &'a Rules,
        source: Source,
        body: Body<'a>,
        acr: Option<&str>,
    ) -> Result<Self, ReadError> {
        // A SAML library's map may have been filled from headers, where a client can set an alias.
        let takes_aliases = source.form() != Form::Saml || matches!(body, Body::Xml(_));
        let selection = Selection {
            mapping: &rules.mapping,
            asked: rules.asked,
            exact: rules.unmapped,
            alias: if takes_aliases { rules.unmapped } else { AttributeSet::EMPTY },
            beside_mapped: AttributeSet::EMPTY,
        };
        let mut collector = Collector::new(source.form(), selection);
        acr.inspect(|acr| collector.level.add_given(acr));
        let reading = match body {
            Body::Object(object) if source.has_variables() => {
                rules.variables.read(source, object, &mut collector)?
            }
            _ => body.read_into(&mut collector)?,
        };
        let Collector { misshapen, has_other_names, .. } = collector;
        let (read_in_full, second_look) = (selection.alias, OnceCell::new());
        Ok(Self {
            rules,
            source,
            reading,
            misshapen,
            read_in_full,
            has_other_names,
            body,
            second_look,
        })
    }

    /// Reads the login again on first use, so an ordinary good login should not call this.
    pub fn second_look(&self) -> Option<&SecondLook<'a>> {
        let take = || SecondLook::take(self.rules, self.source, self.body).map(Box::new);
        self.second_look.get_or_init(take).as_deref()
    }
}

impl Body<'_> {
    /// The depth of a value never fails the whole login, since its name may not have been asked for.
    #[inline]
    pub fn read_into(self, collector: &mut Collector<'_>) -> Result<Reading, ReadError> {
        match self {
            Self::Xml(xml) => saml::read_into(xml, collector, TooDeep::Skip),
            Self::Object(object) => json::read_into(object, collector),
        }
    }
}
