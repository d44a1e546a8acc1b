//! Lines that close no contour: gaps, holding tabs, hinges and shared edges.

use std::f64::consts::PI;

use crate::support::{Drawing, Folder, assert_says};

fn plate() -> Drawing {
    Drawing::new().rectangle("0", [0.0, 0.0], [200.0, 100.0])
}

/// A square of 40 that stops short of its start.
fn with_gap(job: Drawing, [x, y]: [f64; 2], gap: f64) -> Drawing {
    job.lines("0", &[[x + gap, y], [x + 40.0, y], [x + 40.0, y + 40.0], [x, y + 40.0], [x, y]])
}

#[test]
fn a_hole_that_nearly_closes_is_refused_and_one_tolerance_mends_all_gaps() {
    let folder = Folder::with(&with_gap(with_gap(plate(), [20.0, 20.0], 0.4), [120.0, 20.0], 1.9));
    assert_says(&folder.refusal("job.dxf --sheet 500x500"), &["0.4 mm", "(20, 20)", "--join-tolerance 2mm", "--tabs"]);
    assert_eq!(folder.reading("").following("not_closed", 0).parts(), ["200x100 2 holes"]);
}

#[test]
fn a_loose_line_on_two_parts_that_share_an_edge_is_not_lost() {
    let square = |x: f64| [[x, 0.0], [x + 50.0, 0.0], [x + 50.0, 50.0], [x, 50.0], [x, 0.0]];
    let job =
        Drawing::new().lines("0", &square(0.0)).lines("0", &square(50.0)).lines("0", &[[0.0, 0.0], [-80.0, -9.0]]);
    assert_says(&Folder::with(&job).refusal("job.dxf --sheet 500x500"), &["not closed", "(-80, -9)"]);
}

#[test]
fn the_gap_is_measured_in_millimetres_in_any_unit() {
    let mut job = with_gap(plate(), [20.0, 20.0], 0.05);
    job.units = 1;
    let folder = Folder::with(&job);
    assert_eq!(folder.reading("--sheet 300x300in").following("not_closed", 0).parts(), ["200x100 1 holes"]);
}

/// The angles are in degrees.
fn with_arc(job: Drawing, [x, y]: [f64; 2], radius: f64, [from, to]: [f64; 2]) -> Drawing {
    job.entity("ARC", "0", &format!("10|{x}|20|{y}|40|{radius}|50|{from}|51|{to}"))
}

/// A plate of 200 by 100 whose outline has a gap of 1.5.
fn open_plate() -> Drawing {
    Drawing::new().lines("0", &[[1.5, 0.0], [200.0, 0.0], [200.0, 100.0], [0.0, 100.0], [0.0, 0.0]])
}

#[track_caller]
fn assert_cut_length(job: &Drawing, flags: &str, expected: f64) {
    let nest = Folder::with(job).nest(&format!("--sheet 500x500 --cut-only {flags}"));
    let length = nest["cut_length"].as_f64().unwrap();
    assert!((length - expected).abs() < 0.01, "{length} is not {expected}");
}

#[test]
fn a_wide_gap_in_a_circle_is_closed_along_the_circle() {
    for arcs in [&[[12.0, 168.0], [192.0, 348.0]][..], &[[12.0, 348.0]]] {
        let job = arcs.iter().fold(plate(), |job, &angles| with_arc(job, [50.0, 50.0], 4.0, angles));
        assert_says(&Folder::with(&job).refusal("job.dxf --sheet 500x500"), &["--join-tolerance 1.7mm"]);
        assert_cut_length(&job, "--join-tolerance 1.7mm", 600.0 + 8.0 * PI);
    }
}

#[test]
fn lines_and_arcs_run_on_to_where_they_meet() {
    let short = [[[21.0, 20.0], [79.0, 20.0]], [[80.0, 21.0], [80.0, 59.0]]];
    let long = [[[81.0, 60.0], [19.0, 60.0]], [[20.0, 61.0], [20.0, 19.0]]];
    let window = short.iter().chain(&long).fold(plate(), |job, line| job.lines("0", line));
    assert_cut_length(&window, "--join-tolerance 1.5", 800.0);

    let half_round = with_arc(plate(), [50.0, 50.0], 10.0, [5.0, 175.0]).lines("0", &[[41.0, 50.0], [61.0, 50.0]]);
    assert_cut_length(&half_round, "--join-tolerance 1.5", 620.0 + 10.0 * PI);

    let lens = with_arc(with_arc(plate(), [50.0, 50.0], 20.0, [32.0, 148.0]), [50.0, 70.0], 20.0, [212.0, 328.0]);
    assert_cut_length(&lens, "--join-tolerance 1.5", 600.0 + 80.0 * PI / 3.0);

    let sides = [[200.0, 10.5], [200.0, 100.0], [0.0, 100.0], [0.0, 0.0], [190.0, 0.0]];
    let rounded = with_arc(Drawing::new(), [190.0, 10.0], 10.0, [270.0, 355.0]).lines("0", &sides);
    assert_cut_length(&rounded, "--join-tolerance 1.5", 580.0 + 5.0 * PI);
}

#[test]
fn ends_that_would_miss_each_other_are_bridged() {
    let stepped = [[100.0, 0.6], [200.0, 0.6], [200.0, 100.0], [0.0, 100.0], [0.0, 0.0], [99.2, 0.0]];
    assert_cut_length(&Drawing::new().lines("0", &stepped), "--join-tolerance 1.1", 599.6);
}

#[test]
fn a_raised_tolerance_leaves_hinges_and_perforations_alone() {
    let column = |job: Drawing, index| {
        let x = 80.0 + 1.5 * f64::from(index);
        job.lines("0", &[[x, 5.0], [x, 49.0]]).lines("0", &[[x, 50.5], [x, 95.0]])
    };
    let job = (0..3).fold(open_plate(), column).lines("0", &[[20.0, 20.0], [21.0, 20.0]]);
    assert_says(&Folder::with(&job).refusal("job.dxf --sheet 500x500"), &["--join-tolerance 1.6mm"]);
    assert_cut_length(&job, "--join-tolerance 1.6mm --cut-open-lines", 600.0 + 3.0 * 88.5 + 1.0);
}

#[test]
fn a_raised_tolerance_still_mends_branches_doubles_and_specks() {
    let ring = [[0.0, 0.0], [80.0, 0.0], [200.0, 0.0], [200.0, 100.0], [80.0, 100.0], [0.0, 100.0], [0.0, 0.0]];
    let read = |line: [[f64; 2]; 2], flags: &str| {
        let job = Drawing::new().lines("0", &ring).lines("0", &line);
        Folder::with(&job).reading(&format!("--join-tolerance 1 {flags}")).parts()
    };
    assert_eq!(read([[80.0, 0.5], [80.0, 99.5]], "--dividing-lines cut"), ["120x100", "80x100"]);
    assert_eq!(read([[200.3, 0.0], [200.3, 100.0]], ""), ["200x100"]);
    assert_eq!(read([[200.3, 20.0], [200.3, 70.0]], ""), ["200x100"]);
    assert_eq!(read([[300.0, 0.0], [300.5, 0.0]], ""), ["200x100"]);
}

#[test]
fn neighbours_that_are_drawn_askew_stay_two_parts() {
    let left = [[[0.0, 0.0], [79.8, 0.1]], [[80.1, 0.3], [80.0, 99.7]], [[79.7, 100.0], [0.0, 100.1]]];
    let right = [[[80.2, -0.1], [200.0, 0.0]], [[79.9, 0.4], [80.2, 99.6]], [[80.3, 99.9], [200.0, 100.0]]];
    let ends = [[[0.0, 0.0], [0.0, 100.1]], [[200.0, 0.0], [200.0, 100.0]]];
    let job = left.iter().chain(&right).chain(&ends).fold(Drawing::new(), |job, line| job.lines("0", line));
    assert_eq!(Folder::with(&job).reading("--join-tolerance 1").parts(), ["120x100", "80x100"]);
}

#[test]
fn parts_whose_tabs_face_each_other_stay_two() {
    for shift in [0.0, 1.2] {
        let left = [[200.0, 50.0], [200.0, 100.0], [0.0, 100.0], [0.0, 0.0], [200.0, 0.0], [200.0, 48.5]];
        let right = left.map(|[x, y]| [401.0 - x, y + shift]);
        let folder = Folder::with(&Drawing::new().lines("0", &left).lines("0", &right));
        for choice in [0, 1] {
            assert_eq!(folder.reading("").following("not_closed", choice).parts(), ["200x100"; 2]);
        }
    }
}

#[test]
fn a_centre_line_across_a_hole_is_no_shared_edge() {
    let with_halved_circle = |job: Drawing| {
        let job = with_arc(with_arc(job, [50.0, 50.0], 10.0, [0.0, 180.0]), [50.0, 50.0], 10.0, [180.0, 360.0]);
        job.lines("0", &[[40.0, 50.0], [60.0, 50.0]])
    };
    assert_eq!(Folder::with(&with_halved_circle(plate())).reading("").parts(), ["200x100 1 holes 1 marks"]);

    let framed = with_halved_circle(Drawing::new().rectangle("0", [0.0, 0.0], [420.0, 297.0]));
    let framed = framed.rectangle("0", [100.0, 100.0], [200.0, 100.0]).circle("0", [150.0, 150.0], 5.0);
    assert!(Folder::with(&framed).reading("--frame ignore").kinds().contains(&"shared_edge"));
}

#[test]
fn an_outline_with_holding_tabs_is_one_part() {
    let halves = [
        [[0.0, 50.5], [0.0, 100.0], [200.0, 100.0], [200.0, 50.5]],
        [[0.0, 49.5], [0.0, 0.0], [200.0, 0.0], [200.0, 49.5]],
    ];
    let folder = Folder::with(&Drawing::new().lines("0", &halves[0]).lines("0", &halves[1]));
    assert_eq!(folder.reading("").following("not_closed", 1).parts(), ["200x100"]);
}

#[test]
fn a_hinge_is_kept_on_a_layer_of_its_own_until_it_is_asked_to_be_cut() {
    let slit = |job: Drawing, index| {
        job.lines("0", &[[90.0 + 1.5 * f64::from(index), 10.0], [90.0 + 1.5 * f64::from(index), 90.0]])
    };
    let folder = Folder::with(&(0..5).fold(plate(), slit));
    assert_eq!(folder.reading("").kinds(), ["not_cut"]);
    assert_eq!(folder.reading("").following("not_cut", 0).kinds(), [""; 0]);

    folder.nest("--sheet 200x100");
    assert_eq!((folder.written("CUT").len(), folder.written("OPEN_LINES").len()), (1, 5));
    assert_eq!(folder.nest("--sheet 200x100 --cut-open-lines --cut-only")["cut_length"], 1000.0);
    assert_eq!((folder.written("CUT").len(), folder.written("OPEN_LINES").len()), (6, 0));
}

#[test]
fn a_shared_edge_is_refused_as_such_and_may_be_cut_or_bent() {
    let ring = [[0.0, 0.0], [80.0, 0.0], [200.0, 0.0], [200.0, 100.0], [80.0, 100.0], [0.0, 100.0], [0.0, 0.0]];
    let of_lines = Drawing::new().lines("0", &ring).lines("0", &[[80.0, 0.0], [80.0, 100.0]]);
    let leaning = Drawing::new().rectangle("0", [0.0, 0.0], [80.0, 100.0]);
    let leaning = leaning.lines("0", &[[80.0, 0.0], [200.0, 0.0], [200.0, 100.0], [80.0, 100.0]]);
    for job in [of_lines, leaning] {
        let folder = Folder::with(&job);
        let read = folder.reading("");
        assert_eq!(read.following("shared_edge", 0).parts(), ["120x100", "80x100"]);
        assert_eq!(read.following("shared_edge", 1).parts(), ["200x100 1 marks"]);
    }
}

#[test]
fn a_line_across_a_closed_outline_splits_it_only_when_asked() {
    let folder = Folder::with(&plate().lines("0", &[[80.0, 0.0], [80.0, 100.0]]));
    assert_eq!(folder.reading("--cut-open-lines").parts(), ["200x100 1 marks"]);
    assert_eq!(folder.reading("").following("not_cut", 0).parts(), ["120x100", "80x100"]);
}
