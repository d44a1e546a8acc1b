//! The cuts that part a remnant from the skeleton: all of its outline that is not the sheet's edge already.

use std::sync::Arc;

use super::cut::Cut;
use crate::geometry::{Contour, Edge, Path, Point, PreparedPolygon};
use crate::model::{Colour, NestHeader, Shape, Sheet, Style};

/// The colour of the cuts of parts that come from no drawing.
const RED: u8 = 1;

/// A cut that keeps within this many tolerances of the sheet's edge would only shave it. On a board that is 1.4 mm.
const SHAVING: f64 = 50.0;

/// The edge of a sheet and those of its holes.
pub(super) struct SheetEdge {
    rims: Vec<PreparedPolygon>,
    /// The same, with the slack of a shaving.
    wide_rims: Vec<PreparedPolygon>,
    corners: Vec<Point>,
    tolerance: f64,
}

impl SheetEdge {
    /// Remnants follow it within `tolerance`.
    pub fn new(sheet: &Sheet, tolerance: f64) -> Self {
        let contours = || sheet.holes.iter().chain([&sheet.outline]);
        let rims = |slack: f64| contours().map(|contour| PreparedPolygon::new(contour, slack * tolerance)).collect();
        Self {
            rims: rims(2.0),
            wide_rims: rims(SHAVING),
            corners: contours().flat_map(|contour| contour.edges()).map(|edge| edge.from).collect(),
            tolerance,
        }
    }

    /// The stretches of a remnant's outline that run through material.
    pub fn cuts_around(&self, outline: &Contour, style: &Arc<Style>) -> Vec<Cut> {
        let edges = outline.edges().iter().flat_map(|edge| self.split(edge));
        let inner: Vec<_> = edges.filter(|edge| !follows_one_of(&self.rims, edge)).collect();

        let whole = Cut { path: Path::clone(outline), style: Some(style.clone()), may_be_artwork: false };
        let is_shaving = |cut: &Cut| cut.path.edges().iter().all(|edge| follows_one_of(&self.wide_rims, edge));
        whole.reduced_to(&inner).filter(|cut| !is_shaving(cut)).collect()
    }

    /// One straight side may follow the sheet's edge, and go on into the material where that edge turns away.
    fn split(&self, edge: &Edge) -> Vec<Edge> {
        if edge.arc().is_some() {
            return vec![*edge];
        }
        let is_inside = |corner: &&Point| {
            let to_ends = corner.distance(edge.from).min(corner.distance(edge.to));
            edge.distance(**corner) <= self.tolerance && to_ends > 2.0 * self.tolerance
        };
        let mut shares: Vec<_> = self.corners.iter().filter(is_inside).map(|&corner| edge.share(corner)).collect();
        shares.sort_by(f64::total_cmp);

        let inner = shares.into_iter().map(|share| edge.from.lerp(edge.to, share));
        let points: Vec<_> = [edge.from].into_iter().chain(inner).chain([edge.to]).collect();
        points.windows(2).map(|two| Edge::line(two[0], two[1])).collect()
    }
}

fn follows_one_of(rims: &[PreparedPolygon], edge: &Edge) -> bool {
    rims.iter().any(|rim| [edge.middle(), edge.from, edge.to].into_iter().all(|point| rim.on_rim(point)))
}

/// On a layer of their own, and in the colour that this part is cut in, for a machine that goes by colour.
pub(super) fn style(like: Option<&Shape>) -> Arc<Style> {
    let drawn = like.and_then(Shape::outline_style).map(|style| style.colour);
    let colour = drawn.or(Colour::from_number(RED)).unwrap_or(Colour::BLACK);
    Arc::new(Style { colour, ..Style::on_layer(NestHeader::REMNANT_CUT_LAYER) })
}

/// A remnant in a part's cut-out comes loose with that.
pub(super) fn is_in_a_cutout<'a>(remnant: &Sheet, parts: impl Iterator<Item = &'a Shape>, tolerance: f64) -> bool {
    let bounds = remnant.outline.bounds();
    let mut around =
        parts.flat_map(|part| &part.cutouts).filter(|cutout| cutout.bounds().grown(tolerance).holds(bounds));
    around.any(|cutout| PreparedPolygon::new(cutout, tolerance).holds_path(&remnant.outline))
}
