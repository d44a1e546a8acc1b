//! What one drawing does to the rack: the remnants that it uses, and those that it will leave.
//!
//! A booking is a folder with its record and the files of the expected remnants. It ends by one rename, to `N4.cut` or
//! `N4.cancelled`, so it cannot end both ways. Its reservation then does the rest.

use std::io;
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::drawing_file::Fingerprint;
use super::ids::{NestId, RemnantId};
use super::record::{self, Format};
use super::remnant::Remnant;
use super::store::{Store, entries, name_of, remnant_file, remnant_in};
use crate::disk;
use crate::model::{Error, ErrorKind, Result};

const RECORD_FILE: &str = "nest.toml";
/// Is there until the drawing has been saved. Removing it works on a full disk too.
const UNSAVED_MARK: &str = "unsaved";

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct BookingRecord {
    pub(super) format: Format,
    pub job: String,
    pub made: Timestamp,
    pub machine: String,
    pub(super) folder: String,
    /// The name that the nest was asked for. It is that of the drawing, unless the nest is split.
    pub(super) output: String,
    pub(super) drawing: String,
    pub(super) drawing_fingerprint: Fingerprint,
    pub(super) job_fingerprint: Fingerprint,
    /// The hot folder's try that made it.
    pub(super) attempt: Option<String>,
    pub(super) leaves: Vec<RemnantId>,
    /// It comes last and must be there, so that a file which is cut off cannot pass for whole.
    pub(super) uses: Vec<RemnantId>,
}

impl BookingRecord {
    pub fn drawing_file(&self) -> PathBuf {
        Path::new(&self.folder).join(&self.drawing)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Cut,
    Cancelled,
}

impl Ending {
    pub fn name(self) -> &'static str {
        match self {
            Self::Cut => "cut",
            Self::Cancelled => "cancelled",
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Booking {
    pub(super) folder: PathBuf,
    pub(super) nest: NestId,
    /// `None` while it is open.
    pub(super) ending: Option<Ending>,
    pub record: Result<BookingRecord>,
}

impl Booking {
    /// `None` for what is not named as a booking is.
    pub(super) fn read(folder: &Path) -> Option<Self> {
        let nest = NestId::leading(name_of(folder))?;
        let ending = match name_of(folder).split_once('.') {
            Some((_, end)) => Some([Ending::Cut, Ending::Cancelled].into_iter().find(|ending| ending.name() == end)?),
            None => None,
        };

        let file = folder.join(RECORD_FILE);
        let missing = || Error::new(ErrorKind::DamagedFile, "it is missing").in_file(&file);
        let record = record::read(&file).and_then(|record| record.ok_or_else(missing));
        Some(Self { folder: folder.to_owned(), nest, ending, record })
    }

    /// Makes the folder of a booking whose drawing is not saved yet.
    pub(super) fn write(folder: &Path, record: &BookingRecord, expected: &[(RemnantId, Remnant)]) -> io::Result<()> {
        std::fs::create_dir(folder)?;
        disk::write(&folder.join(RECORD_FILE), record::to_text(record))?;
        disk::write(&folder.join(UNSAVED_MARK), "The drawing of this nest may not have been saved.\n")?;
        expected.iter().try_for_each(|(id, remnant)| disk::write(&remnant_file(folder, *id), remnant.to_text()))?;
        disk::flush(folder);
        Ok(())
    }

    /// Such as `N4`, or `N4-2` for the second drawing of a nest that is split.
    pub fn name(&self) -> &str {
        name_of(&self.folder).split('.').next().unwrap_or_default()
    }

    pub(super) fn is_open(&self) -> bool {
        self.ending.is_none()
    }

    pub fn is_saved(&self) -> bool {
        disk::is_gone(&self.folder.join(UNSAVED_MARK))
    }

    pub(super) fn mark_saved(&self) -> io::Result<()> {
        disk::ignore_not_found(std::fs::remove_file(self.folder.join(UNSAVED_MARK)))
    }

    /// Nothing, if its record is damaged.
    pub(super) fn uses(&self) -> &[RemnantId] {
        self.record.as_ref().map_or(&[], |record| &record.uses)
    }

    /// The files of the remnants that it will leave.
    pub(super) fn expected(&self) -> Result<Vec<PathBuf>> {
        Ok(entries(&self.folder)?.into_iter().filter(|file| remnant_in(file).is_some()).collect())
    }

    /// Returns false if another process has ended or moved it first.
    pub(super) fn end(&self, store: &Store, ending: Ending) -> Result<bool> {
        let has_ended = store.shift(&self.folder, &self.folder.with_extension(ending.name()))?;
        disk::flush(disk::folder_of(&self.folder));
        Ok(has_ended)
    }
}
