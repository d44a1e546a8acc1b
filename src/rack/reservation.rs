//! The remnants that are set aside for one output, in a folder with the bookings that use them.
//!
//! While a new nest replaces an earlier one, the bookings of both lie in the same reservation. So whichever of the two
//! drawings a kill leaves on the disk has all its remnants.

use std::path::{Path, PathBuf};

use super::booking::{Booking, Ending};
use super::ids::RemnantId;
use super::store::{FREE, HISTORY, RESERVATIONS, Store, entries, remnant_file, remnant_in};
use crate::disk;
use crate::import::folder::is_system_file;
use crate::model::Result;

pub(super) struct Reservation {
    pub folder: PathBuf,
    pub remnants: Vec<RemnantId>,
    pub bookings: Vec<Booking>,
    /// All that its folder held when it was read.
    pub entries: Vec<PathBuf>,
}

impl Reservation {
    pub fn all(store: &Store) -> Result<Vec<Self>> {
        let folders = entries(&store.folder(RESERVATIONS))?;
        folders.iter().filter(|folder| folder.is_dir()).map(|folder| Self::read(folder)).collect()
    }

    pub fn read(folder: &Path) -> Result<Self> {
        let entries = entries(folder)?;
        let remnants = entries.iter().filter_map(|entry| remnant_in(entry)).collect();
        let bookings = entries.iter().filter_map(|entry| Booking::read(entry)).collect();
        Ok(Self { folder: folder.to_owned(), remnants, bookings, entries })
    }

    pub fn open_bookings(&self) -> impl Iterator<Item = &Booking> {
        self.bookings.iter().filter(|booking| booking.is_open())
    }

    /// Whether it holds every remnant that the booking uses.
    pub fn serves(&self, booking: &Booking) -> bool {
        booking.uses().iter().all(|id| self.remnants.contains(id))
    }

    /// Cancels the open bookings that are chosen, and frees what no other one uses.
    pub fn cancel(&self, store: &Store, is_chosen: impl Fn(&Booking) -> bool) -> Result<()> {
        for booking in self.open_bookings().filter(|booking| is_chosen(booking)) {
            booking.end(store, Ending::Cancelled)?;
        }
        Self::read(&self.folder)?.settle(store)
    }

    pub fn is_settled(&self) -> bool {
        !self.bookings.is_empty() && self.bookings.iter().all(Booking::is_open) && self.unused().is_empty()
    }

    /// Does what follows from the bookings that have ended. Any process may do this, at any time and any number of times.
    pub fn settle(&self, store: &Store) -> Result<()> {
        if self.is_settled() {
            return Ok(());
        }
        store.make_folders()?;

        // A folder that changes while it is listed may hide a booking, whose remnants would then seem unused.
        if entries(&self.folder)? == self.entries {
            for id in self.unused() {
                store.shift_into(&remnant_file(&self.folder, id), FREE)?;
            }
        }

        for booking in &self.bookings {
            match booking.ending {
                Some(Ending::Cut) if booking.record.is_ok() => self.exchange_remnants(store, booking)?,
                Some(Ending::Cancelled) => {}
                _ => continue,
            }
            store.shift_into(&booking.folder, HISTORY)?;
        }

        self.remove_if_empty();
        Ok(())
    }

    /// The remnants that no booking uses. There are none while a damaged record leaves that open.
    fn unused(&self) -> Vec<RemnantId> {
        let users: Vec<_> = self.bookings.iter().filter(|booking| booking.ending != Some(Ending::Cancelled)).collect();
        let is_unused = |id: &RemnantId| users.iter().all(|user| user.record.is_ok() && !user.uses().contains(id));
        self.remnants.iter().copied().filter(is_unused).collect()
    }

    /// The used remnants go into the booking, and so into the history. The expected ones become free.
    fn exchange_remnants(&self, store: &Store, cut: &Booking) -> Result<()> {
        for &id in cut.uses() {
            store.shift(&remnant_file(&self.folder, id), &cut.folder.join(format!("{id}.used.toml")))?;
        }
        for file in cut.expected()? {
            store.shift_into(&file, FREE)?;
        }

        // After a power cut, the history must not hold the booking with these still undone.
        [&store.folder(FREE), &cut.folder, &self.folder].into_iter().for_each(|folder| disk::flush(folder));
        Ok(())
    }

    /// The system refuses to remove a folder that another process has just put something into.
    fn remove_if_empty(&self) {
        let left = disk::list(&self.folder).unwrap_or_default();
        if left.iter().all(|entry| is_system_file(entry)) {
            left.iter().for_each(|file| _ = std::fs::remove_file(file));
            let _ = std::fs::remove_dir(&self.folder);
        }
    }
}
