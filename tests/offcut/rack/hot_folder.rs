//! The hot folder with a rack.

use std::collections::BTreeSet;
use std::fs;
use std::time::Duration;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::{ONE_PART, rack, remnants, shop, states};
use crate::hot_folder::watch;
use crate::support::{Drawing, Folder, assert_says, wait_until};

const SETTINGS: &str = "rack = '../rack'\ngap = 4\nsteps = 1\nfrom = 'bottom'\nno-rotate = true\n";

fn job() -> String {
    Drawing::new().part("Door", 600.0, 400.0).dxf()
}

#[test]
fn each_job_reserves_its_own_remnant_and_is_cut_by_its_result() {
    let folder =
        shop("600x900").file("hot/offcut.toml", format!("{SETTINGS}sheet = '610x410'")).file("hot/a.dxf", job());
    assert_eq!(folder.run("watch hot --once").status, 0);

    // The same name comes again after all traces of the first job were cleared away.
    fs::rename(folder.path("hot/nested/a.nested.dxf"), folder.path("first.dxf")).unwrap();
    ["hot/nested", "hot/done"].into_iter().for_each(|name| fs::remove_dir_all(folder.path(name)).unwrap());
    let folder = folder.file("hot/a.dxf", job());
    assert_says(&folder.run("watch hot --once").stdout, &["610 x 410"]);

    rack(&folder, "cut hot/nested/a.nested.dxf");
    assert_eq!(states(&folder), ["R1 600x900 reserved", "R2 600x496 expected"]);
    rack(&folder, "cut first.dxf");
    assert_eq!(states(&folder), ["R2 600x496 free"]);
}

#[test]
fn a_rack_that_cannot_be_reached_holds_the_job_and_a_job_cannot_name_one() {
    let settings = "rack = '../share/rack'\nsheet = '600x900'\nsteps = 1";
    let folder = Folder::new().file("hot/offcut.toml", settings).file("hot/a.dxf", job());
    assert_says(&folder.run("watch hot --once").stdout, &["held a.job", "cannot make a rack"]);

    let folder =
        folder.file("share/.keep", "").file("hot/b/offcut.toml", "rack = 'mine'").file("hot/b/b.csv", ONE_PART);
    assert_says(&folder.run("watch hot --once").stdout, &["done a.dxf", "failed b", "only in the hot folder's own"]);
}

#[test]
fn killed_watchers_leave_one_reservation_for_each_result() {
    const JOBS: usize = 24;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    let folder = shop(&format!("600x700x{JOBS}")).file("hot/offcut.toml", SETTINGS);
    let folder = (0..JOBS).fold(folder, |folder, number| folder.file(&format!("hot/{number}.dxf"), job()));
    for _ in 0..6 {
        let reservations = || folder.names_in("rack/ids").iter().filter(|id| id.starts_with('N')).count();
        let (before, watcher) = (reservations(), watch(&folder, ""));
        wait_until(|| reservations() > before || folder.names_in("hot/done").len() == JOBS);
        std::thread::sleep(Duration::from_micros(random.random_range(0..8_000)));
        drop(watcher);
    }
    folder.run("watch hot --once");

    // A job that was interrupted too often has failed, and must hold nothing.
    let done = folder.names_in("hot/done").len();
    let all = rack(&folder, "list");
    let reserved: Vec<_> = remnants(&all).iter().filter(|remnant| remnant["state"] == "reserved").collect();
    let drawings: BTreeSet<_> = reserved.iter().map(|remnant| remnant["nest"]["drawing"].as_str().unwrap()).collect();
    assert!(done >= JOBS - 1 && drawings.iter().all(|drawing| fs::exists(drawing).unwrap()));
    assert_eq!((reserved.len(), drawings.len(), remnants(&all).len()), (done, done, JOBS + done));
}
