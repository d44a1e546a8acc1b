//! Quantities for part files, after their names or from a list, and the choice of a material.

use crate::support::{Drawing, Folder, assert_says, offered_flags, warning_of_kind};

fn part(text: &str) -> String {
    Drawing::new().part(text, 100.0, 50.0).dxf()
}

#[test]
fn a_quantity_may_follow_the_name() {
    let folder = Folder::new().file("a.dxf", part("A")).file("list.csv", "name,length,width,quantity\nB,80,40,2");
    assert_eq!(folder.parts("a.dxf:4 list.csv:3"), ["4 A 100x50", "6 B 80x40"]);

    assert_eq!(folder.nest_of("a.dxf:4 --sheet 900x400")["parts_placed"], 4);
    assert_eq!(folder.run("check a.nested.dxf --job a.dxf:4").status, 0);
    assert_eq!(folder.run("a.dxf:2 --sheet 900x400 --steps 5").status, 0);
    assert_eq!(folder.run("check a.nested.dxf --job a.dxf:2").status, 0);

    assert_eq!(folder.error_of("a.dxf:0 --sheet 900x400", "no_parts")["cause"], "all quantities are 0");
    folder.error_of("a.dxf:4 --sheet 900x400 -o a.dxf", "output");
    for job in ["a.dxf:2.5", "a.dxf:x4", "a.dxf:2 a.dxf:3", "./:2 a.dxf:"] {
        assert_eq!(folder.run(&format!("inspect {job}")).status, 1, "{job}");
    }
}

#[cfg(unix)]
#[test]
fn a_file_that_has_such_a_name_wins() {
    assert_eq!(Folder::new().file("a.dxf", part("A")).file("a.dxf:4", part("B")).parts("a.dxf:4"), ["1 B 100x50"]);
}

#[test]
fn it_multiplies_the_quantities_in_the_drawing_and_says_so() {
    let folder = Folder::with(&Drawing::new().part("A x2", 100.0, 50.0).part("B", 80.0, 40.0));
    assert_eq!(folder.parts("job.dxf:3"), ["6 A 100x50", "3 B 80x40"]);
    assert_says(&folder.inspect("job.dxf:3")["warnings"].to_string(), &["3 x 2 = 6 of A"]);
}

fn drawings() -> Folder {
    Folder::new().file("job/a.dxf", part("A")).file("job/sub/b.dxf", part("B"))
}

#[test]
fn a_list_orders_the_drawings_beside_it() {
    let folder = drawings().file("job/order.csv", "File;Quantity\na.dxf;3\nsub\\b;2\ngone.dxf;0");
    for job in ["job/order.csv", "job", "job/a.dxf job/order.csv"] {
        assert_eq!(folder.parts(job), ["3 A 100x50", "2 B 100x50"], "{job}");
    }
    assert_eq!(folder.parts("job/order.csv:2"), ["6 A 100x50", "4 B 100x50"]);

    assert_eq!(folder.nest_of("job/order.csv --sheet 900x400 --gap 1")["parts_placed"], 5);
    assert_eq!(folder.run("check job/order.nested.dxf --job job/order.csv").status, 0);
    folder.error_of("job/order.csv --sheet 900x400 -o job/a.dxf", "output");
    folder.error_of("job/order.csv job/a.dxf:2 --sheet 900x400", "listed_file");
}

#[test]
fn a_listed_drawing_that_is_missing_refuses_the_job() {
    let folder = drawings().file("job/order.csv", "file,quantity\na.dxf,3\nc.dxf,1");
    let error = folder.error_of("job --sheet 900x400", "listed_file");
    assert_says(error["message"].as_str().unwrap(), &["order.csv", "row 3", "c.dxf"]);
}

#[test]
fn a_drawing_that_the_list_leaves_out_is_cut_unless_it_is_given_0() {
    let folder = drawings().file("job/order.csv", "file,quantity\na.dxf,3");
    assert_eq!(folder.parts("job"), ["3 A 100x50", "1 B 100x50"]);
    let result = folder.inspect("job");
    assert_says(
        warning_of_kind(&result, "quantity").unwrap()["message"].as_str().unwrap(),
        &["b.dxf", "quantity of 0"],
    );

    for list in ["file,quantity\na.dxf,3\nb.dxf,0", "file,quantity,enabled\na.dxf,3,yes\nb.dxf,2,no"] {
        assert_eq!(drawings().file("job/order.csv", list).parts("job"), ["3 A 100x50"], "{list}");
    }
}

#[test]
fn a_list_gives_drawings_their_material() {
    let folder = drawings().file("job/order.csv", "file,quantity,material\na.dxf,3,Oak\na.dxf,1,MDF\nb.dxf,2,MDF");
    folder.error_of("job --sheet 900x400x2", "material");
    assert_eq!(folder.parts("job --material oak"), ["3 A 100x50"]);
    assert_eq!(folder.parts("job --material mdf"), ["1 A 100x50", "2 B 100x50"]);
}

#[test]
fn each_material_is_offered_and_the_parts_that_are_left_out_are_named() {
    let folder = Folder::new().file("list.csv", "name,length,width,quantity,material\nA,90,40,2,Oak\nB,90,40,5,MDF");
    let job = "list.csv --sheet 900x400x2";
    let choices = offered_flags(&folder.error_of(job, "material"));
    assert_eq!(choices.len(), 2);
    for (flags, (placed, left_out)) in choices.iter().zip([(2, "parts of MDF (5)"), (5, "parts of Oak (2)")]) {
        let result = folder.nest_of(&format!("{job} {flags}"));
        assert_eq!(result["parts_placed"], placed);
        assert_eq!(warning_of_kind(&result, "ignored"), None);

        let warning = warning_of_kind(&result, "parts_left_out").unwrap();
        assert_says(warning["cause"].as_str().unwrap(), &[left_out]);
        assert_eq!(folder.nest_of(&format!("{job} {}", offered_flags(warning)[0]))["parts_placed"], 7 - placed);
    }
}

#[test]
fn a_name_matches_however_its_accents_are_stored() {
    let (joined, apart) = ("Tür", "Tu\u{308}r");
    for (in_file, typed) in [(joined, apart), (apart, joined)] {
        let list = format!("name,length,width,material\nA,90,40,{in_file}\nB,90,40,MDF");
        let drawing = Drawing::new().rectangle("0", [0.0; 2], [90.0, 40.0]).circle(in_file, [20.0; 2], 5.0);
        let folder = Folder::with(&drawing).file("list.csv", list);
        assert_eq!(folder.parts(&format!("list.csv --material {typed}")), ["1 A 90x40"]);
        assert_eq!(folder.inspect(&format!("job.dxf --mark-layer {typed}"))["files"][0]["parts"][0]["cutouts"], 0);
    }
}
