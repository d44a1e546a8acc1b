//! Overlap, gap and margin between true shapes, at any angle. Both a layout and an edited nest are held to these.

use super::exact::{BoxTree, Conflict, Region};
use super::placed::{PlacedPart, PlacedParts};
use super::violation::{Violation, ViolationKind};
use crate::geometry::{Bounds, Contour, Point, Transform};
use crate::model::{FoundPart, Sheet, Unit, number};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Spacing {
    pub gap: f64,
    pub margin: f64,
    /// In place of `margin` at the bottom, right, top and left edge of a rectangular sheet.
    pub edge_margins: [Option<f64>; 4],
    /// A distance may fall short by this much, and shapes may overlap by it.
    pub tolerance: f64,
    pub unit: Unit,
}

/// Where a sheet has no material to use: all around it, and in its holes and defects.
pub(super) struct KeepOuts {
    outside: Region,
    /// All around the margins, on a rectangular sheet whose edges have margins of their own.
    outside_margins: Option<Region>,
    inside: Vec<Region>,
    tree: BoxTree,
}

impl KeepOuts {
    pub fn new<'a>(outline: &Contour, inside: impl Iterator<Item = &'a Contour>, frame: Transform) -> Self {
        let inside: Vec<_> = inside.map(|contour| Region::new(contour, [], frame)).collect();
        let tree = BoxTree::new(inside.iter().map(Region::bounds));
        Self { outside: Region::outside(outline, frame), outside_margins: None, tree, inside }
    }

    pub fn of(sheet: &Sheet, frame: Transform) -> Self {
        Self::new(&sheet.outline, sheet.keep_outs(), frame)
    }

    pub fn all(&self) -> impl Iterator<Item = &Region> {
        [&self.outside].into_iter().chain(&self.inside)
    }

    fn worst_conflict(&self, part: &PlacedPart, spacing: &Spacing) -> Option<Conflict> {
        let near = self.tree.near(part.bounds, spacing.margin).map(|index| &self.inside[index]);
        let from_outline = if self.outside_margins.is_some() { 0.0 } else { spacing.margin };
        let regions = [(&self.outside, from_outline)].into_iter().chain(near.map(|region| (region, spacing.margin)));
        let conflicts = regions.filter_map(|(region, margin)| part.conflict(region, margin, spacing.tolerance));
        conflicts.min_by(|&a, &b| clearance(Some(a)).total_cmp(&clearance(Some(b))))
    }
}

/// Orders conflicts from the worst to none.
fn clearance(conflict: Option<Conflict>) -> f64 {
    match conflict {
        Some(Conflict::Overlap(_)) => f64::NEG_INFINITY,
        Some(Conflict::TooClose(_, distance)) => distance,
        None => f64::INFINITY,
    }
}

impl Spacing {
    /// All that is wrong with the places of the parts in a drawing. Without sheets only the parts are compared.
    pub fn violations(&self, parts: &[FoundPart], sheets: &[Sheet]) -> Vec<Violation> {
        let placed = PlacedParts::as_drawn(parts);
        let part_tree = BoxTree::new(placed.parts.iter().map(|part| part.bounds));
        let sheets: Vec<_> = sheets.iter().map(|sheet| self.keep_outs(sheet, placed.frame)).collect();
        let sheet_tree = BoxTree::new(sheets.iter().map(|sheet| sheet.outside.outline.bounds()));

        let mut violations = Vec::new();
        for (index, part) in placed.parts.iter().enumerate() {
            if !sheets.is_empty() {
                let near = sheet_tree.near(part.bounds, 0.0).map(|sheet| &sheets[sheet]);
                violations.extend(self.on_sheet(&placed, index, near));
            }
            let mut later: Vec<_> = self.neighbours(part, &part_tree).filter(|&other| other > index).collect();
            later.sort_unstable();
            violations.extend(later.into_iter().filter_map(|other| self.between(&placed, index, other)));
        }
        violations
    }

    pub(super) fn keep_outs(&self, sheet: &Sheet, frame: Transform) -> KeepOuts {
        let applies = self.edge_margins.iter().any(Option::is_some) && sheet.outline.is_upright_rectangle();
        let outside_margins = applies.then(|| {
            let [bottom, right, top, left] = self.edge_margins.map(|own| own.unwrap_or(self.margin));
            let Bounds { min, max } = sheet.outline.bounds();
            let min = min + Point::new(left, bottom);
            let max = (max - Point::new(right, top)).max(min + self.tolerance);
            Region::outside(&Contour::around(Bounds { min, max }), frame)
        });
        KeepOuts { outside_margins, ..KeepOuts::of(sheet, frame) }
    }

    /// The parts that the boxes alone do not show to be far enough from this one, which is among them.
    pub(super) fn neighbours(&self, part: &PlacedPart, tree: &BoxTree) -> impl Iterator<Item = usize> {
        tree.near(part.bounds, self.gap - self.tolerance)
    }

    pub(super) fn between(&self, placed: &PlacedParts, a: usize, b: usize) -> Option<Violation> {
        // The smaller one is more often settled by its box alone, as when it lies in a cut-out of the other.
        let mut pair = [&placed.parts[a], &placed.parts[b]];
        pair.sort_by(|a, b| a.bounds.diagonal().total_cmp(&b.bounds.diagonal()));
        let conflict = pair[0].conflict(pair[1].material(), self.gap, self.tolerance)?;

        let both = format!("{} and {}", placed.describe(a), placed.describe(b));
        Some(match conflict {
            Conflict::Overlap(place) => placed.violation(ViolationKind::Overlap, place, format!("{both} overlap")),
            Conflict::TooClose(place, distance) => {
                let cause = format!("{both} are {} {} apart, less than the gap", number(distance, 3), self.unit);
                placed.violation(ViolationKind::Gap, place, cause)
            }
        })
    }

    /// The part is judged on the one of `sheets` where it lies best.
    pub(super) fn on_sheet<'a>(
        &self,
        placed: &PlacedParts,
        index: usize,
        sheets: impl IntoIterator<Item = &'a KeepOuts>,
    ) -> Option<Violation> {
        let part = &placed.parts[index];
        let conflicts = sheets.into_iter().map(|sheet| (sheet, sheet.worst_conflict(part, self)));
        let conflict = match conflicts.max_by(|a, b| clearance(a.1).total_cmp(&clearance(b.1))) {
            None => Conflict::Overlap(part.bounds.centre()),
            Some((_, Some(conflict))) => conflict,
            Some((sheet, None)) => {
                let (Conflict::Overlap(place) | Conflict::TooClose(place, _)) =
                    part.conflict(sheet.outside_margins.as_ref()?, 0.0, self.tolerance)?;
                return Some(placed.blame(index, ViolationKind::Margin, place, "reaches into the margin of an edge"));
            }
        };

        Some(match conflict {
            Conflict::Overlap(place) => {
                placed.blame(index, ViolationKind::Outside, place, "is outside the sheet, or on a hole or defect")
            }
            Conflict::TooClose(place, distance) => {
                let predicate = format!("is {} {} from an edge, less than the margin", number(distance, 3), self.unit);
                placed.blame(index, ViolationKind::Margin, place, &predicate)
            }
        })
    }
}
