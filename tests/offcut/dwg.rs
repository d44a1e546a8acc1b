//! Drawings in DWG.

use acadrust::DxfVersion;
use acadrust::entities::{EntityType, Spline};

use crate::support::dwg::{VERSIONS, save};
use crate::support::{Drawing, Folder, assert_says};

const PLATE: &str = "68x40 1 holes 1 marks";

fn job() -> Drawing {
    let plate =
        (Drawing::new().polyline("0", &[[0.0; 3], [60.0, 0.0, 0.4], [60.0, 40.0, 0.0], [0.0, 40.0, 0.0]], true))
            .circle("0", [15.0, 20.0], 8.0)
            .lines("BEND", &[[40.0, 0.0], [40.0, 40.0]]);
    (Drawing::sheet(500.0, 300.0).layer("OLD", "70|1|62|7").block("Plate", [0.0; 2], &plate))
        .entity("INSERT", "PARTS", "2|Plate|10|700|20|0|41|-1|50|30")
        .entity("INSERT", "PARTS", "2|Plate|10|700|20|200|70|2|44|90")
        .entity("ELLIPSE", "PARTS", "10|900|20|0|11|80|21|0|40|0.5|41|0|42|6.283185307179586")
        .rectangle("OLD", [0.0, 400.0], [50.0, 50.0])
        .part("Door x2", 150.0, 90.0)
}

#[test]
fn it_gives_what_its_dxf_gives() {
    for version in VERSIONS {
        let folder = Folder::with(&job()).file("job.dwg", job().dwg(version));
        assert_eq!(folder.parts("job.dwg"), folder.parts("job.dxf"), "{version:?}");
        let [dwg, dxf] = ["job.dwg", "job.dxf"].map(|file| folder.reading_of(file, ""));
        assert_eq!((dwg.parts(), dwg.operations()), (dxf.parts(), dxf.operations()));
        assert_eq!(dwg.parts(), ["150x90", "160x80", PLATE, PLATE, PLATE]);
    }
}

#[test]
fn its_unit_and_its_letters_are_kept() {
    let mut drawing = Drawing::new().part("Tür 板", 6.0, 4.0);
    drawing.units = 1;
    let folder = Folder::new().file("job.dwg", drawing.dwg(DxfVersion::AC1032));
    assert_eq!(folder.parts("job.dwg --sheet 96x48in"), ["1 Tür 板 6x4"]);
    assert_eq!(folder.inspect("job.dwg --sheet 96x48")["units"], "in");
}

/// What some files lack at their end is only a spare copy of their header.
#[test]
fn one_that_is_cut_off_or_damaged_is_never_read_as_another_job() {
    for version in VERSIONS.into_iter().chain([DxfVersion::AC1009]) {
        let whole = (0..20).fold(Drawing::sheet(500.0, 300.0), |job, _| job.part("Pad", 30.0, 20.0)).dwg(version);
        let inspect = |bytes: &[u8]| Folder::new().file("job.dwg", bytes).run("inspect job.dwg");
        let (sound, mut refused) = (inspect(&whole), 0);
        assert_eq!(sound.status, 0, "{version:?}: {}", sound.stderr);

        for length in (1..12).map(|share| whole.len() * share / 12) {
            let unfilled = [&whole[..length], &vec![0; whole.len() - length]].concat();
            for outcome in [inspect(&whole[..length]), inspect(&unfilled)] {
                refused += usize::from(outcome.stderr.contains("job.dwg: this DWG file is cut off or damaged"));
                assert!(
                    outcome.status == 1 || outcome.stdout == sound.stdout,
                    "{version:?} {length}: {}",
                    outcome.stdout
                );
            }
        }
        assert!(refused >= 12, "{version:?}: {refused}");
    }
}

#[test]
fn a_changed_number_is_found_by_its_checksum() {
    let dwg = |radius| Drawing::sheet(500.0, 300.0).circle("PARTS", [700.0, 0.0], radius).dwg(DxfVersion::AC1015);
    let (mut bytes, other) = (dwg(20.0), dwg(24.0));
    let start = bytes.iter().zip(&other).rposition(|(a, b)| a != b).unwrap();
    bytes[start] = other[start];
    assert_says(&Folder::new().file("job.dwg", bytes).refusal("job.dwg"), &["damaged", "RECOVER"]);
}

#[test]
fn a_spline_of_fit_points_follows_its_kind_of_knots_or_is_refused() {
    let folder = |knot_parameterization, tangent: f64| {
        let points = [[0.0, 0.0], [10.0, 30.0], [200.0, 0.0]].map(|[x, y]| acadrust::Vector3::new(x, y, 0.0));
        let begin_tangent = acadrust::Vector3::new(0.0, tangent, 0.0);
        let spline = Spline { knot_parameterization, begin_tangent, ..Spline::from_fit_points(points.into()) };
        let mut document =
            Drawing::new().lines("0", &[[0.0, 0.0], [0.0, -50.0], [200.0, -50.0], [200.0, 0.0]]).document();
        document.add_entity(EntityType::Spline(spline)).unwrap();
        Folder::new().file("job.dwg", save(document, DxfVersion::AC1032))
    };
    let parts = |knots| folder(knots, 0.0).reading_of("job.dwg", "--no-rotate").parts();
    // With uniform knots the curve is highest at its middle point, and swings out to the left before it.
    assert_eq!(parts(2), ["212x80"]);
    assert_ne!(parts(0), parts(2));

    let refusal = folder(2, 1.0).refusal("job.dwg --sheet 900x900");
    assert!(refusal.contains("SPLINE that has only fit points") && !refusal.contains(", line"), "{refusal}");
}

#[test]
fn an_array_with_attributes_is_never_read_as_fewer_parts() {
    let job = (Drawing::sheet(500.0, 300.0).block("Pad", [0.0; 2], &Drawing::new().circle("0", [0.0; 2], 9.0)))
        .entity("INSERT", "PARTS", "66|1|2|Pad|10|700|20|0|70|3|71|2|44|30|45|30")
        .entity("ATTRIB", "0", "10|700|20|0|40|2|2|NAME|1|Foot")
        .entity("SEQEND", "0", "5|1");
    let folder = |version| Folder::new().file("job.dwg", job.dwg(version));
    assert_eq!(folder(DxfVersion::AC1015).parts("job.dwg").len(), 6);
    assert_says(&folder(DxfVersion::AC1032).refusal("job.dwg"), &["layer PARTS", "MINSERT with attributes"]);
}

#[test]
fn the_hot_folder_takes_it() {
    let folder = Folder::new().file("hot/a.dwg", job().dwg(DxfVersion::AC1018)).file("hot/offcut.toml", "steps = 5");
    assert_says(&folder.run("watch hot --once").stdout, &["done a.dwg: 6 of 6"]);
}
