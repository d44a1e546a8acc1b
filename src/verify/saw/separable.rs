//! Whether cuts from edge to edge can part some rectangles from each other, in few enough stages.

use crate::geometry::{Contour, Transform};
use crate::model::{FoundPart, Saw, Sheet};
use crate::verify::exact::{BoxTree, Edge, Rectangle, Region};
use crate::verify::placed::PlacedParts;
use crate::verify::violation::{Violation, ViolationKind};

#[derive(Debug, Clone, Copy)]
pub(crate) struct SawRules {
    pub saw: Saw,
    pub kerf: f64,
    pub tolerance: f64,
}

impl SawRules {
    /// One violation for each sheet of a drawing that cannot be sawn. `align` is the direction of a rip cut.
    /// Parts that lie on no sheet are taken to lie on one more.
    pub fn violations(&self, parts: &[FoundPart], sheets: &[Sheet], align: Option<f64>) -> Vec<Violation> {
        let regions: Vec<_> =
            sheets.iter().map(|sheet| Region::new(&sheet.outline, &sheet.holes, Transform::IDENTITY)).collect();
        let tree = BoxTree::new(regions.iter().map(Region::bounds));
        let mut on_sheets = vec![Vec::new(); sheets.len() + 1];
        for (part, placed) in parts.iter().zip(PlacedParts::as_drawn(parts).parts) {
            let centre = placed.bounds.centre();
            let home = tree.near(Rectangle::at(centre), 0.0).find(|&sheet| regions[sheet].holds(centre));
            on_sheets[home.unwrap_or(sheets.len())].push(&part.shape.outline);
        }

        let violation = |outlines: Vec<&Contour>| {
            let longest = outlines.first()?.edges().iter().max_by(|a, b| a.length().total_cmp(&b.length()))?;
            let slant = (longest.to - longest.from).to_angle().to_degrees();
            let slant = align.unwrap_or((slant + 45.0).rem_euclid(90.0) - 45.0);
            let frame = Transform::from_angle(-slant.to_radians());
            let bounds = |outline: &&Contour| {
                Edge::all_of(outline, frame).map(|edge| edge.bounds()).fold(Rectangle::NOTHING, Rectangle::union)
            };
            self.check(outlines.iter().map(bounds).collect(), frame).err()
        };
        on_sheets.into_iter().filter_map(violation).collect()
    }

    /// `frame` leads from the drawing to the rectangles, in which a rip cut runs along X.
    pub(in crate::verify) fn check(&self, mut parts: Vec<Rectangle>, frame: Transform) -> Result<(), Violation> {
        let violation = |cause: String, around: Rectangle| {
            Violation::new(ViolationKind::Saw, cause).at(frame.inverse().transform_point2(around.centre()))
        };
        let mut fewest = u16::MAX;
        for axis in [0, 1].into_iter().filter(|&axis| self.saw.first_cut.allows(axis)) {
            fewest = fewest.min(self.stages(&mut parts, axis).map_err(|(count, around)| {
                violation(format!("no cut from edge to edge runs between these {count} parts"), around)
            })?);
        }
        match self.saw.stages.filter(|&most| fewest > most) {
            Some(most) => {
                Err(violation(format!("this sheet takes {fewest} stages, and the limit is {most}"), around(&parts)))
            }
            None => Ok(()),
        }
    }

    /// Fails with the number of parts that no cut can part, and the box around them.
    fn stages(&self, parts: &mut [Rectangle], first_axis: usize) -> Result<u16, (usize, Rectangle)> {
        let (mut pieces, mut stages) = (vec![parts], 0);
        pieces.retain(|piece| piece.len() > 1);
        while !pieces.is_empty() {
            let mut next = Vec::new();
            for piece in pieces {
                let (count, whole) = (piece.len(), around(piece));
                let strips = self.strips(piece, (first_axis + usize::from(stages)) % 2);
                // Each later piece is a strip, so the other direction has failed on it already.
                if strips.len() == 1 && stages > 0 {
                    return Err((count, whole));
                }
                next.extend(strips.into_iter().filter(|strip| strip.len() > 1));
            }
            (pieces, stages) = (next, stages + 1);
        }
        Ok(stages)
    }

    /// The groups that all possible cuts across the axis leave.
    pub(super) fn strips<'a>(&self, parts: &'a mut [Rectangle], axis: usize) -> Vec<&'a mut [Rectangle]> {
        parts.sort_by(|a, b| a.min[axis].total_cmp(&b.min[axis]));
        let mut end = f64::NEG_INFINITY;
        let are_joined = |before: &Rectangle, after: &Rectangle| {
            end = end.max(before.max[axis]);
            after.min[axis] < end + self.kerf - self.tolerance
        };
        parts.chunk_by_mut(are_joined).collect()
    }
}

pub(super) fn around(parts: &[Rectangle]) -> Rectangle {
    parts.iter().copied().fold(Rectangle::NOTHING, Rectangle::union)
}
