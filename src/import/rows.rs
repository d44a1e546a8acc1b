//! Parts that have no place of their own, set out in rows for a picture.

use crate::geometry::{Point, Transform};
use crate::model::OrderedPart;

/// The space between the parts, as a share of the longest.
const SPACING: f64 = 0.05;

pub(super) fn set_out(mut parts: Vec<OrderedPart>) -> Vec<OrderedPart> {
    let sizes = || parts.iter().map(|part| part.shape.outline.bounds().size());
    let spacing = SPACING * sizes().map(Point::max_element).fold(0.0, f64::max);
    let width = sizes().map(|size| (size + spacing).element_product()).sum::<f64>().sqrt();

    let (mut corner, mut tallest) = (Point::ZERO, 0.0_f64);
    for part in &mut parts {
        if corner.x > width {
            corner = Point::new(0.0, corner.y - std::mem::take(&mut tallest) - spacing);
        }
        let bounds = part.shape.outline.bounds();
        part.shape = part.shape.transformed(&Transform::from_translation(corner - bounds.min.with_y(bounds.max.y)));
        (corner.x, tallest) = (corner.x + bounds.size().x + spacing, tallest.max(bounds.size().y));
    }
    parts
}
