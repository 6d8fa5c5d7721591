//! Finds the table's file, and ties the build to it.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::TokenStream;
use quote::quote;

const VARIABLE: &str = "SPID_ATTRS_TABLE";
const FILE_NAME: &str = "attributes.toml";

pub struct Source {
    pub path: String,
    pub text: String,
}

impl Source {
    pub fn load() -> Result<Self, String> {
        let package: PathBuf = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into();
        match env::var_os(VARIABLE).filter(|value| !value.is_empty()) {
            Some(value) => Self::read(&locate(value.into(), &package)).map_err(|error| {
                format!("{error}; set {VARIABLE} to the absolute path of a table, or unset it")
            }),
            None => Self::bundled(&package),
        }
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
        Ok(Self { path: path.display().to_string(), text })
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

/// Makes Cargo rebuild when the variable or the file changes.
pub fn tracking(source: Option<&Source>) -> TokenStream {
    let path: Vec<_> = source.iter().map(|source| &source.path).collect();
    quote! {
        const _: ::core::option::Option<&str> = ::core::option_env!(#VARIABLE);
        #(const _: &[u8] = ::core::include_bytes!(#path);)*
    }
}
