//! `export`: a gateway's attribute map, written from the table.

use quick_xml::escape::escape;

use crate::{Attribute, Version};

const NAME_FORMAT: &str = "urn:oasis:names:tc:SAML:2.0:attrname-format";

/// A gateway whose attribute map can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gateway {
    /// The Shibboleth SP's `attribute-map.xml`.
    Shibboleth,
    /// A module for pysaml2's `attribute_map_dir`.
    Pysaml2,
    /// SATOSA's `internal_attributes.yaml`.
    Satosa,
}

impl Gateway {
    /// Every gateway.
    pub const ALL: &'static [Self] = &[Self::Shibboleth, Self::Pysaml2, Self::Satosa];

    /// Its word in calls.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Shibboleth => "shibboleth",
            Self::Pysaml2 => "pysaml2",
            Self::Satosa => "satosa",
        }
    }

    /// The text of its file.
    pub fn export(self) -> String {
        // A version's id is a user's text, and must not be able to end a comment.
        let version =
            Version::LATEST.as_str().replace(|mark: char| !mark.is_ascii_alphanumeric(), ".");
        let notice = format!("The SPID attributes of table {version}, written by spid-attrs.");
        match self {
            Self::Shibboleth => shibboleth(&notice),
            Self::Pysaml2 => pysaml2(&notice),
            Self::Satosa => satosa(&notice),
        }
    }
}

listed_traits!(Gateway, as_str, "gateway");

/// The names of earlier versions are among them, for a provider that has not moved yet.
fn saml_names() -> impl Iterator<Item = &'static str> {
    Attribute::ALL.iter().flat_map(|row| row.saml_name().into_iter().chain(row.old_saml_names()))
}

fn shibboleth(notice: &str) -> String {
    let lines = |name| {
        let start = format!(r#"  <Attribute name="{0}" id="{0}""#, escape(name));
        format!("{start} nameFormat=\"{NAME_FORMAT}:basic\"/>\n{start}/>\n")
    };
    format!(
        "<!-- {notice}\n     Each name has two lines: one for the basic NameFormat, and one for any other or none. -->\n\
         <Attributes xmlns=\"urn:mace:shibboleth:2.0:attribute-map\">\n{}</Attributes>\n",
        String::from_iter(saml_names().map(lines))
    )
}

fn pysaml2(notice: &str) -> String {
    let names =
        String::from_iter(saml_names().map(|name| format!("    {0}: {0},\n", quoted(name))));
    let map = |(variable, format)| {
        format!(
            "{variable} = {{\n    \"identifier\": \"{NAME_FORMAT}:{format}\",\n    \"fro\": _NAMES,\n    \"to\": _NAMES,\n}}\n"
        )
    };
    let [basic, unspecified, uri] =
        [("MAP", "basic"), ("MAP_UNSPECIFIED", "unspecified"), ("MAP_URI", "uri")].map(map);
    format!(
        "\"\"\"{notice}\"\"\"\n\n_NAMES = {{\n{names}}}\n\n{basic}\n\
         # pysaml2 picks a map by the NameFormat, and some providers send another or none.\n{unspecified}{uri}"
    )
}

fn satosa(notice: &str) -> String {
    let entry = |row: &Attribute| {
        // SATOSA keeps only one member of a structured claim, and takes a dot outside a URL for a path.
        let is_plain = |claim: &&str| {
            (claim.contains(':') || !claim.contains('.'))
                && row.node().is_some_and(|node| !node.is_object())
        };
        let profile = |(profile, names): (&str, Vec<&str>)| {
            let names = Vec::from_iter(names.into_iter().map(quoted)).join(", ");
            (!names.is_empty()).then(|| format!("    {profile}: [{names}]\n"))
        };
        let old_claims =
            row.row().was.iter().filter_map(|was| was.claim).filter(|it| !it.is_empty());
        let profiles = [
            ("saml", row.saml_name().into_iter().chain(row.old_saml_names()).collect()),
            ("openid", row.claim().into_iter().chain(old_claims).filter(is_plain).collect()),
        ];
        let profiles = String::from_iter(profiles.into_iter().filter_map(profile));
        (!profiles.is_empty()).then(|| format!("  {}:\n{profiles}", quoted(row.name())))
    };
    format!(
        "# {notice}\n# Claims that are URLs need SATOSA 8.6.0 or later: 8.5.1 splits them at their dots.\n\
         # Claims that are objects have no `openid` entry, since SATOSA keeps only one member.\nattributes:\n{}",
        String::from_iter(Attribute::ALL.iter().filter_map(entry))
    )
}

/// A string in double quotes, with the escapes that Python and YAML share.
fn quoted(text: &str) -> String {
    let escaped = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        ' '..='~' => character.to_string(),
        _ => format!("\\U{:08x}", u32::from(character)),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(escaped)))
}
