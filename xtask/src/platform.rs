//! The systems that the C library is built for, as JNA and the PHP package name them.

use std::path::Path;

use crate::{Result, files};

const SYSTEMS: [(&str, &str, &str); 5] = [
    ("unknown-linux-gnu", "linux-ARCH", "libspid_attrs_c.so"),
    ("unknown-linux-musl", "linux-ARCH-musl", "libspid_attrs_c.so"),
    ("apple-darwin", "darwin-ARCH", "libspid_attrs_c.dylib"),
    ("pc-windows-gnu", "win32-ARCH", "spid_attrs_c.dll"),
    ("pc-windows-msvc", "win32-ARCH", "spid_attrs_c.dll"),
];
const ARCHITECTURES: [(&str, &str); 2] = [("x86_64", "x86-64"), ("aarch64", "aarch64")];

#[derive(Debug, PartialEq)]
pub struct Platform {
    /// Rust's name for it.
    pub target: String,
    /// The folder in which the loaders look for its library.
    pub folder: String,
    pub library: &'static str,
}

impl Platform {
    fn all() -> impl Iterator<Item = Self> {
        SYSTEMS.into_iter().flat_map(|(system, folder, library)| {
            ARCHITECTURES.map(|(rusts, ours)| Self {
                target: format!("{rusts}-{system}"),
                folder: folder.replace("ARCH", ours),
                library,
            })
        })
    }

    pub fn of(target: &str) -> Result<Self> {
        Self::all().find(|known| known.target == target).ok_or_else(|| {
            let targets = Vec::from_iter(Self::all().map(|known| known.target)).join(", ");
            format!("no package is built for {target}; the targets are: {targets}").into()
        })
    }

    /// The platforms that these folders name, or all that can be built on Linux.
    pub fn chosen(folders: &[String]) -> Result<Vec<Self>> {
        let is_built = |it: &Self| !it.is_windows() || it.target == "x86_64-pc-windows-gnu";
        let mut all = Vec::from_iter(Self::all().filter(is_built));
        if let Some(unknown) = folders.iter().find(|name| all.iter().all(|it| it.folder != **name))
        {
            let known = Vec::from_iter(all.into_iter().map(|it| it.folder)).join(", ");
            return Err(format!("{unknown} is no platform; the platforms are: {known}").into());
        }
        all.retain(|it| folders.is_empty() || folders.contains(&it.folder));
        Ok(all)
    }

    pub fn is_windows(&self) -> bool {
        self.target.contains("windows")
    }

    /// What a C program links with, on Windows.
    pub fn import_library(&self) -> Option<&'static str> {
        let is_msvc = self.target.ends_with("msvc");
        self.is_windows().then_some(if is_msvc {
            "spid_attrs_c.dll.lib"
        } else {
            "libspid_attrs_c.dll.a"
        })
    }

    pub fn command(&self) -> &'static str {
        if self.is_windows() { "spid-attrs.exe" } else { "spid-attrs" }
    }
}

/// Copies each library that is anywhere under `from`, in its platform's folder, to that folder in `to`.
pub fn gather(from: &Path, to: &Path) -> Result<()> {
    let mut count = 0;
    for file in files::under(from)? {
        if !Platform::all().any(|known| file.ends_with(known.library)) {
            continue;
        }
        let is_its =
            |known: &Platform| file.ends_with(Path::new(&known.folder).join(known.library));
        let platform = Platform::all().find(is_its).ok_or_else(|| {
            let folders = Vec::from_iter(Platform::all().map(|known| known.folder)).join(", ");
            format!("{} is not in its platform's folder, one of: {folders}", file.display())
        })?;
        files::copy(file.parent().unwrap_or(from), &[platform.library], &to.join(platform.folder))?;
        count += 1;
    }
    if count == 0 { Err(format!("{} has no library", from.display()).into()) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn each_target_has_the_folder_that_the_loaders_look_in() {
        for (target, path) in [
            ("aarch64-apple-darwin", "darwin-aarch64/libspid_attrs_c.dylib"),
            ("x86_64-pc-windows-msvc", "win32-x86-64/spid_attrs_c.dll"),
            ("x86_64-unknown-linux-musl", "linux-x86-64-musl/libspid_attrs_c.so"),
        ] {
            let platform = Platform::of(target).unwrap();
            assert_eq!(format!("{}/{}", platform.folder, platform.library), path);
        }
        assert!(Platform::of("s390x-unknown-linux-gnu").is_err());
        assert_eq!(Platform::chosen(&[]).unwrap().len(), 7);
        assert!(Platform::chosen(&["windows".into()]).unwrap_err().to_string().contains("win32"));
    }

    #[test]
    fn a_library_outside_its_platforms_folder_is_an_error() {
        let (from, to) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
        let gathered = || gather(from.path(), to.path()).map_err(|error| error.to_string());
        assert!(gathered().unwrap_err().contains("has no library"));
        fs::create_dir_all(from.path().join("job/win32-x86-64")).unwrap();
        fs::write(from.path().join("job/win32-x86-64/spid_attrs_c.dll"), "").unwrap();
        assert!(gathered().is_ok() && to.path().join("win32-x86-64/spid_attrs_c.dll").exists());
        fs::write(from.path().join("job/win32-x86-64/libspid_attrs_c.so"), "").unwrap();
        assert!(gathered().unwrap_err().contains("not in its platform's folder"));
    }
}
