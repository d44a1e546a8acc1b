//! All that the rack holds at one moment.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use serde::Serialize;

use super::booking::Booking;
use super::ids::RemnantId;
use super::remnant::Remnant;
use super::reservation::Reservation;
use super::store::{FREE, RESERVATIONS, Store, entries, fault_warning, remnant_file, remnant_in};
use crate::disk;
use crate::model::{Error, ErrorKind, Result, Warning, WarningKind};

/// A rack that other processes keep changing is read this often, and then taken as it was last seen.
const MOST_READINGS: usize = 5;

/// Whether a remnant in a rack can be used.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
#[serde(rename_all = "lowercase")]
pub enum RemnantState {
    /// The next job may have it.
    Free,
    /// A nest uses it, and is not cut yet.
    Reserved,
    /// A nest will leave it when it is cut.
    Expected,
    /// It has just left the rack.
    Gone,
}

impl RemnantState {
    pub(crate) const ALL: [Self; 4] = [Self::Free, Self::Reserved, Self::Expected, Self::Gone];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Free => "free",
            Self::Reserved => "reserved",
            Self::Expected => "expected",
            Self::Gone => "gone",
        }
    }
}

/// A remnant in its place.
#[derive(Debug, Clone)]
pub(crate) struct Entry {
    pub id: RemnantId,
    pub remnant: Remnant,
    pub state: RemnantState,
    /// The one that has reserved it, or will leave it.
    pub booking: Option<Arc<Booking>>,
    pub(super) file: PathBuf,
}

pub(crate) struct Contents {
    /// In the order of their ids.
    pub entries: Vec<Entry>,
    /// One for each file that is damaged or out of place.
    pub faults: Vec<Warning>,
    pub(super) reservations: Vec<Reservation>,
}

/// The files of the rack, before those of the remnants are read.
struct Listing {
    files: Vec<(PathBuf, RemnantState, Option<Arc<Booking>>)>,
    reservations: Vec<Reservation>,
    faults: Vec<Warning>,
}

impl Contents {
    /// First finishes what a process that was killed has left half done. A remnant that is being moved may be missed.
    pub fn glance(store: &Store) -> Result<Self> {
        Ok(Self::of(Listing::read(store)?))
    }

    /// The same, but is read again until nothing has moved meanwhile.
    pub fn read(store: &Store) -> Result<Self> {
        let mut listing = Listing::read(store)?;
        for _ in 1..MOST_READINGS {
            let before = listing.paths();
            let contents = Self::of(listing);
            listing = Listing::read(store)?;
            if listing.paths() == before {
                return Ok(contents);
            }
        }
        Ok(Self::of(listing))
    }

    fn of(Listing { files, reservations, mut faults }: Listing) -> Self {
        let read = |(file, state, booking): (PathBuf, RemnantState, _)| {
            let id = remnant_in(&file).ok_or_else(|| out_of_place(&file))?;
            let remnant = Remnant::read(&file).map_err(fault_warning)?;
            Ok(remnant.map(|remnant| Entry { id, remnant, state, booking, file }))
        };
        let mut entries = Vec::new();
        for outcome in files.into_par_iter().map(read).collect::<Vec<_>>() {
            match outcome {
                Ok(entry) => entries.extend(entry),
                Err(fault) => faults.push(fault),
            }
        }

        // A remnant is seen twice if it moved during the reading, or if a backup was restored over the rack.
        entries.sort_by_key(|entry| (entry.id, entry.state == RemnantState::Free));
        entries.dedup_by(|second, first| {
            let is_twice = second.id == first.id;
            if is_twice && disk::is_gone(&first.file) {
                std::mem::swap(first, second);
            } else if is_twice && !disk::is_gone(&second.file) {
                faults.push(twice(second, first));
            }
            is_twice
        });
        Self { entries, faults, reservations }
    }

    pub fn entry(&self, id: RemnantId) -> Option<&Entry> {
        self.entries.binary_search_by_key(&id, |entry| entry.id).ok().map(|index| &self.entries[index])
    }

    /// The error for an id that it does not have.
    pub fn lacks(store: &Store, id: RemnantId) -> Error {
        Error::new(ErrorKind::Rack, format!("it has no remnant {id}"))
            .in_file(&store.root)
            .advise("`offcut rack list` shows the ids")
    }
}

impl Listing {
    fn read(store: &Store) -> Result<Self> {
        let (mut reservations, mut faults) = (Reservation::all(store)?, Vec::new());
        if !reservations.iter().all(Reservation::is_settled) {
            // Whoever may only read the rack still gets the rest of it.
            faults.extend(reservations.iter().filter_map(|one| one.settle(store).err()).map(fault_warning));
            reservations = Reservation::all(store)?;
        }

        let mut files =
            Vec::from_iter(entries(&store.folder(FREE))?.into_iter().map(|file| (file, RemnantState::Free, None)));
        for reservation in &reservations {
            let mut bookings: Vec<_> = reservation.bookings.iter().cloned().map(Arc::new).collect();
            bookings.sort_by_key(|booking| std::cmp::Reverse((booking.is_open(), booking.nest)));
            for &id in &reservation.remnants {
                let user = bookings.iter().find(|booking| booking.uses().contains(&id)).or(bookings.first());
                files.push((remnant_file(&reservation.folder, id), RemnantState::Reserved, user.cloned()));
            }
            for booking in bookings.iter().filter(|booking| booking.is_open()) {
                files.extend(
                    booking.expected()?.into_iter().map(|file| (file, RemnantState::Expected, Some(booking.clone()))),
                );
            }
            faults.extend(faults_of(reservation));
        }

        let loose = entries(&store.folder(RESERVATIONS))?.into_iter().filter(|entry| entry.is_file());
        faults.extend(loose.map(|file| out_of_place(&file)));
        Ok(Self { files, reservations, faults })
    }

    fn paths(&self) -> Vec<PathBuf> {
        self.files.iter().map(|(file, ..)| file.clone()).collect()
    }
}

fn faults_of(reservation: &Reservation) -> Vec<Warning> {
    let in_place = reservation.bookings.iter().filter(|booking| !disk::is_gone(&booking.folder));
    let damaged = in_place.filter_map(|booking| {
        let advice =
            format!("Its remnants stay reserved until you mend it, or give `offcut rack cancel {}`", booking.name());
        Some(fault_warning(booking.record.clone().err()?.advise(advice)))
    });

    let is_known = |entry: &&PathBuf| {
        remnant_in(entry).is_some() || reservation.bookings.iter().any(|booking| booking.folder == **entry)
    };
    damaged
        .chain(reservation.entries.iter().filter(|entry| !is_known(entry)).map(|entry| out_of_place(entry)))
        .collect()
}

fn out_of_place(file: &Path) -> Warning {
    Warning::new(WarningKind::RackFault, "it is not named as a remnant's file is, such as R17.toml, so it is not read")
        .in_file(file)
        .advise("Move it out of the rack. To enter a drawing, use `offcut rack add`")
}

fn twice(ignored: &Entry, kept: &Entry) -> Warning {
    let cause = format!("{} is also in {}, so this file is not read", kept.id, kept.file.display());
    Warning::new(WarningKind::RackFault, cause).in_file(&ignored.file).advise("Move one of the two out of the rack")
}
