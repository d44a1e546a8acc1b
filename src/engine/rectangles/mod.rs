//! The default engine, `best`: it packs the rectangles around the parts, on sheets of any shape.
//!
//! `search` is the whole method on one page. It takes plans from `sheet_choice`, makes first layouts of them in
//! `construction`, and hands those to `annealing`, which repeats the step of `ruin_recreate`. `rounds` then races new
//! layouts against the best one. Each is a `start` by `beam` search, or a `cover` from sheets that were met before.
//! All of them work on a `solution`.

mod annealing;
mod beam;
mod construction;
mod cooling;
mod cover;
mod rounds;
mod ruin_recreate;
mod search;
mod skyline;
mod solution;
mod start;
#[cfg(test)]
mod tests;

pub(super) use search::solve;
