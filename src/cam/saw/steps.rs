//! What the sawyer does with one sheet.

use crate::geometry::Point;

#[derive(Debug, Clone, Default)]
pub(crate) struct Sawing {
    pub steps: Vec<SawStep>,
}

/// One cut.
#[derive(Debug, Clone)]
pub(crate) struct SawStep {
    /// The ends of the blade's centre line.
    pub line: [Point; 2],
    /// The pieces that are picked up are numbered from 0, which is the sheet. What stays in the hand after a cut keeps its number.
    pub piece: usize,
    /// Whether it runs along the grain.
    pub is_rip: bool,
    pub guide: Guide,
    /// What comes off. On a sheet that is no rectangle it can be several things. Waste is not listed.
    pub off: Vec<Product>,
    /// What the rest is, if this cut is the last on the piece.
    pub rest: Vec<Product>,
}

/// How the sawyer finds the place of a cut.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Guide {
    /// A straight edge lies against the fence, and what comes off is this wide.
    Fence(f64),
    /// This much is taken off the edge, with the kerf. It is measured from the outermost point.
    Trim(f64),
    /// There is no straight edge for the fence. What comes off is this wide, from its outermost point.
    Line(f64),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Product {
    /// An index into the sheet's placements.
    Part(usize),
    /// The number of a piece that is picked up later.
    Piece(usize),
    /// An index into the sheet's remnants.
    Remnant(usize),
}

impl SawStep {
    pub fn fence(&self) -> Option<f64> {
        if let Guide::Fence(width) = self.guide { Some(width) } else { None }
    }
}

impl Sawing {
    /// Widths that differ by less than this share are one setting.
    const SAME_WIDTH: f64 = 1e-5;

    pub fn length(&self) -> f64 {
        self.steps.iter().map(|step| step.line[0].distance(step.line[1])).sum()
    }

    pub fn moved(&self, shift: Point) -> Self {
        let moved = |step: &SawStep| SawStep { line: step.line.map(|end| end + shift), ..step.clone() };
        Self { steps: self.steps.iter().map(moved).collect() }
    }

    /// What was this remnant is now waste, and the later ones move up.
    pub fn drop_remnant(&mut self, dropped: usize) {
        for products in self.steps.iter_mut().flat_map(|step| [&mut step.off, &mut step.rest]) {
            products.retain(|&product| product != Product::Remnant(dropped));
            for product in products {
                if let Product::Remnant(index) = product {
                    *index -= usize::from(*index > dropped);
                }
            }
        }
    }

    /// How often the fence is set.
    pub fn fence_settings(&self) -> usize {
        let widths: Vec<_> = self.steps.iter().filter_map(SawStep::fence).collect();
        widths.chunk_by(|a, b| (a - b).abs() <= Self::SAME_WIDTH * a).count()
    }
}
