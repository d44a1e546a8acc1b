//! How much of a rectangle parts could be expected to cover.
//!
//! That is the area within the sheet, less the steps that upright parts must leave along a slanted edge. Without that
//! allowance every skyline would put off the slanted edges until only small parts fit there.

use super::frame::Frame;
use crate::engine::grid::{Rect, X, Y};
use crate::engine::tuning::beam::{CELLS, SLANT_REACH};

/// A summed-area table.
pub(super) struct UsefulArea {
    /// For each corner of a cell, row by row, the area below and to the left of it. Empty for a plain sheet.
    sums: Vec<f32>,
    cells_per_step: [f32; 2],
}

const ROW: usize = CELLS + 1;

impl UsefulArea {
    /// `step_depth` is the depth of the waste along an edge at 45°, times two.
    pub fn new(frame: &Frame, step_depth: f32) -> Self {
        let cell = frame.size().map(|side| f64::from(side) / CELLS as f64);
        let cells_per_step = cell.map(|side| side.recip() as f32);
        if frame.region.is_plain {
            return Self { sums: Vec::new(), cells_per_step };
        }

        let inside = shares_inside(frame, cell);
        let (mut sums, mut columns) = (vec![0.0; ROW * ROW], [0.0; CELLS]);
        for row in 0..CELLS {
            let mut in_row = 0.0;
            for (column, sum) in columns.iter_mut().enumerate() {
                let share = inside[row * CELLS + column] - step_depth * slant(&inside, row, column, cells_per_step);
                in_row += f64::from(share) * cell[X] * cell[Y];
                *sum += in_row;
                sums[(row + 1) * ROW + column + 1] = *sum as f32;
            }
        }
        Self { sums, cells_per_step }
    }

    #[inline(always)]
    pub fn of(&self, rect: &Rect) -> f32 {
        if self.sums.is_empty() {
            return rect.length(X) as f32 * rect.length(Y) as f32;
        }
        let locate = |at: i32, axis: usize| {
            let position = at as f32 * self.cells_per_step[axis];
            let cell = (position as i32 as usize).min(CELLS - 1);
            (cell, position - cell as f32)
        };
        let sum = |(column, across): (usize, f32), (row, up): (usize, f32)| {
            let sums = &self.sums[row * ROW + column..][..ROW + 2];
            let [below, above] = [0, ROW].map(|at| sums[at] + (sums[at + 1] - sums[at]) * across);
            below + (above - below) * up
        };
        let (left, right) = (locate(rect.lo[X], X), locate(rect.hi[X], X));
        let (bottom, top) = (locate(rect.lo[Y], Y), locate(rect.hi[Y], Y));
        (sum(right, top) - sum(left, top)) - (sum(right, bottom) - sum(left, bottom))
    }
}

/// For each cell, row by row, the share of it that footprints can reach.
fn shares_inside(frame: &Frame, cell: [f64; 2]) -> Vec<f32> {
    let ([width, height], side) = (frame.size(), frame.region.least_side());
    let mut inside = vec![0.0; CELLS * CELLS];
    for column in 0..CELLS {
        let left = (((column as f64 + 0.5) * cell[X]) as i32 - side / 2).clamp(0, width - side);
        for (lo, hi) in frame.upright_spans(&Rect::at([left, 0], [side, height]), side) {
            let [lo, hi] = [lo, hi].map(|at| f64::from(at) / cell[Y]);
            for row in lo as usize..(hi.ceil() as usize).min(CELLS) {
                inside[row * CELLS + column] += (hi.min(row as f64 + 1.0) - lo.max(row as f64)) as f32;
            }
        }
    }
    inside
}

/// The length of boundary for each unit of area around a cell. It counts for nothing if it is level or upright, and
/// for half at 45°.
#[inline(always)]
fn slant(inside: &[f32], row: usize, column: usize, cells_per_step: [f32; 2]) -> f32 {
    let around = |at: usize| (at.saturating_sub(SLANT_REACH), (at + SLANT_REACH).min(CELLS - 1));
    let ((bottom, top), (left, right)) = (around(row), around(column));
    let at = |row: usize, column: usize| inside[row * CELLS + column];
    if [at(bottom, right), at(top, left), at(top, right)] == [at(bottom, left); 3] {
        return 0.0;
    }

    let cells = (2 * SLANT_REACH * (2 * SLANT_REACH + 1)) as f32;
    let across = (bottom..=top).map(|row| at(row, right) - at(row, left)).sum::<f32>().abs() / cells;
    let up = (left..=right).map(|column| at(top, column) - at(bottom, column)).sum::<f32>().abs() / cells;
    let (across, up) = (across * cells_per_step[X], up * cells_per_step[Y]);
    if across * up > 0.0 { across * up / (across * across + up * up).sqrt() } else { 0.0 }
}
