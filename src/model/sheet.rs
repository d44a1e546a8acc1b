//! The shape of what parts are cut from.

use crate::geometry::{Contour, Point, Transform};

/// A sheet of any shape.
#[derive(Debug, Clone)]
pub(crate) struct Sheet {
    pub outline: Contour,
    pub holes: Vec<Contour>,
    /// Keep-out areas. Unlike holes they may overlap the outline and each other.
    pub defects: Vec<Contour>,
}

impl Sheet {
    pub fn plain(size: Point) -> Self {
        Self { outline: Contour::rectangle(size), holes: Vec::new(), defects: Vec::new() }
    }

    /// The area of the outline less that of the holes.
    pub fn area(&self) -> f64 {
        self.outline.area() - self.holes.iter().map(Contour::area).sum::<f64>()
    }

    /// Whether it is an upright rectangle without holes and defects.
    pub fn is_plain(&self) -> bool {
        self.keep_outs().next().is_none() && self.outline.is_upright_rectangle()
    }

    pub fn keep_outs(&self) -> impl Iterator<Item = &Contour> {
        self.holes.iter().chain(&self.defects)
    }

    pub fn transformed(&self, transform: &Transform) -> Self {
        let all = |contours: &[Contour]| contours.iter().map(|contour| contour.transformed(transform)).collect();
        Self { outline: self.outline.transformed(transform), holes: all(&self.holes), defects: all(&self.defects) }
    }
}
