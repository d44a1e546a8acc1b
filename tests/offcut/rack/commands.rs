//! `offcut rack` without a nest.

use std::fs;

use super::{ONE_PART, nest, rack, refusal, remnants, shop, states};
use crate::support::{Drawing, Folder, assert_says};

#[test]
fn sizes_corners_drawings_and_lists_are_entered() {
    let drawing = Drawing::sheet(500.0, 300.0).circle("SHEET", [90.0; 2], 20.0).part("A", 50.0, 50.0);
    let list = "name,length,width,quantity,material,thickness,owned\nA,700,200,2,Oak,20,yes\nB,2440,1220,,Oak,20,no\n";
    let folder = Folder::with(&drawing).file("stock.csv", list);
    rack(
        &folder,
        "add 48x24in 0,0;800,0;800,200;300,200;300,600;0,600 job.dxf stock.csv --material Birch --thickness 18",
    );

    let expected = ["R1 48x24 free", "R2 800x600 free", "R3 500x300 free", "R4 700x200 free", "R5 700x200 free"];
    assert_eq!(states(&folder), expected);
    let all = rack(&folder, "list");
    let value = |index: usize, key: &str| remnants(&all)[index][key].to_string();
    assert_eq!([value(0, "units"), value(1, "area"), value(2, "holes")], ["\"in\"", "280000.0", "1"]);
    assert_eq!([value(2, "material"), value(3, "material"), value(3, "thickness")], ["\"Birch\"", "\"Oak\"", "\"20\""]);
}

#[test]
fn bad_input_enters_nothing_and_says_what_is_wrong() {
    let folder = shop("600x900").file("open.dxf", Drawing::new().lines("SHEET", &[[0.0; 2], [90.0; 2]]).dxf());
    for (arguments, words) in [
        ("add 500x500 0,0;100,80;100,0;0,80", "cross at (50, 40)"),
        ("add 500x500 big", "`big` is not a remnant"),
        ("add 500x500 missing.dxf", "missing.dxf: cannot read it"),
        ("add open.dxf", "open.dxf"),
        ("add 500x500 --thickness thin", "thickness"),
        ("add 500x500 --grain nan", "grain"),
        ("add 5x5x99999999", "limit"),
        ("remove R1 R9", "no remnant R9"),
        ("remove door", "`door` is not an id"),
        ("cut job.csv", "knows no such nest"),
        ("label R9", "no remnant R9"),
        ("label -o job.csv", "End its name in .html"),
    ] {
        assert_says(&refusal(&folder, arguments), &[words]);
    }
    assert_says(&folder.run("rack list --rack typo").stderr, &["typo: cannot open the rack"]);
    assert_says(&folder.run("rack list").stderr, &["--rack"]);
}

#[test]
fn an_id_is_never_given_twice_also_after_a_backup_has_lost_the_empty_files() {
    let folder = shop("100x100 200x200");
    assert_eq!(remnants(&rack(&folder, "remove r2"))[0]["state"], "gone");
    fs::remove_dir_all(folder.path("rack/ids")).unwrap();
    rack(&folder, "add 300x300");
    assert_eq!(states(&folder), ["R1 100x100 free", "R3 300x300 free"]);
}

#[test]
fn the_settings_name_the_rack() {
    let folder = shop("600x900").file("offcut.toml", "rack = 'rack'").file("jobs/offcut.toml", "rack = '../rack'");
    let folder = folder.file("jobs/a.csv", ONE_PART);
    assert_eq!(folder.run("nest jobs/a.csv --gap 4 --steps 5").status, 0);
    assert_says(&folder.run("rack list").stdout, &["reserved for a.csv (N1, less than a minute ago)"]);
    fs::remove_file(folder.path("offcut.toml")).unwrap();
    assert_says(&folder.run("rack cut jobs/a.nested.dxf").stdout, &["1 free, 1 gone"]);
}

#[test]
fn a_reservation_shows_its_job_and_its_age() {
    let folder = shop("600x900");
    nest(&folder, "job.csv");
    let file = "rack/reservations/N1/N1/nest.toml";
    let made = folder.read(file).lines().find(|line| line.starts_with("made")).unwrap().to_owned();
    let then = jiff::Timestamp::now() - jiff::SignedDuration::from_hours(75);
    let record = folder.read(file).replace(&made, &format!("made = '{then}'"));
    let folder = folder.file(file, record);

    assert_says(&folder.run("rack list --rack rack").stdout, &["reserved for job.csv (N1, 3 days ago)"]);
    assert_says(&refusal(&folder, "remove R1"), &["R1 is reserved for the nest N1"]);
    assert_says(&refusal(&folder, "remove R2"), &["R2 is only expected"]);
}

#[test]
fn a_label_has_its_id_and_outline_and_text_stays_text() {
    let folder = shop("600x900 300x300 --material <script>");
    rack(&folder, "label");
    let page = folder.read("labels.html");
    assert_says(&page, &["<h1>R1</h1>", "<h1>R2</h1>", "600 × 900 mm", "&lt;script&gt;"]);
    assert_eq!((page.matches("<svg").count(), page.contains("<script>")), (2, false));

    nest(&folder, "job.csv --material <script>");
    assert_eq!(remnants(&rack(&folder, "label job.nested.dxf -o new.html")).len(), 1);
    assert_says(&folder.read("new.html"), &["<h1>R3</h1>", "from job.csv"]);
}

#[test]
fn a_folder_that_the_first_release_filled_becomes_a_rack_and_loses_nothing() {
    let stored = fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/stored/job.remnant-1.dxf")).unwrap();
    let folder = Folder::new().file("rack/a.remnant-1.dxf", &stored).file("rack/b.remnant-1.dxf", &stored);
    let folder = folder.file("rack/c.remnant-1.dxf", "cut off").file("rack/job.csv", ONE_PART);
    assert_says(&rack(&folder, "list")["warnings"].to_string(), &["a.remnant-1.dxf", "not entered in the rack"]);

    let entered = rack(&folder, "add rack --material steel");
    assert_says(&entered["warnings"].to_string(), &["c.remnant-1.dxf", "job.csv"]);
    let drawn = &folder.inspect("rack/job.csv --stock rack/a.remnant-1.dxf")["files"][1]["sheets"][0];
    for key in ["width", "height", "holes", "defects"] {
        assert_eq!(Vec::from_iter(remnants(&entered).iter().map(|remnant| &remnant[key])), [&drawn[key]; 2], "{key}");
    }

    rack(&folder, "remove R1");
    assert!(remnants(&rack(&folder, "add rack rack/b.remnant-1.dxf")).is_empty());
    assert_eq!((states(&folder).len(), fs::read(folder.path("rack/a.remnant-1.dxf")).unwrap()), (1, stored));
    assert!(!rack(&folder, "list")["warnings"].to_string().contains("a.remnant-1.dxf"));
}

#[test]
fn the_library_uses_the_rack_as_the_program_does() {
    let folder = Folder::new().file("job.csv", ONE_PART);
    let (store, output) = (offcut::Rack::new(folder.path("rack")), folder.path("out.dxf"));
    store.add(&["600x900mm"], &offcut::RemnantDetails::default()).unwrap();

    let mut settings = offcut::Settings::from_toml("gap = 4\nsteps = 5").unwrap();
    settings.rack = Some(folder.path("rack"));
    let summary = offcut::nest_files(&[folder.path("job.csv")], &output, &settings, &()).unwrap();
    assert_eq!(summary.sheets[0].remnants[0].id.as_deref(), Some("R2"));
    store.cut(&output).unwrap();
    assert_eq!(states(&folder), ["R2 600x496 free"]);
}
