//! One run of the tool, from a pierce to its end.

use std::sync::Arc;

use crate::geometry::{Edge, Path};
use crate::model::{Marking, NestHeader, Shape, Style};

#[derive(Debug, Clone)]
pub(crate) struct Cut {
    pub path: Path,
    /// How the line that it follows is drawn. `None` for a part that comes from no drawing.
    pub style: Option<Arc<Style>>,
    /// Whether it must keep its colour, since the machine may only be meant to engrave it.
    pub may_be_artwork: bool,
}

impl Cut {
    /// Whether it parts a remnant from the skeleton, and is no line of a part.
    pub fn is_remnant_cut(&self) -> bool {
        self.style.as_ref().is_some_and(|style| style.layer == NestHeader::REMNANT_CUT_LAYER)
    }

    pub(super) fn for_outline(shape: &Shape, path: Path) -> Self {
        Self { path, style: shape.outline_style().cloned(), may_be_artwork: false }
    }

    pub(super) fn for_cutout(shape: &Shape, cutout: usize, path: Path) -> Self {
        Self { path, style: shape.cutout_style(cutout).cloned(), may_be_artwork: shape.may_be_artwork(cutout) }
    }

    pub(super) fn for_open_line(shape: &Shape, line: &Marking) -> Self {
        Self {
            path: line.path.clone(),
            style: Some(line.style.clone()),
            may_be_artwork: shape.has_other_colour(&line.style),
        }
    }

    /// What is left of this cut if only `edges` of its path are cut: one cut for each unbroken run of them.
    pub(super) fn reduced_to(&self, edges: &[Edge]) -> impl Iterator<Item = Self> + use<'_> {
        let mut runs: Vec<_> = edges.chunk_by(|a, b| a.to == b.from).map(<[Edge]>::to_vec).collect();

        // A run through the starting corner of a closed path needs only one pierce.
        if runs.len() > 1 && edges[edges.len() - 1].to == edges[0].from {
            let first = runs.remove(0);
            runs.last_mut().into_iter().for_each(|last| last.extend(&first));
        }
        runs.into_iter().filter_map(Path::new).map(|path| self.along(path))
    }

    /// The same kind of cut along another path.
    pub(super) fn along(&self, path: Path) -> Self {
        Self { path, style: self.style.clone(), may_be_artwork: self.may_be_artwork }
    }
}
