//! Garment patterns, by AAMA and ASTM D6673.

use geo::Area;

use crate::support::garment::{HALF_BODY, Piece, pattern};
use crate::support::{Drawing, Folder, assert_says};

const ALONG_X: [[f64; 2]; 2] = [[50.0, 40.0], [250.0, 40.0]];
const CLOTH: &str = "--sheet 2400x1500";

fn piece(name: &str, size: &str, quantity: &str) -> Piece {
    let scale = size.parse::<f64>().unwrap() / 40.0;
    Piece::new(name, size, quantity, &HALF_BODY.map(|corner| corner.map(|side| side * scale))).line("7", ALONG_X)
}

fn metric(pieces: &[Piece]) -> Folder {
    Folder::with(&pattern("METRIC", pieces))
}

fn parts(folder: &Folder, flags: &str) -> Vec<String> {
    folder.parts(&format!("job.dxf {CLOTH} {flags}"))
}

#[test]
fn each_block_is_a_piece_with_its_cuts_and_marks() {
    let details = |content: Drawing| {
        let content = content.rectangle("11", [20.0, 60.0], [30.0, 10.0]).rectangle("8", [100.0, 60.0], [40.0, 30.0]);
        content.polygon("84", &HALF_BODY).entity("POINT", "2", "10|0|20|0")
    };
    let front = piece("FRONT", "40", "1").with(details).notch([100.0, 0.0], "50|270|30|4").drill([200.0, 70.0]);
    let folder = metric(&[front, piece("BACK", "40", "3"), piece("LINING", "40", "0")]);
    assert_eq!(parts(&folder, ""), ["1 FRONT 300x120", "3 BACK 300x120"]);

    let reading = folder.reading("");
    assert_eq!(reading.parts(), ["300x120 1 holes 4 marks", "300x120 1 marks"]);
    assert_eq!(reading.operations(), ["1 cut", "11 cut", "7 mark", "8 mark", "84 ignore"]);
    assert_says(&reading.json["files"][0]["ignored"].to_string(), &[r#"quantity of 0":1"#]);

    folder.nest(&format!("{CLOTH} --steps 5"));
    let [left, bottom, right, top] = folder.boxes("4")[0];
    assert_eq!((right - left, (top - bottom).round()), (0.0, 4.0));
}

#[test]
fn a_block_that_is_not_inserted_is_a_piece_too() {
    let drawing = piece("BACK", "40", "1").define(pattern("METRIC", &[piece("FRONT", "40", "1")]));
    assert_eq!(parts(&Folder::with(&drawing), ""), ["1 FRONT 300x120", "1 BACK 300x120"]);
}

#[test]
fn the_grain_line_is_turned_onto_x_and_ends_at_the_edge() {
    let upright = Piece::new("A", "40", "1", &HALF_BODY).line("7", [[50.0, -30.0], [50.0, 400.0]]);
    let folder = metric(&[upright]);
    assert_eq!(parts(&folder, ""), ["1 A 120x300"]);

    folder.nest(&format!("{CLOTH} --rotate any --steps 5"));
    let ([left, bottom, right, top], cut) = (folder.boxes("7")[0], folder.boxes("CUT")[0]);
    assert!(bottom == top && left >= cut[0] && right <= cut[2]);
}

#[test]
fn a_half_is_unfolded_and_a_whole_piece_stays() {
    let folded = |y| metric(&[piece("BACK", "40", "1").line("6", [[0.0, y], [90.0, y]]).drill([200.0, 70.0])]);
    assert_eq!(folded(0.0).reading("").parts(), ["300x240 3 marks"]);
    assert_eq!(folded(0.2).reading("").parts(), ["300x240 3 marks"]);
    assert_eq!(folded(60.0).reading("").parts(), ["300x120 2 marks"]);
    for y in [15.0, -15.0] {
        assert_says(&folded(y).refusal(&format!("job.dxf {CLOTH}")), &["layer 6", "mirror line of piece BACK"]);
    }
}

#[test]
fn a_pair_is_a_right_and_a_left_piece_even_if_parts_may_be_mirrored() {
    let folder = metric(&[Piece::new("FRONT", "40", "2,1", &HALF_BODY)]);
    assert_eq!(parts(&folder, ""), ["2 FRONT 300x120", "1 FRONT mirrored 300x120"]);

    folder.nest("--sheet 900x400 --mirror");
    // The longest edge runs from the square corner to the pointed one, or the other way round.
    let is_as_drawn = |outline: &&geo::Polygon| {
        let edges: Vec<_> = outline.exterior().lines().collect();
        let longest = edges.iter().position(|edge| (edge.dx().abs() - 300.0).abs() < 1e-6).unwrap();
        (edges[(longest + 1) % edges.len()].dx().abs() > 1.0) == (outline.signed_area() > 0.0)
    };
    assert_eq!(folder.written("CUT").iter().filter(is_as_drawn).count(), 2);
}

#[test]
fn two_of_a_piece_that_has_a_hand_draw_a_warning() {
    let band =
        Piece::new("BAND", "40", "2", &[[0.0, 0.0], [300.0, 0.0], [300.0, 50.0], [0.0, 50.0]]).line("7", ALONG_X);
    let warnings = metric(&[piece("FRONT", "40", "2"), band]).reading("").json["warnings"].to_string();
    assert!(warnings.contains("FRONT is cut 2 times alike") && !warnings.contains("BAND"), "{warnings}");
}

#[test]
fn sizes_are_chosen_and_take_quantity_and_fabric_from_the_sample_size() {
    let front = [piece("FRONT", "36", ""), piece("FRONT", "40", "3").label("FABRIC: Wool"), piece("FRONT", "44", "")];
    let folder = metric(&[&front[..], &[piece("POCKET", "40", "1").label("Fabric: Wool")]].concat());
    assert_says(&folder.refusal(&format!("job.dxf {CLOTH}")), &["36, 40, 44", "--size 44"]);
    assert_says(&folder.refusal(&format!("job.dxf {CLOTH} --size 38")), &["no size 38", "36, 40, 44"]);

    assert_eq!(parts(&folder, "--size 44 --material wool"), ["3 FRONT 44 330x132", "1 POCKET 44 300x120"]);
    assert_says(&folder.reading("--size 44").json["warnings"].to_string(), &["POCKET is there only in size 40"]);
    let folder = folder.file("offcut.toml", "size = [36, '40', 40]");
    assert_eq!(parts(&folder, "")[..2], ["3 FRONT 36 270x108", "6 FRONT 40 300x120"]);
}

#[test]
fn on_a_roll_each_fabric_gets_a_marker_with_its_length() {
    let folder =
        metric(&[piece("FRONT", "40", "1").label("Fabric: Wool"), piece("BACK", "40", "2").label("Fabric: Silk")]);
    let outcome = folder.run("nest job.dxf --roll 130 --gap 0 --rotate none --steps 5");
    assert_eq!(outcome.status, 0, "{}", outcome.stderr);
    assert_says(&outcome.stdout, &["0.30 m of a roll 130 mm wide in Wool, with an efficiency of 79.2%", "in Silk"]);
}

#[test]
fn the_unit_is_read_from_its_text_and_a_doubtful_one_is_refused() {
    let small = |units| {
        Folder::with(&pattern(units, &[Piece::new("A", "40", "1", &HALF_BODY.map(|at| at.map(|side| side / 10.0)))]))
    };
    assert_eq!(small("ENGLISH").inspect("job.dxf --sheet 90x60")["units"], "in");
    assert_says(&small("METRIC").refusal(&format!("job.dxf {CLOTH}")), &["30 cm or 30 mm", "--assume-units cm"]);
    assert_eq!(parts(&small("METRIC"), "--assume-units cm"), ["1 A 300x120"]);
}

#[test]
fn a_faulty_piece_is_refused_by_its_name() {
    let faults = [
        (piece("A", "40", "1").line("1", [[400.0, 0.0], [500.0, 0.0]]), "piece A has a boundary that is not closed"),
        (piece("A", "40", "1").with(|own| own.circle("1", [500.0, 0.0], 20.0)), "piece A has more than one boundary"),
        (piece("A", "40", "1").with(|own| own.circle("11", [0.0, 50.0], 20.0)), "piece A has cut lines that cross"),
        (piece("A", "40", "some"), "`some` is not understood as the quantity of piece A"),
    ];
    for (faulty, words) in faults {
        assert_says(&metric(&[faulty]).refusal(&format!("job.dxf {CLOTH}")), &["job.dxf", words]);
    }
}
