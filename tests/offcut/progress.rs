//! What an observer is told.

use std::sync::Mutex;
use std::time::Duration;

use offcut::{Observer, Progress, Settings};

use crate::support::{Drawing, Folder, assert_says};

#[derive(Default)]
struct Listener {
    /// The parts placed and the parts ordered, as they were last told.
    parts: Mutex<[usize; 2]>,
    /// Each call, but for those that repeat the one before.
    calls: Mutex<Vec<&'static str>>,
}

impl Listener {
    fn to(folder: &Folder, settings: &str) -> ([usize; 2], Vec<&'static str>) {
        let (listener, settings) = (Self::default(), Settings::from_toml(settings).unwrap());
        offcut::nest_files(&[folder.path("job.dxf")], &folder.path("out.dxf"), &settings, &listener).unwrap();
        (listener.parts.into_inner().unwrap(), listener.calls.into_inner().unwrap())
    }

    fn note(&self, call: &'static str) {
        let mut calls = self.calls.lock().unwrap();
        calls.push(call);
        calls.dedup();
    }
}

impl Observer for Listener {
    fn progress(&self, progress: &Progress) {
        *self.parts.lock().unwrap() = [progress.parts_placed, progress.parts_ordered];
        self.note("progress");
    }

    fn long_wait(&self, _: Duration) {
        self.note("long wait");
    }

    fn finishing(&self) {
        self.note("finishing");
    }
}

#[test]
fn a_fixed_part_counts_as_ordered_and_as_placed() {
    let job = Drawing::sheet(400.0, 200.0).rectangle("FIXED", [10.0; 2], [80.0; 2]).part("Tile x8", 60.0, 40.0);
    assert_eq!(Listener::to(&Folder::with(&job), "steps = 100").0, [9, 9]);
}

#[test]
fn a_small_job_announces_no_wait_however_short_its_time_is() {
    let job = Drawing::sheet(400.0, 200.0).part("Tile x8", 60.0, 40.0);
    assert_eq!(Listener::to(&Folder::with(&job), "time = 0.001").1, ["progress", "finishing"]);
}

#[test]
fn a_job_that_is_too_large_for_its_time_says_so_before_the_search() {
    let folder = Folder::with(&Drawing::new().part("Tile x30000", 100.0, 100.0));
    let settings = "sheet = '1000x1000x1'\nsaw = true\ntime = 0.001";
    assert_eq!(Listener::to(&folder, settings).1, ["long wait", "progress", "finishing"]);

    let outcome = folder.run("nest job.dxf --sheet 1000x1000x1 --saw --time 0.001");
    assert_says(&outcome.stderr, &["note: this job is so large that its first layout takes about"]);
}
