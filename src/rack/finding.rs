//! Finds the bookings that a user means by a drawing or by a name, and ends them.

use std::path::Path;

use super::booking::{Booking, BookingRecord, Ending};
use super::contents::{Contents, Entry};
use super::drawing_file::{Fingerprint, Place};
use super::ids::{NestId, listed};
use super::reservation::Reservation;
use super::store::{HISTORY, Store, entries};
use crate::disk;
use crate::model::{Error, ErrorKind, Result, Warning, WarningKind};

/// What a file has in common with the drawing of a booking. The later is the better fit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    /// The drawing was written there, but has been changed or removed.
    Place,
    Bytes,
    BytesAndName,
    BytesAndPlace,
}

/// One nest, or one drawing of a nest that is split.
pub(crate) struct Found<'a> {
    store: &'a Store,
    contents: &'a Contents,
    /// As the user named it.
    named: &'a Path,
    /// Never empty. They are all open, or else have all ended.
    bookings: Vec<Booking>,
    /// Whether it was named by the place that it was written to, where it must then be unchanged.
    is_named_by_place: bool,
}

impl<'a> Found<'a> {
    /// `named` is a drawing, the output of a nest that is split, or a name such as `N4`.
    pub fn new(store: &'a Store, contents: &'a Contents, named: &'a Path) -> Result<Self> {
        let history = entries(&store.folder(HISTORY))?;
        let under_way = contents.reservations.iter().flat_map(|reservation| reservation.bookings.iter().cloned());
        let all: Vec<_> = under_way.chain(history.iter().filter_map(|folder| Booking::read(folder))).collect();

        let name = named.to_str().filter(|name| NestId::leading(name).is_some() && !name.contains('.'));
        let (mut bookings, is_named_by_place) = match name.filter(|_| !named.is_file()) {
            Some(name) => (by_name(all, name), false),
            None => by_file(&all, contents, named)?,
        };
        if bookings.is_empty() {
            let cause = format!("the rack {} knows no such nest", store.root.display());
            let advice =
                "Give a drawing that was nested with this rack, or a name that `offcut rack list` shows, such as N4";
            return Err(Error::new(ErrorKind::Rack, cause).in_file(named).advise(advice));
        }

        if bookings.iter().any(Booking::is_open) {
            bookings.retain(Booking::is_open);
        }
        Ok(Self { store, contents, named, bookings, is_named_by_place })
    }

    /// The remnants that it has reserved and expects.
    pub fn entries(&self) -> impl Iterator<Item = &'a Entry> {
        let is_own = |entry: &&Entry| {
            let holds = |own: &Booking| own.uses().contains(&entry.id) && own.folder.parent() == entry.file.parent();
            let is_named = |own: &Booking| entry.booking.as_ref().is_some_and(|booking| booking.folder == own.folder);
            self.bookings.iter().any(|own| own.is_open() && (holds(own) || is_named(own)))
        };
        self.contents.entries.iter().filter(is_own)
    }

    /// The remnants that it leaves or has left, as far as they are still in the rack.
    pub fn left_entries(&self) -> Vec<&'a Entry> {
        let records = self.bookings.iter().filter_map(|own| own.record.as_ref().ok());
        records.flat_map(|record| &record.leaves).filter_map(|&id| self.contents.entry(id)).collect()
    }

    /// Returns false if another process has changed the nest since it was found.
    pub fn end(&self, ending: Ending, warnings: &mut Vec<Warning>) -> Result<bool> {
        let (first, store) = (&self.bookings[0], self.store);
        let Some(reservation) = reservation_of(self.contents, first).filter(|_| first.is_open()) else {
            warnings.push(self.note_if_ended_alike(ending)?);
            return Ok(true);
        };
        if ending == Ending::Cut {
            self.bookings.iter().try_for_each(|booking| self.check_can_be_cut(booking, reservation))?;
        }

        let mut has_ended = true;
        for booking in &self.bookings {
            has_ended &= booking.end(store, ending)?;
        }
        // A kill can leave two nests to one output, of which only one was ever to be cut.
        let is_rival = |other: &Booking| {
            has_ended && other.nest != first.nest && (ending == Ending::Cut || self.is_named_by_place)
        };
        reservation.cancel(store, is_rival)?;

        let is_other =
            |other: &&Booking| other.nest == first.nest && self.bookings.iter().all(|own| own.folder != other.folder);
        let others = reservation.open_bookings().filter(is_other).filter_map(|other| other.record.as_ref().ok());
        let others = listed(others.map(|record| &record.drawing));
        if has_ended && !others.is_empty() {
            warnings.push(Warning::new(
                WarningKind::RackNote,
                format!("the nest's other sheets stay as they are: {others}"),
            ));
        }
        Ok(has_ended)
    }

    /// To say it twice does no harm, but an ending cannot be taken back.
    fn note_if_ended_alike(&self, ending: Ending) -> Result<Warning> {
        let Some(other) = self.bookings.iter().find(|booking| booking.ending != Some(ending)) else {
            let cause = format!("this nest is already marked as {}, so nothing is changed", ending.name());
            return Ok(Warning::new(WarningKind::RackNote, cause).in_file(self.named));
        };

        let (cause, advice) = match (ending, other.uses()) {
            (Ending::Cancelled, _) => (
                "this nest is marked as cut, which cannot be cancelled",
                "Correct the rack with `offcut rack add` and `offcut rack remove`".to_owned(),
            ),
            (Ending::Cut, uses) => {
                let removal = if uses.is_empty() { String::new() } else { format!("remove {} and ", listed(uses)) };
                (
                    "this nest was cancelled, or a later nest to the same output has replaced it",
                    format!("If it was cut all the same, {removal}add the pieces that it left"),
                )
            }
        };
        Err(Error::new(ErrorKind::Rack, cause).in_file(self.named).advise(advice))
    }

    fn check_can_be_cut(&self, booking: &Booking, reservation: &Reservation) -> Result<()> {
        let record = booking.record.as_ref().map_err(Error::clone)?;
        let on_disk = Fingerprint::of_file(&record.drawing_file()).filter(|_| self.is_named_by_place);
        let is_unchanged = on_disk.as_ref().map(|found| *found == record.drawing_fingerprint);

        if !reservation.serves(booking) || self.is_named_by_place && !booking.is_saved() && is_unchanged != Some(true) {
            let error = Error::new(ErrorKind::Rack, "this nest was interrupted, or is still being made");
            return Err(error.in_file(self.named).advise("Nest it again, or cancel it"));
        }
        if is_unchanged == Some(false) {
            let cause = "it has been changed since it was nested, so its remnants may not be as the rack expects";
            let advice = format!("If the parts are still where they were, give `offcut rack cut {}`", booking.name());
            return Err(Error::new(ErrorKind::Rack, cause).in_file(&record.drawing_file()).advise(advice));
        }
        Ok(())
    }
}

fn reservation_of<'a>(contents: &'a Contents, booking: &Booking) -> Option<&'a Reservation> {
    contents.reservations.iter().find(|reservation| reservation.folder == disk::folder_of(&booking.folder))
}

fn by_name(mut all: Vec<Booking>, name: &str) -> Vec<Booking> {
    all.retain(|booking| booking.name().eq_ignore_ascii_case(name) || name.parse() == Ok(booking.nest));
    all
}

/// Also tells whether the file is at the place that the nest was written to.
fn by_file(all: &[Booking], contents: &Contents, file: &Path) -> Result<(Vec<Booking>, bool)> {
    let (place, fingerprint) = (Place::of(file), Fingerprint::of_file(file));
    let rank = |booking: &Booking| {
        let likeness = likeness(booking.record.as_ref().ok()?, &place, fingerprint.as_ref())?;
        let is_served = booking.is_open() && reservation_of(contents, booking).is_some_and(|own| own.serves(booking));
        Some((likeness, booking.is_open(), is_served, likeness > Likeness::Place || booking.is_saved()))
    };
    let ranked: Vec<_> = all.iter().filter_map(|booking| Some((rank(booking)?, booking))).collect();
    let Some(&(best_rank, best)) = ranked.iter().max_by_key(|(rank, booking)| (*rank, booking.nest)) else {
        return Ok((Vec::new(), false));
    };

    let likeness = best_rank.0;
    let is_at_place = matches!(likeness, Likeness::Place | Likeness::BytesAndPlace);
    let is_whole_nest =
        is_at_place && best.record.as_ref().is_ok_and(|record| place.is(&record.folder, &record.output));
    let is_meant = |other: &Booking| if is_whole_nest { other.nest == best.nest } else { other.folder == best.folder };

    let equals: Vec<_> = ranked.iter().filter(|(rank, _)| *rank == best_rank).map(|&(_, booking)| booking).collect();
    let is_rival = |other: &&Booking| {
        !is_meant(other) && (other.nest == best.nest || other.folder.parent() != best.folder.parent())
    };
    if best.is_open() && likeness != Likeness::BytesAndPlace && equals.iter().any(is_rival) {
        return Err(several(&equals).in_file(file));
    }

    Ok((all.iter().filter(|booking| is_meant(booking)).cloned().collect(), is_at_place))
}

fn likeness(record: &BookingRecord, place: &Place, fingerprint: Option<&Fingerprint>) -> Option<Likeness> {
    let is_at_drawing = place.is(&record.folder, &record.drawing);
    let is_at_output = place.is(&record.folder, &record.output);
    if fingerprint == Some(&record.drawing_fingerprint) {
        return Some(match () {
            _ if is_at_drawing => Likeness::BytesAndPlace,
            _ if place.name == record.drawing => Likeness::BytesAndName,
            _ => Likeness::Bytes,
        });
    }

    let is_sheet_unchanged =
        || Fingerprint::of_file(&record.drawing_file()).as_ref() == Some(&record.drawing_fingerprint);
    if is_at_output && !is_at_drawing && is_sheet_unchanged() {
        return Some(Likeness::BytesAndPlace);
    }
    (is_at_drawing || is_at_output).then_some(Likeness::Place)
}

fn several(bookings: &[&Booking]) -> Error {
    let described = |booking: &&Booking| match &booking.record {
        Ok(record) => format!("{} ({}, of {})", booking.name(), record.drawing_file().display(), record.job),
        Err(_) => booking.name().to_owned(),
    };
    Error::new(ErrorKind::Rack, format!("it could be any of these nests: {}", listed(bookings.iter().map(described))))
        .advise(format!("Give the name of the one that you mean, such as {}", bookings[0].name()))
}
