//! What an engine answers, and the objective by which two answers are compared.

use std::cmp::Reverse;

use super::problem::{PosedSheet, Problem};
use super::rect::{Rect, Y};
use crate::engine::tolerance::IGNORED_MATERIAL_BITS;
use crate::model::utilisation;

/// The footprint of one part, at its place.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Item {
    pub part_type: usize,
    pub rect: Rect,
}

/// One sheet with parts on it.
#[derive(Debug, Clone)]
pub(crate) struct Bin {
    pub sheet: PosedSheet,
    pub items: Vec<Item>,
}

impl Bin {
    pub fn top(&self) -> i32 {
        self.items.iter().map(|item| item.rect.hi[Y]).max().unwrap_or(0)
    }
}

/// An answer, and how good it is.
#[derive(Debug, Clone)]
pub(crate) struct Packing {
    /// No bin is empty. The one that leaves the largest remnant above its parts is the last.
    pub bins: Vec<Bin>,
    pub placed: usize,
    pub part_area: f64,
    /// The area of all sheets, less the remnant of the last.
    pub material: f64,
    uses_only_owned_sheets: bool,
    /// The part area as a whole number, whose sum is the same in any order.
    exact_area: u128,
}

impl Packing {
    pub fn new(problem: &Problem, mut bins: Vec<Bin>) -> Self {
        bins.retain(|bin| !bin.items.is_empty());
        let region = |bin: &Bin| &problem.pose(bin.sheet).region;
        let remnant_areas = bins.iter().map(|bin| region(bin).area - region(bin).material_below(bin.top()));
        let mut material = bins.iter().map(|bin| region(bin).area).sum();
        if let Some((last, most)) = remnant_areas.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)) {
            bins[last..].rotate_left(1);
            material -= most;
        }

        let items = || bins.iter().flat_map(|bin| &bin.items);
        Self {
            placed: items().count(),
            part_area: items().map(|item| problem.part_types[item.part_type].area).sum(),
            exact_area: items().map(|item| u128::from(problem.part_types[item.part_type].area as u64)).sum(),
            material,
            uses_only_owned_sheets: bins.iter().all(|bin| problem.sheet_types[bin.sheet.sheet_type].is_owned),
            bins,
        }
    }

    /// Greater is better. More part area wins, then the use of owned sheets alone, then less material, then more parts.
    pub fn objective(&self) -> impl Ord + use<> {
        (
            self.exact_area,
            self.uses_only_owned_sheets,
            Reverse(self.material.to_bits() >> IGNORED_MATERIAL_BITS),
            self.placed,
        )
    }

    pub fn beats(&self, other: &Self) -> bool {
        self.objective() > other.objective()
    }

    pub fn utilisation(&self) -> f64 {
        utilisation(self.part_area, self.material)
    }
}
