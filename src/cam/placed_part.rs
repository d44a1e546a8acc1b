//! A part at its place. All copies of a part share its shape, which is turned and moved only when it is needed.

use std::sync::Arc;

use crate::geometry::Bounds;
use crate::model::{Job, Marking, Placement, Shape, Style, Text, UsedSheet};

pub(crate) struct PlacedPart<'a> {
    /// Into the placements of its sheet.
    pub(super) index: usize,
    pub placement: &'a Placement,
    /// In the coordinates of the part.
    pub own_shape: &'a Shape,
    /// What common lines leave uncut for its holding tabs, in the coordinates of the layout.
    pub(super) tab_markings: Vec<Marking>,
}

impl<'a> PlacedPart<'a> {
    pub(super) fn new(job: &'a Job, used: &'a UsedSheet, index: usize) -> Self {
        let placement = &used.placements[index];
        Self { index, placement, own_shape: &job.parts[placement.part].shape, tab_markings: Vec::new() }
    }

    pub fn shape(&self) -> Shape {
        let mut shape = self.own_shape.transformed(&self.placement.transform());
        shape.markings.extend_from_slice(&self.tab_markings);
        shape
    }

    pub fn bounds(&self) -> Bounds {
        self.own_shape.outline.transformed(&self.placement.transform()).bounds()
    }

    pub fn markings(&self) -> Vec<Marking> {
        let own = self.own_shape.markings.iter().map(|marking| marking.transformed(&self.placement.transform()));
        own.chain(self.tab_markings.iter().cloned()).collect()
    }

    pub fn marking_styles(&self) -> impl Iterator<Item = &Arc<Style>> {
        self.own_shape.markings.iter().chain(&self.tab_markings).map(|marking| &marking.style)
    }

    pub fn texts(&self) -> impl Iterator<Item = Text> {
        self.own_shape.texts.iter().map(|text| text.transformed(&self.placement.transform()))
    }
}
