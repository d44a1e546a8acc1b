//! Layouts that are built by hand, with parts that interlock, go through every stage after the engine.

use std::path::Path;

use super::check::check;
use super::submission::Submission;
use crate::cam::CutPlan;
use crate::export::{Destination, Exporter};
use crate::geometry::{Point, Transform, rotation};
use crate::import::Input;
use crate::model::{Job, Layout, OrderedPart, Placement, SheetSource, Side, UsedSheet};
use crate::results::Summary;
use crate::settings::Settings;
use crate::verify::{ViolationKind, verify};

/// A layer, and the X, Y and bulge of each corner.
type Line = (&'static str, Vec<[f64; 3]>);

fn polygon(layer: &'static str, corners: &[[f64; 2]]) -> Line {
    (layer, corners.iter().map(|&[x, y]| [x, y, 0.0]).collect())
}

fn rectangle(layer: &'static str, [x, y]: [f64; 2], [width, height]: [f64; 2]) -> Line {
    polygon(layer, &[[x, y], [x + width, y], [x + width, y + height], [x, y + height]])
}

fn circle([x, y]: [f64; 2], radius: f64) -> Line {
    ("PARTS", vec![[x - radius, y, 1.0], [x + radius, y, 1.0]])
}

/// Parts that are drawn as they are to lie, around the origin and far from their sheet.
struct Group {
    drawing: Vec<u8>,
    /// For each part, the one in whose cut-out it is to lie.
    hosts: Vec<Option<usize>>,
    /// For each part, how far to the right of its place it is drawn.
    drawn_aside: Vec<f64>,
}

impl Group {
    fn new(lines: &[Line], hosts: &[Option<usize>], drawn_aside: &[f64]) -> Self {
        let sheet = rectangle("SHEET", [1000.0; 2], [700.0; 2]);
        let entity = |(layer, corners): &Line| {
            let corners: String = corners.iter().map(|[x, y, bulge]| format!("10|{x}|20|{y}|42|{bulge}|")).collect();
            format!("0|LWPOLYLINE|8|{layer}|70|1|{corners}")
        };
        let entities: String = lines.iter().chain([&sheet]).map(entity).collect();
        let text =
            format!("0|SECTION|2|HEADER|9|$INSUNITS|70|4|0|ENDSEC|0|SECTION|2|ENTITIES|{entities}0|ENDSEC|0|EOF|");
        Self { drawing: text.replace('|', "\n").into(), hosts: hosts.into(), drawn_aside: drawn_aside.into() }
    }

    /// With a gap of 4: an ell with a tile in its notch, a wedge that faces a corner of the tile, and a tile in a ring.
    fn interlocked(more: &[Line]) -> Self {
        let ell =
            [[0.0; 3], [100.0, 0.0, 0.0], [100.0, 30.0, 0.0], [30.0, 30.0, 0.0], [30.0, 80.0, 0.4], [0.0, 80.0, 0.0]];
        let diagonal = 74.0 + 54.0 + 4.0 * 2_f64.sqrt();
        let lines = [
            ("PARTS", ell.to_vec()),
            circle([15.0, 15.0], 5.0),
            rectangle("PARTS", [34.0, 34.0], [40.0, 20.0]),
            polygon("PARTS", &[[diagonal - 40.0, 40.0], [110.0, 75.0], [diagonal - 70.0, 70.0]]),
            rectangle("PARTS", [-124.0, 0.0], [120.0; 2]),
            circle([-64.0, 60.0], 29.0),
            rectangle("PARTS", [216.0, 45.0], [40.0, 30.0]),
        ];
        Self::new(&[&lines[..], more].concat(), &[None, None, None, None, Some(3)], &[0.0, 0.0, 0.0, 0.0, 300.0])
    }

    fn submission<'a>(&self, settings: &'a Settings) -> Submission<'a> {
        Submission::new(vec![Input::new("job.dxf".into(), self.drawing.clone())], settings)
    }

    /// The whole group in the middle of the sheet.
    fn laid_out(&self, settings: &Settings, is_mirrored: bool, degrees: f64) -> (Job, Layout) {
        let reading = self.submission(settings).read().unwrap();
        let flip = Transform::from_scale(Point::new(if is_mirrored { -1.0 } else { 1.0 }, 1.0));
        let placed = |(part, ordered): (usize, &OrderedPart)| {
            let to_sheet = Transform::from_translation(Point::splat(1350.0)) * rotation(degrees) * flip;
            let to_group = Transform::from_translation(Point::NEG_X * self.drawn_aside[part]);
            let unflipped = to_sheet * to_group * ordered.to_upright().inverse() * flip;
            let degrees = unflipped.matrix2.x_axis.to_angle().to_degrees();
            Placement { part, is_mirrored, degrees, origin: unflipped.translation, host: self.hosts[part] }
        };
        let placements = reading.parts().enumerate().map(placed).collect();
        let used = UsedSheet::new(SheetSource::Drawn(0), 0.0, Side::Bottom, placements);
        let rules = settings.rules(reading.unit);
        (reading.into_job(rules).unwrap(), Layout { sheets: vec![used], unplaced: Vec::new(), material: 0.0 })
    }

    /// The summary, and the drawing and the reports as text.
    fn written(&self, settings: &Settings, is_mirrored: bool, degrees: f64) -> (Summary, [String; 3]) {
        let (job, layout) = self.laid_out(settings, is_mirrored, degrees);
        let layout = verify(&job, layout).unwrap();
        let plan = CutPlan::new(&job, &layout, &settings.cam_options()).unwrap();
        assert!(plan.sheets[0].parts.iter().all(|part| plan.label(part.placement).degrees.abs() <= 90.0));

        let names = ["nest.dxf", "nest.csv", "nest.html"].map(Path::new);
        let destination = Destination::new(Path::new("job.dxf"), names[0], &[names[1].into(), names[2].into()], None);
        let exporter = Exporter::new(&destination, &settings.export_options()).unwrap();
        let (written, documents) = exporter.render(&plan, &mut Vec::new());
        let text = |name: &Path| {
            String::from_utf8_lossy(
                &documents.iter().find(|document| document.file == name).unwrap().content.to_bytes(),
            )
            .into()
        };
        (Summary::new(&plan, &written, Vec::new()), names.map(text))
    }

    fn faults(&self, nest: &str, toml: &str) -> Vec<ViolationKind> {
        let verdict = check(&Input::new("nest.dxf".into(), nest.into()), &self.submission(&settings(toml))).unwrap();
        verdict.faults.iter().map(|fault| fault.kind()).collect()
    }

    fn violation(&self, toml: &str, is_mirrored: bool, degrees: f64) -> Option<ViolationKind> {
        let (job, layout) = self.laid_out(&settings(toml), is_mirrored, degrees);
        verify(&job, layout).err().map(|violation| violation.kind())
    }
}

/// Semicolons part the settings.
fn settings(toml: &str) -> Settings {
    Settings::from_toml(&toml.replace("; ", "\n")).unwrap()
}

const FREE: &str = "gap = 4; rotate = 'any'; mirror = true";

#[test]
fn at_any_angle_and_mirrored_the_results_are_the_same_and_pass_the_check() {
    let group = Group::interlocked(&[]);
    for common_line in [false, true] {
        let settings = settings(&format!("{FREE}; common-line = {common_line}"));
        let (upright, _) = group.written(&settings, false, 0.0);
        assert!(upright.common_line_saving.is_none_or(|saved| (saved - 140.0).abs() < 0.1));

        for (is_mirrored, degrees) in
            [(true, 0.0), (false, 17.3), (true, 45.0), (true, 90.0), (false, 200.01), (true, 0.02)]
        {
            let case = format!("{common_line} {is_mirrored} {degrees}");
            let (summary, [nest, table, report]) = group.written(&settings, is_mirrored, degrees);
            assert!(
                (summary.cut_length - upright.cut_length).abs() < 0.1,
                "{case}: {} {}",
                summary.cut_length,
                upright.cut_length
            );
            let [remnant, upright] = [&summary, &upright].map(|summary| summary.sheets[0].remnants[0].area);
            assert!((remnant / upright - 1.0).abs() < 0.02, "{case}");
            assert_eq!(group.faults(&nest, ""), [], "{case}");

            assert!(summary.sheets[0].parts.iter().all(|part| part.mirrored == is_mirrored));
            assert_eq!(
                [table.matches(",yes").count(), report.matches("1 mirrored").count()],
                [5 * usize::from(is_mirrored); 2]
            );
        }
    }
}

#[test]
fn the_verifier_allows_only_what_the_rules_do() {
    let group = Group::interlocked(&[]);
    assert_eq!(group.violation("gap = 4; rotate = 'any'", true, 0.0), Some(ViolationKind::Mirrored));
    assert_eq!(group.violation(&format!("{FREE}; no-part-in-part = true"), false, 0.0), Some(ViolationKind::InCutout));
    assert_eq!(group.violation(&FREE.replace('4', "4.01"), true, 30.0), Some(ViolationKind::Gap));
    assert_eq!(group.violation("rotate = 'half'; mirror = true", true, 180.0), None);
    assert_eq!(group.violation("rotate = 'none'", false, 180.0), Some(ViolationKind::Turn));

    let marked = Group::interlocked(&[rectangle("ENGRAVE", [50.0, 10.0], [9.0; 2])]);
    assert_eq!([false, true].map(|flip| marked.violation(FREE, flip, 0.0)), [None, Some(ViolationKind::Mirrored)]);
}

#[test]
fn the_check_goes_by_the_settings_before_the_nest() {
    let hook = polygon("PARTS", &[[0.0, 0.0], [100.0, 0.0], [100.0, 50.0], [70.0, 50.0], [70.0, 30.0], [0.0, 30.0]]);
    let group = Group::new(&[hook], &[None], &[0.0]);
    let (_, [nest, ..]) = group.written(&settings("rotate = 50; mirror = true"), true, 100.0);
    assert_eq!(group.faults(&nest, ""), []);
    assert_eq!(group.faults(&nest, "mirror = false"), [ViolationKind::Mirrored]);
    assert_eq!(group.faults(&nest, "rotate = 'quarter'"), [ViolationKind::Turn]);
    assert_eq!(group.faults(&nest.replace("$USERR5", "$USERR6"), "no-rotate = true"), [ViolationKind::Grain]);
}

#[test]
fn a_part_in_a_bay_that_the_tool_closes_is_cut_first() {
    let outside = [[0.0, 51.0], [0.0, 100.0], [100.0, 100.0], [100.0, 0.0], [0.0, 0.0], [0.0, 49.0]];
    let bay = [[20.0, 49.0], [20.0, 10.0], [90.0, 10.0], [90.0, 90.0], [20.0, 90.0], [20.0, 51.0]];
    let lines = [polygon("PARTS", &[outside, bay].concat()), rectangle("PARTS", [60.0, 60.0], [20.0; 2])];
    let settings = settings("gap = 4; common-line = true");
    let (job, layout) = Group::new(&lines, &[None; 2], &[0.0; 2]).laid_out(&settings, false, 0.0);
    let layout = verify(&job, layout).unwrap();
    assert_eq!(
        CutPlan::new(&job, &layout, &settings.cam_options()).unwrap().sheets[0].cuts[0].path.length().round(),
        96.0
    );
}
