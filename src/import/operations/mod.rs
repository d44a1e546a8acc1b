//! Where a line gets its meaning: whether it is cut, marked or ignored, or belongs to a sheet.
//!
//! `rules.rs` decides, from the settings, the layer, the colour and the line type. `words.toml` holds the names that
//! exporters and languages give to layers.

mod assignment;
mod garment_layers;
mod layer_pattern;
mod rules;
mod words;

pub(crate) use assignment::LineGroup;
pub(super) use assignment::{Assignment, Basis, Profile};
pub use assignment::{Operation, Role};
pub(super) use garment_layers::GarmentLayer;
pub(super) use rules::{Operations, by_name};
