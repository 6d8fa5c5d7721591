//! Every key of the table, with the changes of it that are known to be harmless. Any other change of
//! a key that a decision depends on is stopped. A test fails if a key is missing here.

use super::Breaks::{self, AccountKeys, Decisions, Logins, Programs, StoredData};

#[derive(Clone, Copy, PartialEq)]
pub enum Safe {
    /// Any change is harmless.
    Any,
    /// No change is. This says what breaks if a value is lost, and otherwise what a new one does.
    None(Breaks, Breaks),
    /// It may be set, or gain items, and may lose nothing.
    Gaining(Breaks),
    /// It may gain items only if its attribute cannot key an account, and may lose nothing.
    GainingUnlessKey(Breaks),
    /// It may gain attributes that are new in this edit, and may lose nothing.
    GainingNew(Breaks),
    /// It may gain items, and may lose some only if its attribute is no sign.
    LosingUnlessSign,
    /// It may be unset or lose items, and may gain nothing.
    Losing(Breaks),
    /// `compare` or `rules` decides.
    Decided,
}

/// A kind of entry.
pub struct Section {
    /// Its place in the table.
    pub path: &'static str,
    /// The keys that tell one entry from another. A section with none has one entry.
    pub identity: &'static [&'static str],
    /// What breaks when an entry goes, and what to do.
    pub if_gone: Option<(Breaks, &'static str)>,
    /// Each group of keys, separated by spaces.
    pub keys: &'static [(Safe, &'static str)],
}

impl Section {
    pub fn keys(&self) -> impl Iterator<Item = (&'static str, Safe)> {
        let of_rule =
            if self.path.ends_with("attribute") || self.path == PART.path { RULE } else { &[] };
        let groups = self.keys.iter().chain(of_rule);
        let keys = groups.flat_map(|(safe, keys)| keys.split(' ').map(|key| (key, *safe)));
        keys.chain(self.identity.iter().map(|key| (*key, Safe::Decided)))
    }
}

const RULE: &[(Safe, &str)] = &[
    (Safe::Any, "expected sample"),
    (Safe::Decided, "regex tolerate choices"),
    (Safe::None(Programs, Programs), "kind prefix"),
    (Safe::None(Logins, Logins), "semicolon split_before"),
    (Safe::GainingUnlessKey(Logins), "repair prefix_aliases strip"),
    (Safe::None(Decisions, Logins), "checksum absent number_digits"),
];

/// The keys whose values are the names of rows, and so follow a row that is renamed.
pub const REFERENCES: &str = "attribute attributes without also replaced_by verifies sample_with \
    given_name family_name tax_code birth_date birthplace birth_province company_name personal organisation \
    home_line home_street home_town home_country";

const KEEP_IT: Option<(Breaks, &str)> = Some((Programs, "keep it"));

pub const ROW: Section = Section {
    path: "attribute",
    identity: &["flat"],
    if_gone: Some((StoredData, "deprecate it, or if it was renamed, list this name in `formerly`")),
    keys: &[
        (Safe::Any, "xsi_type category source since deprecated replaced_by label description"),
        (Safe::Any, "examples counterexamples sample_with"),
        (Safe::LosingUnlessSign, "hints"),
        (Safe::Gaining(Programs), "was"),
        (Safe::Decided, "saml oidc member aliases oidc_aliases rust part"),
        (Safe::None(Programs, Programs), "multiple"),
        (Safe::Gaining(StoredData), "formerly"),
        (Safe::Gaining(Logins), "text_of"),
        (Safe::Losing(Logins), "mandatory"),
        (Safe::None(Decisions, Logins), "verifies"),
    ],
};

pub const PART: Section = Section {
    path: "attribute.part",
    identity: &["name"],
    if_gone: None,
    keys: &[
        (Safe::None(Programs, Programs), "rust"),
        (Safe::None(Logins, Logins), "member"),
        (Safe::Gaining(StoredData), "spaces"),
        (Safe::Decided, "split_regex"),
    ],
};

/// A choice that goes is a narrower rule.
pub const CHOICE: Section = Section {
    path: "attribute.choices",
    identity: &["value"],
    if_gone: None,
    keys: &[
        (Safe::None(Programs, Programs), "rust"),
        (Safe::Gaining(Logins), "oidc_rules"),
        (Safe::Any, "since"),
    ],
};

pub const IDENTIFIER: Section = Section {
    path: "identifier",
    identity: &["kind"],
    if_gone: Some((
        AccountKeys,
        "keep it: its keys no longer parse, and `tolerate` does not help here",
    )),
    keys: &[
        (Safe::Any, "description"),
        (Safe::None(AccountKeys, AccountKeys), "attribute holder"),
        (Safe::Decided, "tolerated regex when placeholder verbatim longest"),
    ],
};

pub const CREDENTIAL: Section = Section {
    path: "credential",
    identity: &["id"],
    if_gone: Some((Logins, "keep it, since people still hold it")),
    keys: &[
        (Safe::Any, "description"),
        (Safe::None(Logins, Logins), "national"),
        (Safe::Gaining(Logins), "also_ask"),
        (Safe::Decided, "type other_types"),
    ],
};

/// The sections at the top of a table, but for `cross_check`: that gives only notes.
pub const TOP: &[Section] = &[
    Section {
        path: "version",
        identity: &["id"],
        if_gone: KEEP_IT,
        keys: &[(Safe::Any, "summary")],
    },
    ROW,
    IDENTIFIER,
    Section {
        path: "scope",
        identity: &["name"],
        if_gone: KEEP_IT,
        keys: &[(Safe::Any, "since description"), (Safe::Gaining(Decisions), "attributes")],
    },
    Section {
        path: "set",
        identity: &["name"],
        if_gone: KEEP_IT,
        keys: &[
            (Safe::Any, "description exhaustive"),
            (Safe::Gaining(Decisions), "attributes"),
            (Safe::Gaining(Logins), "service"),
        ],
    },
    Section {
        path: "values",
        identity: &[],
        if_gone: None,
        keys: &[(Safe::None(Decisions, Logins), "absent")],
    },
    Section {
        path: "oidc",
        identity: &[],
        if_gone: None,
        keys: &[
            (Safe::Any, "since"),
            (Safe::None(Decisions, Decisions), "subject"),
            (Safe::Losing(Decisions), "protocol_claims"),
            (Safe::Gaining(Programs), "protocol_scopes"),
            (Safe::None(Logins, Logins), "unrelated_claims"),
        ],
    },
    Section {
        path: "person",
        identity: &[],
        if_gone: None,
        keys: &[
            // These tell a login's holder, and so its key.
            (
                Safe::GainingNew(AccountKeys),
                "given_name family_name tax_code company_name personal",
            ),
            (Safe::Gaining(Programs), "birth_date birthplace birth_province"),
            (Safe::GainingNew(Logins), "organisation home_line home_street home_town home_country"),
        ],
    },
    Section {
        path: "level",
        identity: &[],
        if_gone: None,
        keys: &[(Safe::None(Logins, Decisions), "saml oidc variable values")],
    },
    Section {
        path: "test_person",
        identity: &["name"],
        if_gone: KEEP_IT,
        keys: &[(Safe::Any, "description holder attributes without omocodia sample")],
    },
    Section {
        path: "wallet",
        identity: &[],
        if_gone: None,
        keys: &[
            (Safe::Gaining(Logins), "format"),
            (Safe::None(Logins, Decisions), "type_claim undisclosed country_claim countries"),
            (Safe::Losing(Decisions), "passed_over"),
        ],
    },
    CREDENTIAL,
    Section {
        path: "wallet_claim",
        identity: &["path", "attribute"],
        if_gone: Some((Logins, "keep it as one more [[wallet_claim]]")),
        keys: &[
            (Safe::Any, "by_item always"),
            (Safe::Gaining(Logins), "asked_of"),
            (Safe::GainingUnlessKey(Logins), "append strip codes"),
            (Safe::None(Decisions, Logins), "national starts"),
        ],
    },
];
