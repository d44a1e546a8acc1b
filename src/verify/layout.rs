//! Holds an engine's layout to its job.

use std::collections::HashMap;

use rayon::prelude::*;

use super::exact::{BoxTree, Rectangle};
use super::markings::{OVERSHOOT, check_markings};
use super::placed::{PlacedParts, bounds_of, own_bounds};
use super::saw::{SawRules, check_grain_groups};
use super::spacing::Spacing;
use super::violation::{Violation, ViolationKind};
use crate::model::{Job, Layout, Rules, SheetSource, UsedSheet};

/// Each of two edges may be off by a ten-millionth of the largest sheet, which is 0.3 µm on 3 m.
const PRECISION: f64 = 2e-7;

/// A layout that has passed. Only this can be written.
pub(crate) struct Verified(Layout);

impl std::ops::Deref for Verified {
    type Target = Layout;

    fn deref(&self) -> &Layout {
        &self.0
    }
}

/// Fails with the first violation that is found.
pub(crate) fn verify(job: &Job, layout: Layout) -> Result<Verified, Violation> {
    check_counts(job, &layout)?;
    check_supply(job, &layout)?;
    check_sheets_apart(job, &layout)?;
    if job.rules.saw.is_some() {
        check_grain_groups(job, &layout, tolerance(job))?;
    }

    let Rules { gap, margin, edge_margins, .. } = job.rules;
    let spacing = Spacing { gap, margin, edge_margins, tolerance: tolerance(job), unit: job.unit };
    let own_bounds = own_bounds(job);
    match layout.sheets.par_iter().find_map_first(|used| check_sheet(job, &own_bounds, used, &spacing).err()) {
        Some(violation) => Err(violation),
        None => Ok(Verified(layout)),
    }
}

pub(super) fn tolerance(job: &Job) -> f64 {
    PRECISION * job.reach()
}

fn check_counts(job: &Job, layout: &Layout) -> Result<(), Violation> {
    let mut found = layout.placed_counts(job);
    layout.unplaced.iter().for_each(|unplaced| found[unplaced.part] += unplaced.quantity);
    let Some((part, found)) = job.parts.iter().zip(found).find(|(part, found)| part.quantity != *found) else {
        return Ok(());
    };
    let kind = if found < part.quantity { ViolationKind::Missing } else { ViolationKind::NotOrdered };
    Err(Violation::new(
        kind,
        format!("{} is ordered {} times but accounted for {found} times", part.name, part.quantity),
    ))
}

fn check_supply(job: &Job, layout: &Layout) -> Result<(), Violation> {
    let mut uses: HashMap<SheetSource, usize> = HashMap::new();
    layout.sheets.iter().for_each(|used| *uses.entry(used.source).or_default() += 1);
    if uses.into_iter().any(|(source, count)| count > job.count_of(source)) {
        return Err(Violation::new(ViolationKind::Sheet, "a sheet is used more often than it exists"));
    }
    Ok(())
}

/// Drawn sheets may interlock where their owner put them. One that we placed must stand clear.
fn check_sheets_apart(job: &Job, layout: &Layout) -> Result<(), Violation> {
    let bounds: Vec<_> = layout.sheets.iter().map(|used| bounds_of(&used.shape(job).outline)).collect();
    let tree = BoxTree::new(bounds.iter().copied());
    let is_stock = |index: usize| matches!(layout.sheets[index].source, SheetSource::Stock(_));
    let clashes = |&index: &usize| is_stock(index) && tree.near(bounds[index], 0.0).any(|other| other != index);
    match (0..bounds.len()).find(clashes) {
        Some(index) => {
            Err(Violation::new(ViolationKind::Sheet, "two sheets overlap in the output").at(bounds[index].centre()))
        }
        None => Ok(()),
    }
}

fn check_sheet(job: &Job, own_bounds: &[Rectangle], used: &UsedSheet, spacing: &Spacing) -> Result<(), Violation> {
    let sheet = used.shape(job);
    let placed = PlacedParts::on_sheet(job, own_bounds, used, &sheet);
    check_turns(job, used, &placed)?;
    check_material(job, used, &placed)?;

    let keep_outs = spacing.keep_outs(&sheet, placed.frame);
    let tree = BoxTree::new(placed.parts.iter().map(|part| part.bounds));
    let mut has_neighbours = vec![false; placed.parts.len()];
    for (index, part) in placed.parts.iter().enumerate() {
        spacing.on_sheet(&placed, index, [&keep_outs]).map_or(Ok(()), Err)?;
        for other in spacing.neighbours(part, &tree).filter(|&other| other > index) {
            spacing.between(&placed, index, other).map_or(Ok(()), Err)?;
            (has_neighbours[index], has_neighbours[other]) = (true, true);
        }
    }

    if let Some(saw) = job.rules.saw {
        let rules = SawRules { saw, kerf: spacing.gap, tolerance: spacing.tolerance };
        rules.check(placed.parts.iter().map(|part| part.bounds).collect(), placed.frame)?;
    }

    // These rely on parts that do not overlap.
    let overshoot = OVERSHOOT.to(job.unit).max(spacing.tolerance);
    for (index, placement) in used.placements.iter().enumerate() {
        check_markings(&placed, &tree, index, overshoot)?;
        let around = has_neighbours[index].then(|| part_around(&placed, &tree, index, spacing.tolerance));
        if placement.host != around.flatten() {
            let predicate = "is not recorded in the cut-out that it lies in, so the cuts would be out of order";
            return Err(placed.blame(index, ViolationKind::CutOrder, placed.parts[index].bounds.centre(), predicate));
        }
        if placement.host.is_some() && !job.rules.part_in_part && job.parts[placement.part].fixed.is_none() {
            let predicate = "lies in a cut-out, which the job does not allow";
            return Err(placed.blame(index, ViolationKind::InCutout, placed.parts[index].bounds.centre(), predicate));
        }
    }
    Ok(())
}

fn check_material(job: &Job, used: &UsedSheet, placed: &PlacedParts) -> Result<(), Violation> {
    let material = job.material_index(used.source);
    let Some(index) = used.placements.iter().position(|one| job.parts[one.part].material != material) else {
        return Ok(());
    };
    Err(placed.blame(index, ViolationKind::Sheet, placed.parts[index].bounds.centre(), "lies on another material"))
}

fn check_turns(job: &Job, used: &UsedSheet, placed: &PlacedParts) -> Result<(), Violation> {
    for (index, placement) in used.placements.iter().enumerate() {
        let (part, turn) = (&job.parts[placement.part], placement.degrees - used.align);
        let (kind, predicate) = if !placement.origin.is_finite() {
            (ViolationKind::Outside, "has a place that is no number")
        } else if let Some(place) = part.fixed {
            let asked = (SheetSource::Drawn(place.sheet), place.origin, place.degrees, false);
            if asked == (used.source, placement.origin, placement.degrees, placement.is_mirrored) {
                continue;
            }
            (ViolationKind::NotOrdered, "is fixed, but does not lie where it is drawn")
        } else if placement.is_mirrored && !part.may_mirror(&job.rules) {
            (ViolationKind::Mirrored, "is mirrored")
        } else if !job.rules.rotation.turns().allows(turn) || job.rules.align.is_some_and(|asked| asked != used.align) {
            (ViolationKind::Turn, "is turned in a way that is not allowed")
        } else if !part.turns(&job.rules).allows(turn) {
            (ViolationKind::Grain, "is turned against its grain")
        } else {
            continue;
        };
        return Err(placed.blame(index, kind, placed.parts[index].bounds.centre(), predicate));
    }
    Ok(())
}

/// The innermost part that has this one in a cut-out.
fn part_around(placed: &PlacedParts, tree: &BoxTree, index: usize, tolerance: f64) -> Option<usize> {
    let overlapping = tree.near(placed.parts[index].bounds, -tolerance).filter(|&other| other != index);
    let area = |part: usize| placed.parts[part].shape.outline.area();
    overlapping.filter(|&other| lies_in(placed, index, other, tolerance)).min_by(|&a, &b| area(a).total_cmp(&area(b)))
}

/// Whether `inner` lies in a cut-out of `outer`, at any depth.
fn lies_in(placed: &PlacedParts, inner: usize, outer: usize, tolerance: f64) -> bool {
    let [inner, outer] = [inner, outer].map(|index| &placed.parts[index]);
    !outer.shape.cutouts.is_empty()
        && outer.material().holes_around(inner.material().sample(tolerance)).next().is_some()
}
