//! A verified layout as the shop needs it: the cuts in their order, labels and remnants, whatever the format.

mod arcs;
mod common_line;
mod contour_cuts;
mod corners;
mod cut;
mod free_cells;
mod label;
pub(crate) mod label_room;
mod options;
mod placed_part;
mod plan;
mod remnant_cuts;
mod remnants;
mod route;
mod saw;
mod shared_lines;
mod slanted_lines;
mod tabs;
mod tool_paths;

pub(crate) use cut::Cut;
pub(crate) use label::Label;
pub(crate) use options::Options;
pub(crate) use plan::{CutPlan, SheetCuts, bounds, labels};
pub(crate) use saw::{Guide, Product, SawStep, Sawing};
pub(crate) use tool_paths::check_kerf;
