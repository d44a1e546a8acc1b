//! The short cuts that large jobs take must not show in their results.

use crate::checking::faults;
use crate::support::{Drawing, Folder};

#[test]
fn equal_sheets_have_the_same_cuts_and_remnants_each_at_its_own_place() {
    let folder = Folder::with(&Drawing::new().part("Door x12", 600.0, 300.0));
    for flags in ["", "--common-line", "--remnant-cut", "--saw"] {
        let result = folder.nest(&format!("--sheet 1000x1000.3 --gap 3.3 --rotate none {flags}"));
        let sheets = result["sheets"].as_array().unwrap();
        assert!(sheets.len() == 4 && sheets.iter().all(|sheet| sheet["same_as"] == 0), "{flags}");
        assert_eq!(faults(&folder, "job.nested.dxf --job job.dxf"), [""; 0], "{flags}");

        let remnants = folder.boxes("REMNANT");
        for [left, bottom, right, top] in folder.boxes("SHEET") {
            let is_on_it =
                |own: &&[f64; 4]| (left..right).contains(&(own[0] + 1.0)) && (bottom..top).contains(&(own[1] + 1.0));
            assert_eq!(remnants.iter().filter(is_on_it).count(), 1, "{flags}");
        }
    }
}

#[test]
fn a_drawing_that_is_written_in_many_pieces_is_whole() {
    let folder = Folder::with(&Drawing::new().part("Tür x3000", 30.1, 20.7));
    for version in ["r12", "r2000"] {
        folder.nest(&format!("--sheet 1000x1000 --gap 2 --steps 0 --dxf-version {version}"));
        assert!(folder.path("job.nested.dxf").metadata().unwrap().len() > 1_000_000);
        assert_eq!(faults(&folder, "job.nested.dxf --job job.dxf"), [""; 0], "{version}");
    }
}
