//! Which sheets are used: the owned ones, and then the mix of new ones that costs the least. The method is our own.
//!
//! The engines fill owned sheets before new ones, and know no prices. So `stages` asks them for layouts on this or that
//! choice of sheets, and keeps the best. `exchange` then moves the parts of a few sheets to cheaper `mixes`, or to a smaller
//! remnant. Of a large rack, the engines see only a `shortlist`.

mod exchange;
mod kinds;
mod mixes;
mod shortlist;
mod stages;

pub(super) use stages::nest;
