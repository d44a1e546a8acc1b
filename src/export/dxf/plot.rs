//! What a drawing to cut from holds, and in which order. It is the same for DXF and SVG.

use super::layers::{DEFECTS, LABELS, REMNANT, SAW, SHEET};
use super::pens::{Pen, Pens};
use crate::cam::{CutPlan, Label, SheetCuts};
use crate::geometry::{Edge, Path};
use crate::model::{Marking, Sheet, Text};

pub(in crate::export) trait Plotter {
    fn path(&mut self, pen: Pen, path: &Path);

    fn text(&mut self, pen: Pen, line: &Text);

    /// Those of one part.
    fn markings(&mut self, pens: &Pens, markings: &[Marking]) {
        markings.iter().for_each(|marking| self.path(pens.marking(&marking.style), &marking.path));
    }
}

fn add_outlines(plotter: &mut impl Plotter, pen: Pen, sheet: &Sheet) {
    [&sheet.outline].into_iter().chain(&sheet.holes).for_each(|contour| plotter.path(pen, contour));
}

pub(super) fn add_sheet(plotter: &mut impl Plotter, pens: &Pens, sheet: &Sheet) {
    add_outlines(plotter, pens.own(SHEET), sheet);
    sheet.defects.iter().for_each(|contour| plotter.path(pens.own(DEFECTS), contour));
}

pub(super) fn add_all_but_cuts(plotter: &mut impl Plotter, pens: &Pens, plan: &CutPlan, cuts: &SheetCuts) {
    add_sheet(plotter, pens, &cuts.sheet);
    if let Some(caption) = plan.job.caption(cuts.used.source) {
        plotter.text(pens.own(SHEET), &Label::caption(&caption, cuts.sheet.outline.bounds()).to_text());
    }
    for ((remnant, name), &room) in cuts.named_remnants().zip(&cuts.remnant_rooms) {
        add_outlines(plotter, pens.own(REMNANT), remnant);
        plotter.text(pens.own(REMNANT), &Label::on_remnant(&name, room, &cuts.sheet).to_text());
    }
    let saw_lines = cuts.saw_steps().iter().filter_map(|step| Path::new([Edge::line(step.line[0], step.line[1])]));
    saw_lines.for_each(|line| plotter.path(pens.own(SAW), &line));

    let label_pen = pens.own(LABELS);
    cuts.parts.iter().for_each(|part| plotter.text(label_pen, &plan.label(part.placement).to_text()));
    for part in &cuts.parts {
        for text in part.texts() {
            text.lines().for_each(|line| plotter.text(pens.text(&line.style), &line));
        }
        plotter.markings(pens, &part.markings());
    }
}
