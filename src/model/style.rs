//! How a line or a text is drawn.

use super::{Colour, Unit};

/// All of it is resolved: nothing is left to follow a layer or a block.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Style {
    pub layer: String,
    pub colour: Colour,
    /// `None` for a solid line.
    pub dashes: Option<Dashes>,
    /// For the edge of a shape that is filled and has no stroke. The contours of one such shape share their style.
    pub fill: Option<FillRule>,
}

/// Which of the areas between the contours of a shape are filled, as in SVG.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum FillRule {
    NonZero,
    EvenOdd,
}

/// A line type that has gaps.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Dashes {
    pub name: String,
    /// As DXF has it: a dash is positive, a gap negative, and a dot 0.
    pub pattern: Vec<f64>,
    /// The unit of the pattern. `None` for a drawing that states none, and so has that of its job.
    pub unit: Option<Unit>,
}

impl Dashes {
    pub fn scaled(&self, factor: f64) -> Self {
        Self { pattern: self.pattern.iter().map(|length| length * factor).collect(), ..self.clone() }
    }

    pub fn pattern_in(&self, job_unit: Unit) -> Vec<f64> {
        self.scaled(self.unit.map_or(1.0, |unit| unit.factor_to(job_unit))).pattern
    }
}

impl Style {
    /// Solid and black.
    pub fn on_layer(layer: &str) -> Self {
        Self { layer: layer.to_owned(), colour: Colour::BLACK, dashes: None, fill: None }
    }
}
