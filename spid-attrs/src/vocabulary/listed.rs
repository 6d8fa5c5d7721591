//! Traits for the types that a single word stands for.

/// `Display`, `FromStr` and serde, for a type with a list `ALL` and a method that gives the word.
macro_rules! listed_traits {
    ($type:ty, $word:ident, $noun:literal) => {
        impl ::std::fmt::Display for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(self.$word())
            }
        }

        impl ::serde::Serialize for $type {
            fn serialize<S: ::serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.$word())
            }
        }

        impl ::std::str::FromStr for $type {
            type Err = crate::UnknownName;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                Self::ALL.iter().copied().find(|entry| entry.$word() == text).ok_or_else(|| {
                    crate::UnknownName::listed(
                        $noun,
                        text,
                        Self::ALL.iter().map(|entry| entry.$word()),
                    )
                })
            }
        }

        impl<'de> ::serde::Deserialize<'de> for $type {
            fn deserialize<D: ::serde::Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
                String::deserialize(source)?.parse().map_err(::serde::de::Error::custom)
            }
        }
    };
}
