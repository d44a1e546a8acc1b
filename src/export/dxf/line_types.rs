//! The line types of a drawing that we write.

use std::collections::HashMap;

use super::names::Names;
use crate::export::options::DxfVersion;
use crate::model::{Dashes, Unit};

pub(super) const SOLID: &str = "CONTINUOUS";
/// AutoCAD refuses a longer pattern.
const MOST_ELEMENTS: usize = 12;
/// Two patterns are the same if no element differs by more than this share of the whole.
const SAME_PATTERN: f64 = 1e-6;

pub(in crate::export) struct LineType {
    pub name: String,
    /// In the job's unit.
    pub pattern: Vec<f64>,
}

/// A line type as an entity has it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::export) struct Dashing {
    pub index: usize,
    pub scale: f64,
}

pub(in crate::export) struct LineTypes {
    pub all: Vec<LineType>,
    /// Two files can give one name to different patterns.
    by_drawn_name: HashMap<String, Vec<usize>>,
    names: Names,
    unit: Unit,
}

impl LineTypes {
    pub fn new(version: DxfVersion, unit: Unit) -> Self {
        let names = Names::new(version, [SOLID, "ByLayer", "ByBlock"]);
        Self { all: Vec::new(), by_drawn_name: HashMap::new(), names, unit }
    }

    /// A line type keeps its name at any scale, since CAM programs tell bends apart by that name.
    pub fn add(&mut self, dashes: &Dashes) -> Dashing {
        let mut pattern = dashes.pattern_in(self.unit);
        pattern.truncate(MOST_ELEMENTS);

        let namesakes = self.by_drawn_name.entry(dashes.name.to_lowercase()).or_default();
        let same = |&index: &usize| Some(Dashing { index, scale: scale_between(&self.all[index].pattern, &pattern)? });
        namesakes.iter().find_map(same).unwrap_or_else(|| {
            namesakes.push(self.all.len());
            self.all.push(LineType { name: self.names.take(&dashes.name, ""), pattern });
            Dashing { index: self.all.len() - 1, scale: 1.0 }
        })
    }
}

pub(super) fn total_length(pattern: &[f64]) -> f64 {
    pattern.iter().map(|length| length.abs()).sum()
}

/// The factor that makes `to` of `from`, if there is one.
fn scale_between(from: &[f64], to: &[f64]) -> Option<f64> {
    let scale = if from == to { 1.0 } else { total_length(to) / total_length(from) };
    let is_same = |(from, own): (&f64, &f64)| (from * scale - own).abs() <= SAME_PATTERN * total_length(to);
    (from.len() == to.len() && from.iter().zip(to).all(is_same)).then_some(scale)
}
