//! The cut that parts a remnant from the skeleton, and the arcs of a remnant's edge.

use geo::{Distance, Euclidean, LineString};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{Drawing, Folder, assert_says};

#[test]
fn the_cut_runs_one_gap_behind_the_parts_and_the_remnant_loses_half_a_gap_to_it() {
    let folder = Folder::with(&Drawing::sheet(500.0, 600.0).part("A", 450.0, 200.0));
    for flags in ["", "--common-line", "--cut-only", "--keep-layers", "--dxf-version r12"] {
        let result = folder.nest(&format!("--gap 4 --from bottom --no-rotate --remnant-cut {flags}"));
        assert_eq!(folder.boxes("REMNANT_CUT"), [[0.0, 204.0, 500.0, 204.0]], "{flags}");
        assert_eq!((&result["sheets"][0]["remnants"][0]["height"], &result["pierces"]), (&394.0.into(), &2.into()));
        assert_eq!(folder.run("check job.nested.dxf --job job.dxf").status, 0, "{flags}");
    }
}

#[test]
fn what_is_the_edge_of_the_sheet_already_is_not_cut() {
    let corners = [[0.0, 0.0], [200.0, 0.0], [200.0, 204.0], [600.0, 204.0], [600.0, 600.0], [0.0, 600.0]];
    let folder = Folder::with(&Drawing::new().polygon("SHEET", &corners).part("A", 200.0, 200.0));
    folder.nest("--gap 4 --from bottom --remnant-cut");
    assert_eq!(folder.boxes("REMNANT_CUT"), [[0.0, 204.0, 200.0, 204.0]]);
}

#[test]
fn a_remnant_that_falls_out_of_a_cut_out_or_off_a_saw_needs_no_cut() {
    let frame =
        Drawing::sheet(300.0, 300.0).rectangle("PARTS", [0.0; 2], [300.0; 2]).rectangle("PARTS", [50.0; 2], [200.0; 2]);
    for (job, flags) in [(frame, ""), (Drawing::sheet(500.0, 600.0).part("A", 500.0, 200.0), "--saw")] {
        let folder = Folder::with(&job);
        folder.nest(&format!("--gap 5 --remnant-cut {flags}"));
        assert_eq!((folder.boxes("REMNANT").len(), folder.boxes("REMNANT_CUT").len()), (1, 0));
    }
}

#[test]
fn check_finds_a_cut_that_was_moved_through_a_part_and_the_nest_lends_only_its_remnant() {
    let folder =
        Folder::with(&Drawing::sheet(500.0, 600.0).part("A", 500.0, 200.0)).file("b.csv", "length,width\n9,9\n");
    folder.nest("--gap 4 --from bottom --no-rotate --remnant-cut");
    assert_eq!(folder.inspect("b.csv --stock job.nested.dxf")["files"][1]["sheets"][0]["height"], 394.0);

    let moved = folder.read("job.nested.dxf").replace("\r\n204\r\n", "\r\n150\r\n");
    let outcome = folder.file("moved.dxf", moved).run("check moved.dxf");
    assert_says(&(outcome.stdout + &outcome.stderr), &["the cut of a remnant running through it"]);
}

#[test]
fn a_remnant_follows_a_round_part_with_an_arc() {
    let folder = Folder::with(&Drawing::sheet(300.0, 900.0).circle("PARTS", [0.0; 2], 150.0));
    folder.nest("--gap 5 --from bottom --remnant-cut");
    let corners = ["REMNANT", "REMNANT_CUT"].map(|layer| folder.written(layer)[0].exterior().0.len());
    assert!(corners.iter().all(|&count| count < 12), "{corners:?}");

    let from_centre = |layer| {
        let corners = folder.written(layer)[0].exterior().clone();
        corners
            .points()
            .map(|corner| Euclidean.distance(corner, geo::Point::new(150.0, 150.0)))
            .fold(f64::MAX, f64::min)
    };
    assert!((from_centre("REMNANT_CUT") - 155.0).abs() < 0.02 && (from_centre("REMNANT") - 157.5).abs() < 0.02);
}

#[test]
fn no_cut_shaves_the_sheet_where_the_remnant_only_strays_from_its_curved_edge() {
    let outline =
        [[539.0, 0.0, -0.061], [161.0, 496.0, 0.0], [-366.0, 496.0, 0.0], [-366.0, -495.0, 0.0], [161.0, -495.0, 0.0]];
    let folder = Folder::with(&Drawing::new().polyline("SHEET", &outline, true).part("A", 100.0, 991.0));
    folder.nest("--gap 3 --from left --no-rotate --remnant-cut --min-remnant 60");
    assert_eq!(folder.boxes("REMNANT_CUT"), [[-263.0, -495.0, -263.0, 496.0]]);
}

fn round_jobs() -> impl Strategy<Value = (Drawing, f64, &'static str)> {
    let parts = vec((20.0..200.0_f64, 20.0..120.0_f64, prop_oneof![Just(0.0), Just(1.0), -0.1..0.6_f64]), 1..5);
    let flags = prop::sample::select(vec!["", "--margin 6", "--rotate any", "--align 17", "--mirror"]);
    (-0.2..0.8, 2.0..60.0, parts, prop_oneof![Just(0.0), 0.1..9.0], flags).prop_map(
        |(bulge, hole, parts, gap, flags)| {
            let outline = [[0.0, 0.0, 0.0], [700.0, 0.0, bulge], [700.0, 500.0, 0.0], [0.0, 500.0, -bulge / 4.0]];
            let mut drawing = Drawing::new().polyline("SHEET", &outline, true).circle("SHEET", [450.0, 300.0], hole);
            for ((length, width, bulge), x) in parts.into_iter().zip((2000..).step_by(500).map(f64::from)) {
                let corners = [[x, 0.0, 0.0], [x + length, 0.0, bulge], [x + length, width, 0.0], [x, width, bulge]];
                drawing = drawing.polyline("PARTS", &corners, true);
            }
            (drawing, gap, flags)
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Default::default() })]

    #[test]
    fn on_round_sheets_the_cuts_pass_the_check_and_the_remnants_can_be_entered((drawing, gap, flags) in round_jobs()) {
        let folder = Folder::with(&drawing);
        let result = folder.nest(&format!("--gap {gap} --remnant-cut --min-remnant 60 --steps 20 --remnants saved {flags}"));
        let checked = folder.run("check job.nested.dxf --job job.dxf");
        prop_assert_eq!(checked.status, 0, "{}{}", checked.stdout, checked.stderr);

        // Each cut is near a remnant, and the next job can read what is saved.
        let remnants: Vec<LineString> = folder.written("REMNANT").into_iter().map(|one| one.into_inner().0).collect();
        prop_assert!(!remnants.is_empty() && !folder.written("REMNANT_CUT").is_empty());
        for cut in folder.written("REMNANT_CUT") {
            prop_assert!(remnants.iter().any(|remnant| Euclidean.distance(remnant, cut.exterior()) < 20.0 + gap));
        }
        let added = folder.run("rack add saved --rack rack --json");
        let added: serde_json::Value = serde_json::from_str(&added.stdout).unwrap();
        let count = |of: &serde_json::Value| of["remnants"].as_array().unwrap().len();
        prop_assert_eq!(count(&added), count(&result["sheets"][0]));
        prop_assert_eq!(folder.run("rack list --rack rack").stderr, "");
    }
}
