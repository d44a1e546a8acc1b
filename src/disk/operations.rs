//! File operations that overwrite nothing, last through a power cut, and can be repeated.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::names::numbered;

/// Takes a missing file for success: what was to be removed or read may be gone already.
pub(crate) fn ignore_not_found(outcome: io::Result<()>) -> io::Result<()> {
    outcome.or_else(|fault| if fault.kind() == ErrorKind::NotFound { Ok(()) } else { Err(fault) })
}

pub(crate) fn is_gone(path: &Path) -> bool {
    path.symlink_metadata().is_err_and(|fault| fault.kind() == ErrorKind::NotFound)
}

/// The folder that holds a file, also if its path is a bare name.
pub(crate) fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub(crate) fn list(folder: &Path) -> io::Result<Vec<PathBuf>> {
    folder.read_dir()?.map(|entry| Ok(entry?.path())).collect()
}

/// Makes the folder if it is missing, but never its parents. Those would be made on the local disk while a share is away.
pub(crate) fn make_folder(folder: &Path) -> io::Result<()> {
    fs::create_dir(folder).or_else(|fault| if folder.is_dir() { Ok(()) } else { Err(fault) })
}

pub(crate) fn write(file: &Path, content: impl AsRef<[u8]>) -> io::Result<()> {
    let mut file = File::create(file)?;
    file.write_all(content.as_ref())?;
    file.sync_all()
}

/// Writes a file that appears whole or not at all, and fails if there is one of this name.
pub(crate) fn write_new(file: &Path, content: impl AsRef<[u8]>) -> io::Result<()> {
    let staged = stage(folder_of(file), content.as_ref())?;
    rename_new(&staged, file)
}

/// Writes a hidden temporary file, which is deleted again unless it is given a name.
pub(crate) fn stage(folder: &Path, content: &[u8]) -> io::Result<TempPath> {
    stage_with(folder, |file| file.write_all(content))
}

/// As [`stage`], for content that comes in pieces.
pub(crate) fn stage_with(folder: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<TempPath> {
    // Opened by hand to get the usual permissions, where a temporary file's are private.
    let mut file =
        tempfile::Builder::new().prefix(".offcut-").suffix(".tmp").make_in(folder, |path| File::create_new(path))?;
    write(&mut file)?;
    file.as_file().sync_all()?;
    Ok(file.into_temp_path())
}

/// Writes a folder's list of names to the disk. Windows and some shares cannot be asked to, and do it themselves.
pub(crate) fn flush(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
}

/// Moves `source` into `folder` as `stem` and `suffix`, with a number between them if that name is taken.
pub(crate) fn move_into(source: &Path, folder: &Path, stem: &str, suffix: &OsStr) -> io::Result<()> {
    for stem in numbered(stem) {
        let target = folder.join([stem.as_ref(), suffix].into_iter().collect::<std::ffi::OsString>());
        match rename_new(source, &target) {
            Err(fault) if fault.kind() != ErrorKind::AlreadyExists => return Err(fault),
            // On NFS the move is a link and an unlink, and a kill may have come between them.
            Err(_) if same_file::is_same_file(source, &target).unwrap_or(false) => return fs::remove_file(source),
            Err(_) => {}
            Ok(()) => break,
        }
    }
    Ok(())
}

/// Renames `source`, and fails if `target` exists.
fn rename_new(source: &Path, target: &Path) -> io::Result<()> {
    if target.symlink_metadata().is_ok() {
        return Err(ErrorKind::AlreadyExists.into());
    }
    // On Windows that call would change the attributes of the user's file.
    if cfg!(unix) {
        let mut file = TempPath::try_from_path(source)?;
        file.disable_cleanup(true);
        match file.persist_noclobber(target).map_err(|fault| fault.error) {
            // The file system may have no such rename.
            Err(fault) if fault.kind() != ErrorKind::AlreadyExists => {}
            outcome => return outcome,
        }
    }
    fs::rename(source, target)
}
