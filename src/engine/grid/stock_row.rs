//! Where in the output the sheets stand that were not drawn.

use crate::geometry::{Bounds, Point};
use crate::model::Job;

/// The sheets stand apart by the width of the widest, divided by this.
const WIDTH_TO_SPACING: f64 = 20.0;

/// Finds places along the X axis that are clear of the drawn sheets.
pub(crate) struct StockRow {
    drawn: Vec<Bounds>,
    free_from: f64,
    spacing: f64,
}

impl StockRow {
    /// `overhang` is the farthest that a marking may reach over the edge of a sheet.
    pub fn new(job: &Job, overhang: f64) -> Self {
        let widest = job.stock.iter().map(|stock| stock.size().x).fold(0.0, f64::max);
        let drawn = job.sheets.iter().map(|sheet| sheet.outline.bounds()).collect();
        Self { drawn, free_from: 0.0, spacing: (widest / WIDTH_TO_SPACING).max(2.0 * (job.rules.gap + overhang)) }
    }

    /// The lower left corner of the next sheet.
    pub fn next(&mut self, size: Point) -> Point {
        loop {
            let corner = Point::new(self.free_from, 0.0);
            let wanted = Bounds::of([corner, corner + size]).grown(self.spacing / 2.0);
            let in_the_way = self.drawn.iter().find(|drawn| drawn.overlaps(wanted));
            self.free_from = in_the_way.map_or(corner.x + size.x, |drawn| drawn.max.x) + self.spacing;
            if in_the_way.is_none() {
                return corner;
            }
        }
    }
}
