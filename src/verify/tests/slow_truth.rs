//! The verifier's geometry against that of the crate `geo`, which gets fine polygons and compares every pair.

use geo::{Area, BooleanOps, Distance, Euclidean, Polygon};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::super::exact::{self, BoxTree, Rectangle, Remainder};
use super::*;
use crate::geometry::{Lean, line_string, rotation};
use crate::model::FoundPart;

/// How far the polygons stray from the arcs.
const FLATTENING: f64 = 0.004;
/// Distances that are this near to the limit may be judged either way.
const DOUBT: f64 = 0.02;
/// So may overlaps of less area.
const DOUBTFUL_AREA: f64 = 0.3;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn point(reach: f64) -> impl Strategy<Value = Point> {
    (-reach..reach, -reach..reach).prop_map(Point::from)
}

/// A contour around the origin with corners from one to two times `radius` away, and with lines and arcs between them.
fn star(radius: f64) -> impl Strategy<Value = Contour> {
    let corner = (radius..2.0 * radius, prop_oneof![Just(0.0), -0.15..0.3]);
    let contour = |corners: Vec<(f64, f64)>| {
        let step = std::f64::consts::TAU / corners.len() as f64;
        let at =
            |index: usize| Point::from_angle(step * (index % corners.len()) as f64) * corners[index % corners.len()].0;
        let edges =
            (0..corners.len()).map(|index| Edge { from: at(index), to: at(index + 1), bulge: corners[index].1 });
        Contour::new(&Path::new(edges)?, 0.0).filter(|contour| contour.self_crossing().is_none())
    };
    prop::collection::vec(corner, 5..9).prop_filter_map("it crosses itself", contour)
}

/// A small star, an upright rectangle, or a large star with a cut-out that a small one can lie in.
fn shape() -> impl Strategy<Value = Shape> {
    let at_any_angle = prop_oneof![
        star(2.0).prop_map(Shape::new),
        (star(30.0), star(9.0)).prop_map(|(outline, hole)| Shape { cutouts: vec![hole], ..Shape::new(outline) }),
    ];
    let upright = (2.0..30.0, 2.0..30.0).prop_map(|size| Shape::new(Contour::rectangle(size.into())));
    let turned = (at_any_angle, 0.0..360.0).prop_map(|(shape, degrees)| shape.transformed(&rotation(degrees)));
    let place = prop_oneof![point(6.0), point(70.0)];
    (prop_oneof![2 => turned, 1 => upright], place)
        .prop_map(|(shape, to)| shape.transformed(&Transform::from_translation(to)))
}

fn edge() -> impl Strategy<Value = exact::Edge> {
    (point(10.0), point(10.0), prop_oneof![Just(0.0), -2.0..2.0])
        .prop_map(|(from, to, bulge)| exact::Edge::new(from, to, bulge))
}

fn polygon(shape: &Shape) -> Polygon {
    let ring = |contour: &Contour| line_string(&contour.flatten(FLATTENING, Lean::Either));
    Polygon::new(ring(&shape.outline), shape.cutouts.iter().map(ring).collect())
}

fn kinds(spacing: Spacing, shapes: &[&Shape], sheets: &[model::Sheet]) -> Vec<ViolationKind> {
    let parts: Vec<_> = shapes.iter().map(|&shape| FoundPart { shape: shape.clone(), name: None }).collect();
    spacing.violations(&parts, sheets).iter().map(|violation| violation.kind()).collect()
}

/// What must be found between two areas, or `None` if it is too close to tell.
fn truth(a: &Polygon, b: &Polygon, least: f64, [overlap, too_close]: [ViolationKind; 2]) -> Option<Vec<ViolationKind>> {
    let apart = Euclidean.distance(a, b);
    if apart < DOUBT {
        return (a.intersection(b).unsigned_area() > DOUBTFUL_AREA).then(|| vec![overlap]);
    }
    ((apart - least).abs() > DOUBT).then(|| Vec::from_iter((apart < least).then_some(too_close)))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn overlap_and_gap_are_as_between_polygons(a in shape(), b in shape(), gap in 0.0..15.0) {
        let spacing = Spacing { edge_margins: [None; 4], gap, margin: 0.0, tolerance: 1e-6, unit: Unit::MILLIMETRE };
        if let Some(expected) = truth(&polygon(&a), &polygon(&b), gap, [Overlap, Gap]) {
            prop_assert_eq!(kinds(spacing, &[&a, &b], &[]), expected);
        }
    }

    #[test]
    fn the_margin_is_as_between_polygons(part in shape(), outline in star(70.0), margin in 0.0..15.0) {
        let spacing = Spacing { edge_margins: [None; 4], gap: 0.0, margin, tolerance: 1e-6, unit: Unit::MILLIMETRE };
        let around = Shape { cutouts: vec![outline.clone()], ..Shape::new(rectangle([-999.0; 2], [2000.0; 2])) };
        if let Some(expected) = truth(&polygon(&part), &polygon(&around), margin, [Outside, Margin]) {
            let sheet = model::Sheet { outline, holes: Vec::new(), defects: Vec::new() };
            prop_assert_eq!(kinds(spacing, &[&part], &[sheet]), expected);
        }
    }

    #[test]
    fn the_tree_finds_the_boxes_that_a_look_at_each_finds(
        corners in prop::collection::vec((point(50.0), point(5.0)), 1..60),
        distance in -2.0..20.0,
    ) {
        let boxes: Vec<_> = corners.iter().map(|&(corner, size)| Rectangle::around([corner, corner + size])).collect();
        let mut found: Vec<_> = BoxTree::new(boxes.iter().copied()).near(boxes[0], distance).collect();
        found.sort_unstable();
        prop_assert_eq!(found, Vec::from_iter((0..boxes.len()).filter(|&other| boxes[other].is_near(boxes[0], distance))));
    }

    #[test]
    fn a_remainder_holds_just_the_points_that_are_far_enough(
        edge in edge(),
        others in prop::collection::vec(edge(), 1..4),
        distance in 0.1..4.0,
    ) {
        let remainder = Remainder::away_from(edge, others.iter(), distance);
        for share in (0..=100).map(|step| f64::from(step) / 100.0) {
            let apart = others.iter().map(|other| other.distance(edge.at(share))).fold(f64::INFINITY, f64::min);
            let is_left = remainder.shares().iter().any(|&[start, end]| (start..=end).contains(&share));
            prop_assert!(is_left == (apart > distance) || (apart - distance).abs() < 1e-6, "at {}", share);
        }
    }

    #[test]
    fn a_part_is_known_at_any_angle_and_told_from_its_mirror_image(outline in star(20.0), degrees in 5.0..175.0, to in point(1e4)) {
        let ordered = Shape::new(outline);
        let kinds = |transform: Transform, may_turn: bool| {
            let parts = [FoundPart { shape: ordered.transformed(&(Transform::from_translation(to) * transform)), name: None }];
            let orders = [OrderedPart { may_turn, ..OrderedPart::new("Star".into(), 1, ordered.clone()) }];
            let violations = Comparison::new(&parts, &orders, 0.01).fill(|_| Some(0.0)).violations(&parts, &orders);
            Vec::from_iter(violations.iter().map(|violation| violation.kind()))
        };
        prop_assert_eq!(kinds(rotation(degrees), true), []);
        prop_assert_eq!(kinds(rotation(180.0), false), []);
        prop_assert_eq!(kinds(rotation(degrees), false), [Grain]);
        prop_assert_eq!(kinds(rotation(degrees) * Transform::from_scale(Point::new(-1.0, 1.0)), true), [Mirrored]);
        prop_assert_eq!(kinds(Transform::from_scale(Point::splat(1.01)), true), [Missing, NotOrdered]);
    }
}
