//! The rack's folders, and the few things that are done to them.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use tempfile::TempDir;
use walkdir::WalkDir;

use super::ids::{Id, RemnantId};
use super::record::{self, Format};
use crate::disk;
use crate::import::folder::is_skipped;
use crate::model::{Error, ErrorKind, Result, Warning, WarningKind};

const FORMAT_FILE: &str = "rack.toml";
pub(super) const FREE: &str = "free";
pub(super) const RESERVATIONS: &str = "reservations";
pub(super) const HISTORY: &str = "history";
pub(super) const SOURCES: &str = "sources";
const IDS: &str = "ids";
pub(super) const FOLDERS: [&str; 5] = [FREE, RESERVATIONS, HISTORY, SOURCES, IDS];

#[derive(Serialize, Deserialize)]
struct FormatFile {
    format: Format,
}

pub(crate) struct Store {
    pub root: PathBuf,
}

impl Store {
    /// The rack in a folder that exists. An empty folder is an empty rack.
    pub fn open(root: &Path, warnings: &mut Vec<Warning>) -> Result<Self> {
        root.read_dir().map_err(|fault| Error::io("open the rack", root, &fault))?;
        match record::read::<FormatFile>(&root.join(FORMAT_FILE)) {
            // Every other file states its format too.
            Err(error) if error.kind() == ErrorKind::DamagedFile => warnings.push(fault_warning(error)),
            outcome => _ = outcome?,
        }
        Ok(Self { root: root.to_owned() })
    }

    /// The rack, ready to be written in. Makes its folder if need be, but not that folder's parents.
    pub fn open_or_make(root: &Path, warnings: &mut Vec<Warning>) -> Result<Self> {
        if disk::is_gone(root) {
            disk::make_folder(root).map_err(|fault| {
                Error::io("make a rack there", root, &fault).advise("Check that the folder above it can be reached")
            })?;
            warnings
                .push(Warning::new(WarningKind::RackDoubted, "there was no rack, so a new one is made").in_file(root));
        }
        let store = Self::open(root, warnings)?;
        store.make_folders()?;
        Ok(store)
    }

    /// A backup may have left out those that were empty.
    pub(super) fn make_folders(&self) -> Result<()> {
        let format_file = self.root.join(FORMAT_FILE);
        if disk::is_gone(&format_file) {
            match disk::write_new(&format_file, record::to_text(&FormatFile { format: Format })) {
                Err(fault) if fault.kind() != io::ErrorKind::AlreadyExists => return Err(self.failed()(fault)),
                _ => {}
            }
        }
        FOLDERS.iter().try_for_each(|name| disk::make_folder(&self.folder(name))).map_err(self.failed())
    }

    pub(super) fn folder(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    pub(super) fn failed(&self) -> impl Fn(io::Error) -> Error {
        |fault| Error::io("write in the rack", &self.root, &fault)
    }

    /// A hidden folder in which files are written in full, before a rename puts them into the rack.
    pub(super) fn staging(&self) -> Result<TempDir> {
        tempfile::Builder::new().prefix(".offcut-").suffix(".tmp").tempdir_in(&self.root).map_err(self.failed())
    }

    /// Ids that nobody has had, and that nobody else will get. Each leaves an empty file, which only one can make.
    pub fn new_ids<const LETTER: char>(&self, count: usize) -> Result<Vec<Id<LETTER>>> {
        let (folder, mut ids) = (self.folder(IDS), Vec::new());
        let mut numbers = (self.last_id::<LETTER>()?..=u32::MAX).skip(1).map(Id);
        while ids.len() < count {
            let id =
                numbers.next().ok_or_else(|| Error::new(ErrorKind::Limit, "it has no id left").in_file(&self.root))?;
            match File::create_new(folder.join(id.to_string())) {
                Ok(_) => ids.push(id),
                Err(fault) if fault.kind() == io::ErrorKind::AlreadyExists => {}
                Err(fault) => return Err(self.failed()(fault)),
            }
        }
        disk::flush(&folder);
        Ok(ids)
    }

    fn last_id<const LETTER: char>(&self) -> Result<u32> {
        let number = |path: &PathBuf| Id::<LETTER>::leading(name_of(path)).map(|id| id.0);
        let last_given = entries(&self.folder(IDS))?.iter().filter_map(number).max();
        let others: Vec<_> = match last_given {
            // A person may have written one.
            Some(_) => entries(&self.folder(FREE))?,
            // A backup may have left out the empty files.
            None => {
                let all = FOLDERS.iter().flat_map(|name| WalkDir::new(self.folder(name)));
                all.flatten().map(walkdir::DirEntry::into_path).collect()
            }
        };
        Ok(others.iter().filter_map(number).chain(last_given).max().unwrap_or(0))
    }

    /// Returns false if `source` is not there, because another process has moved it first.
    pub(super) fn shift(&self, source: &Path, target: &Path) -> Result<bool> {
        // Not `disk::move_into`: on NFS that links and unlinks, so two processes could each get the same file.
        match fs::rename(source, target) {
            Ok(()) => Ok(true),
            Err(_) if disk::is_gone(source) => Ok(false),
            // It may have been taken and given back already.
            Err(fault) if fault.kind() == io::ErrorKind::NotFound && disk::folder_of(target).is_dir() => Ok(false),
            Err(fault) => Err(Error::io("move it", source, &fault)),
        }
    }

    /// Moves a file or a folder into one of the rack's own. If a restored backup has taken its name, it gets a number.
    pub(super) fn shift_into(&self, source: &Path, folder: &str) -> Result<bool> {
        let (name, folder) = (name_of(source), self.folder(folder));
        let (stem, ending) = name.split_at(name.find('.').unwrap_or(name.len()));
        let mut targets = disk::numbered(stem).map(|stem| folder.join(stem + ending));
        let target = targets.find(|target| target.symlink_metadata().is_err()).unwrap_or_default();
        self.shift(source, &target)
    }
}

/// What a folder holds, in the order of the names, without hidden and temporary files. One that is gone holds nothing.
pub(super) fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut entries = match disk::list(folder) {
        Err(_) if disk::is_gone(folder) => Vec::new(),
        outcome => outcome.map_err(|fault| Error::io("list it", folder, &fault))?,
    };
    entries.retain(|entry| !is_skipped(entry));
    entries.sort_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    Ok(entries)
}

/// Empty for a name that is not Unicode, which none of the rack's own is.
pub(super) fn name_of(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
}

pub(super) fn remnant_file(folder: &Path, id: RemnantId) -> PathBuf {
    folder.join(format!("{id}.toml"))
}

/// The remnant that a file is named for.
pub(super) fn remnant_in(file: &Path) -> Option<RemnantId> {
    RemnantId::leading(name_of(file)).filter(|id| name_of(file) == format!("{id}.toml"))
}

/// One damaged file does not stop the rest of the rack.
pub(super) fn fault_warning(error: Error) -> Warning {
    error.with_kind(WarningKind::RackFault)
}
