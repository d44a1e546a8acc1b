//! A piece of the true sheet, in a frame in which the cuts run along the axes.

use crate::geometry::clip::{Area, Ring, within_reach};
use crate::geometry::{Bounds, Contour, Lean, Point};
use crate::model::Sheet;

#[derive(Clone)]
pub(super) struct Piece {
    pub bounds: Bounds,
    /// `None` if it fills its bounds.
    area: Option<Area>,
    /// Steps of Clipper's grid in one drawing unit.
    scale: f64,
}

/// What one cut makes of a piece.
pub(super) struct Halves {
    /// Where the blade enters and leaves the piece.
    pub reach: [f64; 2],
    /// The pieces below the blade, and those above it.
    pub sides: [Vec<Piece>; 2],
}

impl Piece {
    /// Curves are followed to within `tolerance`, on their outside, so that a cut never stops short of one.
    /// Defects are material like any other.
    pub fn of_sheet(sheet: &Sheet, scale: f64, tolerance: f64) -> Vec<Self> {
        if sheet.holes.is_empty() && sheet.outline.is_upright_rectangle() {
            return vec![Self { bounds: sheet.outline.bounds(), area: None, scale }];
        }
        let reach = 2.0 * sheet.outline.bounds().size().max_element();
        let ring = |contour: &Contour, lean| ring(within_reach(contour.flatten(tolerance, lean), reach), scale);
        let holes: Vec<_> = sheet.holes.iter().map(|hole| ring(hole, Lean::Inward)).collect();
        Self::all_of(&Area::new(&ring(&sheet.outline, Lean::Outward), &holes), scale)
    }

    fn all_of(area: &Area, scale: f64) -> Vec<Self> {
        let piece = |area: Area| {
            let on_grid = area.bounds();
            let is_corner = |corner: &[i32; 2]| {
                [0, 1].into_iter().all(|axis| [on_grid.min[axis], on_grid.max[axis]].contains(&corner[axis].into()))
            };
            let is_rectangle = matches!(&area.rings()[..], [ring] if ring.len() == 4 && ring.iter().all(is_corner));
            let bounds = Bounds { min: on_grid.min / scale, max: on_grid.max / scale };
            Self { bounds, area: (!is_rectangle).then_some(area), scale }
        };
        area.pieces().map(piece).collect()
    }

    pub fn is_rectangle(&self) -> bool {
        self.area.is_none()
    }

    pub fn holds(&self, point: Point) -> bool {
        let is_within = self.bounds.holds(Bounds::of([point]));
        is_within
            && self.area.as_ref().is_none_or(|area| area.holds((point * self.scale).round().as_ivec2().to_array()))
    }

    /// Takes away all between the two values on this axis.
    pub fn cut(&self, axis: usize, [low, high]: [f64; 2]) -> Halves {
        let between = |mut bounds: Bounds, low: f64, high: f64| {
            (bounds.min[axis], bounds.max[axis]) = (bounds.min[axis].max(low), bounds.max[axis].min(high));
            (bounds.min[axis] < bounds.max[axis]).then_some(bounds)
        };
        let reach_of = |bounds: Bounds| [bounds.min[1 - axis], bounds.max[1 - axis]];
        let sides = [[f64::NEG_INFINITY, low], [high, f64::INFINITY]];
        let Some(area) = &self.area else {
            let side = |[low, high]: [f64; 2]| {
                between(self.bounds, low, high).map(|bounds| Self { bounds, area: None, scale: self.scale })
            };
            return Halves {
                reach: reach_of(self.bounds),
                sides: sides.map(|range| side(range).into_iter().collect()),
            };
        };

        let step = 1.0 / self.scale;
        let clipped = |[low, high]: [f64; 2]| {
            let window = between(self.bounds.grown(step), low, high)?;
            Some(area.within(&Area::new(&ring(window.corners().into(), self.scale), &[])))
                .filter(|area| !area.is_empty())
        };
        // A blade without a width needs one here.
        let met = clipped([low - step, high + step]).map(|met| reach_of(met.bounds()).map(|end| end * step));
        let side = |range| clipped(range).map_or_else(Vec::new, |area| Self::all_of(&area, self.scale));
        Halves { reach: met.unwrap_or(reach_of(self.bounds)), sides: sides.map(side) }
    }

    /// Without defects. `None` if nothing is left of it.
    pub fn to_sheet(&self) -> Option<Sheet> {
        let points =
            |ring: &Ring| Vec::from_iter(ring.iter().map(|corner| Point::from(corner.map(f64::from)) / self.scale));
        let rings = self
            .area
            .as_ref()
            .map_or_else(|| vec![self.bounds.corners().into()], |area| area.rings().iter().map(points).collect());
        let mut contours = rings.iter().filter_map(|ring| Contour::polygon(ring));
        Some(Sheet { outline: contours.next()?, holes: contours.collect(), defects: Vec::new() })
    }
}

fn ring(points: Vec<Point>, scale: f64) -> Ring {
    points.into_iter().map(|point| (point * scale).round().as_ivec2().to_array()).collect()
}
