//! The cut plan: a verified layout with its cuts in their order, its labels and its remnants.

use std::sync::Arc;

use fnv::FnvHashMap;
use rayon::prelude::*;

use super::arcs::{self, KnownArcs};
use super::common_line::{self, CommonLines};
use super::cut::Cut;
use super::label::Label;
use super::options::Options;
use super::placed_part::PlacedPart;
use super::remnant_cuts::{self, SheetEdge};
use super::remnants::{FARTHEST_EDGE, RemnantFinder};
use super::saw::{Product, SawPlanner, SawStep, Sawing};
use super::tabs::SheetTabs;
use super::{contour_cuts, label_room, route};
use crate::geometry::{Bounds, Edge, Point, Transform};
use crate::model::{
    Job, Layout, NestHeader, Placement, Rotation, Shape, Sheet, Style, UsedSheet, Warning, WarningKind,
};
use crate::verify::{Cutting, CuttingCheck, Verified, Violation};

/// No label is taller than this share of the diagonal of the sheets that a picture shows together.
const TALLEST_LABEL: f64 = 1.0 / 60.0;
/// Places that differ by less than this share of the largest sheet are the same.
const SAME_PLACE: f64 = 1e-6;
/// Moving a copy of a sheet to its place in the output shifts its parts by less than this share.
const COPY_NOISE: f64 = 1e-10;

pub(crate) struct CutPlan<'a> {
    pub job: &'a Job,
    pub layout: &'a Layout,
    pub sheets: Vec<SheetCuts<'a>>,
    /// Whether the cuts are the path of the tool's centre, and not the parts' own contours.
    pub is_common_line: bool,
    /// For each part of the job, where it can be written on.
    pub rooms: Vec<Bounds>,
    labels: Vec<Label<'a>>,
}

pub(crate) struct SheetCuts<'a> {
    pub used: &'a UsedSheet,
    pub sheet: Sheet,
    /// In the order of cutting.
    pub parts: Vec<PlacedPart<'a>>,
    pub cuts: Vec<Cut>,
    /// The length that common lines save.
    pub saved: f64,
    /// The steps at the saw, if there is one. `cuts` then only draws the parts.
    pub sawing: Option<Sawing>,
    /// Largest first.
    pub remnants: Vec<Sheet>,
    /// For each remnant, where it can be written on.
    pub remnant_rooms: Vec<Bounds>,
    /// The id that each remnant gets in the rack. Without a rack there are none.
    pub remnant_ids: Vec<String>,
    /// Remnants are numbered through the whole job, from 1. This is the number of its first.
    pub first_remnant: usize,
    /// What the verifier found, if remnants had to be dropped.
    remnant_fault: Option<Violation>,
}

impl<'a> CutPlan<'a> {
    /// Fails if the verifier finds fault with the cuts.
    pub fn new(job: &'a Job, layout: &'a Verified, options: &Options) -> Result<Self, Violation> {
        let planner = CutPlanner {
            job,
            common_lines: options.common_line.then(|| CommonLines::new(job)),
            remnants: RemnantFinder::new(job, options.min_remnant.to(job.unit)),
            remnant_cut_style: options
                .remnant_cut
                .then(|| remnant_cuts::style(job.parts.first().map(|part| &part.shape))),
        };
        let (check, reach) = (CuttingCheck::new(job, layout, options.common_line), job.reach());

        // A run of equal sheets is planned once. The verifier knows nothing of that, and checks each of them.
        let indices = Vec::from_iter(0..layout.sheets.len());
        let runs = indices.chunk_by(|&a, &b| layout.sheets[b].is_copy_of(&layout.sheets[a], COPY_NOISE * reach));
        let plan_run = |run: &[usize]| {
            let first = planner.plan(&layout.sheets[run[0]]);
            let copy = |&index: &usize| first.copied_to(job, &layout.sheets[index]).checked(&check, index);
            let copies: Vec<_> = run[1..].par_iter().map(copy).collect();
            [first.checked(&check, run[0])].into_iter().chain(copies)
        };
        let sheets: Vec<_> = Vec::from_iter(runs).into_par_iter().flat_map_iter(plan_run).collect();
        let mut sheets = sheets.into_iter().collect::<Result<Vec<_>, _>>()?;
        for index in 1..sheets.len() {
            sheets[index].first_remnant = sheets[index - 1].first_remnant + sheets[index - 1].remnants.len();
        }

        let fault = sheets.iter().find_map(|sheet| sheet.remnant_fault.as_ref());
        debug_assert!(fault.is_none(), "a remnant failed its check: {fault:?}");
        let rooms = label_room::on_parts(job);
        let labels = labels(job, &rooms, reach);
        Ok(Self { job, layout, sheets, is_common_line: options.common_line, rooms, labels })
    }

    /// The name of a part, where that lies.
    pub fn label(&self, placement: &Placement) -> Label<'a> {
        self.labels[placement.part].placed(placement)
    }

    /// One for each sheet that has lost a remnant to the verifier.
    pub fn warnings(&self) -> impl Iterator<Item = Warning> {
        self.sheets.iter().zip(1..).filter_map(|(sheet, number)| {
            let fault = sheet.remnant_fault.as_ref()?;
            let cause = format!("a remnant of sheet {number} failed its check ({fault}), so it is left out, and none is cut off that sheet");
            let advice = "The parts and their cuts are sound. This is a fault in offcut; please report it with the job";
            Some(Warning::new(WarningKind::RemnantDropped, cause).advise(advice))
        })
    }

    /// What a drawing of these sheets says about itself.
    pub fn header(&self, sheets: &[SheetCuts]) -> NestHeader {
        let shapes = || sheets.iter().flat_map(|sheet| &sheet.parts).map(|part| part.own_shape);
        let align = sheets.first().map(|sheet| sheet.used.align);
        NestHeader {
            gap: self.job.rules.gap,
            margin: self.job.rules.least_margin(),
            align: align.filter(|&first| sheets.iter().all(|sheet| sheet.used.align == first)),
            rotation: Some(self.job.rules.rotation).filter(|&rule| rule != Rotation::Quarter),
            may_mirror: self.job.rules.may_mirror,
            is_common_line: self.is_common_line,
            precision: if self.is_common_line { common_line::precision(self.job) } else { 0.0 },
            has_tabs: shapes().any(|shape| !shape.tabs.is_empty()),
            has_open_cuts: shapes().any(|shape| !shape.open_cuts.is_empty()),
            saw: self.job.rules.saw,
        }
    }

    /// The sheets in groups that are of one kind and have the same parts at the same places.
    pub fn equal_sheets(&self) -> Vec<Vec<usize>> {
        let step = SAME_PLACE * self.job.reach();
        let (mut groups, mut known) = (Vec::<Vec<usize>>::new(), FnvHashMap::default());
        for (index, SheetCuts { used, sheet, .. }) in self.sheets.iter().enumerate() {
            // The shift keeps round numbers away from the borders between two steps.
            let place =
                |point: Point| ((point - sheet.outline.bounds().min) / step + 0.382).floor().as_i64vec2().to_array();
            let edges = sheet.keep_outs().chain([&sheet.outline]).flat_map(|contour| contour.edges());
            let shape: Vec<_> = edges.map(|edge| (place(edge.from), edge.bulge.to_bits())).collect();
            let parts =
                used.placements.iter().map(|one| (one.part, one.is_mirrored, one.degrees.to_bits(), place(one.origin)));
            let stock = self.job.stock_of(used.source).map(|_| used.source);
            let group = *known.entry((stock, shape, parts.collect::<Vec<_>>())).or_insert(groups.len());
            groups.resize_with(groups.len().max(group + 1), Vec::new);
            groups[group].push(index);
        }
        groups
    }

    /// The length of the banded edges of all parts that have a place.
    pub fn banding_length(&self) -> f64 {
        let counts = self.layout.placed_counts(self.job);
        self.job.parts.iter().zip(counts).map(|(part, count)| part.banding.length(part.size) * count as f64).sum()
    }
}

/// What is worked out once for all sheets.
struct CutPlanner<'a> {
    job: &'a Job,
    common_lines: Option<CommonLines<'a>>,
    remnants: RemnantFinder,
    /// `None` if remnants are not cut off.
    remnant_cut_style: Option<Arc<Style>>,
}

impl<'a> CutPlanner<'a> {
    fn plan(&self, used: &'a UsedSheet) -> SheetCuts<'a> {
        let sheet = used.shape(self.job);
        let start = sheet.outline.bounds().min;
        let order = route::through_parts(self.job, &used.placements, start);
        let mut parts: Vec<_> = order.iter().map(|&index| PlacedPart::new(self.job, used, index)).collect();
        let shapes: Vec<_> = parts.iter().map(PlacedPart::shape).collect();

        let (mut cuts, saved) = match &self.common_lines {
            Some(common_lines) => {
                let (cuts, saved) = common_lines.cuts(used, &order, start);
                (self.leave_tabs(cuts, &shapes, &mut parts, common_lines.tolerance), saved)
            }
            None => (contour_cuts::cuts(shapes.iter(), start), 0.0),
        };
        let (sawing, remnants): (_, Vec<_>) = match self.job.rules.saw {
            Some(saw) => {
                let planner = SawPlanner::new(self.job, saw, &self.remnants);
                let (sawing, pieces) = planner.plan(used, &sheet);
                let arcs = KnownArcs::new(sheet_edges(&sheet), planner.curve_tolerance(), self.remnants.step());
                (Some(sawing), pieces.iter().map(|piece| arcs.restore(piece)).collect())
            }
            None => (None, self.remnants_around(&shapes, &sheet, used, &mut cuts)),
        };
        SheetCuts {
            used,
            sheet,
            parts,
            cuts,
            saved,
            sawing,
            remnant_rooms: remnants.iter().map(label_room::on_remnant).collect(),
            remnants,
            remnant_ids: Vec::new(),
            first_remnant: 1,
            remnant_fault: None,
        }
    }

    /// Largest first. If they are to be cut off, those cuts come last, since the sheet may move after them.
    fn remnants_around(&self, parts: &[Shape], sheet: &Sheet, used: &UsedSheet, cuts: &mut Vec<Cut>) -> Vec<Sheet> {
        let mut polygons = self.remnants.find(sheet, &used.placements);
        let arcs = self.known_arcs(sheet, parts, &polygons);
        if let Some(style) = &self.remnant_cut_style {
            let (tolerance, kerf) = (self.remnants.tolerance, self.job.rules.gap);
            let edge = SheetEdge::new(sheet, tolerance);
            for polygon in std::mem::take(&mut polygons) {
                if remnant_cuts::is_in_a_cutout(&polygon, parts.iter(), tolerance) {
                    polygons.push(polygon);
                    continue;
                }
                let own = edge.cuts_around(&arcs.restore(&polygon).outline, style);
                let left =
                    self.remnants.after_cutting(&polygon, &Vec::from_iter(own.iter().map(|cut| &cut.path)), kerf);
                cuts.extend(own.into_iter().filter(|_| !left.is_empty()));
                polygons.extend(left);
            }
            polygons.sort_by(|a, b| b.area().total_cmp(&a.area()));
        }
        polygons.iter().map(|polygon| arcs.restore(polygon)).collect()
    }

    /// The arcs that the edges of these remnants may follow.
    fn known_arcs(&self, sheet: &Sheet, parts: &[Shape], remnants: &[Sheet]) -> KnownArcs {
        let gap = self.job.rules.gap;
        let distances = [Some(gap), self.remnant_cut_style.as_ref().map(|_| FARTHEST_EDGE * gap)];
        let reach = Bounds::around(remnants.iter().map(|remnant| remnant.outline.bounds()));
        let reach = reach.grown(FARTHEST_EDGE * gap + 2.0 * self.remnants.tolerance);

        let near = parts.iter().filter(|shape| shape.outline.bounds().overlaps(reach));
        let of_parts = near.flat_map(|shape| distances.into_iter().flatten().flat_map(|by| arcs::beside(shape, by)));
        KnownArcs::new(sheet_edges(sheet).chain(of_parts), self.remnants.tolerance, self.remnants.step())
    }

    /// What common lines leave out for a tab is marked on its part, since `offcut check` could not guess its shape.
    fn leave_tabs(&self, cuts: Vec<Cut>, shapes: &[Shape], parts: &mut [PlacedPart], tolerance: f64) -> Vec<Cut> {
        let Some(tabs) = SheetTabs::new(shapes.iter(), self.job.rules.gap, tolerance) else {
            return cuts;
        };
        let (cuts, markings) = tabs.leave_uncut(&cuts);
        markings.into_iter().for_each(|(part, marking)| parts[part].tab_markings.push(marking));
        cuts
    }
}

fn sheet_edges(sheet: &Sheet) -> impl Iterator<Item = Edge> {
    sheet.holes.iter().chain([&sheet.outline]).flat_map(|contour| contour.edges()).copied()
}

impl<'a> SheetCuts<'a> {
    /// The same plan for a copy of its sheet.
    fn copied_to(&self, job: &'a Job, used: &'a UsedSheet) -> Self {
        let shift = used.shift - self.used.shift;
        let moved = Transform::from_translation(shift);
        let part = |part: &PlacedPart| PlacedPart {
            tab_markings: part.tab_markings.iter().map(|marking| marking.transformed(&moved)).collect(),
            ..PlacedPart::new(job, used, part.index)
        };
        let room = |room: &Bounds| Bounds { min: room.min + shift, max: room.max + shift };
        Self {
            used,
            sheet: used.shape(job),
            parts: self.parts.iter().map(part).collect(),
            cuts: self.cuts.iter().map(|cut| cut.along(cut.path.transformed(&moved))).collect(),
            sawing: self.sawing.as_ref().map(|sawing| sawing.moved(shift)),
            remnants: self.remnants.iter().map(|remnant| remnant.transformed(&moved)).collect(),
            remnant_rooms: self.remnant_rooms.iter().map(room).collect(),
            remnant_ids: Vec::new(),
            remnant_fault: None,
            ..*self
        }
    }

    /// A remnant that fails is dropped, so that it never costs a sound layout. `index` is that of the sheet.
    fn checked(mut self, check: &CuttingCheck, index: usize) -> Result<Self, Violation> {
        let verify = |plan: &Self, remnants: &[Sheet]| {
            let cuts = plan.cuts.iter().map(|cut| &cut.path).collect();
            let saw_cuts = plan.saw_steps().iter().map(|step| step.line).collect();
            check.sheet(index, Cutting { cuts, saw_cuts, remnants })
        };
        let Err(fault) = verify(&self, &self.remnants) else { return Ok(self) };

        // The cut around a faulty remnant is not to be trusted either.
        self.cuts.retain(|cut| !cut.is_remnant_cut());
        verify(&self, &[])?;
        for remnant in (0..self.remnants.len()).rev() {
            if verify(&self, &self.remnants[remnant..=remnant]).is_err() {
                self.remnants.remove(remnant);
                self.remnant_rooms.remove(remnant);
                self.sawing.iter_mut().for_each(|sawing| sawing.drop_remnant(remnant));
            }
        }
        Ok(Self { remnant_fault: Some(fault), ..self })
    }

    /// Its parts in the order in which they come free.
    pub fn as_they_come_off(&self) -> Vec<&'a Placement> {
        let placements = &self.used.placements;
        let Some(sawing) = &self.sawing else { return self.parts.iter().map(|part| part.placement).collect() };

        // A part that is as large as its sheet is the product of no cut.
        let mut turns = vec![0; placements.len()];
        for (turn, product) in sawing.steps.iter().flat_map(|step| step.off.iter().chain(&step.rest)).enumerate() {
            if let Product::Part(placement) = *product {
                turns[placement] = turn;
            }
        }
        let mut order: Vec<_> = turns.into_iter().zip(placements).collect();
        order.sort_by_key(|&(turn, _)| turn);
        order.into_iter().map(|(_, placement)| placement).collect()
    }

    /// What to write on one of its remnants: the id in the rack, or else the number.
    pub fn remnant_mark(&self, index: usize) -> String {
        self.remnant_ids.get(index).cloned().unwrap_or_else(|| (self.first_remnant + index).to_string())
    }

    /// Each with its name, such as `Remnant 3`.
    pub fn named_remnants(&self) -> impl Iterator<Item = (&Sheet, String)> {
        let names = (0..).map(|index| format!("Remnant {}", self.remnant_mark(index)));
        self.remnants.iter().zip(names)
    }

    pub fn saw_steps(&self) -> &[SawStep] {
        self.sawing.as_ref().map_or(&[], |sawing| &sawing.steps)
    }

    pub fn cut_length(&self) -> f64 {
        self.sawing.as_ref().map_or_else(|| self.cuts.iter().map(|cut| cut.path.length()).sum(), Sawing::length)
    }

    /// The cuts that the tool has to begin: its pierces, or the cuts of a saw.
    pub fn cut_count(&self) -> usize {
        self.sawing.as_ref().map_or(self.cuts.len(), |sawing| sawing.steps.len())
    }

    pub fn fence_settings(&self) -> usize {
        self.sawing.as_ref().map_or(0, Sawing::fence_settings)
    }

    pub fn part_area(&self) -> f64 {
        self.parts.iter().map(|part| part.own_shape.area()).sum()
    }
}

/// For each part, in its own coordinates. `extent` is the diagonal of what is seen at once.
pub(crate) fn labels<'a>(job: &'a Job, rooms: &[Bounds], extent: f64) -> Vec<Label<'a>> {
    let tallest = TALLEST_LABEL * extent;
    job.parts.iter().zip(rooms).map(|(part, &room)| Label::in_room(&part.name, room, tallest)).collect()
}

/// Around the sheets, or a unit square if there are none.
pub(crate) fn bounds(sheets: &[SheetCuts]) -> Bounds {
    match sheets {
        [] => Bounds::of([Point::ZERO, Point::ONE]),
        _ => Bounds::around(sheets.iter().map(|plan| plan.sheet.outline.bounds())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cam::saw::Product;
    use crate::geometry::Contour;
    use crate::model::{OrderedPart, Part, Rules, Saw, SheetSource, Side, Unit};
    use crate::verify::verify;

    #[test]
    fn a_remnant_that_fails_its_check_is_dropped_with_a_warning_but_a_missing_cut_is_an_error() {
        for saw in [None, Some(Saw::default())] {
            let tile = OrderedPart::new("Tile".into(), 1, Shape::new(Contour::rectangle(Point::new(300.0, 200.0))));
            let (sheet, rules) = (Sheet::plain(Point::splat(1000.0)), Rules { gap: 3.0, saw, ..Rules::default() });
            let job = Job::new(Unit::MILLIMETRE, vec![sheet.clone()], Vec::new(), vec![Part::new(&tile)], rules);
            let placement = Placement { part: 0, is_mirrored: false, degrees: 0.0, origin: Point::ZERO, host: None };
            let used = UsedSheet::new(SheetSource::Drawn(0), 0.0, Side::Bottom, vec![placement]);
            let layout = verify(&job, Layout::new(&job, vec![used], Vec::new())).unwrap();
            let check = CuttingCheck::new(&job, &layout, false);

            let mut plan = CutPlan::new(&job, &layout, &Options { remnant_cut: true, ..Options::default() }).unwrap();
            assert_eq!(plan.warnings().count(), 0);
            let mut faulty = plan.sheets.remove(0);
            let sound: Vec<_> = faulty.remnants[1..].iter().map(Sheet::area).collect();
            faulty.remnants[0] = sheet;

            let mended = faulty.checked(&check, 0).unwrap();
            assert_eq!(Vec::from_iter(mended.remnants.iter().map(Sheet::area)), sound);
            assert_eq!(mended.cuts.len(), 1);
            let products = mended.saw_steps().iter().flat_map(|step| step.off.iter().chain(&step.rest));
            let named = Vec::from_iter(products.filter(|product| matches!(product, Product::Remnant(_))));
            assert_eq!(named, Vec::from_iter(saw.map(|_| &Product::Remnant(0))));
            plan.sheets.push(mended);
            assert_eq!(Vec::from_iter(plan.warnings().map(|warning| warning.kind())), [WarningKind::RemnantDropped]);

            assert!(SheetCuts { cuts: Vec::new(), ..plan.sheets.remove(0) }.checked(&check, 0).is_err());
        }
    }
}
