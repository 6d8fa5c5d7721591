//! The templates that the table's expansion fills in.
//!
//! Paths are written in full, because a row may be called `option` or `result`.

#![allow(unused_macros, reason = "a table need not use every kind")]

macro_rules! text_type {
    ($name:ident, $doc:literal) => {
        #[doc = $doc]
        #[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(::compact_str::CompactString);

        impl $name {
            /// The value, as SAML writes it.
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl crate::value::FromText for $name {
            fn from_text(text: &str) -> ::core::option::Option<Self> {
                ::core::option::Option::Some(Self(text.into()))
            }
        }
    };
}

macro_rules! prefix_method {
    ($name:ident, $prefix:literal) => {
        impl $name {
            #[doc = concat!("The value without `", $prefix, "`.")]
            pub fn without_prefix(&self) -> &str {
                Self::SLOT.rule().body(&self.0)
            }
        }
    };
}

macro_rules! decode_method {
    ($name:ident) => {
        impl $name {
            /// What the code says of its holder. An 11-digit or malformed code says nothing.
            pub fn decode(&self) -> ::core::option::Option<crate::CodiceFiscale> {
                crate::CodiceFiscale::decode(Self::SLOT.rule().body(&self.0))
            }
        }
    };
}

macro_rules! date_type {
    ($name:ident, $doc:literal) => {
        #[doc = $doc]
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(crate::Date, [u8; 10]);

        impl $name {
            /// The date.
            pub fn date(&self) -> crate::Date {
                self.0
            }

            /// The date as `YYYY-MM-DD`.
            pub fn as_str(&self) -> &str {
                ::core::str::from_utf8(&self.1).unwrap_or_default()
            }
        }

        impl crate::value::FromText for $name {
            fn from_text(text: &str) -> ::core::option::Option<Self> {
                let date = crate::value::FromText::from_text(text)?;
                text.as_bytes().try_into().ok().map(|text| Self(date, text))
            }
        }

        impl ::core::convert::TryFrom<crate::Date> for $name {
            type Error = crate::InvalidValue;

            fn try_from(date: crate::Date) -> ::core::result::Result<Self, Self::Error> {
                date.to_string().parse()
            }
        }
    };
}

macro_rules! boolean_type {
    ($name:ident, $doc:literal) => {
        #[doc = $doc]
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(bool);

        impl $name {
            /// The value.
            pub fn get(&self) -> bool {
                self.0
            }

            /// `true` or `false`.
            pub fn as_str(&self) -> &str {
                if self.0 { "true" } else { "false" }
            }
        }

        impl crate::value::FromText for $name {
            fn from_text(text: &str) -> ::core::option::Option<Self> {
                text.parse().ok().map(Self)
            }
        }

        impl ::core::convert::From<bool> for $name {
            fn from(flag: bool) -> Self {
                Self(flag)
            }
        }

        impl ::core::convert::From<$name> for bool {
            fn from(value: $name) -> Self {
                value.0
            }
        }
    };
}

macro_rules! list_type {
    ($name:ident, $doc:literal, $stored:ty => $public:ty, $convert:path) => {
        #[doc = $doc]
        #[derive(Clone, PartialEq, Eq, Hash)]
        pub struct $name(::std::boxed::Box<str>, ::std::boxed::Box<[$stored]>);

        impl $name {
            /// Builds the list from one or more different items that each conform to the table.
            pub fn new(items: &[$public]) -> ::core::result::Result<Self, crate::InvalidValue> {
                let items: ::std::vec::Vec<_> = items.iter().map(|item| item.to_string()).collect();
                Self::SLOT.rule().array(&items).parse()
            }

            /// The items, in the order in which they came. There is at least one.
            pub fn iter(&self) -> impl ::core::iter::ExactSizeIterator<Item = $public> {
                self.1.iter().map($convert)
            }

            /// The list as a JSON array.
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl crate::value::FromText for $name {
            fn from_text(text: &str) -> ::core::option::Option<Self> {
                let items = Self::SLOT.rule().items(text);
                let items = items.iter().map(|item| crate::value::FromText::from_text(item));
                let items: ::core::option::Option<_> = items.collect();
                ::core::option::Option::Some(Self(text.into(), items?))
            }
        }
    };
}

macro_rules! choice_type {
    (
        $name:ident, $doc:literal, [$($variant:ident = $value:literal, $variant_doc:literal;)*]
        $(else $other:ident)? $(impl $copy:ident)?
    ) => {
        #[doc = $doc]
        #[derive(Clone, $($copy,)? PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = $variant_doc] $variant,)*
            $(
                /// A tolerated value that the table does not list.
                $other(crate::Unlisted<Self>),
            )?
        }

        impl $name {
            /// The value, as SAML writes it.
            pub fn as_str(&self) -> &str {
                match self {
                    $(Self::$variant => $value,)*
                    $(Self::$other(unlisted) => &unlisted.0,)?
                }
            }
        }

        impl crate::value::FromText for $name {
            fn from_text(text: &str) -> ::core::option::Option<Self> {
                match text {
                    $($value => ::core::option::Option::Some(Self::$variant),)*
                    _ => ::core::option::Option::None$(.or_else(|| {
                        let unlisted =
                            crate::Unlisted(text.into(), ::core::marker::PhantomData);
                        ::core::option::Option::Some(Self::$other(unlisted))
                    }))?,
                }
            }
        }
    };
}

macro_rules! record_type {
    (
        $name:ident, $doc:literal,
        $($part:ident: $stored:ty => $public:ty, $convert:path, $part_doc:literal;)*
    ) => {
        #[doc = $doc]
        #[derive(Clone, PartialEq, Eq, Hash)]
        pub struct $name {
            // No part can have this name, since it is a method's.
            as_str: ::std::boxed::Box<str>,
            $($part: $stored,)*
        }

        impl $name {
            /// Builds the record from parts that each conform to the table.
            #[allow(clippy::too_many_arguments)]
            pub fn new($($part: $public),*) -> ::core::result::Result<Self, crate::InvalidValue> {
                crate::value::join(Self::SLOT, &[$($part.to_string()),*])
            }

            /// All the parts on one line, as SAML writes them.
            pub fn as_str(&self) -> &str {
                &self.as_str
            }

            $(
                #[doc = $part_doc]
                pub fn $part(&self) -> $public {
                    $convert(&self.$part)
                }
            )*
        }

        impl crate::value::FromText for $name {
            fn from_text(text: &str) -> ::core::option::Option<Self> {
                let words =
                    &mut crate::rule::split(Self::SLOT.rule().parts(), text);
                ::core::option::Option::Some(Self {
                    as_str: text.into(),
                    $($part: crate::value::FromText::from_text(words.next()?)?,)*
                })
            }
        }
    };
}

/// What every generated type has.
macro_rules! value_traits {
    ($name:ident, $slot:expr) => {
        impl $name {
            const SLOT: crate::table::Slot = $slot;

            /// Whether the value meets the table's rule, check character included. A reader may
            /// also keep one that is only tolerated.
            pub fn conforms(&self) -> bool {
                Self::SLOT.rule().conform(self.as_str()).is_ok()
            }
        }

        /// Takes only what conforms to the table. It composes accents, and repairs nothing.
        impl ::core::str::FromStr for $name {
            type Err = crate::InvalidValue;

            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> {
                crate::value::parse(Self::SLOT, text)
            }
        }

        impl ::core::convert::AsRef<str> for $name {
            fn as_ref(&self) -> &str {
                self.as_str()
            }
        }

        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.as_str())
            }
        }

        /// Never shows the value.
        impl ::core::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.write_str(concat!(stringify!($name), "(..)"))
            }
        }

        impl ::serde::Serialize for $name {
            fn serialize<S>(&self, serializer: S) -> ::core::result::Result<S::Ok, S::Error>
            where
                S: ::serde::Serializer,
            {
                let written = crate::value::Written::new(Self::SLOT.rule(), self.as_str());
                ::serde::Serialize::serialize(&written, serializer)
            }
        }

        /// Takes whatever the readers of any release could keep, and repairs nothing.
        impl<'de> ::serde::Deserialize<'de> for $name {
            fn deserialize<D>(deserializer: D) -> ::core::result::Result<Self, D::Error>
            where
                D: ::serde::Deserializer<'de>,
            {
                crate::value::deserialize(Self::SLOT, deserializer)
            }
        }
    };
}

/// Ties a type to its field of `Attributes`.
macro_rules! attribute_value {
    ($name:ident, $field:ident) => {
        impl crate::AttributeValue for types::$name {
            const ATTRIBUTE: Attribute = Attribute::$name;
        }

        impl crate::value::sealed::HasField for types::$name {
            fn field(attributes: &mut Attributes) -> &mut Option<Self> {
                &mut attributes.$field
            }
        }
    };
}

/// Gives the type of the date of birth its `age_on`.
#[allow(unused_macros, reason = "a table need not have a date of birth")]
macro_rules! age_method {
    ($name:ty) => {
        impl $name {
            /// The age in whole years on that day, as [`Attributes::age_on`] gives it.
            pub fn age_on(&self, day: crate::Date) -> ::core::option::Option<u16> {
                crate::rule::date::age(self.date(), day)
            }
        }
    };
}
