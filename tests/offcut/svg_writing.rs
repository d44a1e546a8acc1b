//! The SVG to cut from.

use serde_json::Value;

use crate::support::{Drawing, Folder, assert_says};
use crate::svg_reading::svg;

/// The sheets and parts that a nest holds, when it is read as a drawing, and the picture that shows their places.
fn read_again(folder: &Folder, nest: &str) -> (Value, Vec<f64>) {
    let read = folder.inspect(&format!("{nest} --report read.svg"));
    let parts = read["files"][0]["parts"].as_array().unwrap().iter();
    let figures = |part: &Value| {
        ["width", "height", "cutouts", "markings"].map(|key| format!("{:.4}", part[key].as_f64().unwrap()))
    };
    let picture = folder.read("read.svg");
    let starts = picture.split("class=\"part\"").skip(1).flat_map(|part| {
        let start = part.split_once("d=\"M").unwrap().1.split(['L', 'A']).next().unwrap();
        start.split(' ').map(|number| number.parse().unwrap()).collect::<Vec<f64>>()
    });
    (parts.map(|part| figures(part).join(" ")).collect(), starts.collect())
}

#[test]
fn read_again_it_has_the_same_parts_and_places_as_the_dxf() {
    let jobs = [
        ("remnant.dxf", "--gap 3"),
        ("shaped.dxf", "--gap 2 --rotate any"),
        ("brackets.dxf", "--sheet 14x12in --gap 3mm"),
    ];
    for (fixture, flags) in jobs {
        let folder = Folder::with_fixture(fixture);
        for nest in ["nest.dxf", "nest.svg"] {
            folder.nest(&format!("{flags} --steps 20 -o {nest}"));
        }
        let [(parts, places), (svg_parts, svg_places)] = ["nest.dxf", "nest.svg"].map(|nest| read_again(&folder, nest));
        assert!(places.len() > 2 && places.len() == svg_places.len());
        assert_eq!(parts, svg_parts);
        assert!(places.iter().zip(svg_places).all(|(a, b)| (a - b).abs() < 0.002), "{fixture}");

        let verdicts = ["nest.dxf", "nest.svg"].map(|nest| folder.run(&format!("check {nest}")));
        assert_eq!(verdicts[1].status, 0, "{}{}", verdicts[1].stdout, verdicts[1].stderr);
        assert_eq!(verdicts[0].stdout.replace("dxf", "svg"), verdicts[1].stdout);
    }
}

#[test]
fn check_compares_it_with_its_job_and_finds_a_part_that_was_moved() {
    let folder = Folder::with(&Drawing::sheet(400.0, 100.0).part("Door x2", 150.0, 90.0));
    folder.nest("--gap 5 -o nest.svg");
    assert_eq!(folder.run("check nest.svg --job job.dxf").status, 0);

    let nest = folder.read("nest.svg");
    let (before, last) = nest.rsplit_once("<path").unwrap();
    let folder = folder.file("moved.svg", format!(r#"{before}<path transform="translate(0 30)"{last}"#));
    assert_ne!(folder.run("check moved.svg").status, 0);
}

#[test]
fn colours_fills_and_dashes_are_kept() {
    let content = r##"<g fill="none"><rect width="100" height="60" stroke="#00f"/><circle cx="20" cy="20" r="5" stroke="#0a0"/>
        <path d="M50 0v60" stroke="red" stroke-dasharray="3 1"/></g><path fill-rule="evenodd" d="M60 9h30v30h-30zM70 19h9v9h-9z"/>"##;
    let folder = Folder::new().file("job.svg", svg(r#"width="200mm" viewBox="0 0 200 100""#, content));
    assert_eq!(folder.run("nest job.svg --sheet 300x200 --steps 5 -o nest.svg").status, 0);

    let kept = [
        r##"stroke="#0000ff""##,
        r##"stroke="#00aa00""##,
        r##"stroke="#ff0000" stroke-width="0.025" stroke-dasharray="3 1""##,
    ];
    assert_says(&folder.read("nest.svg"), &kept);
    assert_eq!(folder.read("nest.svg").matches(r##"fill="#000000" fill-rule="evenodd""##).count(), 1);
}

#[test]
fn a_marking_gives_way_to_a_cut_of_its_colour() {
    let plate = |job: Drawing| job.rectangle("0", [0.0; 2], [100.0, 60.0]).circle("Engrave", [20.0, 20.0], 5.0);
    let folder = Folder::with(&Drawing::new().styled("62|1", plate));
    folder.nest("--sheet 300x200 -o nest.svg");
    let groups = folder.inspect("nest.svg")["files"][0]["operations"].clone();
    assert_eq!([&groups[0]["layer"], &groups[0]["colour"], &groups[1]["colour"]], ["CUT", "red", "blue"]);
}

#[test]
fn a_part_may_lie_in_a_hole_that_has_a_colour_of_its_own() {
    let ring = Drawing::sheet(100.0, 100.0).rectangle("Outer", [200.0, 0.0], [100.0, 100.0]);
    let job = ring.styled("62|5", |job| job.rectangle("Inner", [210.0, 10.0], [80.0, 80.0])).circle(
        "Outer",
        [400.0, 0.0],
        20.0,
    );
    let folder = Folder::with(&job);
    assert_eq!(folder.nest("--gap 2 -o nest.svg")["parts_placed"], 2);
    assert_eq!(folder.run("check nest.svg").status, 0);
}

#[test]
fn each_sheet_is_a_page_or_with_split_a_file() {
    let folder = Folder::with(&Drawing::new().part("Door x2", 150.0, 90.0));
    folder.nest("--sheet 200x100 -o nest.svg");
    assert_eq!(folder.read("nest.svg").matches("<inkscape:page").count(), 3);

    folder.nest("--sheet 200x100 -o one.svg --split");
    for file in ["one-1.svg", "one-2.svg"] {
        assert_says(&folder.read(file), &[r#"width="200mm" height="100mm" viewBox="0 0 200 100""#]);
    }
}

#[test]
fn names_stay_text() {
    let name = r#"</text><script>&"#;
    let job = Drawing::sheet(400.0, 100.0).part(name, 150.0, 90.0).circle("Engrave & 'mark'", [20.0, -150.0], 5.0);
    let folder = Folder::with(&job);
    folder.nest("-o nest.svg");
    assert!(!folder.read("nest.svg").contains("<script"));
    assert_eq!(folder.inspect("nest.svg")["files"][0]["parts"][0]["name"], name);
}

#[test]
fn neither_a_nest_nor_a_picture_in_the_jobs_folder_orders_parts_again() {
    let folder = Folder::new().file("order/a.dxf", Drawing::sheet(400.0, 100.0).part("Door", 150.0, 90.0).dxf());
    assert_eq!(folder.run("nest order --steps 5 -o order/cut.svg --report order/picture.svg").status, 0);
    let read = folder.inspect("order");
    assert_eq!(read["parts_ordered"], 1);
    assert_says(&read["warnings"].to_string(), &["cut.svg", "a nest that offcut wrote", "picture.svg"]);
}
