//! How a layout is to be cut.

use crate::model::Length;

#[derive(Debug, Clone)]
pub(crate) struct Options {
    /// Whether the gap is the kerf, and edges that two parts share are cut once.
    pub common_line: bool,
    /// What is narrower is scrap.
    pub min_remnant: Length,
    /// Whether each remnant is cut off the skeleton.
    pub remnant_cut: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { common_line: false, min_remnant: Length::millimetres(100.0), remnant_cut: false }
    }
}
