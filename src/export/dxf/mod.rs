//! Drawings. The `dxf` crate's writer leaves out what strict readers demand.

mod colours;
mod entities;
mod layers;
mod line_types;
mod names;
mod pens;
mod plot;
mod sections;
mod spaces;
mod strings;
mod tables;
mod tags;
mod values;

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::rc::Rc;

use entities::Entities;
pub(super) use layers::LayerContent;
pub(super) use pens::{Pen, Pens};
pub(super) use plot::Plotter;

use super::options::{DxfVersion, Options};
use crate::cam::{CutPlan, SheetCuts};
use crate::geometry::Point;
use crate::model::{Error, NestHeader, Result, Sheet, Text, Unit, Warning, WarningKind};

/// Fails for a name that means something else, or that the version of DXF does not allow.
pub(super) fn check_cut_layer(options: &Options) -> Result<()> {
    let Options { cut_layer, dxf_version, .. } = options;
    let allowed = names::allowed(cut_layer, *dxf_version);
    if !layers::is_free(cut_layer, options) || cut_layer.eq_ignore_ascii_case(NestHeader::REMNANT_CUT_LAYER) {
        return Err(Error::setting(format!("`{cut_layer}` cannot be the cut layer"))
            .advise("Take a name other than SHEET, DEFECTS, LABELS, REMNANT, REMNANT_CUT and SAW"));
    }
    if !allowed.eq_ignore_ascii_case(cut_layer) {
        return Err(Error::setting(format!("`{cut_layer}` cannot be the cut layer in this version of DXF"))
            .advise(format!("Take a name such as {allowed}")));
    }
    Ok(())
}

/// Writes the drawings of one plan, which all have the same layers and colours.
#[derive(Clone)]
pub(super) struct Writer<'a> {
    plan: &'a CutPlan<'a>,
    options: &'a Options,
    pens: Rc<Pens>,
}

impl<'a> Writer<'a> {
    /// Warns of all that cannot be written as it was drawn.
    pub fn new(plan: &'a CutPlan, options: &'a Options, warnings: &mut Vec<Warning>) -> Self {
        let pens = Rc::new(Pens::new(&plan.sheets, plan.job.unit, options, warnings));
        warnings.extend(overlong_texts(plan, options).filter(|_| !options.is_svg));
        Self { plan, options, pens }
    }

    pub fn pens(&self) -> &Pens {
        &self.pens
    }

    /// Hands every line and text of these sheets to `plotter`, the cuts last.
    pub fn plot(&self, sheets: &[SheetCuts], plotter: &mut impl Plotter) {
        let with_all = sheets.iter().filter(|_| !self.options.cut_only);
        with_all.for_each(|sheet| plot::add_all_but_cuts(plotter, &self.pens, self.plan, sheet));
        sheets.iter().flat_map(|sheet| &sheet.cuts).for_each(|cut| plotter.path(self.pens.cut(cut), &cut.path));
    }

    /// Some sheets of the plan, moved so that `origin` is the origin.
    pub fn nest(&self, sheets: &[SheetCuts], origin: Point, file: &mut dyn Write) -> io::Result<()> {
        let survey = Entities::survey(&self.pens, self.options.dxf_version, origin);
        let header = Some(self.plan.header(sheets));
        sections::write(survey, |entities| self.plot(sheets, entities), self.plan.job.unit, header, file)
    }
}

/// A remnant as the sheet of a later job, where it lay in this one.
pub(super) fn remnant(sheet: &Sheet, unit: Unit, file: &mut dyn Write) -> io::Result<()> {
    let options = Options::default();
    let pens = Pens::new(&[], unit, &options, &mut Vec::new());
    let survey = Entities::survey(&pens, options.dxf_version, Point::ZERO);
    sections::write(survey, |entities| plot::add_sheet(entities, &pens, sheet), unit, None, file)
}

/// A warning for the labels and engravings that are longer than the version of DXF allows.
fn overlong_texts(plan: &CutPlan, options: &Options) -> Option<Warning> {
    let counted = plan.job.parts.iter().zip(plan.layout.placed_counts(plan.job));
    let lines = counted.filter(|&(_, count)| count > 0 && !options.cut_only).flat_map(|(part, _)| {
        part.shape.texts.iter().flat_map(Text::lines).map(|line| line.content).chain([part.name.clone()])
    });
    let overlong: BTreeSet<_> = lines.filter(|line| !strings::text(line, options.dxf_version).is_whole).collect();

    let cause =
        format!("the text `{:.30}...` is too long for this version of DXF, so its end is left out", overlong.first()?);
    let mut warning = Warning::new(WarningKind::TextShortened, cause);
    (1..overlong.len()).for_each(|_| warning.add_place());
    Some(if overlong.iter().all(|line| strings::text(line, DxfVersion::R2000).is_whole) {
        warning.offer("write it whole", [("dxf-version", "r2000")])
    } else {
        warning.advise("Break it into several lines")
    })
}
