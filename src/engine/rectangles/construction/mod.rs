//! First layouts. `first_layouts` chooses how they are made.
//!
//! `sequential` opens the sheets of a plan one after the other, and fills each in one of three ways:
//!
//! - `bottom_left` is quick, and serves for any sheet.
//! - `best_fit` searches for a tight fill of a plain sheet.
//! - `bands` fills a large sheet of any other shape.
//!
//! `patterns` does the same with the beam search. That is tighter, but needs more time.

mod bands;
mod best_fit;
mod bottom_left;
mod first_layouts;
mod patterns;
mod reserve;
mod sequential;

pub(super) use first_layouts::{FirstLayouts, first_layouts};
#[cfg(test)]
pub(super) use {patterns::by_patterns, sequential::greedy, sequential::sheet_by_sheet};
