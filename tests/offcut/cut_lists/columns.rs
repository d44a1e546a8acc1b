//! Headers, and the columns for grain, priority, grain group and banding.

use serde_json::json;

use super::{list, of_parts, parts, read, refusal};
use crate::support::{assert_says, warning_of_kind};

#[test]
fn a_grain_frees_a_part_or_fixes_one_side_along_x() {
    let meanings = [
        (&["any", "None", "no", "egal", "-", ""][..], 600.0, true),
        (&["yes", "length", "L", "along", "längs", "with grain"], 600.0, false),
        (&["width", "W", "Across", "cross grain", "quer", "横纹"], 400.0, false),
    ];
    for (words, along_x, may_turn) in meanings {
        let rows: Vec<_> = words.iter().map(|word| format!("600,400,{word}")).collect();
        let read = read(&format!("length,width,grain\n{}", rows.join("\n")));
        assert_eq!(of_parts(&read, "width"), json!(vec![along_x; words.len()]), "{words:?}");
        assert_eq!(of_parts(&read, "rotate"), json!(vec![may_turn; words.len()]), "{words:?}");
    }
}

#[test]
fn a_grain_follows_the_column_that_it_names() {
    assert_eq!(parts("name,width,height,grain\nA,400,700,width\nB,400,700,height"), ["1 A 400x700", "1 B 700x400"]);
}

#[test]
fn a_grain_that_could_mean_either_side_is_refused() {
    for word in ["vertical", "horizontal", "short", "h", "v", "2", "y\n600,400,x"] {
        assert_says(&refusal(&format!("length,width,grain\n600,400,{word}")), &["row 2", "`grain`", "length, width"]);
    }
}

#[test]
fn a_ban_on_turning_holds_in_either_column() {
    let read = read("length,width,rotate,grain\n60,40,no,any\n60,40,yes,length\n60,40,yes,any");
    assert_eq!(of_parts(&read, "rotate"), json!([false, false, true]));
}

#[test]
fn a_raw_size_wins_over_a_finished_one_but_a_sum_never_does() {
    assert_eq!(parts("name,length,width,rough length,rough width\nA,600,400,610,410"), ["1 A 610x410"]);
    assert_eq!(parts("name,total cut length,length,width,qty\nA,1800,600,400,3"), ["3 A 600x400"]);
}

#[test]
fn a_header_may_take_two_rows() {
    let forms = [
        "Name,Size (cm),,Qty\n,Length,Width,\nA,60,40,2",
        "Name,Finished,,Cut size,,Edging,,Qty\n,L,W,L,W,L,W,\nA,590,390,600,400,1,2,2",
        "Name,Length (cm),Width (cm),Qty\nTeil,Länge,Breite,Anzahl\nA,60,40,2",
    ];
    for form in forms {
        assert_eq!(parts(form), ["2 A 600x400"], "{form}");
    }
}

#[test]
fn inspect_shows_priority_grain_group_and_banding_and_no_size_changes() {
    let content =
        "name,length,width,priority,grain group,edge front,edge back\nA,600,400,1,Fronts,ABS 2 mm,no\nB,60,40,,,,";
    let read = read(content);
    assert_eq!(of_parts(&read, "priority"), json!([1, null]));
    assert_eq!(of_parts(&read, "grain_group"), json!(["Fronts", null]));
    assert_eq!(of_parts(&read, "banding"), json!([["edge front: ABS 2 mm"], []]));
    let expected = "1 x A (600 x 400 mm), priority 1, grain group Fronts, banding (edge front: ABS 2 mm)";
    assert_says(&list(content).run("inspect list.csv").stdout, &[expected]);
}

#[test]
fn a_grain_group_of_several_parts_draws_a_warning_without_a_saw() {
    let warns = |rows| {
        let result = list(format!("length,width,qty,grain group\n{rows}")).nest_of("list.csv --sheet 500x500");
        warning_of_kind(&result, "not_applied").is_some()
    };
    assert_eq!(["60,40,1,A\n60,40,1,a", "60,40,2,A", "60,40,1,A\n60,40,1,B"].map(warns), [true, true, false]);
}

#[test]
fn an_unknown_column_about_the_grain_is_more_than_a_note() {
    let read = read("length,width,grain runs,room\n60,40,up,hall");
    let cause = |kind| warning_of_kind(&read, kind).unwrap()["cause"].as_str().unwrap();
    assert!(cause("not_applied").ends_with(": grain runs") && cause("ignored").ends_with(": room"));
}

#[test]
fn a_known_title_over_other_values_is_a_column_that_is_not_read() {
    let read = read("length,width,priority,include\n60,40,high,hinges\n60,40,low,");
    assert_eq!(read["parts_ordered"], 2);
    assert_says(&read["warnings"].to_string(), &["not read: priority, include"]);
}

#[test]
fn a_priority_that_is_no_number_draws_a_warning() {
    let read = read("length,width,priority\n60,40,1\n60,40,high");
    assert_eq!(of_parts(&read, "priority"), json!([1, null]));
    assert_eq!(warning_of_kind(&read, "not_applied").unwrap()["location"]["row"], 3);
}
