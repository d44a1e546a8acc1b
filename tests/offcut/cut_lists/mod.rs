//! Cut lists as spreadsheets save them.

mod accounting;
mod columns;
mod doubts;
mod exporters;
mod sections;
mod spreadsheet;
mod workbooks;

use encoding_rs::{GBK, WINDOWS_1252};
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use serde_json::Value;

use crate::support::{Folder, assert_says};

fn list(content: impl AsRef<[u8]>) -> Folder {
    Folder::new().file("list.csv", content)
}

#[track_caller]
fn parts(content: impl AsRef<[u8]>) -> Vec<String> {
    list(content).parts("list.csv --sheet 3000x3000mm")
}

#[track_caller]
fn refusal(content: &str) -> String {
    list(content).refusal("list.csv --sheet 3000x3000")
}

/// What `inspect` reads from a list without faults.
#[track_caller]
fn read(content: &str) -> Value {
    list(content).inspect("list.csv")
}

/// One value of each part that `inspect` has read.
fn of_parts(read: &Value, key: &str) -> Value {
    read["files"][0]["parts"].as_array().unwrap().iter().map(|part| part[key].clone()).collect()
}

/// The row and the column of each fault that a refusal names.
fn places(error: &Value) -> Value {
    let faults = std::iter::once(error).chain(error["further"].as_array().unwrap());
    faults.map(|fault| serde_json::json!([fault["location"]["row"], fault["location"]["column"]])).collect()
}

#[test]
fn one_list_reads_the_same_in_every_form() {
    let western = |text: &str| WINDOWS_1252.encode(text).0.into_owned();
    let forms = [
        "name,length,width,qty\nTür,1200.5,400,2\n".into(),
        "\u{feff}QTY | Label | HEIGHT | WIDTH\r2 | \"Tür\" | 400 | 1200.5\r".into(),
        "sep=;\nDésignation;Longueur (cm);Largeur (cm);Nombre\nTür;120,05;40;2".into(),
        "Nombre,Largo,Ancho,Cantidad\n\nTür,\"1,200.50\",400,2.0\nTotal,,,2\n".into(),
        "name,length,width,qty\n,[cm],[cm],pcs\nTür,120.05,40,2".into(),
        "part,size,count\nTür,1200.5 x 400 mm,2 pcs\nSpare,10x10,0".into(),
        "name,length,width,height,qty\nTür,1.2005 m,40cm,18,2".into(),
        western(
            "Auftrag 17;;;\r\n;;;\r\nBezeichnung;Länge;Breite;Stück\r\nKorpus;;;\r\nTür;1.200,5;400;2\r\nSumme;1200,5;400;2\r\n",
        ),
        "\u{feff}Qty\tName\tL\tW\r\n2\tTür\t1 200,5\t400\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for (index, form) in forms.iter().enumerate() {
        assert_eq!(parts(form), ["2 Tür 1200.5x400"], "form {index}");
    }
    assert_eq!(parts(GBK.encode("名称,长(mm),宽(mm),数量\n侧板,600,400,2\n合计,,,2").0), ["2 侧板 600x400"]);
}

#[test]
fn a_fraction_makes_the_list_one_of_inches() {
    assert_eq!(parts("name,length,width\nRail,11 1/2,2\n"), ["1 Rail 292.1x50.8"]);
    assert_eq!(
        parts("name,length,width\nRail,\"11 1/2\"\"\",2\nStile,10,1\n"),
        ["1 Rail 292.1x50.8", "1 Stile 254x25.4"]
    );
}

#[test]
fn one_cell_with_a_unit_does_not_give_it_to_the_others() {
    assert_eq!(list("name,length,width\nTop,1.2 m,400").parts("list.csv"), ["1 Top 1200x400"]);
}

#[test]
fn a_part_may_have_a_word_for_a_sum_in_its_name() {
    assert_eq!(
        parts("name,length,width\nSum/2,60,40\nTotal recall,60,40\nTotal area,4800,"),
        ["1 Sum/2 60x40", "1 Total recall 60x40"]
    );
}

#[test]
fn a_row_that_could_be_a_part_is_never_skipped() {
    let header = "name;length;width;qty;rotate\nDoor;600;400;2;yes\n\n";
    let faults = [
        ("Cap;9O;60;1", "`9O`"),
        ("Total recall;9O;60;1", "`9O`"),
        ("Cap;90;;1", "missing"),
        ("Cap;;;1", "missing"),
        ("Cap;90;0;1", "zero"),
        ("Cap;90;60;1,5", "`1,5`"),
        ("Cap;90;60;1;maybe", "`maybe`"),
        ("Cap;1.200;60;1", "thousands"),
        ("Cap;90;5;60;1;no", "more cells"),
        ("Cap,90,60,1", "missing"),
        ("\"Cap;90;60;1\nLid;90;60;1", "quote"),
        ("Cap;90;60;1;\"no\nLid;90;60", "quote"),
        ("name;qty\nHinge;4", "no columns for sizes"),
    ];
    for (row, cause) in faults {
        assert_says(&refusal(&format!("{header}{row}\n")), &["list.csv", "row 4", cause]);
    }
}

#[test]
fn a_refusal_names_every_bad_cell_with_its_place() {
    let folder = list("name,length,width,qty,grain\nA,56O,4OO,two,up\nB,60,40,1,no\n\nC,60,,1,no");
    let error = folder.error_of("list.csv --sheet 999x999", "list_cell");
    let expected = serde_json::json!([[2, "length"], [2, "width"], [2, "qty"], [2, "grain"], [5, "width"]]);
    assert_eq!(places(&error), expected);
    assert_says(error["message"].as_str().unwrap(), &["`56O`", "`4OO`", "`two`", "`up`", "row 5"]);
}

#[test]
fn a_refusal_of_very_many_rows_stays_short_and_counts_the_rest() {
    let message = refusal(&format!("length,width\n{}", "60,wide\n".repeat(70)));
    assert_eq!(message.matches("`wide`").count(), 50);
    assert_says(&message, &["and 20 more"]);
}

#[test]
fn a_quantity_may_have_decimals_or_an_exponent_while_it_is_clearly_whole() {
    let read = read("length;width;qty\n60;40;3,0000\n60;40;1.2E+01\n60;40;2e+00");
    assert_eq!(of_parts(&read, "quantity"), serde_json::json!([3, 12, 2]));
    assert_says(&refusal("length;width;qty\n60;40;3.000\n60;40;1.5E+00"), &["`3.000`", "`1.5E+00`"]);
}

#[test]
fn a_note_of_several_lines_is_no_open_quote() {
    let content = "name,length,width,notes\nDoor,600,400,\"sand, oil, wax,\nthen buff, twice\"\nLid\0\0,90\0,60,";
    assert_eq!(parts(content), ["1 Door 600x400", "1 Lid 90x60"]);
}

#[test]
fn the_spellings_of_one_material_are_one_material() {
    let read = read("length,width,material\n60,40,Birch\n60,40,birch.\n60,40,Ｂｉｒｃｈ\n60,40,Birch ply");
    assert_eq!(read["materials"], serde_json::json!(["Birch", "Birch ply"]));
}

#[test]
fn columns_that_are_missing_or_unclear_are_refused() {
    assert_says(&refusal("Door,600,400,2"), &["header"]);
    assert_says(&refusal("length,width,qty,qty\n600,400,2,3"), &["`qty` and `qty`"]);
    assert_says(&refusal("length,width,height\n600,400,18\n18,400,600"), &["thickness"]);
}

#[test]
fn materials_are_never_mixed() {
    let folder = list(
        "No.;Designation;Quantity;Length - raw;Width - raw;Length;Width;Thickness;Material type;Material name;Edge Length 1\n\
         A;Side;2;~ 710 mm;570 mm;700 mm;560 mm;18 mm;Sheet Goods;Birch;Tape\n\
         B;Back;1;710 mm;610 mm;700 mm;600 mm;6 mm;Sheet Goods;Birch;\n\
         C;Top;1;610 mm;570 mm;600 mm;560 mm;18 mm;Sheet Goods;MDF;\n\
         D;Hinge;4;;;;;;Hardware;Steel;\n",
    );
    let refusal = |flags: &str| folder.refusal(&format!("list.csv --sheet 3000x3000 {flags}"));
    assert_eq!(folder.inspect("list.csv")["materials"], serde_json::json!(["Birch 18 mm", "Birch 6 mm", "MDF 18 mm"]));
    assert_says(&refusal("--material birch"), &["different", "Birch 6 mm"]);
    assert_says(&refusal("--material oak"), &["`oak`", "MDF 18 mm"]);
    assert_eq!(folder.parts("list.csv --material birch/18mm"), ["2 Side 710x570"]);
    assert_says(
        &folder.inspect("list.csv --material 6")["files"][0]["ignored"].to_string(),
        &["parts of MDF 18 mm", "hardware"],
    );
}

/// Each worksheet has a title, a header and one part of this length.
fn workbook(lengths: &[(&str, f64)]) -> Workbook {
    let mut workbook = Workbook::new();
    for (name, length) in lengths {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        sheet.write(1, 1, "Order 17").unwrap().write_row(3, 1, ["Name", "Length", "Width", "Qty"]).unwrap();
        sheet.write(4, 1, "Door").unwrap().write_row(4, 2, [*length, 400.0, 2.0]).unwrap();
    }
    workbook
}

#[test]
fn a_workbook_is_read_with_its_true_numbers() {
    let folder = |mut workbook: Workbook| Folder::new().file("list.xlsx", workbook.save_to_buffer().unwrap());
    assert_eq!(folder(workbook(&[("Parts", 600.125)])).parts("list.xlsx"), ["2 Door 600.13x400"]);

    let two = folder(workbook(&[("Oak", 600.0), ("MDF", 500.0)]));
    assert_says(&two.refusal("list.xlsx --sheet 999x999x2"), &["Oak", "MDF", "--material"]);
    assert_eq!(two.parts("list.xlsx --material mdf"), ["2 Door 500x400"]);

    let mut dated = workbook(&[("Parts", 600.0)]);
    let (date, format) = (ExcelDateTime::from_ymd(2026, 3, 4).unwrap(), Format::new().set_num_format("m/d"));
    dated.worksheet_from_index(0).unwrap().write_with_format(4, 3, &date, &format).unwrap();
    assert_says(&folder(dated).refusal("list.xlsx --sheet 999x999"), &["row 5", "Width", "Parts", "a date"]);
}
