//! Laser programs cut along a stroke, and engrave a fill. So a filled shape inside a stroked outline is no hole.

use std::sync::Arc;

use crate::geometry::ContainmentTree;
use crate::import::contours::{self, Joining};
use crate::import::drawing::{Curve, Drawing};
use crate::import::findings::Findings;
use crate::import::operations::{Operation, Operations};
use crate::import::options::Options;
use crate::model::{Style, Unit, Warning, WarningKind};

/// Its name makes it a layer for markings.
const LAYER: &str = "ENGRAVED_FILLS";

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Kept,
    Engraved,
    /// It only colours an outline that is also drawn with a stroke.
    Shading,
}

/// Moves such shapes to a layer of their own, unless the name of their layer or a setting says that they are cut.
pub(super) fn settle(drawing: &mut Drawing, options: &Options, findings: &mut Findings) {
    let mut fates = fates(drawing, options).into_iter();
    let mut moved: Option<(Arc<Style>, Arc<Style>)> = None;
    drawing.curves.retain_mut(|curve| match fates.next() {
        None | Some(Fate::Kept) => true,
        Some(Fate::Shading) => {
            drawing.ignored.add("fills of outlines that also have a stroke", 1);
            false
        }
        Some(Fate::Engraved) => {
            // The contours of one shape go on sharing their style.
            let engraved = moved.take().filter(|(drawn, _)| Arc::ptr_eq(drawn, &curve.style)).map(|(_, own)| own);
            let engraved = engraved.unwrap_or_else(|| {
                findings.warn(warning(curve));
                Arc::new(Style { layer: LAYER.into(), ..Style::clone(&curve.style) })
            });
            moved = Some((std::mem::replace(&mut curve.style, engraved.clone()), engraved));
            true
        }
    });
}

/// One for each curve, or none if nothing is filled.
fn fates(drawing: &Drawing, options: &Options) -> Vec<Fate> {
    if drawing.curves.iter().all(|curve| curve.style.fill.is_none()) {
        return Vec::new();
    }
    let operations = Operations::new(drawing, options, false);
    let is_cut = |curve: &Curve| operations.of(&curve.style).operation == Operation::Cut;
    let stroked: Vec<_> = drawing.curves.iter().filter(|curve| curve.style.fill.is_none() && is_cut(curve)).collect();
    let joining = Joining::new(options, drawing.unit.unwrap_or(Unit::MILLIMETRE));
    let (loops, _) = contours::close(&stroked, joining, &mut Findings::default());
    let tree = ContainmentTree::new(loops.iter().map(|found| &found.contour), joining.fine());

    let fate = |curve: &Curve| match () {
        _ if curve.style.fill.is_none() || !is_cut(curve) => Fate::Kept,
        _ if tree.is_on_a_rim(&curve.path) => Fate::Shading,
        _ if !operations.of(&curve.style).is_stated() && tree.outline_around(&curve.path).is_some() => Fate::Engraved,
        _ => Fate::Kept,
    };
    drawing.curves.iter().map(fate).collect()
}

fn warning(curve: &Curve) -> Warning {
    let layer = &curve.style.layer;
    let cause = format!("a shape on layer {layer} that has a fill and no stroke is engraved on its part, and not cut");
    Warning::new(WarningKind::NotCut, cause)
        .at(curve.path.start())
        .offer("cut such shapes too", [("parts-layer", layer)])
}
