//! Where each part lies, as a table.

use crate::cam::{CutPlan, SheetCuts};
use crate::geometry::Point;
use crate::model::{Part, number, printable};

/// A row for each part, those without a place first. `origin` gives where a sheet's drawing has its origin.
pub(super) fn render(plan: &CutPlan, origin: impl Fn(&SheetCuts) -> Point) -> String {
    // With the mark, spreadsheets take the text for UTF-8.
    let mut table = csv::Writer::from_writer(Vec::from("\u{feff}"));
    let mut add = |cells: [String; 11]| table.write_record(cells).expect("rows of one length, written to memory");
    add([
        "sheet", "name", "width", "height", "centre_x", "centre_y", "rotation", "units", "status", "mirrored",
        "material",
    ]
    .map(String::from));
    let row = |sheet: String, part: &Part, [x, y, degrees]: [String; 3], status: &str, mirrored: &str| {
        let [width, height] = part.size.to_array().map(|side| number(side, 4));
        [
            sheet,
            as_text(&part.name),
            width,
            height,
            x,
            y,
            degrees,
            plan.job.unit.to_string(),
            status.into(),
            mirrored.into(),
            as_text(&plan.job.materials[part.material].label().unwrap_or_default()),
        ]
    };
    for left in &plan.layout.unplaced {
        let status = format!("NOT PLACED: {}", left.reason.explained(plan.job.rules.widest_margin()));
        (0..left.quantity)
            .for_each(|_| add(row(String::new(), &plan.job.parts[left.part], Default::default(), &status, "")));
    }
    for (sheet, count) in plan.sheets.iter().zip(1..) {
        for placement in sheet.parts.iter().map(|part| part.placement) {
            let centre = placement.centre(plan.job) - origin(sheet);
            let place = [centre.x, centre.y, placement.degrees].map(|value| number(value, 4));
            let mirrored = if placement.is_mirrored { "yes" } else { "no" };
            add(row(format!("{count}"), &plan.job.parts[placement.part], place, "placed", mirrored));
        }
    }
    String::from_utf8_lossy(&table.into_inner().expect("written to memory")).into_owned()
}

/// A spreadsheet would run what begins like a formula, also after a separator other than ours.
fn as_text(name: &str) -> String {
    let guarded = |piece: &str| {
        let is_formula = piece.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{piece}", if is_formula { "'" } else { "" })
    };
    printable(name).split(';').map(guarded).collect::<Vec<_>>().join(";")
}
