//! Plans for a saw that are wrong in one way each.

use super::{job, layout};
use crate::geometry::{Point, Transform};
use crate::model::{FirstCut, Job, Rules, Saw, Sheet};
use crate::verify::{Cutting, CuttingCheck, ViolationKind, verify};

/// They free the parts at (2, 2) and (45, 2) from the sheet with the hole.
const CUTS: [[f64; 4]; 5] = [
    [0.0, 0.5, 100.0, 0.5],
    [0.0, 23.5, 100.0, 23.5],
    [0.5, 2.0, 0.5, 22.0],
    [43.5, 2.0, 43.5, 22.0],
    [86.5, 2.0, 86.5, 22.0],
];

fn fault(saw: Saw, cuts: &[[f64; 4]], remnants: &[Sheet]) -> Option<(ViolationKind, String)> {
    let job = Job { rules: Rules { saw: Some(saw), ..job().rules }, ..job() };
    let layout = verify(&job, layout(45.0, 2.0, 0.0)).unwrap();
    let outlines: Vec<_> = layout.sheets[0]
        .placements
        .iter()
        .map(|one| job.parts[0].shape.outline.transformed(&one.transform()))
        .collect();
    let cutting = Cutting {
        cuts: outlines.iter().map(|outline| &**outline).collect(),
        saw_cuts: cuts.iter().map(|&[x, y, end_x, end_y]| [Point::new(x, y), Point::new(end_x, end_y)]).collect(),
        remnants,
    };
    CuttingCheck::new(&job, &layout, false)
        .sheet(0, cutting)
        .err()
        .map(|violation| (violation.kind(), violation.cause().to_owned()))
}

#[track_caller]
fn assert_fault(found: Option<(ViolationKind, String)>, kind: ViolationKind, words: &str) {
    assert!(found.as_ref().is_some_and(|(own, cause)| *own == kind && cause.contains(words)), "{found:?}");
}

fn changed(index: usize, cut: [f64; 4]) -> [[f64; 4]; 5] {
    let mut cuts = CUTS;
    cuts[index] = cut;
    cuts
}

#[test]
fn each_cut_must_run_from_edge_to_edge_and_spare_the_parts() {
    let any = Saw::default();
    assert_eq!(fault(any, &CUTS, &[]), None);
    assert_fault(fault(any, &changed(1, [0.0, 23.5, 90.0, 23.5]), &[]), ViolationKind::Saw, "cut 2 stops short");
    assert_fault(fault(any, &changed(1, [0.0, 23.5, 100.0, 24.0]), &[]), ViolationKind::Saw, "not parallel");
    assert_fault(fault(any, &changed(3, [43.4, 2.0, 43.4, 22.0]), &[]), ViolationKind::CutThrough, "cut 4");
    assert_fault(fault(any, &changed(2, [60.0, 2.0, 60.0, 22.0]), &[]), ViolationKind::CutThrough, "cut 3");
    assert_fault(fault(any, &changed(4, [86.6, 2.0, 86.6, 22.0]), &[]), ViolationKind::NotFreed, "Tile at (65, 12)");
    assert_fault(fault(any, &CUTS[1..], &[]), ViolationKind::Saw, "stops short");
}

#[test]
fn the_order_of_the_cuts_must_keep_to_the_saw() {
    let cross_first = [[0.5, 0.0, 0.5, 100.0], [2.0, 0.5, 100.0, 0.5], [2.0, 23.5, 100.0, 23.5], CUTS[3], CUTS[4]];
    let saw = |stages, first_cut| Saw { stages, first_cut };
    assert_eq!(fault(saw(Some(2), FirstCut::Rip), &CUTS, &[]), None);
    assert_eq!(fault(saw(Some(3), FirstCut::Cross), &cross_first, &[]), None);
    assert_fault(fault(saw(Some(2), FirstCut::Any), &cross_first, &[]), ViolationKind::Saw, "cut 4 is in stage 3");
    assert_fault(fault(saw(None, FirstCut::Rip), &cross_first, &[]), ViolationKind::Saw, "first cut");
}

#[test]
fn no_cut_may_run_through_a_remnant() {
    let remnant =
        |x| Sheet::plain(Point::new(30.0, 40.0)).transformed(&Transform::from_translation(Point::new(x, 25.0)));
    let cross_first = [[43.5, 0.0, 43.5, 100.0]];
    assert_eq!(fault(Saw::default(), &CUTS, &[remnant(20.0)]), None);
    assert_fault(fault(Saw::default(), &cross_first, &[remnant(20.0)]), ViolationKind::Remnant, "cut 1");
}

#[test]
fn the_parts_of_a_grain_group_must_follow_each_other() {
    let mut job = Job { rules: Rules { saw: Some(Saw::default()), ..job().rules }, ..job() };
    job.parts[0].grain_group = Some("Front".into());
    let kind = |x, y| verify(&job, layout(x, y, 0.0)).err().map(|violation| violation.kind());
    assert_eq!(
        [kind(45.0, 2.0), kind(46.0, 2.0), kind(2.0, 25.0)],
        [None, Some(ViolationKind::Grain), Some(ViolationKind::Grain)]
    );
}
