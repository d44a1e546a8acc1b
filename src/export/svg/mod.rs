//! Pictures and the drawing to cut from, true to scale.

mod canvas;
mod drawing;
pub(super) mod ink;
mod markup;
pub(crate) mod overview;

use canvas::Canvas;
pub(crate) use canvas::PART_COLOURS;
pub(super) use canvas::colour;
pub(super) use drawing::render as drawing;
pub(crate) use ink::of as ink;

use crate::cam::{self, CutPlan, Label, SheetCuts};
use crate::geometry::{Bounds, Point};
use crate::import::{FileReading, Reading};
use crate::model::{OrderedPart, Sheet, Unit};

pub(super) fn nest(plan: &CutPlan) -> String {
    let mut canvas = Canvas::new(cam::bounds(&plan.sheets), plan.job.unit);
    for own @ SheetCuts { sheet, parts, cuts, .. } in &plan.sheets {
        canvas.sheet(sheet, own.named_remnants());
        for cut in cuts.iter().filter(|cut| cut.is_remnant_cut()) {
            canvas.paths(r#"class="cut" style="stroke: #c62828""#, [&cut.path]);
        }
        for part in parts {
            canvas.part(part.placement.part, &part.shape());
            canvas.label(&plan.label(part.placement));
        }
    }
    canvas.finish()
}

/// A sheet alone.
pub(super) fn outline(sheet: &Sheet, unit: Unit) -> String {
    let mut canvas = Canvas::new(sheet.outline.bounds(), unit);
    canvas.sheet(sheet, []);
    canvas.finish()
}

/// The files side by side as they were read: what is ignored is faint, and faults are red.
pub(crate) fn reading(reading: &Reading) -> String {
    files(&reading.files, reading.unit)
}

pub(crate) fn files(files: &[FileReading], unit: Unit) -> String {
    let drawn: Vec<_> =
        files.iter().map(|file| (file, bounds(file))).filter(|(_, own)| *own != Bounds::EMPTY).collect();
    let largest = drawn.iter().map(|(_, own)| own.size()).reduce(Point::max).unwrap_or(Point::ONE);
    let spacing = largest.max_element() / 20.0;
    let width = drawn.iter().map(|(_, own)| own.size().x + spacing).sum::<f64>() - spacing;
    let mut canvas = Canvas::new(Bounds::of([Point::ZERO, largest.with_x(width.max(largest.x))]), unit);

    let (mut corner, mut colours) = (Point::ZERO, 0..);
    for (file, own) in drawn {
        canvas.markup.shift = corner - own.min;
        corner.x += own.size().x + spacing;
        file.sheets.iter().for_each(|sheet| canvas.sheet(sheet, []));
        canvas.paths("class=\"stray\"", &file.stray);
        for (OrderedPart { name, quantity, shape, .. }, index) in file.parts.iter().zip(&mut colours) {
            canvas.part(index, shape);
            canvas.label(&Label::fitting(&format!("{name} x{quantity}"), shape, spacing / 3.0));
        }
        for fault in &file.faults {
            fault.path.iter().for_each(|path| canvas.faulty(path));
            fault.places.iter().for_each(|&place| canvas.ring(place, spacing / 6.0));
        }
    }
    canvas.finish()
}

fn bounds(file: &FileReading) -> Bounds {
    let outlines =
        file.sheets.iter().map(|sheet| &sheet.outline).chain(file.parts.iter().map(|part| &part.shape.outline));
    let others = file.stray.iter().chain(file.faults.iter().filter_map(|fault| fault.path.as_ref()));
    Bounds::around(outlines.map(|outline| &**outline).chain(others).map(|path| path.bounds()))
}
