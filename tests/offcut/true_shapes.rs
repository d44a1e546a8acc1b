//! Parts that are nested by their true shapes. The verifier passes each layout, and a debug build ends if it does not.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

use crate::support::{Drawing, Folder};

fn named(job: Drawing, name: &str, corners: &[[f64; 2]], at: [f64; 2]) -> Drawing {
    job.polygon("PARTS", corners).text(at, name)
}

fn gussets(sheet: Drawing, name: &str) -> Drawing {
    named(sheet, name, &[[0.0, -900.0], [240.0, -900.0], [0.0, -750.0]], [20.0, -880.0])
}

fn placed(result: &Value) -> u64 {
    result["parts_placed"].as_u64().unwrap()
}

#[test]
fn two_triangles_share_a_rectangle_unless_rectangles_are_asked_for() {
    let folder = Folder::with(&gussets(Drawing::sheet(250.0, 155.0), "Gusset x2"));
    assert_eq!(placed(&folder.nest("--gap 3 --steps 2000")), 2);
    assert_eq!(folder.run("check job.nested.dxf --job job.dxf").status, 0);
    assert_eq!(placed(&folder.nest("--gap 3 --shapes rectangle")), 1);
}

#[test]
fn a_part_that_fits_nowhere_is_named_and_the_others_are_still_packed() {
    let job = gussets(Drawing::sheet(250.0, 2000.0), "Gusset x6").part("Beam", 3000.0, 300.0);
    let result = Folder::with(&job).nest("--gap 2 --from bottom --steps 2000");
    assert_eq!((placed(&result), &result["left_over"][0]["reason"]), (6, &"too_large".into()));
    assert!(result["utilisation"].as_f64().unwrap() > 0.85, "{}", result["utilisation"]);
}

#[test]
fn a_disc_lies_in_a_ring_in_a_ring_and_is_cut_first() {
    let ring =
        |job: Drawing, x, outer, inner| job.circle("PARTS", [x, -500.0], outer).circle("PARTS", [x, -500.0], inner);
    let job = ring(ring(Drawing::sheet(201.0, 201.0), 0.0, 100.0, 84.0), 300.0, 80.0, 64.0).circle(
        "PARTS",
        [600.0, -500.0],
        60.0,
    );
    let folder = Folder::with(&job);
    assert_eq!(placed(&folder.nest("--gap 3")), 3);
    assert_eq!(folder.written("CUT").len(), 5);
    assert_eq!(placed(&folder.nest("--gap 3 --no-part-in-part")), 1);
}

#[test]
fn many_discs_get_hexagonal_rows() {
    let job = Drawing::sheet(1000.0, 920.0).circle("PARTS", [0.0, -500.0], 49.0).text([0.0, -500.0], "Disc x120");
    // A square grid holds 90.
    assert!(placed(&Folder::with(&job).nest("--gap 1 --steps 0")) >= 95);
}

#[test]
fn a_bar_fits_from_corner_to_corner_at_a_free_angle() {
    let folder = Folder::with(&Drawing::sheet(400.0, 300.0).part("Bar", 478.0, 20.0));
    assert_eq!(["any", "quarter"].map(|rule| placed(&folder.nest(&format!("--rotate {rule}")))), [1, 0]);
}

#[test]
fn a_part_is_mirrored_only_when_that_is_allowed() {
    let gable = Drawing::new().polygon("SHEET", &[[-245.0, 0.0], [245.0, 0.0], [0.0, 155.0]]);
    let folder = Folder::with(&gussets(gable, "Wing x2"));
    assert_eq!(placed(&folder.nest("--gap 1 --steps 2000")), 1);
    let result = folder.nest("--gap 1 --steps 2000 --mirror");
    let mirrored = result["sheets"][0]["parts"].as_array().unwrap().iter().filter(|part| part["mirrored"] == true);
    assert_eq!((placed(&result), mirrored.count()), (2, 1));
}

#[test]
fn a_part_that_is_its_own_mirror_image_is_never_mirrored() {
    let discs = Drawing::sheet(300.0, 900.0).circle("PARTS", [-200.0, 0.0], 40.0).text([-200.0, 0.0], "Disc x14");
    let corner = [[-500.0, 0.0], [-400.0, 0.0], [-400.0, 30.0], [-470.0, 30.0], [-470.0, 100.0], [-500.0, 100.0]];
    let job = discs.polygon("PARTS", &corner).text([-490.0, 10.0], "Angle x8");
    let result = Folder::with(&job).nest("--gap 1 --steps 2000 --mirror");
    let parts = result["sheets"][0]["parts"].as_array().unwrap();
    assert_eq!(parts.len(), 22);
    assert!(parts.iter().all(|part| part["mirrored"] == false));
}

#[test]
fn the_same_steps_seed_and_threads_give_the_same_bytes() {
    let folder = Folder::with(&gussets(Drawing::sheet(700.0, 2000.0), "Gusset x9").part("Plate x4", 130.0, 90.0));
    let bytes = |seed| {
        folder.nest(&format!("--gap 2 --rotate any --steps 1500 --seed {seed}"));
        folder.read("job.nested.dxf")
    };
    assert!(bytes(5) == bytes(5) && bytes(5) != bytes(6));
}

#[test]
fn a_few_parts_on_a_long_sheet_interlock_across_it() {
    let ell = [[0.0, -900.0], [400.0, -900.0], [400.0, -820.0], [80.0, -820.0], [80.0, -500.0], [0.0, -500.0]];
    let folder = Folder::with(&named(Drawing::sheet(3000.0, 1500.0), "Ell x4", &ell, [30.0, -870.0]));
    let material = |flags| folder.nest(flags)["material_used"].as_f64().unwrap();
    assert!(material("--gap 2 --steps 3000") < 0.6 * material("--gap 2 --shapes rectangle"));
}

#[test]
fn a_large_order_is_cut_from_few_different_sheets() {
    let folder = Folder::with(&gussets(Drawing::new(), "Gusset x600").part("Plate x300", 130.0, 90.0));
    let flags = "--gap 2 --sheet 800x600 --steps 1000 --report job.html";
    let by_rectangles = folder.nest(&format!("{flags} --shapes rectangle"))["sheets"].as_array().unwrap().len();
    let result = folder.nest(flags);
    let (sheets, different) =
        (result["sheets"].as_array().unwrap().len(), folder.read("job.html").matches("<section").count());
    assert!(
        placed(&result) == 900 && sheets < by_rectangles * 3 / 4 && different <= sheets / 3,
        "{sheets}, {different}"
    );
    assert_eq!(folder.run("check job.nested.dxf --job job.dxf").status, 0);
}

#[test]
fn a_mirrored_place_in_memory_puts_the_part_on_its_sheet() {
    let corners = |points: [[f64; 2]; 3]| points.map(|[x, y]| [x, y, 0.0]);
    let wing = [[700.0, 50.0], [940.0, 50.0], [700.0, 200.0]];
    let mut job =
        offcut::GeometryJob::new(offcut::Settings::from_toml("mirror = true\ngap = 1\nsteps = 2000").unwrap()).unwrap();
    job.add_sheet(&corners([[-245.0, 0.0], [245.0, 0.0], [0.0, 155.0]])).unwrap();
    job.add_part(&corners(wing), 2, true).unwrap();
    job.use_true_shapes();
    job.allow_mirror(0).unwrap();

    let places = job.nest(&()).unwrap().placements;
    assert_eq!((places.len(), places.iter().filter(|place| place.is_mirrored).count()), (2, 1));
    for (place, [x, y]) in places.iter().flat_map(|place| wing.map(|corner| (place, corner))) {
        let (x, (sine, cosine)) = (if place.is_mirrored { -x } else { x }, place.degrees.to_radians().sin_cos());
        let [x, y] = [x * cosine - y * sine + place.shift[0], x * sine + y * cosine + place.shift[1]];
        assert!(y > -1e-6 && x.abs() / 245.0 + y / 155.0 < 1.0 + 1e-6, "{place:?}");
    }
}

/// For each corner, its distance from the middle and the bulge of the edge that starts there. Some are thin spikes.
fn star() -> impl Strategy<Value = Vec<(f64, f64)>> {
    let corner = (
        prop_oneof![4 => 40.0..90.0, 1 => 8.0..12.0, 1 => 150.0..200.0],
        prop_oneof![2 => Just(0.0), 1 => -0.03..0.03],
    );
    prop::collection::vec(corner, 3..12)
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..Config::default() })]

    #[test]
    fn random_shapes_are_sound_and_never_worse_than_their_rectangles(
        stars in prop::collection::vec((star(), 1..6_u8), 1..5),
        scale in prop::sample::select(&[0.01, 1.0, 1.0, 300.0][..]),
        gap in prop::sample::select(&[0.0, 0.01, 4.0][..]),
        rule in prop::sample::select(&["quarter", "half", "none", "any --mirror", "50"][..]),
        has_hole: bool,
    ) {
        let mut job = Drawing::sheet(700.0 * scale, 600.0 * scale);
        if has_hole {
            job = job.circle("SHEET", [300.0 * scale, 200.0 * scale], 60.0 * scale);
        }
        for (index, (corners, quantity)) in stars.iter().enumerate() {
            let middle = [500.0 * index as f64 * scale, -900.0 * scale];
            let vertex = |(corner, &(radius, bulge)): (usize, &(f64, f64))| {
                let (sine, cosine) = (std::f64::consts::TAU * corner as f64 / corners.len() as f64).sin_cos();
                [middle[0] + radius * scale * cosine, middle[1] + radius * scale * sine, bulge]
            };
            let vertices: Vec<_> = corners.iter().enumerate().map(vertex).collect();
            job = job.polyline("PARTS", &vertices, true).text(middle, &format!("Star x{quantity}"));
        }

        let folder = Folder::with(&job);
        let flags = format!("--join-tolerance 0.0001 --gap {0} --margin {0} --rotate {rule}", gap * scale);
        prop_assume!(folder.run(&format!("inspect job.dxf {flags}")).status == 0);
        let figures = |result: Value| ["part_area", "material_used"].map(|key| result[key].as_f64().unwrap());
        let [by_rectangles, by_shapes] = ["rectangle", "true"].map(|shapes| figures(folder.nest(&format!("{flags} --shapes {shapes}"))));
        prop_assert!(by_shapes[0] > by_rectangles[0] || by_shapes[0] == by_rectangles[0] && by_shapes[1] <= by_rectangles[1]);
    }
}
