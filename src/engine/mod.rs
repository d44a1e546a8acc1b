//! From a `Job` to a `Layout`. `docs/engines.md` describes the methods and lists their sources.
//!
//! Parts that the user has put in place are taken out first, by `pinned_parts`.
//! `nest` takes a job apart, one concern at a time: `fixed_parts`, `materials`, the `grain_groups` of a saw,
//! `priorities`, and the `stock_choice`. These serve every engine alike, by way of a `subjob` and of `trials`.
//! The `nester` then takes parts and sheets through these modules, in this order:
//!
//! 1. `part_in_part` puts small parts into the `blank_cutouts` of large ones.
//! 2. `grid` turns the other parts and the sheets into rectangles and regions on an integer grid.
//! 3. `sheet_choice` decides which sheet is filled next.
//! 4. One engine packs the sheets: `rectangles`, which is the default, or `skyline`.
//! 5. `overhang` moves parts that lie under a marking for which the grid had no room. Few jobs need that.
//! 6. If some parts are no rectangles, `shapes` tries to beat that layout with their true shapes.
//!    A large order goes there in samples, by way of `repeated_sheets`.
//!
//! A job for a saw takes another way: `grid`, `sheet_choice`, and the engine `guillotine`.
//! In the end `output_order` gives each sheet its place in the drawing.
//!
//! The engines share their budget in `control` and `schedule`, the `bound` at which they stop, `halving`, and the
//! `values` of parts.
//! Each engine is a folder with a function `solve`, and uses no other engine. A new one also needs a variant of
//! [`Engine`] and a line in `nester`.

mod blank_cutouts;
mod bound;
mod control;
mod fixed_parts;
pub(crate) mod forecast;
mod grain_groups;
mod grid;
mod guillotine;
mod halving;
mod materials;
mod nest;
mod nester;
mod options;
mod output_order;
mod overhang;
mod part_in_part;
mod pinned_parts;
mod priorities;
mod random;
mod rectangles;
mod repeated_sheets;
mod schedule;
mod shapes;
mod sheet_choice;
mod showing;
mod skyline;
mod stock_choice;
mod stock_row;
mod subjob;
pub(crate) mod threads;
mod tolerance;
mod trials;
mod tuning;
mod values;

pub use control::{Observer, Progress};
pub(crate) use fixed_parts::FixedParts;
pub(crate) use nest::nest;
pub use options::Engine;
pub(crate) use options::{Options, SkylineOptions};
pub(crate) use pinned_parts::PinnedParts;
pub(crate) use showing::{Preview, WithPlaced};
