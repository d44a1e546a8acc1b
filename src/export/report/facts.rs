//! What all pages of the report are made from.

use rayon::prelude::*;

use crate::cam::CutPlan;
use crate::export::destination::shown_name;
use crate::export::heading::Heading;
use crate::export::print::{Line, Printout, Span};
use crate::geometry::{Bounds, Point, largest_rectangle, rotation};
use crate::model::{Bill, Job, Sheet, Warning};

/// A remnant counts as a rectangle if one takes up all of it but this share.
const RECTANGLE_TOLERANCE: f64 = 1e-3;

pub(in crate::export) struct Facts<'a> {
    pub plan: &'a CutPlan<'a>,
    pub job: &'a Job,
    pub heading: &'a Heading,
    pub warnings: &'a [Warning],
    /// For each sheet.
    pub files: Vec<SheetFiles>,
    pub bill: Bill,
    /// The sheets, in groups that share a page.
    pub groups: Vec<Vec<usize>>,
    /// For each sheet, an index into `groups`.
    group_of: Vec<usize>,
    /// For each group, those of its sheets' remnants.
    pub(super) measures: Vec<Vec<RemnantMeasure>>,
}

/// The names of a sheet's drawing, and of those of its remnants that are saved.
pub(in crate::export) struct SheetFiles {
    pub drawing: String,
    pub remnants: Vec<String>,
}

/// Along the grain of its sheet and across it.
pub(super) struct RemnantMeasure {
    pub overall: Point,
    /// The largest that can be cut from it, where it lies when the sheet is turned to have its grain along X.
    pub rectangle: Option<Bounds>,
    pub is_rectangle: bool,
}

impl RemnantMeasure {
    fn new(remnant: &Sheet, align: f64) -> Self {
        let remnant = remnant.transformed(&rotation(-align));
        let overall = remnant.outline.bounds().size();
        let rectangle = largest_rectangle(&remnant.outline, &Vec::from_iter(remnant.keep_outs()), &[]);
        let is_all =
            |own: Bounds| own.size().element_product() >= (1.0 - RECTANGLE_TOLERANCE) * overall.element_product();
        Self { overall, rectangle, is_rectangle: rectangle.is_some_and(is_all) }
    }
}

impl<'a> Facts<'a> {
    pub fn new(plan: &'a CutPlan<'a>, heading: &'a Heading, warnings: &'a [Warning], files: Vec<SheetFiles>) -> Self {
        let (job, groups) = (plan.job, plan.equal_sheets());
        let mut group_of = vec![0; plan.sheets.len()];
        for (group, sheets) in groups.iter().enumerate() {
            sheets.iter().for_each(|&sheet| group_of[sheet] = group);
        }

        let measures = groups.par_iter().map(|sheets| {
            let sheet = &plan.sheets[sheets[0]];
            sheet.remnants.iter().map(|remnant| RemnantMeasure::new(remnant, sheet.used.align)).collect()
        });
        let measures = measures.collect();
        Self { plan, job, heading, warnings, files, bill: Bill::new(job, plan.layout), groups, group_of, measures }
    }

    /// What the margins leave of a page.
    pub(super) fn room(&self) -> Point {
        Printout::room(self.heading.paper)
    }

    /// The name of the file that all parts come from, if there is one.
    pub(super) fn only_file(&self) -> Option<String> {
        let first = self.job.parts.first()?.file.as_ref()?;
        self.job.parts.iter().all(|part| part.file.as_ref() == Some(first)).then(|| shown_name(first))
    }

    pub(super) fn measures_of(&self, sheet: usize) -> &[RemnantMeasure] {
        &self.measures[self.group_of[sheet]]
    }

    /// The id of the chapter that shows the sheet.
    pub(super) fn chapter_of(&self, sheet: usize) -> String {
        format!("sheet-{}", self.groups[self.group_of[sheet]][0] + 1)
    }

    /// Sorted sheets by their numbers, such as `1, 2, 5–9`. Each number leads to its sheet.
    pub(super) fn links_to(&self, sheets: &[usize]) -> Line {
        const MOST_RUNS: usize = 40;
        let link = |&sheet: &usize| Span::Link { text: (sheet + 1).to_string(), id: self.chapter_of(sheet) };
        let mut runs = sheets.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
            [first, _, .., last] => vec![link(first), Span::plain("–"), link(last)],
            [first, last] => vec![link(first), Span::plain(", "), link(last)],
            _ => run.iter().map(link).collect(),
        });
        let mut shown: Vec<_> = runs.by_ref().take(MOST_RUNS).collect();
        shown.extend(runs.next().map(|_| vec![Span::plain("…")]));
        shown.join(&Span::plain(", "))
    }
}
