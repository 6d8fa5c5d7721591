//! `Attributes` by row, for code that does not name the fields.

use std::fmt;

use crate::{Attribute, AttributeSet, Attributes, InvalidValue};

impl Attributes {
    /// Sets an attribute from text that conforms to the table. A list takes a JSON array, or one item.
    pub fn set(&mut self, attribute: Attribute, text: &str) -> Result<(), InvalidValue> {
        let text =
            attribute.row().rule.conform(text).map_err(|why| InvalidValue::new(attribute, why))?;
        self.put(attribute, Some(&text));
        Ok(())
    }

    /// The attributes that have a value, with its text, in the table's order.
    pub fn iter(&self) -> impl Iterator<Item = (Attribute, &str)> {
        Attribute::ALL.iter().filter_map(|attribute| Some((*attribute, self.get(*attribute)?)))
    }

    /// The attributes that have a value.
    pub fn present(&self) -> AttributeSet {
        self.iter().map(|(attribute, _)| attribute).collect()
    }

    /// Drops every value outside the set, so that nothing more is released.
    #[must_use]
    pub fn only(mut self, kept: AttributeSet) -> Self {
        for attribute in AttributeSet::ALL - kept {
            self.put(attribute, None);
        }
        self
    }
}

/// Names the attributes that have a value, and shows none.
impl fmt::Debug for Attributes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Attributes").field(&self.present()).finish()
    }
}
