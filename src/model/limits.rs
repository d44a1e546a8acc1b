//! What is refused for its size. Each limit is checked before the work that it bounds; `docs/limits.md` lists them.

use super::{Error, ErrorKind};

const MEGABYTE: usize = 1_000_000;
/// No drawing reaches further from the origin, and up to here `f64` still resolves a micron.
pub(crate) const LARGEST_NUMBER: f64 = 1e10;

pub(crate) struct Limit {
    pub most: usize,
    things: &'static str,
    advice: &'static str,
}

const SPLIT: &str = "Split the job";
const DRAW_ONCE: &str = "Delete what is not cut, and draw a part once with its quantity";
const SAVE_LIST_ALONE: &str = "Save the cut list alone, or split the job";

pub(crate) const FILE: Limit = Limit { most: 128 * MEGABYTE, things: "bytes in a file", advice: DRAW_ONCE };
pub(crate) const UPLOAD: Limit = Limit {
    most: 64 * MEGABYTE,
    things: "bytes in the files of a job on the page",
    advice: "Use `offcut nest` for it",
};
pub(crate) const VALUES: Limit = Limit { most: 12_000_000, things: "values in a drawing", advice: DRAW_ONCE };
pub(crate) const ENTITIES: Limit = Limit { most: 1_500_000, things: "entities in a drawing", advice: DRAW_ONCE };
pub(crate) const VERTICES: Limit =
    Limit { most: 2_000_000, things: "vertices in a drawing, with its blocks spelled out", advice: DRAW_ONCE };
pub(crate) const BLOCK_DEPTH: Limit = Limit { most: 32, things: "blocks within blocks", advice: "Explode it" };
pub(crate) const ELEMENTS: Limit =
    Limit { most: 300_000, things: "elements in an SVG, with its copies spelled out", advice: DRAW_ONCE };
pub(crate) const ELEMENT_DEPTH: Limit =
    Limit { most: 100, things: "groups and copies within each other", advice: "Ungroup it, and unlink its clones" };
pub(crate) const STYLE_CHECKS: Limit = Limit {
    most: 200_000_000,
    things: "elements in an SVG times the rules of its style sheet",
    advice: "Export it with its styles as attributes",
};
#[cfg(feature = "dwg")]
pub(crate) const OBJECTS: Limit = Limit { most: 500_000, things: "objects in a DWG", advice: DRAW_ONCE };
#[cfg(feature = "dwg")]
pub(crate) const UNPACKED_DWG: Limit = Limit { most: FILE.most, things: "bytes in an unpacked DWG", advice: DRAW_ONCE };

pub(crate) const UNPACKED: Limit =
    Limit { most: 50 * MEGABYTE, things: "bytes in an unpacked workbook", advice: SAVE_LIST_ALONE };
pub(crate) const CELLS: Limit = Limit { most: 2_000_000, things: "cells in a cut list", advice: SAVE_LIST_ALONE };
pub(crate) const SPREAD: Limit = Limit {
    most: 4_000_000,
    things: "cells in an xls or ods, with the empty ones before the furthest that is filled",
    advice: "Delete what lies far from the list, or save it as xlsx",
};
pub(crate) const LIST_TEXT: Limit =
    Limit { most: 20 * MEGABYTE, things: "bytes of text in a cut list", advice: SAVE_LIST_ALONE };

pub(crate) const PARTS: Limit =
    Limit { most: 1_000_000, things: "parts in a job", advice: "Check the quantities, or split the job" };
pub(crate) const SHEETS: Limit = Limit {
    most: 10_000,
    things: "sheets in a job",
    advice: "Check the quantities and the sheets' size, or split the job",
};
pub(crate) const SIZES: Limit = Limit { most: 50_000, things: "different sizes of parts in a job", advice: SPLIT };
pub(crate) const MATERIALS: Limit =
    Limit { most: 1_000, things: "materials in a job", advice: "Check the columns for material and thickness" };
pub(crate) const KEEP_OUTS: Limit =
    Limit { most: 2_000, things: "holes and defects in a sheet", advice: "Draw one outline around each group of them" };
pub(crate) const PLACED_VERTICES: Limit = Limit { most: 20_000_000, things: "vertices in a nest", advice: SPLIT };

pub(crate) const NARROWNESS: Limit = Limit {
    most: 100_000,
    things: "widths of a part in the largest sheet's diagonal",
    advice: "Check the units, or delete the part",
};
pub(crate) const REMOTENESS: Limit = Limit {
    most: 50_000_000,
    things: "diagonals of the largest sheet from the origin",
    advice: "Move the drawing towards the origin",
};

impl Limit {
    pub fn check(&self, count: usize) -> Result<(), Error> {
        if count > self.most { Err(self.passed_by("this")) } else { Ok(()) }
    }

    pub fn passed_by(&self, subject: &str) -> Error {
        let digits = self.most.to_string();
        let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
        Error::new(ErrorKind::Limit, format!("{subject} is beyond the limit of {} {}", groups.join(","), self.things))
            .advise(self.advice)
    }
}
