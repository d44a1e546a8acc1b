//! What the engines for rectangles share: the job on an integer grid, where touching and fitting are exact.
//!
//! A `Translation` turns a job into a `Problem`. An engine answers with a `Packing`, which the translation turns into a
//! layout. As in the literature on packing, a part with a place is an `Item`, and a sheet with items is a `Bin`.

mod footprint;
mod free_space;
mod lanes;
mod packing;
mod poses;
mod problem;
mod rect;
mod rect_index;
mod region;
#[cfg(test)]
pub(super) mod samples;
mod scale;
mod translation;
mod unplaced;

pub(super) use footprint::Overhang;
pub(super) use free_space::FreeSpace;
pub(super) use packing::{Bin, Item, Packing};
pub(super) use problem::{PartType, Pose, PosedSheet, Problem};
pub(super) use rect::{Axis, Rect, Size, X, Y, is_spot_checked};
pub(super) use rect_index::{BLOCK, MOST_WITHOUT_BLOCKS, RectIndex};
pub(super) use region::{Region, Spans};
pub(super) use translation::Translation;
pub(super) use unplaced::UnplacedParts;
