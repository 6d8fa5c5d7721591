//! Finds the table's file, and ties the build to it.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::TokenStream;
use quote::quote;

use spid_attrs_table::model::Table;

const VARIABLE: &str = "SPID_ATTRS_TABLE";
const FILE_NAME: &str = "attributes.toml";

#[derive(Clone)]
pub struct Source {
    pub path: String,
    pub text: String,
}

impl Source {
    /// The table to build, and the built-in one.
    pub fn load() -> Result<(Self, Self), String> {
        let package: PathBuf = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into();
        let built_in = Self::bundled(&package)?;
        let source = match env::var_os(VARIABLE).filter(|value| !value.is_empty()) {
            Some(value) => Self::read(&locate(value.into(), &package)).map_err(|error| {
                format!("{error}; set {VARIABLE} to the absolute path of a table, or unset it")
            })?,
            None => built_in.clone(),
        };
        Ok((source, built_in))
    }

    /// Says in the library which table it was built with.
    pub fn describe(&self, built_in: &Self, table: &Table) -> TokenStream {
        let path = &self.path;
        let version = table.versions.last().map_or("", |version| &version.id.value);
        let words = match table.extends {
            _ if self.text == built_in.text => format!("built-in (AgID {version})"),
            Some(_) => format!("built-in (AgID {version}), extended by {path}"),
            None => format!("{path} (version {version})"),
        };
        origin(&words, quote!(::core::include_bytes!(#path)))
    }

    /// A checkout without symlinks holds the link's target as the file's text.
    pub fn bundled(package: &Path) -> Result<Self, String> {
        let source = Self::read(&package.join(FILE_NAME))?;
        let target = source.text.trim();
        if target.ends_with(FILE_NAME) && !target.contains('\n') {
            return Self::read(&package.join(target));
        }
        Ok(source)
    }

    fn read(path: &Path) -> Result<Self, String> {
        let text = fs::read_to_string(path)
            .map_err(|error| format!("cannot read the table {}: {error}", path.display()))?;
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        // On Windows that puts `\\?\` before the drive, which nobody writes or wants to read.
        let path = path.display().to_string();
        let plain = path.strip_prefix(r"\\?\").filter(|rest| !rest.starts_with("UNC"));
        Ok(Self { path: plain.unwrap_or(&path).to_owned(), text })
    }
}

/// A relative path starts where the user ran Cargo, which only `PWD` still knows. The compiler's
/// own folder is the fallback, unless it is this package, whose table the user means to replace.
fn locate(path: PathBuf, package: &Path) -> PathBuf {
    let shell = env::var_os("PWD").map(PathBuf::from);
    let compiler = env::current_dir().ok().filter(|folder| folder != package);
    let candidates: Vec<_> =
        shell.iter().chain(&compiler).map(|folder| folder.join(&path)).collect();
    let found = candidates.iter().find(|candidate| candidate.exists());
    found.or(candidates.first()).cloned().unwrap_or(path)
}

pub fn origin(words: &str, bytes: TokenStream) -> TokenStream {
    quote! {
        pub(crate) const ORIGIN: crate::table::Origin =
            crate::table::Origin { words: #words, variable: #VARIABLE, bytes: #bytes };
    }
}

/// Makes Cargo rebuild when the variable or either file changes.
pub fn tracking() -> TokenStream {
    let sources = Source::load().into_iter().flat_map(<[Source; 2]>::from);
    let paths = sources.map(|source| source.path);
    quote! {
        const _: ::core::option::Option<&str> = ::core::option_env!(#VARIABLE);
        #(const _: &[u8] = ::core::include_bytes!(#paths);)*
    }
}
