//! Fills one sheet of any shape by beam search: many skylines grow side by side, and only the best ones go on.
//!
//! `fill` runs it. A `frame` lets the skyline grow from any side of the sheet. Each skyline has one `niche` that is filled next, and
//! `moves` lists the `candidates` that can go there. A move gains the part's value, and costs the `useful_area` that it
//! covers or shuts in, and the `roughness` that it leaves. `weights` balances these terms, `search` keeps the best moves,
//! and `pace` says how many the time allows. The terms and the order of the search are our own.

mod candidates;
mod fill;
mod frame;
mod moves;
mod niche;
mod pace;
mod roughness;
mod search;
mod useful_area;
mod weights;

pub(super) use fill::{Task, best_fill, fill};
pub(super) use frame::Direction;
pub(super) use pace::{Pace, least_steps};
