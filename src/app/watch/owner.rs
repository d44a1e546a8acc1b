//! Whether the watcher that claimed a job still lives.
//!
//! The owner keeps a heartbeat file locked, which its own machine can test at once. It also makes that file grow,
//! for shares that do not pass locks on. A wrong guess only wastes work: see `Claim::take_over`.

use std::fs::{File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use crate::disk;

const BEAT_INTERVAL: Duration = Duration::from_secs(5);
/// An owner that has not written to its heartbeat file for this long is taken for dead.
pub(super) const LONGEST_SILENCE: Duration = Duration::from_secs(60);

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Owner {
    Gone,
    Unknown,
    Alive,
}

/// A name that no other try has, on any machine.
pub(super) fn new_name() -> String {
    format!("{}_{:016x}", disk::machine(), crate::app::random::random())
}

/// The file that shows that the owner of one try is alive.
pub(super) struct Heartbeat {
    path: PathBuf,
    file: Option<File>,
}

impl Heartbeat {
    pub fn create(place: &Path, name: &str) -> io::Result<Self> {
        let path = place.join(format!(".{name}.alive"));
        let file = File::create_new(&path)?;
        // Where files cannot be locked, the beat has to do.
        let _ = file.lock();
        Ok(Self { path, file: Some(file) })
    }

    /// Runs `work`, while another thread adds a byte to the file at each interval.
    pub fn while_beating<T>(&self, work: impl FnOnce() -> T) -> T {
        let (working, ended) = channel::<()>();
        std::thread::scope(|scope| {
            let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
                while let (Err(RecvTimeoutError::Timeout), Some(mut file)) =
                    (ended.recv_timeout(BEAT_INTERVAL), self.file.as_ref())
                {
                    let _ = file.write_all(b".").and_then(|()| file.sync_data());
                }
            });
            let _working = working;
            work()
        })
    }

    /// Removes the heartbeat files of earlier owners.
    pub fn remove_others(&self, place: &Path) -> io::Result<()> {
        heartbeat_files(place)?
            .iter()
            .filter(|path| **path != self.path)
            .try_for_each(|path| disk::ignore_not_found(std::fs::remove_file(path)))
    }

    pub fn remove(&mut self) {
        // Closed first, since shares keep the name of a file that is open.
        self.file = None;
        let _ = std::fs::remove_file(&self.path);
    }
}

fn heartbeat_files(place: &Path) -> io::Result<Vec<PathBuf>> {
    Ok(disk::list(place)?.into_iter().filter(|path| is_heartbeat_file(path)).collect())
}

pub(super) fn is_heartbeat_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "alive")
}

/// What the locks tell about the owner of the job in `place`.
pub(super) fn of(place: &Path) -> io::Result<Owner> {
    let ours = format!(".{}_", disk::machine());
    let owner_of = |path: &PathBuf| {
        let is_local = path.file_name().unwrap_or_default().to_string_lossy().starts_with(&ours);
        // A shared lock, so that two who look do not take each other for the owner.
        match File::open(path).map(|file| file.try_lock_shared()) {
            Ok(Err(TryLockError::WouldBlock)) => Owner::Alive,
            Ok(Ok(())) if is_local => Owner::Gone,
            _ => Owner::Unknown,
        }
    };
    Ok(heartbeat_files(place)?.iter().map(owner_of).max().unwrap_or(Owner::Gone))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_free_lock_proves_death_only_on_the_same_machine() {
        let place = tempfile::tempdir().unwrap();
        let heartbeat = Heartbeat::create(place.path(), &new_name()).unwrap();
        assert_eq!(of(place.path()).unwrap(), Owner::Alive);
        drop(heartbeat);
        assert_eq!(of(place.path()).unwrap(), Owner::Gone);
        drop(Heartbeat::create(place.path(), "another-machine_1").unwrap());
        assert_eq!(of(place.path()).unwrap(), Owner::Unknown);
    }
}
