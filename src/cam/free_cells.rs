//! A coarse raster of a sheet, which tells where the parts surely leave no room.
//!
//! Most of a large nest is full. Clipper then only gets the few parts that lie beside a cell which may be free.

use std::ops::Range;

use crate::geometry::{Bounds, Point};

pub(super) struct FreeCells {
    /// The lower left corner of the first cell.
    corner: Point,
    side: f64,
    columns: usize,
    /// Row by row. A cell is free unless one shape covers all of it.
    is_free: Vec<bool>,
    /// A buffer for the sides of a shape that reach into one row.
    crossings: Vec<Crossing>,
}

/// The stretch of a row that a side of a shape runs through.
struct Crossing {
    left: f64,
    right: f64,
    /// What it adds to the winding number along the middle of the row, from left to right.
    winding: i32,
}

impl FreeCells {
    pub fn new(bounds: Bounds, side: f64) -> Self {
        let [columns, rows] = (bounds.size() / side).to_array().map(|cells| cells as usize + 1);
        Self { corner: bounds.min, side, columns, is_free: vec![true; columns * rows], crossings: Vec::new() }
    }

    /// Takes the cells that lie wholly in a shape, which is on the left of each of its `sides`.
    pub fn cover(&mut self, sides: &[[Point; 2]]) {
        let in_cells = |point: Point| (point - self.corner) / self.side;
        let [_, rows] = self.touched_by(Bounds::of(sides.iter().map(|side| side[0])));
        let sides: Vec<_> = sides.iter().map(|side| side.map(in_cells)).collect();

        for row in rows {
            self.crossings.clear();
            self.crossings.extend(sides.iter().filter_map(|&side| Crossing::new(side, row as f64)));
            self.crossings.sort_unstable_by(|a, b| a.left.total_cmp(&b.left));

            let cells = &mut self.is_free[row * self.columns..][..self.columns];
            let (mut winding, mut from) = (0, f64::NEG_INFINITY);
            for crossing in &self.crossings {
                let between = (from + 1.0) as usize..cells.len().min(crossing.left as usize);
                if let Some(inside) = cells.get_mut(between).filter(|_| winding > 0) {
                    inside.fill(false);
                }
                (winding, from) = (winding + crossing.winding, from.max(crossing.right));
            }
        }
    }

    /// The columns and the rows.
    fn touched_by(&self, bounds: Bounds) -> [Range<usize>; 2] {
        let [first, last] = [bounds.min, bounds.max].map(|point| (point - self.corner) / self.side);
        let counts = [self.columns, self.is_free.len() / self.columns];
        [0, 1].map(|axis| counts[axis].min(first[axis] as usize)..counts[axis].min((last[axis] + 1.0) as usize))
    }

    pub fn has_any_in(&self, bounds: Bounds) -> bool {
        let [columns, mut rows] = self.touched_by(bounds);
        rows.any(|row| self.is_free[row * self.columns..][columns.clone()].contains(&true))
    }

    /// Rectangles that together are all the free cells.
    pub fn rectangles(&self) -> Vec<Bounds> {
        let at = |column: usize, row: usize| self.corner + Point::new(column as f64, row as f64) * self.side;
        let (mut rectangles, mut row) = (Vec::new(), 0);
        for equal_rows in Vec::from_iter(self.is_free.chunks(self.columns)).chunk_by(PartialEq::eq) {
            let mut column = 0;
            for run in equal_rows[0].chunk_by(PartialEq::eq) {
                let max = at(column + run.len(), row + equal_rows.len());
                rectangles.extend(run[0].then_some(Bounds { min: at(column, row), max }));
                column += run.len();
            }
            row += equal_rows.len();
        }
        rectangles
    }
}

impl Crossing {
    /// All lengths are in cells, and the row reaches from `bottom` to one above that.
    fn new([from, to]: [Point; 2], bottom: f64) -> Option<Self> {
        let (middle, top) = (bottom + 0.5, bottom + 1.0);
        if from.y.max(to.y) < bottom || from.y.min(to.y) > top {
            return None;
        }
        let x_in_row = |end: Point| match end.y.clamp(bottom, top) {
            y if y == end.y => end.x,
            y => from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y),
        };
        let [a, b] = [from, to].map(x_in_row);
        Some(Self { left: a.min(b), right: a.max(b), winding: i32::from(from.y > middle) - i32::from(to.y > middle) })
    }
}
