//! Remnants that a person puts into the rack, or takes out of it.

use std::path::{Path, PathBuf};

use super::contents::{Contents, Entry, RemnantState};
use super::drawing_file::{Fingerprint, Place};
use super::ids::RemnantId;
use super::remnant::Remnant;
use super::store::{FREE, HISTORY, SOURCES, Store, entries, remnant_file, remnant_in};
use crate::disk;
use crate::import::is_saved_remnant;
use crate::model::{Error, ErrorKind, Result, Warning, WarningKind};

/// Names the drawing in a folder of `sources`. It also keeps that folder from being empty, which a rename could replace.
const SOURCE_FILE: &str = "source.txt";

impl Store {
    /// Enters them as free. All are written before the first is entered, so a full disk enters none.
    pub fn add(&self, remnants: Vec<Remnant>) -> Result<Vec<Entry>> {
        let staging = self.staging()?;
        self.write_in(staging.path(), &remnants)?;
        self.free_all_in(staging.path())
    }

    /// Enters the remnants of a drawing that the setting `remnants` saved. Such a drawing stands for one real piece,
    /// so it is entered only once, however often and by however many it is given.
    pub fn add_once(&self, drawing: &Path, bytes: &[u8], remnants: &[Remnant]) -> Result<Vec<Entry>> {
        let source = self.source_folder(drawing, bytes);
        if disk::is_gone(&source) {
            let staging = self.staging()?;
            let note = format!("{}\n", drawing.display());
            disk::write(&staging.path().join(SOURCE_FILE), note).map_err(self.failed())?;
            self.write_in(staging.path(), remnants)?;
            if let Some(error) = self.shift(staging.path(), &source).err().filter(|_| disk::is_gone(&source)) {
                return Err(error);
            }
        }
        // This also finishes the work of a process that was killed here.
        self.free_all_in(&source)
    }

    fn source_folder(&self, drawing: &Path, bytes: &[u8]) -> PathBuf {
        // One that lies in the rack's own folder is known again after the rack has moved.
        let Place { folder, name } = Place::of(drawing);
        let root = Place::of(&self.root.join(&name)).folder;
        let folder = folder.strip_prefix(&root).unwrap_or(&folder).replace('\\', "/");
        self.folder(SOURCES).join(Fingerprint::of([folder.as_bytes(), b"/", name.as_bytes(), bytes]).0)
    }

    fn write_in(&self, folder: &Path, remnants: &[Remnant]) -> Result<()> {
        for (id, remnant) in self.new_ids(remnants.len())?.into_iter().zip(remnants) {
            disk::write(&remnant_file(folder, id), remnant.to_text()).map_err(self.failed())?;
        }
        Ok(())
    }

    fn free_all_in(&self, folder: &Path) -> Result<Vec<Entry>> {
        let (free, mut freed) = (self.folder(FREE), Vec::new());
        for file in entries(folder)? {
            let Some(id) = remnant_in(&file) else { continue };
            let Some(remnant) = Remnant::read(&file)? else { continue };
            if self.shift_into(&file, FREE)? {
                freed.push(Entry {
                    id,
                    remnant,
                    state: RemnantState::Free,
                    booking: None,
                    file: remnant_file(&free, id),
                });
            }
        }

        disk::flush(&free);
        freed.sort_by_key(|entry| entry.id);
        Ok(freed)
    }

    /// Moves free remnants to the history, also if their files are damaged. Moves none unless all are free.
    pub fn remove(&self, contents: &Contents, ids: &[RemnantId]) -> Result<()> {
        let file = |id: RemnantId| remnant_file(&self.folder(FREE), id);
        if let Some(&id) = ids.iter().find(|&&id| disk::is_gone(&file(id))) {
            let booking = contents.entry(id).and_then(|entry| Some((entry.state, entry.booking.as_ref()?.name())));
            let Some((state, nest)) = booking else { return Err(Contents::lacks(self, id)) };
            let cause = match state {
                RemnantState::Expected => format!("{id} is only expected, from the nest {nest}"),
                _ => format!("{id} is reserved for the nest {nest}"),
            };
            let advice = format!("First give `offcut rack cut {nest}` or `offcut rack cancel {nest}`");
            return Err(Error::new(ErrorKind::Rack, cause).in_file(&self.root).advise(advice));
        }

        self.make_folders()?;
        for &id in ids {
            if !self.shift_into(&file(id), HISTORY)? {
                let cause = format!("another job has just taken {id}, so it and the ids after it are not removed");
                return Err(Error::new(ErrorKind::Rack, cause).in_file(&self.root));
            }
        }
        disk::flush(&self.folder(FREE));
        Ok(())
    }
}

/// For the drawings that the setting `remnants` saved in the rack's folder, and that nobody has entered.
pub(crate) fn unentered_warning(store: &Store) -> Result<Option<Warning>> {
    let is_entered = |drawing: &PathBuf| {
        let source = std::fs::read(drawing).map(|bytes| store.source_folder(drawing, &bytes));
        source.is_ok_and(|source| entries(&source).is_ok_and(|files| files == [source.join(SOURCE_FILE)]))
    };
    let mut drawings = entries(&store.root)?;
    drawings.retain(|drawing| is_saved_remnant(drawing) && !is_entered(drawing));

    let Some((first, others)) = drawings.split_first() else { return Ok(None) };
    let mut warning = Warning::new(WarningKind::RackDoubted, "this saved remnant is not entered in the rack")
        .in_file(first)
        .advise("To enter all in its folder, give that folder to `offcut rack add`, with their --material");
    others.iter().for_each(|other| warning.add_file(other));
    Ok(Some(warning))
}
