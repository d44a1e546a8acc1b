//! A search for flush fits on a plain sheet.
//!
//! The `filler` lays a skyline by best fit (Burke, Kendall and Whitwell 2004): each niche takes the one of the `candidates`
//! that fits it best. Ranks break the ties, and `hill_climbing` swaps ranks to find a better fill. The points by which a
//! fit is judged, and the search over the ranks, are our own.

mod candidates;
mod filler;
mod hill_climbing;
#[cfg(test)]
mod tests;

pub(super) use hill_climbing::fill;
