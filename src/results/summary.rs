//! What came of a job, for people and for programs.

use std::fmt;
use std::path::PathBuf;

use rayon::prelude::*;
use serde::Serialize;

use super::purchase::{self, PartCost, StockSummary};
use super::sawing::{SawCut, SawSummary};
use crate::cam::{CutPlan, SheetCuts};
use crate::export::Written;
use crate::model::{
    Bill, Job, Reason, SheetSource, Side, Supply, Unit, Unplaced, Warning, money, number, printable, tidy, tidy_pair,
    utilisation,
};

/// What came of a job. It displays as a few lines for people, and serialises as `--json` does.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The first of the `drawings`, or an empty text if there is none.
    pub output: String,
    /// The drawings to cut from: one, or with `split` one for each sheet.
    ///
    /// There is none if no part is placed and the drawing of an earlier nest is in the way. That one is kept.
    pub drawings: Vec<String>,
    /// The reports that were written.
    pub reports: Vec<String>,
    /// The file with the labels for the parts, if it was written.
    pub labels: Option<String>,
    /// The unit of all lengths and areas here.
    pub units: Unit,
    /// What to fetch and what to buy.
    pub stock: Vec<StockSummary>,
    /// What all that is bought costs. It is `None` if the job has no prices, or if something is bought that has none.
    pub cost: Option<f64>,
    /// What each part costs, where there are prices.
    pub part_costs: Vec<PartCost>,
    /// The least distance between two parts.
    pub gap: f64,
    /// The least distance from a part to an edge.
    pub margin: f64,
    /// The margins at the left, right, bottom and top edge of a rectangular sheet, if any differs from `margin`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edge_margins: Option<[f64; 4]>,
    /// The number of parts in the job, with all their copies.
    pub parts_ordered: usize,
    /// How many of them have a place.
    pub parts_placed: usize,
    /// The area of the placed parts, less their cut-outs.
    pub part_area: f64,
    /// The area of the used sheets, less their holes.
    pub sheet_area: f64,
    /// The area of the used sheets, less the largest piece of each material that one straight cut gives back.
    pub material_used: f64,
    /// Part area over material used, from 0 to 1.
    pub utilisation: f64,
    /// The length of all cuts.
    pub cut_length: f64,
    /// The number of cuts that the tool has to begin. With a saw it is the number of its cuts.
    pub pierces: usize,
    /// The length that common lines save, if they are asked for.
    pub common_line_saving: Option<f64>,
    /// The work at the saw, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saw: Option<SawSummary>,
    /// The sheets that hold a part.
    pub sheets: Vec<SheetSummary>,
    /// The parts that have no place. In JSON the key is `left_over`.
    #[serde(rename = "left_over")]
    pub unplaced: Vec<UnplacedSummary>,
    /// What was assumed, repaired or ignored, as complete messages.
    pub warnings: Vec<String>,
    /// The same warnings, each with its kind and location.
    pub warning_details: Vec<Warning>,
}

/// A sheet with parts on it.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct SheetSummary {
    /// False for stock that was given by its size.
    pub drawn: bool,
    /// Where it comes from.
    pub supply: Supply,
    /// Its name in a list, or its id in the rack.
    pub name: Option<String>,
    /// Its material and thickness, if the job names them.
    pub material: Option<String>,
    /// The index of the first sheet that has the same layout. That is its own, unless it is a copy.
    pub same_as: usize,
    /// Its size along X.
    pub width: f64,
    /// Its size along Y.
    pub height: f64,
    /// The lower left corner of its bounding box in the drawing.
    pub corner: [f64; 2],
    /// The side that the parts are packed against.
    pub from: Side,
    /// The direction of the parts' edges, in degrees.
    pub align: f64,
    /// The parts on it.
    pub parts: Vec<PartSummary>,
    /// What is left of it and worth keeping, largest first.
    pub remnants: Vec<RemnantSummary>,
    /// With a saw, its cuts in their order.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cuts: Option<Vec<SawCut>>,
}

/// What is left of a sheet and worth keeping.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct RemnantSummary {
    /// Its number in the job, from 1.
    pub number: usize,
    /// Its size along X.
    pub width: f64,
    /// Its size along Y.
    pub height: f64,
    /// Its area, less its holes.
    pub area: f64,
    /// The drawing that it was saved as, if it was.
    pub file: Option<String>,
    /// Its id in the rack, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
}

/// A part on a sheet.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct PartSummary {
    /// Its number in the report and on its label, from 1. All copies of a part have the same.
    pub number: usize,
    /// Its name.
    pub name: String,
    /// Its size along X before it is turned.
    pub width: f64,
    /// Its size along Y before it is turned.
    pub height: f64,
    /// The centre of its rectangle in the drawing.
    pub centre: [f64; 2],
    /// Its turn in degrees, anticlockwise.
    pub rotation: f64,
    /// Whether it is flipped, left to right, before it is turned.
    pub mirrored: bool,
}

/// Copies of a part that have no place.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct UnplacedSummary {
    /// Its number in the report.
    pub number: usize,
    /// Its name.
    pub name: String,
    /// Its size along X.
    pub width: f64,
    /// Its size along Y.
    pub height: f64,
    /// How many copies have no place.
    pub quantity: usize,
    /// Why they have none.
    pub reason: Reason,
}

impl Summary {
    pub(crate) fn new(plan: &CutPlan, written: &Written, warnings: Vec<Warning>) -> Self {
        let CutPlan { job, layout, sheets, is_common_line, .. } = plan;
        let sum = |of: &dyn Fn(&SheetCuts) -> f64| sheets.iter().map(of).sum::<f64>();
        let names = |files: &[PathBuf]| files.iter().map(|file| file.display().to_string()).collect();
        let unplaced = layout.unplaced.iter().map(|&Unplaced { part, quantity, reason }| {
            let (number, part) = (part + 1, &job.parts[part]);
            let (width, height) = (tidy(part.size.x), tidy(part.size.y));
            UnplacedSummary { number, name: part.name.clone(), width, height, quantity, reason }
        });

        let (bill, equal_sheets) = (Bill::new(job, layout), plan.equal_sheets());
        let mut same_as = vec![0; sheets.len()];
        equal_sheets.iter().for_each(|copies| copies.iter().for_each(|&sheet| same_as[sheet] = copies[0]));

        Self {
            output: written.drawings.first().map(|file| file.display().to_string()).unwrap_or_default(),
            drawings: names(&written.drawings),
            reports: names(&written.reports),
            labels: written.labels.as_ref().map(|file| file.display().to_string()),
            units: job.unit,
            stock: bill.lines.iter().map(StockSummary::new).collect(),
            cost: bill.cost().map(tidy),
            part_costs: PartCost::all(job, layout, &bill),
            gap: tidy(job.rules.gap),
            margin: tidy(job.rules.margin),
            edge_margins: job
                .rules
                .has_edge_margins()
                .then(|| Side::AS_LISTED.map(|side| tidy(job.rules.margin_at(side)))),
            parts_ordered: job.parts_ordered(),
            parts_placed: sheets.iter().map(|sheet| sheet.parts.len()).sum(),
            part_area: tidy(layout.part_area(job)),
            sheet_area: tidy(sum(&|sheet| sheet.sheet.area())),
            material_used: tidy(layout.material),
            utilisation: tidy(layout.utilisation(job)),
            cut_length: tidy(sum(&|sheet| sheet.cut_length())),
            pierces: sheets.iter().map(|sheet| sheet.cut_count()).sum(),
            saw: job.rules.saw.map(|_| SawSummary::new(plan, equal_sheets.len())),
            common_line_saving: is_common_line.then(|| tidy(sum(&|sheet| sheet.saved))),
            sheets: sheets
                .par_iter()
                .zip(&written.remnants)
                .zip(same_as)
                .map(|((sheet, files), same_as)| SheetSummary::new(job, sheet, files, same_as))
                .collect(),
            unplaced: unplaced.collect(),
            warnings: warnings.iter().map(Warning::to_string).collect(),
            warning_details: warnings,
        }
    }

    /// Whether every part was placed.
    #[must_use]
    pub fn is_complete(&self) -> bool {
        self.unplaced.is_empty()
    }

    /// What was assumed, repaired or ignored in reading. Show these: the displayed summary does not.
    #[must_use]
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The summary for a log.
    pub(crate) fn in_one_line(&self) -> String {
        const MOST_NAMED: usize = 5;
        let Self { parts_placed, parts_ordered, output, .. } = self;
        let (sheets, percent) = (self.sheet_sizes(), self.percent_of_sheets());
        let mut line = format!("{parts_placed} of {parts_ordered} parts on {sheets}");
        line.extend(self.cost.map(|cost| format!(" for {}", money(cost))));
        line += &format!(", {percent} filled, in {output}");

        if !self.is_complete() {
            let mut parts: Vec<_> = self
                .unplaced
                .iter()
                .take(MOST_NAMED)
                .map(|part| format!("{} x {}", part.quantity, part.name))
                .collect();
            parts.extend((self.unplaced.len() > MOST_NAMED).then(|| "and others".into()));
            line += &format!("; unplaced: {}", parts.join(", "));
        }
        if self.warning_details.iter().any(Warning::is_serious) {
            line += "; see the warnings in the report";
        }
        line
    }

    /// The share of the whole sheets that is in parts, as the report gives it.
    fn percent_of_sheets(&self) -> String {
        format!("{:.1}%", 100.0 * utilisation(self.part_area, self.sheet_area))
    }

    /// Equal sheets are counted together, as in `2 sheets of 2440 x 1220 mm`.
    fn sheet_sizes(&self) -> String {
        const MOST_NAMED: usize = 4;
        let mut counts: Vec<(String, usize)> = Vec::new();
        for size in self.sheets.iter().map(|sheet| self.units.size([sheet.width, sheet.height])) {
            match counts.iter_mut().find(|(known, _)| *known == size) {
                Some((_, count)) => *count += 1,
                None => counts.push((size, 1)),
            }
        }

        let named =
            counts.iter().take(MOST_NAMED).map(|(size, count)| format!("{} of {size}", counted(*count, "sheet")));
        let mut named: Vec<_> = named.collect();
        match counts.iter().skip(MOST_NAMED).map(|(_, count)| count).sum::<usize>() {
            0 if named.is_empty() => named.push("no sheet".into()),
            0 => {}
            others => named.push(format!("and {others} more")),
        }
        named.join(", ")
    }
}

/// `1 sheet` or `2 sheets`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl SheetSummary {
    fn new(job: &Job, plan: &SheetCuts, remnant_files: &[PathBuf], same_as: usize) -> Self {
        let (used, bounds) = (plan.used, plan.sheet.outline.bounds());
        let size = bounds.size();
        let remnants = plan.remnants.iter().enumerate().map(|(index, remnant)| {
            let [width, height] = tidy_pair(remnant.outline.bounds().size());
            let file = remnant_files.get(index).map(|file| file.display().to_string());
            let (number, id) = (plan.first_remnant + index, plan.remnant_ids.get(index).cloned());
            RemnantSummary { number, width, height, area: tidy(remnant.area()), file, id }
        });
        let parts = used.placements.iter().map(|placement| {
            let part = &job.parts[placement.part];
            PartSummary {
                number: placement.part + 1,
                name: part.name.clone(),
                width: tidy(part.size.x),
                height: tidy(part.size.y),
                centre: tidy_pair(placement.centre(job)),
                rotation: tidy(placement.degrees),
                mirrored: placement.is_mirrored,
            }
        });

        Self {
            drawn: matches!(used.source, SheetSource::Drawn(_)),
            supply: job.supply_of(used.source),
            name: job.stock_of(used.source).and_then(|stock| stock.name.clone()),
            material: job.material_of(used.source).label(),
            same_as,
            width: tidy(size.x),
            height: tidy(size.y),
            corner: tidy_pair(bounds.min),
            from: used.from,
            align: tidy(used.align),
            parts: parts.collect(),
            remnants: remnants.collect(),
            cuts: plan.sawing.as_ref().map(|sawing| sawing.steps.iter().map(SawCut::new).collect()),
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let units = self.units;
        let (material, percent) = (units.area(self.material_used), 100.0 * self.utilisation);
        purchase::write(f, &self.stock, self.cost, &self.part_costs, units)?;
        let different = self.sheets.iter().enumerate().filter(|(index, sheet)| sheet.same_as == *index).count();
        let layouts = if different < self.sheets.len() {
            format!(", with {}", counted(different, "layout"))
        } else {
            String::new()
        };
        writeln!(f, "Sheets     {}{layouts}", self.sheet_sizes())?;
        writeln!(f, "Parts      {} of {} placed", self.parts_placed, self.parts_ordered)?;
        let mirrored = self.sheets.iter().flat_map(|sheet| &sheet.parts).filter(|part| part.mirrored).count();
        if mirrored > 0 {
            writeln!(f, "Mirrored   {}", counted(mirrored, "part"))?;
        }
        writeln!(f, "Material   {material} used, and {percent:.1}% of that is in the parts")?;
        if self.percent_of_sheets() != format!("{percent:.1}%") {
            writeln!(f, "           With their unused end, the sheets are {} filled.", self.percent_of_sheets())?;
        }
        let [gap, margin] = if self.saw.is_some() { ["kerf", "trim"] } else { ["gap", "margin"] };
        let lengths = [self.gap, self.margin].map(|length| number(length, 4));
        writeln!(f, "Spacing    {gap} {} {units}, {margin} {} {units}", lengths[0], lengths[1])?;
        if let Some(margins) = self.edge_margins {
            writeln!(f, "           At the edges of rectangular sheets: {}", Side::listed(margins, units))?;
        }

        let length = units.travel(self.cut_length);
        match &self.saw {
            Some(saw) => {
                let (cuts, settings) = (counted(saw.cuts, "cut"), counted(saw.fence_settings, "fence setting"));
                writeln!(
                    f,
                    "Sawing     {cuts}, {length} in all, with {settings}, on {}",
                    counted(saw.different_sheets, "different sheet")
                )?;
                if saw.banding_length > 0.0 {
                    writeln!(f, "Banding    {}", units.travel(saw.banding_length))?;
                }
            }
            None => writeln!(f, "Cutting    {length} of cuts, with {}", counted(self.pierces, "pierce"))?,
        }
        if let Some(saved) = self.common_line_saving.map(|saved| units.travel(saved)) {
            writeln!(f, "           Common lines save {saved}. Add no kerf offset at the machine.")?;
        }

        let remnants: Vec<_> = self.sheets.iter().flat_map(|sheet| &sheet.remnants).collect();
        if !remnants.is_empty() {
            let area = units.area(remnants.iter().map(|remnant| remnant.area).sum());
            writeln!(f, "Remnants   {} worth keeping, {area} in all", counted(remnants.len(), "piece"))?;
        }
        let ids: Vec<_> = remnants.iter().filter_map(|remnant| remnant.id.as_deref()).collect();
        if !ids.is_empty() {
            writeln!(f, "           The rack expects {}. After cutting, give `offcut rack cut`.", ids.join(", "))?;
        }

        let widest_margin = self.edge_margins.into_iter().flatten().fold(self.margin, f64::max);
        for part in &self.unplaced {
            let (name, size) = (printable(&part.name), units.size([part.width, part.height]));
            writeln!(f, "UNPLACED   {} x {name} ({size}): {}", part.quantity, part.reason.explained(widest_margin))?;
        }

        let remnant_files = remnants.iter().filter_map(|remnant| remnant.file.as_ref());
        let files = self.drawings.iter().chain(&self.reports).chain(&self.labels).chain(remnant_files);
        let no_drawing = self.drawings.is_empty().then(|| "no drawing, because no part is placed".to_owned());
        let lines: Vec<_> = no_drawing.into_iter().chain(files.map(|file| printable(file))).collect();
        write!(f, "Written    {}", lines.join("\n           "))
    }
}
