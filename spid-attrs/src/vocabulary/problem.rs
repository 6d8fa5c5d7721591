//! The one stable code that each refused login has.

macro_rules! problems {
    ($($(#[$doc:meta])* $variant:ident = $word:literal;)*) => {
        /// Why a login was turned away, as one code that a dashboard can count.
        ///
        /// If several apply, a login gets the one that is listed first. That one compares as less.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Problem {
            $($(#[$doc])* $variant,)*
        }

        impl Problem {
            /// Every problem, in that order.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// Its word in reports. It is stable.
            pub const fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)*
                }
            }
        }
    };
}

problems! {
    /// The source, an argument or a setting is wrong.
    WrongCall = "wrong-call";
    /// The input cannot be read, or is over a limit.
    Unreadable = "unreadable";
    /// The provider says that the login failed.
    LoginFailed = "login-failed";
    /// The ID token and the userinfo are not about the same person.
    SubjectMismatch = "subject-mismatch";
    /// The login's level is lower than the policy's.
    LevelTooLow = "level-too-low";
    /// The login states no level.
    LevelMissing = "level-missing";
    /// The login states a level that the policy does not know.
    LevelUnknown = "level-unknown";
    /// It is not certain whether the identity is a person's or an organisation's.
    HolderInDoubt = "holder-in-doubt";
    /// The policy does not admit this kind of holder, such as a company.
    HolderNotAllowed = "holder-not-allowed";
    /// A missing attribute was probably sent under another name or prefix.
    AttributeMisnamed = "attribute-misnamed";
    /// The person has an identifier, but not of a kind that the policy's `key` lists.
    KeyNotAllowed = "key-not-allowed";
    /// A needed attribute was sent, and its value is not accepted.
    AttributeInvalid = "attribute-invalid";
    /// A needed attribute was not sent, or was empty.
    AttributeMissing = "attribute-missing";
}

listed_traits!(Problem, as_str, "problem");
