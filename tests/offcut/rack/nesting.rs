//! Which remnants a nest takes from the rack, and what it leaves there.

use super::{FLAGS, ONE_PART, nest, rack, refusal, remnants, shop, states};
use crate::support::{Drawing, Folder, assert_says};

#[test]
fn a_nest_reserves_and_expects_and_cutting_it_exchanges_the_two() {
    let folder = shop("600x900 90x90");
    let result = nest(&folder, "job.csv --sheet 2440x1220 --report r.html");
    assert_eq!(result["sheets"][0]["remnants"][0]["id"], "R3");
    assert_says(&folder.read("r.html"), &["<b>R3</b>"]);
    assert_eq!(states(&folder), ["R1 600x900 reserved", "R2 90x90 free", "R3 600x496 expected"]);

    // Neither the reserved piece nor the expected one is offered to another job.
    assert_eq!(nest(&folder, "job.csv -o other.dxf --sheet 610x410")["sheets"][0]["width"], 610.0);

    rack(&folder, "cut job.nested.dxf");
    assert_eq!(states(&folder), ["R2 90x90 free", "R3 600x496 free"]);
    assert_says(&rack(&folder, "cut job.nested.dxf")["warnings"].to_string(), &["already marked as cut"]);
    assert_says(&refusal(&folder, "cancel job.nested.dxf"), &["cannot be cancelled"]);
}

#[test]
fn the_id_beside_a_sheet_is_not_taken_for_a_part_by_check() {
    let folder = shop("610x900");
    nest(&folder, "job.csv --common-line --remnant-cut --margin 3");
    assert_says(&folder.read("job.nested.dxf"), &["\nR1\r"]);
    assert_eq!(folder.run("check job.nested.dxf --job job.csv").status, 0);
}

#[test]
fn cancelling_gives_all_back() {
    let folder = shop("600x900");
    nest(&folder, "job.csv");
    rack(&folder, "cancel job.nested.dxf");
    assert_eq!(states(&folder), ["R1 600x900 free"]);
    assert_says(&refusal(&folder, "cut job.nested.dxf"), &["was cancelled", "remove R1"]);
    assert!(folder.names_in("rack/reservations").is_empty());
}

#[test]
fn only_remnants_of_the_material_and_thickness_are_used() {
    let list = "name,length,width,quantity,material,thickness\nDoor,600,400,1,Birch,18\n";
    let folder = shop("610x410 --material oak --thickness 18").file("job.csv", list);
    rack(&folder, "add 610x410 --material birch --thickness 12");
    rack(&folder, "add 610x410 --material birch");
    assert_says(&folder.run(&format!("nest job.csv {FLAGS}")).stderr, &["no free remnant of Birch 18", "--sheet"]);

    rack(&folder, "add 24x36in --material BIRCH --thickness 0.71");
    assert_says(&nest(&folder, "job.csv")["warnings"].to_string(), &["remnants of birch (1) are not used"]);
    let all = rack(&folder, "list");
    let own = |key: &str| Vec::from_iter(remnants(&all)[3..].iter().map(|remnant| remnant[key].as_str().unwrap()));
    assert_eq!(
        [own("state"), own("material"), own("thickness")],
        [["reserved", "expected"], ["BIRCH", "Birch"], ["0.71", "18"]]
    );
}

#[test]
fn each_material_of_one_job_gets_its_own_remnants_and_leaves_its_own() {
    let folder = shop("600x900 --material oak")
        .file("job.csv", "length,width,material,grain\n600,400,Oak,yes\n600,300,Ash,yes\n");
    rack(&folder, "add 600x800 --material ash");
    nest(&folder, "job.csv --sheet 2440x1220");
    rack(&folder, "cut job.nested.dxf");
    let all = rack(&folder, "list");
    let mut left = Vec::from_iter(remnants(&all).iter().map(|one| format!("{} {}", one["material"], one["height"])));
    left.sort();
    assert_eq!(left, ["\"Ash\" 496.0", "\"Oak\" 496.0"]);
}

#[test]
fn the_setting_names_the_material_of_a_drawing() {
    let folder =
        shop("600x900 --material steel --thickness 3").file("part.dxf", Drawing::new().part("A", 600.0, 400.0).dxf());
    assert_says(&folder.run(&format!("nest part.dxf {FLAGS}")).stderr, &["give --material \"steel 3\""]);
    nest(&folder, "part.dxf --material steel-3mm");
    assert_eq!(remnants(&rack(&folder, "list"))[1]["material"], "steel-3mm");
}

#[test]
fn the_grain_of_a_remnant_holds_from_job_to_job() {
    // The grain runs along Y, and the part is 600 along its grain.
    let folder = Folder::with(&Drawing::sheet(900.0, 600.0)).file("job.csv", ONE_PART);
    nest(&folder, "job.dxf job.csv --align 90");
    rack(&folder, "cut job.nested.dxf");
    assert_eq!(states(&folder), ["R1 600x496 free"]);

    let folder = folder.file("across.csv", ONE_PART.replace("600,400", "400,600"));
    for flags in ["", "--align 90", "--align 30"] {
        assert_eq!(folder.run(&format!("nest across.csv {FLAGS} {flags}")).status, 3, "{flags}");
    }
    assert_says(&folder.run(&format!("nest job.csv {FLAGS} --align auto")).stderr, &["--align 0"]);

    let folder = folder.file("job.csv", ONE_PART.replace("600,400", "599,200"));
    nest(&folder, "job.csv --align 30 --from bottom");
    assert_eq!(states(&folder), ["R1 600x496 reserved", "R2 600x292 expected"]);
}

#[test]
fn arcs_holes_and_defects_hold_from_job_to_job() {
    let outline = [[0.0, 0.0, 0.0], [600.0, 0.0, 0.0], [600.0, 1500.0, 1.0], [0.0, 1500.0, 0.0]];
    let drawing = Drawing::new().polyline("SHEET", &outline, true).circle("SHEET", [300.0, 1500.0], 50.0);
    let folder = Folder::with(&drawing.circle("DEFECTS", [200.0, 1300.0], 10.0)).file("job.csv", ONE_PART);
    rack(&folder, "add job.dxf");
    for flags in ["", "--saw"] {
        nest(&folder, &format!("job.csv --from bottom {flags}"));
        rack(&folder, "cut job.nested.dxf");
    }

    let all = rack(&folder, "list");
    let [left] = &remnants(&all)[..] else { panic!("{all}") };
    let area = 600.0 * (1500.0 - 2.0 * 404.0) + std::f64::consts::PI * (300.0 * 300.0 / 2.0 - 50.0 * 50.0);
    assert!((left["area"].as_f64().unwrap() - area).abs() < 1.0, "{left}");
    assert_eq!((&left["holes"], &left["defects"]), (&1.into(), &1.into()));
    let corners = folder.read("rack/free/R3.toml").lines().filter(|line| line.starts_with("  [")).count();
    assert_eq!(corners, 4 + 2 + 2);
}

#[test]
fn what_is_saved_as_a_drawing_too_is_not_entered_twice() {
    let folder = shop("600x900");
    nest(&folder, "job.csv --remnants saved");
    assert!(remnants(&rack(&folder, "add saved")).is_empty());
}

#[test]
fn a_missing_rack_is_made_with_a_warning_but_not_its_parents() {
    let folder = Folder::new().file("job.csv", ONE_PART);
    assert_says(&folder.refusal("job.csv --sheet 600x900 --rack share/rack"), &["share/rack: cannot make a rack"]);
    assert_says(&nest(&folder, "job.csv --sheet 600x900")["warnings"].to_string(), &["a new one is made"]);
    assert_eq!(states(&folder), ["R1 600x496 expected"]);
}
