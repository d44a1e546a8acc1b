//! Prices, measured remnants, rolls, stock lists and the margins of each edge, with each of the three engines.

use serde_json::{Value, json};

use crate::support::{Drawing, Folder, assert_says, warning_of_kind};

const L_SHAPE: &str = "own = '0,0 800,0 800,400 400,400 400,800 0,800'";

fn list(rows: &str) -> Folder {
    Folder::new().file("list.csv", format!("name,length,width,quantity\n{rows}\n"))
}

/// Right triangles, two of which make a rectangle of this size.
fn triangles([width, height]: [f64; 2]) -> Folder {
    Folder::with(&Drawing::new().polygon("PARTS", &[[0.0, 0.0], [width, 0.0], [0.0, height]]))
}

/// Such as `2 new 1000x500`.
fn taken(result: &Value) -> Vec<String> {
    let line = |line: &Value| {
        let [width, height] = ["width", "height"].map(|key| line[key].as_f64().unwrap().round());
        format!("{} {} {width}x{height}", line["count"], line["supply"].as_str().unwrap())
    };
    result["stock"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn every_engine_buys_the_cheapest_mix() {
    for flags in ["", "--saw", "--engine skyline"] {
        let result =
            list("Top,950,450,5").nest_files(&format!("list.csv --sheet 1000x500@14 --sheet 2000x1000@40 {flags}"));
        assert_eq!(taken(&result), ["1 new 1000x500", "1 new 2000x1000"], "{flags}");
        assert_eq!((&result["cost"], &result["part_costs"][0]["cost"]), (&json!(54.0), &json!(10.8)));
    }
    let result = triangles([900.0, 400.0]).nest_files("job.dxf:6 --sheet 1000x500@14 --sheet 1000x950@20 --steps 8000");
    assert_eq!(taken(&result), ["1 new 1000x500", "1 new 1000x950"]);
}

#[test]
fn without_prices_the_least_area_is_bought() {
    let result = list("Top,700,700,7").nest_files("list.csv --sheet 2200x750 --sheet 1450x750");
    assert_eq!(
        (taken(&result), &result["cost"]),
        (vec!["1 new 2200x750".into(), "2 new 1450x750".into()], &json!(null))
    );
}

#[test]
fn a_large_order_ends_on_a_small_sheet() {
    let result = list("Top,950,450,401").nest_files("list.csv --sheet 1000x500@14 --sheet 2000x1000@40");
    assert_eq!(taken(&result), ["1 new 1000x500", "100 new 2000x1000"]);
}

#[test]
fn a_part_that_the_cheap_sheet_cannot_take_gets_a_dear_one_and_no_more() {
    let result =
        list("Rail,2400,200,1\nTop,950,950,3").nest_files("list.csv --sheet 1000x1000@10 --sheet 2500x1200@90");
    assert_eq!(taken(&result), ["1 new 1000x1000", "1 new 2500x1200"]);
}

#[test]
fn a_sheet_without_a_price_costs_as_much_as_the_dearest() {
    let result = list("Top,450,450,1").nest_files("list.csv --sheet 1000x1000@40 --sheet 2000x1000@60 --sheet 500x500");
    assert_eq!(result["cost"], 10.0);
    assert_says(&warning_of_kind(&result, "price_assumed").unwrap().to_string(), &["500 x 500", "10.00"]);
}

#[test]
fn what_is_owned_is_used_before_anything_is_bought() {
    for flags in ["", "--saw"] {
        let folder = list("Tile,400,400,4").file("offcut.toml", L_SHAPE);
        let result = folder.nest_files(&format!("list.csv --sheet 400x400@5 --sheet 800x800@6 {flags}"));
        assert_eq!(taken(&result), ["1 owned 800x800", "1 new 400x400"], "{flags}");
        assert_eq!(folder.written("SHEET")[0].exterior().0.len(), 7);
    }
}

#[test]
fn of_two_remnants_that_lose_the_same_the_smaller_is_opened() {
    let result = list("Top,600,500,1").nest_files("list.csv --own 2000x500 --own 1000x500 --own 1500x500");
    assert_eq!(taken(&result), ["1 owned 1000x500"]);
}

#[test]
fn among_many_remnants_those_are_found_that_fit_and_nothing_is_bought() {
    let rows = (0..600).map(|index| format!("R{index},{},{},yes\n", 150 + index % 30 * 10, 150 + index / 30 * 10));
    let stock = format!(
        "name,length,width,owned\n{}Long,1900,120,yes\nLarge,2000,1500,yes\nNew,2440,1220,no\n",
        String::from_iter(rows)
    );
    let folder = list("Rail,1850,110,1\nLid,400,300,1\nFoot,200,200,1").file("stock.csv", stock);
    let result = folder.nest_files("list.csv --stock stock.csv --gap 0 --steps 3000");
    assert_eq!(taken(&result), ["1 owned 200x200", "1 owned 400x300", "1 owned 1900x120"]);
}

#[test]
fn a_roll_is_cut_off_behind_the_last_part_and_paid_by_the_metre() {
    for flags in ["", "--saw"] {
        let folder = list("Panel,1000,490,9");
        let result = folder.nest_files(&format!("list.csv --roll 1500@12 --gap 5 --margin 10 {flags}"));
        let length = result["stock"][0]["width"].as_f64().unwrap();
        let last = folder.boxes("CUT").iter().map(|part| part[2]).fold(0.0, f64::max);
        assert!(length <= 3030.001 && (length - last - 10.0).abs() < 1e-3, "{flags}: {length} {last}");
        assert!((result["cost"].as_f64().unwrap() - 12.0 * length / 1000.0).abs() < 1e-6);
        assert!((folder.boxes("SHEET")[0][2] - length).abs() < 1e-3);
    }
}

#[test]
fn true_shapes_interlock_on_a_roll() {
    let result = triangles([900.0, 400.0]).nest_files("job.dxf:8 --roll 920 --steps 3000");
    assert!(result["stock"][0]["efficiency"].as_f64().unwrap() > 0.8, "{}", result["stock"]);
}

#[test]
fn the_cheaper_of_two_rolls_or_a_sheet_is_taken() {
    let folder = list("Panel,1000,1000,2");
    assert_eq!(taken(&folder.nest_files("list.csv --roll 1000@11 --roll 1900@15")), ["1 roll 2000x1000"]);
    assert_eq!(taken(&folder.nest_files("list.csv --roll 1000@11 --sheet 2100x1100@21")), ["1 new 2100x1100"]);
    assert_eq!(
        taken(&folder.nest_files("list.csv --roll 1000@11 --own 1000x1000")),
        ["1 owned 1000x1000", "1 roll 1000x1000"]
    );
}

#[test]
fn a_roll_that_is_too_long_to_be_precise_for_its_parts_is_refused() {
    let folder = list("Panel,1000,1000,500\nShim,20,2,1");
    assert_says(&folder.refusal("list.csv --roll 1000"), &["Shim", "beyond the limit"]);
}

#[test]
fn in_inches_a_roll_is_paid_by_the_yard() {
    let outcome = list("Panel,36,30,4").run("nest list.csv --units in --roll 60@9 --no-rotate --steps 100");
    assert_says(&outcome.stdout, &["Buy        2.00 yd of a roll 60 in wide, with an efficiency of 100.0%: 18.00"]);
}

#[test]
fn each_edge_keeps_its_own_margin_which_may_be_less_than_the_general_one() {
    let margins = "--sheet 1000x500x1 --gap 0 --margin 10 --margin-left 70 --margin-right 0 --margin-bottom 25";
    for flags in ["", "--saw", "--saw --stages 2", "--engine skyline", "--from top"] {
        let folder = list("Tile,465,465,2");
        folder.nest_files(&format!("list.csv {margins} {flags}"));
        let mut parts = folder.boxes("CUT");
        parts.sort_by(|a, b| a[0].total_cmp(&b[0]));
        assert_eq!(parts, [[70.0, 25.0, 535.0, 490.0], [535.0, 25.0, 1000.0, 490.0]], "{flags}");
        assert_eq!(folder.run("check job.nested.dxf").status, 0);
        assert_says(&folder.run("check job.nested.dxf --margin-left 71").stdout, &["the margin of an edge"]);
    }

    let folder = triangles([920.0, 455.0]);
    assert_eq!(folder.nest_files(&format!("job.dxf:2 {margins} --steps 3000"))["parts_placed"], 2);
    assert!(folder.boxes("CUT").iter().all(|part| part[0] >= 70.0 && part[1] >= 25.0 && part[3] <= 490.0));
}

#[test]
fn margins_that_take_the_whole_sheet_leave_the_part_unplaced() {
    let result = list("Tile,10,10,1").nest_files("list.csv --sheet 100x100 --margin-left 70 --margin-right 70");
    assert_eq!(result["left_over"][0]["reason"], "too_large");
}

#[test]
fn a_margin_for_an_edge_is_not_silently_dropped_on_another_shape() {
    let result = list("Tile,100,100,1").file("offcut.toml", L_SHAPE).nest_files("list.csv --margin-left 50");
    assert_says(&warning_of_kind(&result, "not_applied").unwrap().to_string(), &["no rectangle"]);
}

#[test]
fn the_summary_and_the_report_open_with_what_to_fetch_and_to_buy() {
    let stock = "name;length;width;price;owned\n<b>Rest;1000;500;;yes\nFull;2000;1000;1.079,90 €;no\n";
    let folder = list("Top,950,450,5").file("stock.csv", stock);
    let outcome = folder.run("nest list.csv --stock stock.csv --gap 0 --steps 100 --report r.html");
    let opening = "Fetch      1 x <b>Rest (1000 x 500 mm)\nBuy        1 x Full (2000 x 1000 mm): 1079.90\n\
                   Cost       1079.90 in all\n           215.98 for each Top\n";
    assert!(outcome.stdout.starts_with(opening), "{}", outcome.stdout);

    let report = folder.read("r.html");
    let places = ["Fetch</b> &lt;b&gt;Rest", "Buy</b> Full", "1079.90", "Parts placed", "215.98"]
        .map(|text| report.find(text).expect(text));
    assert!(places.is_sorted());
}

#[test]
fn sheets_with_the_same_parts_get_the_same_layout_and_are_shown_once() {
    let folder = list("Side,1100,900,6\nShelf,880,430,12");
    let result = folder.nest_files("list.csv --sheet 2050x950 --gap 3 --report r.html");
    assert!(result["sheets"].as_array().unwrap().iter().all(|sheet| sheet["same_as"] == 0));
    assert_says(&folder.read("r.html"), &["cut 6 like this"]);
}

#[test]
fn a_grain_on_an_upright_sheet_draws_a_warning() {
    let folder = Folder::new().file("list.csv", "name,length,width,quantity,grain\nDoor,30,15,2,yes\n");
    assert_says(
        &warning_of_kind(&folder.nest_files("list.csv --units in --sheet 48x96"), "upright_sheet").unwrap().to_string(),
        &["96x48in"],
    );
    assert!(!folder.nest_files("list.csv --units in --sheet 96x48")["warnings"].to_string().contains("grain"));
}

#[test]
fn bad_stock_is_refused_with_its_place() {
    let stock =
        |prices: [&str; 2]| format!("name,length,width,price\nA,900,900,{}\nB,800,800,{}\n", prices[0], prices[1]);
    let folder = list("Top,400,400,1").file("word.csv", stock(["80", "ask"])).file("mixed.csv", stock(["$80", "70 €"]));
    assert_says(&folder.refusal("list.csv --stock word.csv"), &["word.csv", "row 3", "price", "`ask`"]);
    assert_says(&folder.refusal("list.csv --stock mixed.csv"), &["mixed.csv", "row 3", "one currency"]);
    assert_says(&folder.refusal("list.csv --roll 900 --from top"), &["a roll is filled from the left"]);
    assert_says(&folder.refusal("list.csv --roll 1500 --units in"), &["roll", "38.1 m wide"]);
    assert_says(&folder.run("nest list.csv --sheet 900x900@cheap").stderr, &["`cheap` is not a price"]);

    let folder = folder.file("offcut.toml", "gap = 1\nown = '0,0 900,400 900,0 0,600'");
    assert_says(&folder.refusal("list.csv"), &["offcut.toml", "line 2", "cross at (540, 240)"]);
}
