//! The operator's report, the table of positions, and users' text in them.

use crate::support::{Folder, assert_says};

fn nested(list: &str, flags: &str) -> Folder {
    let folder = Folder::new().file("job.csv", list);
    let outcome =
        folder.run(&format!("nest job.csv --steps 100 --report r.html --report r.csv --report r.svg {flags}"));
    assert!(matches!(outcome.status, 0 | 3), "{}", outcome.stderr);
    folder
}

#[test]
fn the_report_has_a_page_for_each_different_sheet_and_the_missing_parts_first() {
    let page = nested("name,length,width,qty\nDoor,500,300,3\nBeam,900,20,1", "--sheet 500x500x2").read("r.html");
    let body = page.split_once("<body>").unwrap().1;
    assert!(body.starts_with(r#"<div class="missing" role="alert"><h2>UNPLACED: 2 of 4 parts"#), "{body:.200}");
    assert_says(
        body,
        &[
            "1 × Door</b> (500 x 300 mm): no room left",
            "too large",
            "Sheets 1, 2 of 2",
            "cut 2 like this",
            "Cut length</dt><dd>3.2 m",
            "Remnant 1",
        ],
    );
    assert_eq!((body.matches("<section").count(), body.matches("<svg").count()), (1, 1));
    assert!(!nested("length,width\n50,30", "--sheet 500x500").read("r.html").contains("class=\"missing\""));
}

#[test]
fn the_table_lists_every_part_where_its_drawing_has_it() {
    let table =
        |flags| nested("name,length,width,qty\nDoor,40,100,3", &format!("--sheet 100x40x2 {flags}")).read("r.csv");
    let rows = "\u{feff}sheet,name,width,height,centre_x,centre_y,rotation,units,status,mirrored,material\n\
                ,Door,40,100,,,,mm,NOT PLACED: no room left,,\n\
                1,Door,40,100,50,20,90,mm,placed,no,\n\
                2,Door,40,100,155,20,90,mm,placed,no,\n";
    assert_eq!((table(""), table("--split")), (rows.into(), rows.replace("155", "50")));
}

#[test]
fn names_stay_text_everywhere() {
    let list = "name,length,width\n</svg><script>alert(1)</script>,50,30\n=1+1;@SUM(A1),900,30\n\"a\n0\nEOF\",50,30\n../../up,50,30";
    let folder = nested(list, "--sheet 500x500 --remnants rack");
    assert!(!folder.read("r.html").contains("<script") && !folder.read("r.svg").contains("<script"));
    assert_says(&folder.read("r.csv"), &[",'=1+1;'@SUM(A1),"]);
    assert_eq!(folder.written("CUT").len(), 3);
    assert_eq!(folder.names(), ["job.csv", "job.nested.dxf", "r.csv", "r.html", "r.svg", "rack"]);
}

#[test]
fn a_report_never_overwrites_the_cut_list() {
    let folder = Folder::new().file("job.csv", "length,width\n50,30");
    assert_says(&folder.refusal("job.csv --sheet 99x99 --report job.csv"), &["never overwritten"]);
}
