//! A folder as the input of a job.

use crate::support::{Drawing, Folder, assert_says};

fn part(name: &str) -> String {
    Drawing::new().part(name, 100.0, 50.0).dxf()
}

fn order() -> Folder {
    Folder::new()
        .file("v1.2/b.dxf", part("B"))
        .file("v1.2/a.DXF", part("A"))
        .file("v1.2/more/list.csv", "name,length,width,quantity\nC,80mm,40mm,2")
        .file("v1.2/offcut.toml", "gap = 7\nsheet = '900x400'")
}

#[test]
fn all_its_drawings_and_lists_are_read_in_the_order_of_their_names() {
    let hidden = [".c.dxf", "~$list.xlsx", "b.dxf.bak", ".old/d.dxf"];
    let folder = hidden.iter().fold(order(), |folder, name| folder.file(&format!("v1.2/{name}"), part("Hidden")));
    assert_eq!(folder.parts("v1.2"), ["1 A 100x50", "1 B 100x50", "2 C 80x40"]);
    assert_eq!(folder.inspect("v1.2")["warnings"].to_string(), "[]");
}

#[test]
fn whatever_else_is_skipped_is_named() {
    let folder = order().file("v1.2/notes.txt", "Urgent").file("v1.2/b.dwg", "AC1027");
    assert_says(&folder.inspect("v1.2")["warnings"].to_string(), &["notes.txt", "b.dwg"]);
    folder.file("v1.2/only.dwg", "AC1027").error_of("v1.2", "damaged_file");
    Folder::new().file("empty/notes.txt", "Urgent").error_of("empty", "no_parts");
}

#[test]
fn a_text_file_is_read_if_it_is_a_cut_list() {
    let folder = order().file("v1.2/z.txt", "name\tlength\twidth\tquantity\nD\t70\t30\t5");
    assert_eq!(folder.parts("v1.2").last().unwrap(), "5 D 70x30");
    folder.file("v1.2/z.txt", "name\tlength\twidth\nD\t7O\t30").error_of("v1.2", "list_cell");
}

#[test]
fn every_command_takes_a_folder_with_its_own_settings_and_writes_beside_it() {
    let folder = order().file("offcut.toml", "gap = 1");
    for job in ["v1.2", "v1.2/"] {
        assert_eq!(folder.nest_of(job)["gap"], 7.0);
    }
    assert_eq!(folder.run("check v1.2.nested.dxf --job v1.2").status, 0);
    assert_eq!(folder.run("check v1.2.nested.dxf --job v1.2/more").status, 1);
    assert_eq!(folder.run("v1.2 --steps 5").status, 0);
    assert_eq!(folder.names(), ["offcut.toml", "v1.2", "v1.2.nested.dxf", "v1.2.nested.html"]);
}

#[test]
fn the_current_folder_can_be_nested_again_among_its_own_results() {
    let folder = order();
    for _ in 0..2 {
        let mut command = folder.command(". --steps 5 --json --report x.csv --remnants rack");
        let output = command.current_dir(folder.path("v1.2")).output().unwrap();
        let result: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!([&result["parts_placed"], &result["sheets"][0]["width"]], [4.0, 900.0], "{result}");
    }
    assert!(folder.path("v1.2/v1.2.nested.dxf").exists());
}

#[test]
fn a_file_in_it_that_is_named_too_counts_once_and_as_it_is_named() {
    assert_eq!(order().parts("v1.2 v1.2/b.dxf:3"), ["1 A 100x50", "2 C 80x40", "3 B 100x50"]);
}

#[test]
fn no_file_in_it_is_overwritten() {
    let folder = order();
    for flags in ["-o v1.2/b.dxf", "--report v1.2/more/list.csv"] {
        folder.error_of(&format!("v1.2 {flags}"), "output");
    }
    assert_eq!(folder.read("v1.2/b.dxf"), part("B"));
}
