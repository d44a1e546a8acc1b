//! Builds a garment pattern for a test, in the form of ASTM D6673.

use super::Drawing;

/// Its straight lower edge can be a fold. It is 300 long and 120 wide.
pub const HALF_BODY: [[f64; 2]; 5] = [[0.0, 0.0], [300.0, 0.0], [260.0, 90.0], [180.0, 120.0], [0.0, 110.0]];

#[derive(Clone)]
pub struct Piece {
    block: String,
    content: Drawing,
}

impl Piece {
    /// An empty `quantity` is left out.
    pub fn new(name: &str, size: &str, quantity: &str, boundary: &[[f64; 2]]) -> Self {
        let content = Drawing::new().lines("1", &[boundary, &boundary[..1]].concat());
        let piece = Self { block: format!("{name}_{size}"), content };
        piece
            .label(&format!("Piece Name: {name}"))
            .label(&format!("SIZE: {size}"))
            .label(&format!("Quantity: {quantity}"))
    }

    pub fn with(self, draw: impl FnOnce(Drawing) -> Drawing) -> Self {
        Self { content: draw(self.content), ..self }
    }

    pub fn label(self, text: &str) -> Self {
        self.with(|content| label(content, text))
    }

    pub fn line(self, layer: &str, ends: [[f64; 2]; 2]) -> Self {
        self.with(|content| content.lines(layer, &ends))
    }

    /// `pairs` can give its angle and its depth.
    pub fn notch(self, [x, y]: [f64; 2], pairs: &str) -> Self {
        self.with(|content| content.entity("POINT", "4", &format!("10|{x}|20|{y}|{pairs}")))
    }

    pub fn drill(self, [x, y]: [f64; 2]) -> Self {
        self.with(|content| content.entity("POINT", "13", &format!("10|{x}|20|{y}")))
    }

    pub fn define(&self, pattern: Drawing) -> Drawing {
        pattern.block(&self.block, [0.0; 2], &self.content)
    }
}

fn label(drawing: Drawing, text: &str) -> Drawing {
    drawing.entity("TEXT", "1", &format!("10|20|20|20|40|0.25|1|{text}"))
}

/// Its sample size is 40, and all pieces lie over each other.
pub fn pattern(units: &str, pieces: &[Piece]) -> Drawing {
    let mut pattern = label(label(Drawing::new(), &format!("Units: {units}")), "Sample Size: 40");
    pattern.units = 0;
    let insert = |pattern, piece: &Piece| piece.define(pattern).entity("INSERT", "1", &format!("2|{}", piece.block));
    pieces.iter().fold(pattern, insert)
}
