//! How the rack knows a drawing again: by where it was written, and by its bytes, which a move or a copy keeps.

use std::hash::Hasher;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::disk;

/// FNV-1a, which no release of Rust changes.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Fingerprint(pub(super) String);

impl Fingerprint {
    pub fn of<'a>(pieces: impl IntoIterator<Item = &'a [u8]>) -> Self {
        let mut hasher = fnv::FnvHasher::default();
        pieces.into_iter().for_each(|piece| hasher.write(piece));
        Self(format!("{:016x}", hasher.finish()))
    }

    /// `None` if the file cannot be read.
    pub(super) fn of_file(file: &Path) -> Option<Self> {
        file.is_file().then(|| std::fs::read(file).ok())?.map(|bytes| Self::of([&bytes[..]]))
    }
}

/// A file's place, the same however its path was spelled. The file need not exist.
pub(super) struct Place {
    pub folder: String,
    pub name: String,
}

impl Place {
    pub fn of(file: &Path) -> Self {
        let folder = disk::folder_of(file);
        let folder = folder.canonicalize().or_else(|_| std::path::absolute(folder)).unwrap_or_else(|_| folder.into());
        let name = file.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Self { folder: folder.to_string_lossy().into_owned(), name }
    }

    /// Whether this is the file `name` in `folder`. Some disks take capitals and small letters for the same.
    pub fn is(&self, folder: &str, name: &str) -> bool {
        let is_same_file = || same_file::is_same_file(self.beside(name), self.beside(&self.name)).unwrap_or(false);
        self.folder == folder && (self.name == name || self.name.eq_ignore_ascii_case(name) && is_same_file())
    }

    pub fn beside(&self, name: &str) -> PathBuf {
        Path::new(&self.folder).join(name)
    }
}
