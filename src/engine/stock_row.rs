//! Where in the output the sheets stand that were not drawn.

use crate::geometry::{Bounds, Point};
use crate::model::{Job, Part};

/// The sheets stand apart by the width of the widest, divided by this.
const WIDTH_TO_SPACING: f64 = 20.0;

/// Finds places along the X axis that are clear of the drawn sheets.
pub(super) struct StockRow {
    drawn: Vec<Bounds>,
    free_from: f64,
    spacing: f64,
}

impl StockRow {
    /// `sizes` are those of the sheets that it will place.
    pub fn new(job: &Job, sizes: impl Iterator<Item = Point>) -> Self {
        let widest = sizes.map(|size| size.x).fold(0.0, f64::max);
        // A marking may reach over the edge of its sheet.
        let overhang = |part: &Part| {
            let Bounds { min, max } = part.extent(job.unit);
            (-min).max(max - part.size).max_element()
        };
        let overhang = job.parts.iter().map(overhang).fold(0.0, f64::max);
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
