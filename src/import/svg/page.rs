//! The size of an SVG's page, which gives its numbers their length.

use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};
use usvg::roxmltree::{Document, Node};

use super::nest::SvgNest;
use super::xml::{self, INKSCAPE};
use crate::geometry::{Point, Transform};
use crate::import::findings::Findings;
use crate::model::limits::LARGEST_NUMBER;
use crate::model::{Result, Unit, Warning, WarningKind};

const CSS_PIXELS_TO_THE_INCH: f64 = 96.0;
/// They are also Illustrator's pixels.
const POINTS_TO_THE_INCH: f64 = 72.0;
const PICAS_TO_THE_INCH: f64 = 6.0;

pub(super) struct Page {
    /// The unit of the drawing.
    pub unit: Unit,
    /// In the file's own numbers. `None` if it states no size.
    pub size: Option<Point>,
    pub pixels_to_the_inch: f64,
    /// From the file's own numbers, counted from the top left corner, to the drawing. There Y points up.
    pub to_drawing: Transform,
}

impl Page {
    /// `unit` takes the place of the one that the size of the page is given in.
    pub fn new(
        document: &Document,
        nest: Option<&SvgNest>,
        unit: Option<Unit>,
        findings: &mut Findings,
    ) -> Result<Self> {
        let root = document.root_element();
        let sides = [side(root, "width")?, side(root, "height")?];
        let stated = sides.into_iter().flatten().next().map_or(LengthUnit::Px, |side| side.unit);
        let is_in_pixels = matches!(stated, LengthUnit::None | LengthUnit::Px);
        let is_illustrators = is_in_pixels && is_illustrators(document);
        let pixels_to_the_inch = if is_illustrators { POINTS_TO_THE_INCH } else { CSS_PIXELS_TO_THE_INCH };

        let in_pixels = |length| pixels(length, pixels_to_the_inch);
        let (size, scale) = size_and_scale(root, sides.map(|side| side.and_then(in_pixels)))?;
        let own_unit = match stated {
            LengthUnit::In => Unit::INCH,
            LengthUnit::Cm => Unit::CENTIMETRE,
            _ => Unit::MILLIMETRE,
        };
        let (unit, pixels_in_unit) = match unit.filter(|_| nest.is_none()) {
            Some(unit) => (unit, in_pixels(Length::new(1.0, stated)).unwrap_or(1.0)),
            None => {
                if is_in_pixels {
                    findings.warn(pixel_warning(is_illustrators, pixels_to_the_inch));
                }
                let unit = nest.map_or(own_unit, |nest| nest.unit);
                (unit, pixels_to_the_inch * unit.factor_to(Unit::INCH))
            }
        };

        let scale = scale / pixels_in_unit;
        let top_left = nest.map_or(Point::ZERO, |nest| nest.corner) + (size.unwrap_or_default() * scale).with_x(0.0);
        let to_drawing = Transform::from_translation(top_left) * Transform::from_scale(scale.with_y(-scale.y));
        Ok(Self { unit, size, pixels_to_the_inch, to_drawing })
    }

    /// A length in the file's own numbers. `share_of` picks the side of the page that a percentage is of.
    pub fn length(&self, length: Length, share_of: impl Fn(Point) -> f64) -> Option<f64> {
        match length.unit {
            LengthUnit::Percent => Some(share_of(self.size?) * length.number / 100.0),
            _ => pixels(length, self.pixels_to_the_inch),
        }
    }
}

/// `None` for a length that depends on a font or on a window.
fn pixels(length: Length, pixels_to_the_inch: f64) -> Option<f64> {
    let to_the_inch = match length.unit {
        LengthUnit::None | LengthUnit::Px => return Some(length.number),
        LengthUnit::In => 1.0,
        LengthUnit::Cm => Unit::INCH.factor_to(Unit::CENTIMETRE),
        LengthUnit::Mm => Unit::INCH.millimetres,
        LengthUnit::Pt => POINTS_TO_THE_INCH,
        LengthUnit::Pc => PICAS_TO_THE_INCH,
        _ => return None,
    };
    Some(length.number * pixels_to_the_inch / to_the_inch)
}

/// `None` for a page that takes the size of the window.
fn side(root: Node, name: &str) -> Result<Option<Length>> {
    let Some(text) = xml::attribute_of(root, name).map(str::trim).filter(|text| !["", "auto"].contains(text)) else {
        return Ok(None);
    };
    let length = text.parse::<Length>().ok().filter(|length| is_a_size(length.number));
    let length = length.ok_or_else(|| xml::bad_attribute(root, name))?;
    Ok(pixels(length, CSS_PIXELS_TO_THE_INCH).map(|_| length))
}

fn is_a_size(number: f64) -> bool {
    (1.0 / LARGEST_NUMBER..=LARGEST_NUMBER).contains(&number)
}

/// The size of the page in the file's own numbers, and how many pixels one of these is. `sides` are in pixels.
fn size_and_scale(root: Node, sides: [Option<f64>; 2]) -> Result<(Option<Point>, Point)> {
    let Some(text) = xml::attribute_of(root, "viewBox") else {
        return Ok((sides[0].zip(sides[1]).map(Point::from), Point::ONE));
    };
    let is_usable = |view: &ViewBox| is_a_size(view.w) && is_a_size(view.h) && view.x.hypot(view.y) <= LARGEST_NUMBER;
    let view = text.parse().ok().filter(is_usable).ok_or_else(|| xml::bad_attribute(root, "viewBox"))?;

    let aspect: AspectRatio =
        root.attribute("preserveAspectRatio").and_then(|text| text.parse().ok()).unwrap_or_default();
    let scale = match [sides[0].map(|width| width / view.w), sides[1].map(|height| height / view.h)] {
        [Some(x), Some(y)] if aspect.align == Align::None => Point::new(x, y),
        [Some(x), Some(y)] => Point::splat(if aspect.slice { x.max(y) } else { x.min(y) }),
        [x, y] => Point::splat(x.or(y).unwrap_or(1.0)),
    };
    Ok((Some(Point::new(view.w, view.h)), scale))
}

/// "Save As" leaves a comment, and "Export As" only the name of a layer. Inkscape keeps that name, but not its meaning.
fn is_illustrators(document: &Document) -> bool {
    let root = document.root_element();
    let mut comments = document.root().children().chain(root.children()).filter(Node::is_comment);
    let mut layers = root.children().chain([root]);
    comments.any(|comment| comment.text().is_some_and(|text| text.contains("Adobe Illustrator")))
        || layers.any(|layer| layer.has_attribute("data-name")) && !root.has_attribute((INKSCAPE, "version"))
}

fn pixel_warning(is_illustrators: bool, pixels_to_the_inch: f64) -> Warning {
    let origin = if is_illustrators { ", as in Illustrator" } else { "" };
    let cause = format!("its sizes are in pixels, which are taken as {pixels_to_the_inch} to the inch{origin}");
    Warning::new(WarningKind::UnitGuessed, cause)
        .advise("Check the size of a part. To leave no doubt, give the page its size in mm or inches")
}
