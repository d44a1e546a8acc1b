//! Makes the planned cuts of a saw, in their order, on the true sheet.
//!
//! The blade is a little wider here than it is, so that a bridge of no width does not count as holding two pieces
//! together. A planner may count it as one, and so one cut may run through several pieces.

use std::collections::VecDeque;

use super::material::Material;
use super::separable::{SawRules, around};
use crate::geometry::Point;
use crate::model::Sheet;
use crate::verify::exact::{BoxTree, Edge, Rectangle, Region};
use crate::verify::placed::PlacedParts;
use crate::verify::violation::{Violation, ViolationKind};

/// A piece that holds parts, and is not yet one of them.
struct Piece {
    material: Material,
    parts: Vec<usize>,
    history: History,
}

/// What the cuts so far have left on a piece.
#[derive(Clone, Copy)]
struct History {
    /// The axis along which its parts are sorted, by falling lower edge.
    sorted_along: Option<usize>,
    /// The axis and the stage of the cut that made it. A sheet has no axis unless the first cut is prescribed.
    axis: Option<usize>,
    stage: u16,
}

struct Cut {
    /// Counted from 1.
    number: usize,
    ends: [Point; 2],
    /// The coordinate that is the same all along it.
    axis: usize,
}

struct Table<'a> {
    rules: SawRules,
    placed: &'a PlacedParts<'a>,
    /// The newest is the last.
    pieces: VecDeque<Piece>,
    remnants: Vec<Region>,
    remnant_tree: BoxTree,
}

/// Each cut is the ends of the blade's centre line. Together they must free every part at its size, and spare the remnants.
pub(in crate::verify) fn make_cuts(
    rules: SawRules,
    placed: &PlacedParts,
    sheet: &Sheet,
    cuts: &[[Point; 2]],
    remnants: &[Sheet],
) -> Result<(), Violation> {
    let remnants: Vec<_> =
        remnants.iter().map(|remnant| Region::new(&remnant.outline, &remnant.holes, placed.frame)).collect();
    let remnant_tree = BoxTree::new(remnants.iter().map(Region::bounds));
    let mut table = Table { rules, placed, pieces: VecDeque::new(), remnants, remnant_tree };
    let whole = Material::of_sheet(sheet, placed.frame, rules.tolerance / 2.0);
    let uncut = History { sorted_along: None, axis: rules.saw.first_cut.axis(), stage: 1 };
    table.add(whole, Vec::new(), Vec::from_iter(0..placed.parts.len()), uncut)?;

    for (ends, number) in cuts.iter().zip(1..) {
        let ends = ends.map(|end| placed.frame.transform_point2(end));
        let run = (ends[1] - ends[0]).abs();
        let cut = Cut { number, ends, axis: usize::from(run.y < run.x) };
        if !run.is_finite() || run[cut.axis] > rules.tolerance {
            return Err(table.blame(&cut, "is not parallel to the parts"));
        }
        if number == 1 {
            table.check_first(&cut)?;
        }
        table.make(&cut)?;
    }

    match table.pieces.front().and_then(|piece| piece.parts.iter().min()) {
        Some(&part) => Err(table.not_freed(part)),
        None => Ok(()),
    }
}

impl Table<'_> {
    fn blame(&self, cut: &Cut, predicate: &str) -> Violation {
        self.placed.violation(ViolationKind::Saw, cut.ends[0], format!("cut {} {predicate}", cut.number))
    }

    fn not_freed(&self, part: usize) -> Violation {
        self.placed.blame(part, ViolationKind::NotFreed, self.bounds(part).centre(), "is not cut to its size")
    }

    fn bounds(&self, part: usize) -> Rectangle {
        self.placed.parts[part].bounds
    }

    /// The first cut may only run the other way if no cut in the prescribed direction can be made.
    fn check_first(&self, cut: &Cut) -> Result<(), Violation> {
        let Some(asked) = self.rules.saw.first_cut.axis().filter(|&asked| asked != cut.axis) else { return Ok(()) };
        let allows_one = |piece: &Piece| {
            let mut parts: Vec<_> = piece.parts.iter().map(|&part| self.bounds(part)).collect();
            let (used, whole) = (around(&parts), piece.material.bounds);
            let waste = (used.min[asked] - whole.min[asked]).max(whole.max[asked] - used.max[asked]);
            waste > self.rules.tolerance || self.rules.strips(&mut parts, asked).len() > 1
        };
        if self.pieces.iter().all(allows_one) {
            Err(self.blame(cut, "does not run the way that the first cut must"))
        } else {
            Ok(())
        }
    }

    fn make(&mut self, cut: &Cut) -> Result<(), Violation> {
        let (along, tolerance) = (1 - cut.axis, self.rules.tolerance);
        let line = Rectangle::around(cut.ends);
        let (mut through, mut stops_short) = (Vec::new(), false);

        // A cut is mostly for a piece that was just made, or for the strip that has waited the longest.
        let count = self.pieces.len();
        for index in (0..count).map(|turn| if turn % 2 == 0 { count - 1 - turn / 2 } else { turn / 2 }) {
            let Some(met) = self.met(&self.pieces[index], cut) else { continue };
            let [before, beyond] = [line.min[along] - met.min[along], met.max[along] - line.max[along]];
            if before.max(beyond) > tolerance {
                stops_short = true;
            } else if before.min(beyond) > -tolerance {
                // The cut is made for this piece. Any other that lay between its ends has been put aside.
                through = vec![index];
                break;
            } else {
                through.push(index);
            }
        }

        if through.is_empty() && stops_short {
            return Err(self.blame(cut, "stops short of the edge of its piece"));
        }
        through.sort_unstable();
        let pieces: Vec<_> = through.into_iter().rev().filter_map(|index| self.pieces.remove(index)).collect();
        pieces.into_iter().try_for_each(|piece| self.divide(piece, cut))
    }

    /// The two sides of the blade, each moved outwards by `by`.
    fn blade(&self, cut: &Cut, by: f64) -> [f64; 2] {
        [-1.0, 1.0].map(|side| cut.ends[0][cut.axis] + side * (self.rules.kerf / 2.0 + by))
    }

    /// The box around all of a piece that the blade would meet if it ran on for ever. `None` if the cut is not at it.
    fn met(&self, piece: &Piece, cut: &Cut) -> Option<Rectangle> {
        let (axis, tolerance, bounds) = (cut.axis, self.rules.tolerance, piece.material.bounds);
        let (along, line, [low, high]) = (1 - axis, Rectangle::around(cut.ends), self.blade(cut, 0.0));
        let is_beside =
            |own: Rectangle| own.max[along].min(line.max[along]) - own.min[along].max(line.min[along]) <= tolerance;
        if is_beside(bounds) || high < bounds.min[axis] + tolerance / 8.0 || low > bounds.max[axis] - tolerance / 8.0 {
            return None;
        }

        // Only the middle counts, since the side of a blade may graze a long edge.
        let half = (self.rules.kerf / 2.0 - tolerance / 16.0).max(tolerance / 1000.0);
        let met = piece.material.between(axis, cut.ends[0][axis] - half, cut.ends[0][axis] + half, tolerance);
        let boxes: Vec<_> = met.iter().map(|material| material.bounds).collect();
        boxes.iter().any(|&own| !is_beside(own)).then(|| around(&boxes))
    }

    fn divide(&mut self, mut piece: Piece, cut: &Cut) -> Result<(), Violation> {
        let (axis, tolerance) = (cut.axis, self.rules.tolerance);
        let stage = piece.history.stage + u16::from(piece.history.axis.is_some_and(|own| own != axis));
        if self.rules.saw.stages.is_some_and(|most| stage > most + u16::from(piece.parts.len() == 1)) {
            return Err(self.blame(cut, &format!("is in stage {stage}, which is beyond the limit")));
        }

        let near = self.take_near(&mut piece, cut);
        let [low, high] = self.blade(cut, -tolerance);
        let (below, above): (Vec<_>, Vec<_>) = near.iter().partition(|&&part| self.bounds(part).max[axis] <= low);
        if let Some(&part) = above.iter().filter(|&&part| self.bounds(part).min[axis] < high).min() {
            let predicate = format!("is in the way of cut {}", cut.number);
            return Err(self.placed.blame(part, ViolationKind::CutThrough, self.bounds(part).centre(), &predicate));
        }

        for [from, to] in piece.material.stretches(cut.ends) {
            let line = Edge::line(from, to);
            let mut near = self.remnant_tree.near(line.bounds(), 0.0);
            if let Some(place) = near.find_map(|remnant| self.remnants[remnant].entered_by([&line], tolerance)) {
                return Err(self.placed.violation(
                    ViolationKind::Remnant,
                    place,
                    format!("cut {} runs through a remnant", cut.number),
                ));
            }
        }

        let [low, high] = self.blade(cut, tolerance / 16.0);
        let Piece { material, parts: far, .. } = piece;
        let history = History { sorted_along: Some(axis), axis: Some(axis), stage };
        self.add(material.between(axis, high, f64::INFINITY, tolerance), far, above, history)?;
        self.add(material.between(axis, f64::NEG_INFINITY, low, tolerance), Vec::new(), below, history)
    }

    /// Takes all parts off a piece, but for those that surely lie on the one rectangle above the blade.
    /// So the cuts that take strip after strip off a roll do not each look at all its parts.
    fn take_near(&self, piece: &mut Piece, cut: &Cut) -> Vec<usize> {
        let lower_edge = |&part: &usize| self.bounds(part).min[cut.axis];
        if piece.history.sorted_along != Some(cut.axis) {
            piece.parts.sort_by(|a, b| lower_edge(b).total_cmp(&lower_edge(a)));
        }
        let [_, clear] = self.blade(cut, self.rules.tolerance);
        let is_far = |part: &usize| piece.material.is_rectangle() && lower_edge(part) > clear;
        piece.parts.split_off(piece.parts.partition_point(is_far))
    }

    /// Keeps those of the pieces that still have to be cut. Each of the `homeless` parts must lie on one of them,
    /// and `on_first` are known to lie on the first.
    fn add(
        &mut self,
        pieces: Vec<Material>,
        mut on_first: Vec<usize>,
        mut homeless: Vec<usize>,
        history: History,
    ) -> Result<(), Violation> {
        for material in pieces {
            let mut parts = std::mem::take(&mut on_first);
            parts.extend(homeless.extract_if(.., |part| material.holds(self.bounds(*part).centre())));
            let (whole, tolerance) = (material.bounds, self.rules.tolerance);
            let is_all = |own: Rectangle| (own.min - whole.min).max(whole.max - own.max).max_element() <= tolerance;
            if !parts.is_empty() && !matches!(parts[..], [only] if is_all(self.bounds(only))) {
                self.pieces.push_back(Piece { material, parts, history });
            }
        }
        homeless.iter().chain(&on_first).min().map_or(Ok(()), |&part| Err(self.not_freed(part)))
    }
}
