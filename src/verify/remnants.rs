//! Whether remnants are really free material.

use super::exact::{BoxTree, Conflict, Edge, Region};
use super::placed::PlacedParts;
use super::spacing::KeepOuts;
use super::violation::{Violation, ViolationKind};
use crate::geometry::Path;
use crate::model::{FoundPart, Sheet};

/// One violation for each part of a drawing that lies on a remnant.
pub(crate) fn parts_on_remnants(parts: &[FoundPart], remnants: &[Sheet], tolerance: f64) -> Vec<Violation> {
    let placed = PlacedParts::as_drawn(parts);
    let violations = parts_on(&placed, &regions(&placed, remnants), tolerance).into_iter();
    violations.map(|violation| violation.advise("Redraw or delete the outline on layer REMNANT")).collect()
}

/// One violation for each part of a drawing that a cut around a remnant runs through.
pub(crate) fn parts_under_remnant_cuts(parts: &[FoundPart], cuts: &[Path], tolerance: f64) -> Vec<Violation> {
    let placed = PlacedParts::as_drawn(parts);
    let edges: Vec<_> = cuts.iter().flat_map(|cut| Edge::all_of(cut, placed.frame)).collect();
    let tree = BoxTree::new(edges.iter().map(Edge::bounds));
    let violation = |index: usize| {
        let part = &placed.parts[index];
        let place = tree
            .near(part.bounds, -tolerance)
            .find_map(|near| part.material().entered_by([&edges[near]], tolerance))?;
        let violation =
            placed.blame(index, ViolationKind::CutThrough, place, "has the cut of a remnant running through it");
        Some(violation.advise("Redraw or delete the line on layer REMNANT_CUT"))
    };
    (0..placed.parts.len()).filter_map(violation).collect()
}

/// The remnants of a sheet must hold nothing of its parts, and lie on it. They may hold defects.
pub(super) fn check(placed: &PlacedParts, sheet: &Sheet, remnants: &[Sheet], tolerance: f64) -> Result<(), Violation> {
    if remnants.is_empty() {
        return Ok(());
    }
    let remnants = regions(placed, remnants);
    parts_on(placed, &remnants, tolerance).into_iter().next().map_or(Ok(()), Err)?;

    let keep_outs = KeepOuts::new(&sheet.outline, sheet.holes.iter(), placed.frame);
    for remnant in &remnants {
        let mut near = keep_outs.all().filter(|region| region.bounds().is_near(remnant.bounds(), 0.0));
        if let Some(Conflict::Overlap(place)) = near.find_map(|region| remnant.conflict(region, 0.0, tolerance)) {
            return Err(placed.violation(ViolationKind::Remnant, place, "a remnant leaves its sheet".into()));
        }
    }
    Ok(())
}

fn regions(placed: &PlacedParts, remnants: &[Sheet]) -> Vec<Region> {
    remnants.iter().map(|remnant| Region::new(&remnant.outline, &remnant.holes, placed.frame)).collect()
}

fn parts_on(placed: &PlacedParts, remnants: &[Region], tolerance: f64) -> Vec<Violation> {
    let tree = BoxTree::new(remnants.iter().map(Region::bounds));
    let violation = |index: usize| {
        let part = &placed.parts[index];
        let (Conflict::Overlap(place) | Conflict::TooClose(place, _)) =
            tree.near(part.bounds, -tolerance).find_map(|near| part.conflict(&remnants[near], 0.0, tolerance))?;
        Some(placed.blame(index, ViolationKind::Remnant, place, "lies on a remnant"))
    };
    (0..placed.parts.len()).filter_map(violation).collect()
}
