//! A layout: where the parts of a job went.

use serde::Serialize;

use super::{Job, Sheet, SheetSource, Side, Supply};
use crate::geometry::{Point, Transform, rotation};

/// Where every part of a job went.
#[derive(Debug, Clone)]
pub(crate) struct Layout {
    pub sheets: Vec<UsedSheet>,
    pub unplaced: Vec<Unplaced>,
    /// The area of the used sheets, less the largest piece of each material that one straight cut gives back.
    pub material: f64,
}

impl Layout {
    pub fn new(job: &Job, sheets: Vec<UsedSheet>, unplaced: Vec<Unplaced>) -> Self {
        let mut given_back = vec![0.0_f64; job.materials.len()];
        for used in &sheets {
            let largest = &mut given_back[job.material_index(used.source)];
            *largest = largest.max(used.free_end);
        }
        let material = sheets.iter().map(|used| used.area).sum::<f64>() - given_back.iter().sum::<f64>();
        Self { sheets, unplaced, material }
    }

    /// The parts that are on none of the sheets are unplaced, each for the reason that `reason` gives for its index.
    pub fn with_rest_unplaced(job: &Job, sheets: Vec<UsedSheet>, reason: impl Fn(usize) -> Reason) -> Self {
        let mut layout = Self::new(job, sheets, Vec::new());
        let left = layout.unplaced_counts(job).into_iter().enumerate().filter(|&(_, quantity)| quantity > 0);
        layout.unplaced = left.map(|(part, quantity)| Unplaced { part, quantity, reason: reason(part) }).collect();
        layout
    }

    /// For each part, why it is unplaced, or why it would be if it had to make way for others.
    pub fn reasons(&self, job: &Job) -> Vec<Reason> {
        let mut reasons = vec![Reason::NoRoom; job.parts.len()];
        self.unplaced.iter().for_each(|left| reasons[left.part] = left.reason);
        reasons
    }

    /// Whether some parts are unplaced only because the sheets are full.
    pub fn lacks_room(&self) -> bool {
        self.unplaced.iter().any(|left| left.reason == Reason::NoRoom)
    }

    /// How many of each part are on none of the sheets.
    pub fn unplaced_counts(&self, job: &Job) -> Vec<usize> {
        job.parts.iter().zip(self.placed_counts(job)).map(|(part, placed)| part.quantity - placed).collect()
    }

    /// How many of each part have a place.
    pub fn placed_counts(&self, job: &Job) -> Vec<usize> {
        let mut counts = vec![0; job.parts.len()];
        self.sheets.iter().flat_map(|used| &used.placements).for_each(|placement| counts[placement.part] += 1);
        counts
    }

    /// The area of all parts that have a place, less their cut-outs.
    pub fn part_area(&self, job: &Job) -> f64 {
        job.area_of(self.placed_counts(job))
    }

    pub fn utilisation(&self, job: &Job) -> f64 {
        utilisation(self.part_area(job), self.material)
    }
}

/// The share of some material that ends up in parts, from 0 to 1. Every figure of that name comes from here.
pub(crate) fn utilisation(part_area: f64, material: f64) -> f64 {
    if material > 0.0 { (part_area / material).min(1.0) } else { 0.0 }
}

/// A sheet with parts on it.
#[derive(Debug, Clone)]
pub(crate) struct UsedSheet {
    pub source: SheetSource,
    /// How far the sheet is moved in the output. It is zero for a drawn one, and for all until the search is over.
    pub shift: Point,
    /// The direction of the parts' edges, in degrees.
    pub align: f64,
    pub from: Side,
    pub placements: Vec<Placement>,
    /// Less its holes and defects.
    pub area: f64,
    /// The area that one straight cut behind the parts gives back.
    pub free_end: f64,
    /// How much is cut off a roll.
    pub roll_length: Option<f64>,
}

impl UsedSheet {
    /// A sheet that is not moved, and whose areas are not known yet.
    pub fn new(source: SheetSource, align: f64, from: Side, placements: Vec<Placement>) -> Self {
        Self { source, shift: Point::ZERO, align, from, placements, area: 0.0, free_end: 0.0, roll_length: None }
    }

    /// The sheet where it stands in the output.
    pub fn shape(&self, job: &Job) -> Sheet {
        let whole = job.sheet(self.source);
        let cut_off = self.roll_length.map(|length| Sheet::plain(whole.outline.bounds().size().with_x(length)));
        cut_off.unwrap_or(whole).transformed(&Transform::from_translation(self.shift))
    }

    /// Such as `Sheet 2: Birch 18`, if it has this index in its layout.
    pub fn title(&self, job: &Job, index: usize) -> String {
        let caption = job.caption(self.source).map(|caption| format!(": {caption}"));
        format!("Sheet {}{}", index + 1, caption.unwrap_or_default())
    }

    /// Moves the sheet in the output, with its parts.
    pub fn move_to(&mut self, shift: Point) {
        self.placements.iter_mut().for_each(|placement| placement.origin += shift - self.shift);
        self.shift = shift;
    }

    /// Whether it differs from `other` only by where it stands in the output, to within `tolerance`.
    pub fn is_copy_of(&self, other: &Self, tolerance: f64) -> bool {
        let is_same = |(own, others): (&Placement, &Placement)| {
            (own.part, own.is_mirrored, own.degrees, own.host)
                == (others.part, others.is_mirrored, others.degrees, others.host)
                && (own.origin - self.shift).abs_diff_eq(others.origin - other.shift, tolerance)
        };
        let kind = |used: &Self| (used.source, used.align, used.roll_length, used.placements.len());
        kind(self) == kind(other) && self.placements.iter().zip(&other.placements).all(is_same)
    }

    /// The area of its parts, less their cut-outs.
    pub fn part_area(&self, job: &Job) -> f64 {
        self.placements.iter().map(|placement| job.parts[placement.part].shape.area()).sum()
    }

    /// The share of it that is in parts.
    pub fn fill(&self, job: &Job) -> f64 {
        utilisation(self.part_area(job), self.area)
    }

    /// What is paid for it. `None` if it is new and has no price.
    pub fn price(&self, job: &Job) -> Option<f64> {
        match job.stock_of(self.source).filter(|stock| !stock.supply.is_owned()) {
            Some(stock) => Some(stock.price? * self.share_bought(job)),
            None => Some(0.0),
        }
    }

    /// Its price, or its area if it has none.
    pub fn cost(&self, job: &Job) -> f64 {
        job.stock_of(self.source).map_or(0.0, |stock| stock.cost() * self.share_bought(job))
    }

    fn share_bought(&self, job: &Job) -> f64 {
        match job.stock_of(self.source).filter(|stock| stock.supply == Supply::Roll) {
            Some(roll) => (self.area - self.free_end) / roll.sheet.area(),
            None => 1.0,
        }
    }

    /// The same for two sheets of one kind that hold the same parts.
    pub fn contents(&self) -> (SheetSource, Vec<usize>) {
        let mut parts: Vec<_> = self.placements.iter().map(|placement| placement.part).collect();
        parts.sort_unstable();
        (self.source, parts)
    }
}

/// A flip if it is mirrored, then a turn, and then a move. So a part cannot be scaled.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Placement {
    pub part: usize,
    /// Whether each point (x, y) of the part first goes to (-x, y).
    pub is_mirrored: bool,
    pub degrees: f64,
    pub origin: Point,
    /// The earlier placement on the same sheet in whose cut-out it lies.
    pub host: Option<usize>,
}

impl Placement {
    /// The centre of the part's rectangle.
    pub fn centre(&self, job: &Job) -> Point {
        self.transform().transform_point2(job.parts[self.part].size / 2.0)
    }

    pub fn transform(&self) -> Transform {
        let unflipped = Transform::from_translation(self.origin) * rotation(self.degrees);
        if self.is_mirrored { unflipped * Transform::from_scale(Point::new(-1.0, 1.0)) } else { unflipped }
    }
}

/// Copies of a part that have no place.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Unplaced {
    pub part: usize,
    pub quantity: usize,
    pub reason: Reason,
}

/// Why a part has no place.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
#[serde(rename_all = "snake_case")]
pub enum Reason {
    /// It fits on no sheet, even alone.
    TooLarge,
    /// It would fit only if it were turned.
    Grain,
    /// The sheets that it fits on are full.
    NoRoom,
    /// The parts of its grain group fit on no sheet when they lie end to end.
    GrainGroup,
    /// There is no sheet of its material.
    NoSheet,
}

impl Reason {
    pub(crate) fn explained(self, margin: f64) -> &'static str {
        match self {
            Self::TooLarge if margin > 0.0 => "too large for every sheet, with this margin",
            Self::TooLarge => "too large for every sheet",
            Self::Grain => "fits only when turned, which its grain forbids",
            Self::NoRoom => "no room left",
            Self::GrainGroup => "its grain group fits on no sheet as one row",
            Self::NoSheet => "there is no sheet of its material",
        }
    }
}
