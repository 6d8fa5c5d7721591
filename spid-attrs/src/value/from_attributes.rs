//! A user's struct as the one declaration of what a service needs.

use std::fmt;

use crate::{Attribute, AttributeSet, AttributeValue, Attributes, Conforming, Request};

/// A struct that says which attributes a service needs, and receives them.
///
/// Derive it. A field's type picks its attribute, and `Option` makes it optional.
/// [`Conforming`] demands that the value meets the table's rule. The derive also
/// gives the struct the constants `REQUEST`, `REQUESTED` and `REQUIRED`, and `TryFrom<Attributes>`.
///
/// ```
/// use spid_attrs::{Category, Email, FiscalNumber, FromAttributes};
///
/// #[derive(Debug, FromAttributes)]
/// struct Citizen {
///     code: FiscalNumber,
///     email: Option<Email>,
/// }
///
/// assert_eq!(Citizen::REQUESTED.category(), Category::Extra);
/// let error = Citizen::from_attributes(Default::default()).unwrap_err();
/// assert_eq!(error.to_string(), "required and missing: fiscalNumber");
/// ```
pub trait FromAttributes: Sized {
    /// What to ask for.
    const REQUEST: Request;

    /// Takes the struct's attributes, and drops the rest.
    fn from_attributes(attributes: Attributes) -> Result<Self, MissingAttributes>;
}

/// Required attributes that have no value, or none that conforms where that is demanded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MissingAttributes {
    absent: AttributeSet,
    unfit: AttributeSet,
}

impl MissingAttributes {
    /// Every one of them.
    pub fn attributes(self) -> AttributeSet {
        self.absent | self.unfit
    }

    /// Those that came, and do not conform.
    pub fn nonconforming(self) -> AttributeSet {
        self.unfit
    }
}

impl fmt::Display for MissingAttributes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds =
            [("required and missing", self.absent), ("required, and does not conform", self.unfit)];
        let said = kinds.iter().filter(|(_, rows)| !rows.is_empty());
        f.write_str(
            &Vec::from_iter(said.map(|(words, rows)| format!("{words}: {rows}"))).join("; "),
        )
    }
}

impl std::error::Error for MissingAttributes {}

/// A type that a derived struct's field may have.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the type of a SPID attribute",
    label = "expected a type from `spid_attrs::types`, or an `Option` of one"
)]
pub trait Field: Sized {
    /// The attribute, and whether it is required.
    const ASKS: (Attribute, bool);

    /// Whether the value must conform.
    const STRICT: bool = false;

    /// Moves the value out. `None` means that a required one is absent.
    fn take(attributes: &mut Attributes) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: AttributeValue> Field for T {
    const ASKS: (Attribute, bool) = (T::ATTRIBUTE, true);

    fn take(attributes: &mut Attributes) -> Option<Self> {
        T::field(attributes).take()
    }
}

#[diagnostic::do_not_recommend]
impl<T: AttributeValue> Field for Option<T> {
    const ASKS: (Attribute, bool) = (T::ATTRIBUTE, false);

    fn take(attributes: &mut Attributes) -> Option<Self> {
        Some(T::field(attributes).take())
    }
}

#[diagnostic::do_not_recommend]
impl<T: AttributeValue + AsRef<str>> Field for Conforming<T> {
    const ASKS: (Attribute, bool) = (T::ATTRIBUTE, true);
    const STRICT: bool = true;

    fn take(attributes: &mut Attributes) -> Option<Self> {
        Self::new(T::take(attributes)?).ok()
    }
}

#[diagnostic::do_not_recommend]
impl<T: AttributeValue + AsRef<str>> Field for Option<Conforming<T>> {
    const ASKS: (Attribute, bool) = (T::ATTRIBUTE, false);

    fn take(attributes: &mut Attributes) -> Option<Self> {
        Some(Conforming::take(attributes))
    }
}

/// The request that these fields make.
pub const fn request(mut fields: &[(Attribute, bool)]) -> Request {
    let (mut required, mut all) = (AttributeSet::EMPTY, AttributeSet::EMPTY);
    while let [(attribute, is_required), rest @ ..] = fields {
        all = all.with(*attribute);
        if *is_required {
            required = required.with(*attribute);
        }
        fields = rest;
    }
    Request::new(required, all)
}

/// Whether an earlier field has the attribute of the one at `index`.
pub const fn repeats(fields: &[(Attribute, bool)], index: usize) -> bool {
    match fields.split_at_checked(index) {
        Some((earlier, [(attribute, _), ..])) => request(earlier).requested().contains(*attribute),
        _ => false,
    }
}

/// The error to give if a required field turns out to be absent. `strict` has each field's `STRICT`.
pub fn missing(
    fields: &[(Attribute, bool)],
    strict: &[bool],
    attributes: &Attributes,
) -> MissingAttributes {
    let is_unfit = |row: &Attribute| {
        attributes.get(*row).is_some_and(|text| row.row().rule.conform(text).is_err())
    };
    let demanding =
        fields.iter().zip(strict).filter(|(_, strict)| **strict).map(|((row, _), _)| *row);
    MissingAttributes {
        absent: request(fields).required() - attributes.present(),
        unfit: demanding.filter(is_unfit).collect(),
    }
}
