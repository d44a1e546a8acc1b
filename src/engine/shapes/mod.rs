//! The engine for true shapes. `docs/engines.md` describes the method.
//!
//! `translation` turns the job into a problem of polygons, `search` solves that, and knows nothing of jobs or units.

mod hosts;
mod outlines;
mod search;
mod sheets;
mod solver;
mod symmetry;
mod translation;

pub(super) use solver::{may_gain, solve};
