//! Garment patterns in DXF, by the standards AAMA and ASTM D6673.
//!
//! Each piece in each size is a block, and the layers have numbers. `order` says which blocks are cut and how often,
//! `piece` makes the shape of one, and `fold` and `marks` are its steps.

mod fold;
mod labels;
mod marks;
mod order;
mod piece;
mod unit;

pub(super) use labels::names_a_piece;

use super::drawing::Drawing;
use super::findings::Findings;
use super::operations::{Operation, Operations};
use super::options::Options;
use crate::geometry::{Point, Transform};
use crate::model::{OrderedPart, Result, Unit, Warning, WarningKind};
use order::Order;
use piece::PieceReader;

/// The pieces of a drawing that are to be cut.
pub(super) struct Pattern {
    orders: Vec<Order>,
    /// The unit of the file's numbers, if that may be another than the drawing's.
    drawn_in: Option<Unit>,
}

impl Pattern {
    /// Also gives the drawing the unit that its texts state.
    pub fn read(drawing: &mut Drawing, options: &Options, findings: &mut Findings) -> Result<Self> {
        let drawn_in = unit::settle(drawing, options)?;
        count_what_is_in_no_piece(drawing, options, findings);
        Ok(Self { orders: order::all(drawing, &options.sizes, findings)?, drawn_in })
    }

    /// Each lies with its grain along X. A piece that cannot be read is a fault among the `findings`.
    pub fn parts(&self, drawing: &Drawing, unit: Unit, options: &Options, findings: &mut Findings) -> Vec<OrderedPart> {
        let drawn_in = self.drawn_in.unwrap_or(unit);
        let reader = PieceReader::new(drawing, options, drawn_in);
        let mut parts: Vec<_> = self.orders.iter().flat_map(|order| reader.parts(order, findings)).collect();
        let scale = Transform::from_scale(Point::splat(drawn_in.factor_to(unit)));
        parts.iter_mut().for_each(|part| part.shape = part.shape.transformed(&scale));
        parts
    }
}

fn count_what_is_in_no_piece(drawing: &Drawing, options: &Options, findings: &mut Findings) {
    let mut is_in_a_piece = vec![false; drawing.curves.len()];
    drawing.blocks.iter().for_each(|block| is_in_a_piece[block.curves.clone()].fill(true));

    let operations = Operations::new(drawing, options, false);
    for (curve, _) in drawing.curves.iter().zip(is_in_a_piece).filter(|(_, is_in_a_piece)| !is_in_a_piece) {
        findings.ignored.add("lines outside the pieces", 1);
        if curve.path.is_closed() || operations.of(&curve.style).operation == Operation::Cut {
            let cause = "in a garment pattern only the blocks are pieces, so a line outside them is not cut";
            findings.warn(Warning::new(WarningKind::OutlineIgnored, cause).at(curve.path.start()));
        }
    }
}
