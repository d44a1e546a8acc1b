//! The style of a shape: the colour and dashes of its stroke or, if it has none, the colour of its fill.

use std::collections::HashMap;
use std::sync::Arc;

use usvg::Paint;

use crate::model::{Colour, Dashes, FillRule, Style, Unit};

const WHITE: [u8; 3] = [255; 3];

#[derive(Default)]
pub(super) struct Painter {
    /// The search for a colour's number is slow.
    colours: HashMap<[u8; 3], Colour>,
    last: Option<Arc<Style>>,
}

impl Painter {
    pub fn colour(&mut self, rgb: [u8; 3]) -> Colour {
        *self.colours.entry(rgb).or_insert_with(|| Colour::from_rgb(rgb))
    }

    /// `None` for a shape that cannot be seen. `scale` takes the shape's own numbers to `unit`.
    pub fn style(&mut self, path: &usvg::Path, layer: &str, scale: f64, unit: Unit) -> Option<Arc<Style>> {
        let mut style = Style::on_layer(layer);
        if let Some(stroke) = stroke(path) {
            style.colour = self.colour(rgb(stroke.paint()));
            style.dashes = stroke.dasharray().and_then(|lengths| dashes(lengths, scale, unit));
        } else {
            let fill = path.fill().filter(|fill| fill.opacity().get() > 0.0)?;
            let rule = if fill.rule() == usvg::FillRule::EvenOdd { FillRule::EvenOdd } else { FillRule::NonZero };
            style.colour = self.colour(rgb(fill.paint()));
            // White only covers what is below it, so it stands for a hole and never for engraving.
            style.fill = Some(rule).filter(|_| rgb(fill.paint()) != WHITE);
        }

        let shared = self.last.take().filter(|last| **last == style && style.fill.is_none());
        Some(self.last.insert(shared.unwrap_or_else(|| Arc::new(style))).clone())
    }
}

pub(super) fn stroke(path: &usvg::Path) -> Option<&usvg::Stroke> {
    path.stroke().filter(|stroke| stroke.opacity().get() > 0.0)
}

pub(super) fn is_white(path: &usvg::Path) -> bool {
    path.fill().is_some_and(|fill| rgb(fill.paint()) == WHITE)
}

fn rgb(paint: &Paint) -> [u8; 3] {
    let first = |stops: &[usvg::Stop]| stops.first().map(usvg::Stop::color);
    let colour = match paint {
        Paint::Color(colour) => Some(*colour),
        Paint::LinearGradient(gradient) => first(gradient.stops()),
        Paint::RadialGradient(gradient) => first(gradient.stops()),
        Paint::Pattern(_) => None,
    };
    colour.map_or([0; 3], |colour| [colour.red, colour.green, colour.blue])
}

/// `None` for a pattern without gaps.
fn dashes(lengths: &[f32], scale: f64, unit: Unit) -> Option<Dashes> {
    let signs = [1.0, -1.0].into_iter().cycle();
    let pattern: Vec<_> = lengths.iter().zip(signs).map(|(&length, sign)| f64::from(length) * scale * sign).collect();
    let is_dashed = pattern.iter().any(|&length| length < 0.0) && pattern.iter().all(|length| length.is_finite());
    is_dashed.then(|| Dashes { name: "DASHED".into(), pattern, unit: Some(unit) })
}
