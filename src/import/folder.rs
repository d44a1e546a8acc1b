//! The files in a folder that is given as a job.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::format::Format;
use crate::model::{Error, Result};

/// What file managers leave behind.
const SYSTEM_FILES: [&str; 2] = ["Thumbs.db", "desktop.ini"];
/// The recycle bins, snapshots and indices of file servers (Synology, QNAP) and of disks. They are named one by one,
/// since a job may well be called `#17` or `@Miller`.
const SYSTEM_FOLDERS: [&str; 8] = [
    "#recycle",
    "#snapshot",
    "@eaDir",
    "@tmp",
    "@Recycle",
    "@Recently-Snapshot",
    "lost+found",
    "System Volume Information",
];

/// The file itself, or all that a folder and its subfolders hold, in the order of their names.
///
/// Hidden and temporary files are left out, and links to folders are not followed.
pub(crate) fn files(job: &Path) -> Result<Vec<PathBuf>> {
    let is_wanted = |entry: &walkdir::DirEntry| entry.path() == job || !is_skipped(entry.path());
    let entries = WalkDir::new(job).sort_by_file_name().into_iter().filter_entry(is_wanted);
    let entries = entries.collect::<Result<Vec<_>, _>>().map_err(|fault| Error::io("list it", job, &fault.into()))?;
    Ok(entries.into_iter().filter(|entry| !entry.file_type().is_dir()).map(walkdir::DirEntry::into_path).collect())
}

/// Why a drawing in a folder is not read, if it is there in another format too. Its parts would be cut twice.
pub(crate) fn twin_of(file: &Path) -> Option<&'static str> {
    let has = |extensions: [&str; 2]| extensions.iter().any(|extension| file.with_extension(extension).is_file());
    match Format::by_name(file)? {
        Format::Dwg | Format::Svg if has(["dxf", "DXF"]) => Some("there is a DXF of the same name"),
        Format::Svg if has(["dwg", "DWG"]) => Some("there is a DWG of the same name"),
        _ => None,
    }
}

fn has_name_among(path: &Path, names: &[&str]) -> bool {
    path.file_name().is_some_and(|own| names.iter().any(|name| own.eq_ignore_ascii_case(name)))
}

pub(crate) fn is_system_folder(path: &Path) -> bool {
    has_name_among(path, &SYSTEM_FOLDERS)
}

/// Whether the name is hidden, or that of a file or folder which the system makes for itself.
pub(crate) fn is_system_file(path: &Path) -> bool {
    let is_hidden = path.file_name().unwrap_or_default().as_encoded_bytes().starts_with(b".");
    is_hidden || has_name_among(path, &SYSTEM_FILES) || is_system_folder(path)
}

/// Whether the name is a system file's or a temporary one. These are passed over without a word.
pub(crate) fn is_skipped(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_temporary =
        |piece: &str| ["tmp", "temp", "part", "partial", "crdownload", "filepart", "bak"].contains(&piece);
    is_system_file(path)
        || name.starts_with(['~', '$'])
        || name.ends_with('~')
        || name.ends_with(".tmp.dxf")
        || name.rsplit_once('.').is_some_and(|(_, extension)| is_temporary(extension))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn temporary_and_hidden_names_are_skipped() {
        for name in [".a.dxf", "~$list.xlsx", "a.dxf~", "a.dxf.part", "a.DXF.crdownload", "a.tmp.dxf", "THUMBS.DB"] {
            assert!(is_skipped(Path::new(name)), "{name}");
        }
        for name in ["part.dxf", "side.part.dxf", "temp", "tmp.csv"] {
            assert!(!is_skipped(Path::new(name)), "{name}");
        }
    }
}
