//! Several tables in one list: more parts, sheets, hardware and drawings.

use serde_json::json;

use super::{list, of_parts, parts, read, refusal};
use crate::support::{Drawing, Folder, assert_says, placed, warning_of_kind};

const PARTS: &str = "name,length,width,qty\nDoor,600,400,2\n";

#[test]
fn sections_are_one_list_also_under_another_header() {
    let content = format!(
        "Hall\n{PARTS}Subtotal,,,2\nBath\nLid,90,60,1\n\n3. Attic\nqty,width (cm),length (cm),label\n4,5,7,Cap"
    );
    assert_eq!(parts(content), ["2 Door 600x400", "1 Lid 90x60", "4 Cap 70x50"]);
}

#[test]
fn a_table_of_sheets_is_stock_and_never_parts() {
    let large = json!([{"width": 2500.0, "height": 1250.0, "count": 3}]);
    let small = json!([{"width": 900.0, "height": 700.0, "count": 3}]);
    let forms = [
        (format!("{PARTS}\nStock\nname,length,width,qty\nPly,900,700,3"), &small),
        (format!("{PARTS}Offcuts on hand:\nPly,900,700,3"), &small),
        (format!("Lagerbestand\nAnzahl,Länge,Breite\n3,900,700\n\nParts\n{PARTS}"), &small),
        (format!("{PARTS}\nstock,length,width,qty\nPly,900,700,3"), &small),
        (format!("{PARTS}\nlength,width,qty,owned\n900,700,3,yes"), &small),
        (format!("{PARTS}Sheets needed for these parts\nPly,2500,1250,3"), &large),
        (format!("{PARTS}\nboard,length,width,qty\nPly,2500,1250,3"), &large),
        ("name,length,width,qty,type\nDoor,600,400,2,part\nPly,2500,1250,3,stock".into(), &large),
    ];
    for (form, stock) in forms {
        let read = read(&form);
        let size =
            |own: &serde_json::Value| json!({"width": own["width"], "height": own["height"], "count": own["count"]});
        let sizes: serde_json::Value = read["stock"].as_array().unwrap().iter().map(size).collect();
        assert_eq!((of_parts(&read, "name"), &sizes), (json!(["Door"]), stock), "{form}");
    }
}

#[test]
fn without_a_quantity_there_is_one_owned_sheet_and_any_number_of_new_ones() {
    let read = read(&format!("{PARTS}Stock\nlength,width,owned\n900,700,yes\n2500,1250,no"));
    assert_eq!(json!([read["stock"][0]["count"], read["stock"][1]["count"]]), json!([1, null]));
}

#[test]
fn a_list_is_nested_on_its_own_sheets() {
    let result = list(format!("{PARTS}Stock\nPly,700,500,2")).nest_of("list.csv");
    assert_eq!((placed(&result).len(), result["sheets"].as_array().unwrap().len()), (2, 2));
}

#[test]
fn a_table_that_could_be_either_is_refused_until_it_has_a_title() {
    let tables = [
        ("Materials", "Materials\nname,length,width,qty\nPly,2500,1250,3"),
        ("Plywood", "Plywood\nPly,2500,1250,3"),
        ("Ply, 2500", "Ply,2500,1250,3"),
        ("Acrylic sheets", "Acrylic sheets\nname,length,width,qty\nPly,900,700,3"),
        ("2. Stock", "2. Stock\nname,length,width,qty\nPly,900,700,3"),
        ("sheet, length", "sheet,length,width,qty\nPly,900,700,3"),
    ];
    for (name, table) in tables {
        let titled = |title: &str| format!("{PARTS}Total,,,2\n{title}\n{table}");
        assert_says(&refusal(&titled("")), &[&format!("the table `{name}"), "Parts or Stock"]);
        assert_eq!(read(&titled("Parts"))["parts_ordered"], 5, "{table}");
        let as_stock = read(&titled("Stock"));
        assert_eq!(json!([as_stock["parts_ordered"], as_stock["stock"][0]["count"]]), json!([2, 3]), "{table}");
    }
}

#[test]
fn a_column_for_what_is_owned_does_not_make_sheets_of_parts() {
    let table = "name,length,width,owned\nDoor,600,400,no";
    assert_says(&refusal(table), &["parts or sheets"]);
    assert_eq!(parts(format!("Parts\n{table}")), ["1 Door 600x400"]);
}

#[test]
fn a_row_that_could_be_a_part_or_a_sheet_is_refused() {
    assert_says(&refusal(&format!("{PARTS}Sheet,2440,1220,1")), &["row 3", "a part or a sheet"]);
    assert_says(&refusal("name,length,width,type\nLid,90,60,Offcut"), &["row 2", "`type`", "a part or a sheet"]);
    assert_eq!(parts(format!("{PARTS}Back,2440,1220,1")), ["2 Door 600x400", "1 Back 2440x1220"]);
}

#[test]
fn a_table_of_hardware_is_counted_and_any_other_is_refused_by_name() {
    for table in
        ["Hardware\nitem,qty\nHinge,4", "Edge banding list\nABS,5000,23,1", "hardware,qty,material\nHinge,4,Steel"]
    {
        let read = read(&format!("{PARTS}{table}"));
        assert_eq!(
            json!([read["parts_ordered"], read["files"][0]["ignored"]["rows of hardware or edging"]]),
            json!([2, 1])
        );
    }
    assert_says(&refusal(&format!("{PARTS}Glass\nitem,qty\nPane,4")), &["row 3", "the table `Glass`"]);
}

#[test]
fn a_table_beside_or_above_the_list_is_not_dropped() {
    let beside = "name,length,width,qty,,part,L,W,count\nDoor,600,400,2,,Lid,90,60,1";
    assert_says(&refusal(beside), &["`L, W, count` are a second table", "below the first"]);
    let above = read(&format!("Antal,Del,Längd,Bredd\n1,Lock,90,60\n{PARTS}"));
    assert_eq!(warning_of_kind(&above, "parts_left_out").unwrap()["location"]["row"], 2);
}

#[test]
fn titles_with_different_thicknesses_draw_a_warning() {
    let warns = |[first, second]: [&str; 2]| {
        warning_of_kind(&read(&format!("{first}\n{PARTS}{second}\n{PARTS}")), "not_applied").is_some()
    };
    let titles =
        [["Ash 18 mm", "6mm MDF"], ["Ply 3/4", "Ply 1/4"], ["Hall 18 mm", "Bath 18mm"], ["Unit 600 mm", "Unit 450 mm"]];
    assert_eq!(titles.map(warns), [true, true, false, false]);
}

#[test]
fn a_table_of_files_orders_drawings_beside_rectangles() {
    let folder = list(format!("{PARTS}\nDatei,Anzahl,Priorität\nlid.dxf,3,1"))
        .file("lid.dxf", Drawing::new().rectangle("PARTS", [0.0; 2], [90.0, 60.0]).dxf());
    let mut parts = folder.parts("list.csv lid.dxf --sheet 999x999");
    parts.sort();
    assert_eq!(parts, ["2 Door 600x400", "3 lid 90x60"]);
    assert_says(&refusal("file,quantity\n,3\nlid.dxf,some"), &["row 2", "the file is missing", "row 3", "`some`"]);
}

#[test]
fn all_rows_cuts_what_only_seems_to_be_no_part() {
    let header = "name,length,width,quantity";
    let lists = [
        format!("{header}\nDoor,600,400,1\nStock\n{header}\nPanel,2440,1220,1\n"),
        format!("{header}\nDoor,600,400,1\nVeneer\nPanel,2440,1220,1\n"),
        format!("{header},type\nDoor,600,400,1,ply\nPanel,2440,1220,1,hardware\n"),
        format!("{header},active\nDoor,600,400,1,yes\nPanel,2440,1220,1,no\n"),
    ];
    for list in lists {
        let folder = Folder::new().file("job.csv", &list);
        let plain = folder.run("inspect job.csv");
        assert!(plain.status == 1 || !plain.stdout.contains("x Panel"), "{list}");
        assert_eq!(folder.parts("job.csv --all-rows"), ["1 Door 600x400", "1 Panel 2440x1220"], "{list}");
    }
}
