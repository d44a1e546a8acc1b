//! All sheets of a layout in rows and columns, for a screen.

use super::canvas::Canvas;
use crate::cam::{self, CutPlan, Label, label_room};
use crate::geometry::{Bounds, Point};
use crate::model::{Job, Layout, Sheet};

/// Beyond this, names could not be read and only slow the browser.
const MOST_LABELLED: usize = 5_000;

/// The width of the whole picture, in its heights, that the number of columns aims at.
const SCREEN_RATIO: f64 = 1.4;

/// `remnants` are for each sheet, as far as they are known. They are numbered through the job.
pub(crate) fn render(job: &Job, layout: &Layout, remnants: &[&[Sheet]]) -> String {
    let mut names = (1..).map(|number| format!("Remnant {number}"));
    draw(job, layout, || label_room::on_parts(job), remnants.iter().map(|own| own.iter().zip(&mut names).collect()))
}

/// The remnants have their ids, if they are for the rack.
pub(crate) fn of_plan(plan: &CutPlan) -> String {
    draw(plan.job, plan.layout, || plan.rooms.clone(), plan.sheets.iter().map(|sheet| sheet.named_remnants().collect()))
}

/// `rooms` gives the place for the name of each part.
fn draw<'a>(
    job: &Job,
    layout: &Layout,
    rooms: impl FnOnce() -> Vec<Bounds>,
    mut remnants: impl Iterator<Item = Vec<(&'a Sheet, String)>>,
) -> String {
    let sheets: Vec<_> = layout.sheets.iter().map(|used| used.shape(job)).collect();
    let largest = sheets.iter().map(|sheet| sheet.outline.bounds().size()).reduce(Point::max).unwrap_or(Point::ONE);
    let has_captions = sheets.len() > 1 || layout.sheets.iter().any(|used| job.caption(used.source).is_some());
    let spacing = if has_captions { largest.max_element() / 12.0 } else { 0.0 };
    let (cell, count) = (largest + spacing, sheets.len().max(1));
    let columns = ((SCREEN_RATIO * count as f64 * cell.y / cell.x).sqrt().round() as usize).clamp(1, count);
    let size = cell * Point::new(columns as f64, count.div_ceil(columns) as f64);
    let mut canvas = Canvas::new(Bounds::of([Point::ZERO, Point::new(size.x - spacing, -size.y)]), job.unit);

    let is_labelled = layout.sheets.iter().map(|used| used.placements.len()).sum::<usize>() <= MOST_LABELLED;
    let labels = if is_labelled { cam::labels(job, &rooms(), size.length()) } else { Vec::new() };
    for (index, (used, sheet)) in layout.sheets.iter().zip(&sheets).enumerate() {
        let bounds = sheet.outline.bounds();
        let top_left = Point::new(bounds.min.x, bounds.max.y);
        canvas.markup.shift =
            cell * Point::new((index % columns) as f64, -((index / columns) as f64)) - Point::Y * spacing - top_left;
        canvas.sheet(sheet, remnants.next().unwrap_or_default());
        if has_captions {
            let centre = Point::new(bounds.centre().x, bounds.max.y + spacing / 2.5);
            canvas.label(&Label::centred(&used.title(job, index), centre, Point::new(bounds.size().x, spacing / 3.0)));
        }

        for placement in &used.placements {
            canvas.part(placement.part, &job.parts[placement.part].shape.transformed(&placement.transform()));
            labels.get(placement.part).inspect(|label| canvas.label(&label.placed(placement)));
        }
    }
    canvas.finish()
}
